//! Runs the machine symbolically.
//!
//! A node of the flow graph knows the top of the stack, and holds its values in locals: a
//! reduction there needs no memory, and its goto is decided now. Where the grammar nests, the known
//! part is *cut*: what lies under the current items is saved as a frame. A reduction that runs out
//! of known stack restores a frame and branches on it, like a return.

use std::collections::HashMap;

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{NonterminalId, TerminalId};
use lrgen_core::machine::{Machine, Step, Target};
use lrgen_syntax::lower::program::Value;

use super::Dispatch;
use super::structure::{Arm, Node};
use crate::expand::routines::Site;
use crate::expand::{Built, Generator};

/// The longest known stack. Only a cycle of empty rules comes near it.
const MAX_KNOWN: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Forgotten once no goto can read it, so that more nodes are equal.
    pub row: Option<u32>,
    pub symbol: Option<Symbol>,
    pub stack: Option<usize>,
}

/// What the parser does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Read,
    Decide,
    /// Each of these restores a frame first, and says whether a token is waiting.
    Reduce(u32, bool),
    Goto(NonterminalId, bool),
}

/// A stretch of straight code, and the known stack after it.
#[derive(Default)]
struct Path {
    code: String,
    slots: Vec<Slot>,
    /// The variables that hold each slot's value and extent.
    values: Vec<Option<String>>,
    extents: Vec<String>,
    temporaries: usize,
    has_token: bool,
}

#[derive(Default)]
pub struct Flow {
    /// Node 0 is the way in.
    pub nodes: Vec<Node>,
    pub frames: Vec<Vec<Slot>>,
    /// The known stack at each place where a token is read.
    pub reads: Vec<Vec<Slot>>,
    /// Each position and value stack that needs a variable, once for each jump that sets it.
    pub variables: Vec<(usize, usize)>,
    /// The number of positions.
    pub width: usize,
}

struct Explorer<'a> {
    generator: &'a Generator<'a>,
    built: &'a Built,
    dispatch: &'a Dispatch,
    grammar: &'a Grammar,
    machine: &'a Machine,
    /// The rows at which the known stack is cut.
    cuts: &'a [bool],
    /// Whether small code matters more than code for each context.
    is_sharing: bool,
    flow: Flow,
    /// What each node stands for, and how many frames it has been tried with.
    tasks: Vec<(Task, Vec<Slot>, usize)>,
    known: HashMap<(Task, Vec<Slot>), usize>,
}

/// The graph with the fewest cuts that has at most `wanted` nodes, or else the one that cuts
/// everywhere, if that has at most `limit`.
pub fn explore(generator: &Generator, built: &Built, wanted: usize, limit: usize) -> Option<Flow> {
    let (rows, dispatch) = (built.machine.rows.len(), &generator.dispatch());
    let attempt = |cuts: &[bool], is_sharing: bool, limit: usize| {
        let (grammar, machine) = (&built.analysis.spec.grammar, &built.machine);
        let mut explorer = Explorer {
            generator,
            built,
            dispatch,
            grammar,
            machine,
            cuts,
            is_sharing,
            flow: Flow::default(),
            tasks: Vec::new(),
            known: HashMap::new(),
        };
        (explorer.run(limit).is_some(), explorer.flow)
    };
    let (true, smallest) = (rows <= limit).then(|| attempt(&vec![true; rows], true, limit))? else { return None };
    let mut cuts = vec![false; rows];
    while smallest.nodes.len() < wanted {
        let (is_complete, flow) = attempt(&cuts, false, wanted);
        if is_complete {
            return Some(flow);
        }
        // Cut at the row that was read in the most contexts.
        let mut contexts = vec![0; rows];
        flow.reads.iter().filter_map(|slots| slots.last()?.row).for_each(|row| contexts[row as usize] += 1);
        let Some(row) = (0..rows).rev().filter(|&row| !cuts[row]).max_by_key(|&row| contexts[row]) else { break };
        cuts[row] = true;
    }
    Some(smallest)
}

impl Explorer<'_> {
    fn run(&mut self, limit: usize) -> Option<()> {
        self.flow.nodes.push(Node { head: "match __start".into(), ..Node::default() });
        self.tasks.push((Task::Read, Vec::new(), 0));
        for &start in &self.machine.starts {
            let slots = vec![Slot { row: Some(start), symbol: None, stack: None }];
            let arm = self.jump(Task::Read, self.path(&slots, false))?;
            self.flow.nodes[0].arms.push(Arm { pattern: start.to_string(), ..arm });
        }
        // A new frame gives every node that restores one more to do.
        let mut done = 1;
        loop {
            let frames = self.flow.frames.len();
            let is_behind =
                |task: &(Task, _, usize)| matches!(task.0, Task::Reduce(..) | Task::Goto(..)) && task.2 < frames;
            if done < self.tasks.len() {
                self.fill(done)?;
                done += 1;
            } else if let Some(node) = self.tasks.iter().position(is_behind) {
                self.fill(node)?;
            } else {
                return Some(());
            }
            if self.tasks.len() > limit {
                return None;
            }
        }
    }

    /// The start of a path from a node, whose values are in the variables of their positions.
    fn path(&self, slots: &[Slot], has_token: bool) -> Path {
        let values =
            slots.iter().enumerate().map(|(at, slot)| slot.stack.map(|stack| format!("__v{at}_{stack}"))).collect();
        let extents = (0..slots.len()).map(|at| format!("__e{at}")).collect();
        Path { slots: slots.to_vec(), values, extents, has_token, ..Path::default() }
    }

    fn fill(&mut self, node: usize) -> Option<()> {
        let (task, slots, tried) = self.tasks[node].clone();
        match task {
            Task::Read => {
                let mut path = self.path(&slots, true);
                path.code = format!("__mark = (__height, {}); {}", self.flow.reads.len(), self.dispatch.read);
                self.flow.reads.push(slots);
                let arm = self.jump(Task::Decide, path)?;
                self.flow.nodes[node].arms.push(arm);
            }
            Task::Decide => self.decide(node, &slots)?,
            Task::Reduce(_, has_token) | Task::Goto(_, has_token) => {
                self.tasks[node].2 = self.flow.frames.len();
                self.flow.nodes[node].head = "match __rt::newest(__slots, __height)".into();
                for number in tried..self.flow.frames.len() {
                    if self.fits_under(number, task, &slots) {
                        let arm = self.go_back(number, task, self.path(&slots, has_token))?;
                        self.flow.nodes[node].add(number.to_string(), arm);
                    }
                }
            }
        }
        Some(())
    }

    /// Goes on with a frame under the known stack. If a goto leads to items that do not reach into
    /// the frame, it may stay saved, and then all such frames share the code.
    fn go_back(&mut self, number: usize, task: Task, mut path: Path) -> Option<Arm> {
        if let (Task::Goto(lhs, _), true) = (task, self.is_sharing) {
            let target = self.machine.rows[self.flow.frames[number].last()?.row? as usize].goto(lhs)?;
            if self.reach(target) == 1 {
                let task = self.enter(target, &mut path)?;
                return self.proceed(task, path);
            }
        }
        self.restore(number, &mut path);
        self.proceed(task, path)
    }

    fn decide(&mut self, node: usize, slots: &[Slot]) -> Option<()> {
        let row = &self.machine.rows[slots.last()?.row? as usize];
        // No token is `error`, and only recovery shifts it.
        let steps = row.steps.iter().filter(|cell| cell.0 != TerminalId::ERROR).map(|cell| (Some(cell.0), cell.1));
        for (terminal, step) in steps.chain([(None, row.default)]) {
            let mut path = self.path(slots, true);
            let arm = match step {
                Step::Shift(target) => self.shift(terminal?, target, path)?,
                Step::Reduce(rule) => self.proceed(Task::Reduce(rule, true), path)?,
                Step::Error => Arm { code: "break '__stop __rt::Stop::Token(__rt::None);".into(), ..Arm::default() },
                Step::Accept => {
                    let (value, own) = (path.values.pop()?, slots.last()?.stack);
                    let result = |&stack: &usize| {
                        value
                            .as_ref()
                            .filter(|_| own == Some(stack))
                            .map_or("__rt::None,".into(), |value| format!("__rt::Some({value}),"))
                    };
                    let results: String = self.generator.stacks.results.iter().map(result).collect();
                    Arm { code: format!("return __rt::Ok(({results}));"), ..Arm::default() }
                }
            };
            self.flow.nodes[node]
                .add(terminal.map_or("_".into(), |terminal| self.dispatch.patterns[terminal.index()].clone()), arm);
        }
        self.flow.nodes[node].head = format!("match {}", self.dispatch.subject);
        Some(())
    }

    fn shift(&mut self, terminal: TerminalId, target: Target, mut path: Path) -> Option<Arm> {
        if let Some(limit) = self.generator.program.options.max_depth {
            path.code +=
                &format!("if __depth + {} > {limit} {{ break '__stop __rt::Stop::TooDeep; }}", path.slots.len());
        }
        let payload = format!("Self::payload_{}(__rt::taken(&mut __token))", terminal.0);
        let payload = self.generator.stacks.of_terminal[terminal.index()].map(|_| payload);
        self.push(&mut path, Symbol::Terminal(terminal), payload, "__rt::Extent::of(__input.span(false))");
        if self.generator.stacks.tracks_spans {
            path.code += &format!("__end = {}.end;", path.extents.last()?);
        }
        path.has_token = false;
        match self.enter(target, &mut path)? {
            Task::Reduce(rule, _) => self.proceed(Task::Reduce(rule, false), path),
            task => self.jump(task, path),
        }
    }

    /// Adds a slot, whose row is still to be set. `value` is evaluated even if it is `()`.
    fn push(&self, path: &mut Path, symbol: Symbol, value: Option<String>, extent: &str) {
        let (number, stack) = (path.temporaries, self.generator.stacks.of(symbol));
        path.temporaries += 1;
        path.code.extend(value.map(|value| format!("let __t{number} = {value};")));
        if self.generator.stacks.tracks_spans {
            path.code += &format!("let __x{number} = {extent};");
        }
        path.slots.push(Slot { row: None, symbol: Some(symbol), stack });
        path.values.push(stack.map(|_| format!("__t{number}")));
        path.extents.push(format!("__x{number}"));
    }

    /// Sets the row of the top slot, and says what comes next.
    fn enter(&self, target: Target, path: &mut Path) -> Option<Task> {
        let row = match target {
            Target::Reduce(rule) => return Some(Task::Reduce(rule, path.has_token)),
            Target::State(row) => row,
        };
        path.slots.last_mut()?.row = Some(row);
        Some(match self.machine.rows[row as usize].default {
            Step::Reduce(rule) if (row as usize) < self.machine.eager_rows => Task::Reduce(rule, path.has_token),
            _ if path.has_token => Task::Decide,
            _ => Task::Read,
        })
    }

    /// Goes on for as long as the known stack decides everything.
    fn proceed(&mut self, mut task: Task, mut path: Path) -> Option<Arm> {
        while path.slots.len() <= MAX_KNOWN {
            task = match task {
                Task::Reduce(rule, _) if self.machine.rules[rule as usize].length <= path.slots.len() => {
                    self.reduce(rule, &mut path)
                }
                Task::Goto(lhs, _) if path.slots.len() > 1 => {
                    let row = path.slots[path.slots.len() - 2].row;
                    match row.and_then(|row| self.machine.rows[row as usize].goto(lhs)) {
                        Some(target) => self.enter(target, &mut path)?,
                        // No input puts this frame under these symbols.
                        None => return Some(Arm { code: "__rt::unreachable();".into(), ..Arm::default() }),
                    }
                }
                _ => return self.jump(task, path),
            };
        }
        None
    }

    fn reduce(&self, rule: u32, path: &mut Path) -> Task {
        let rule = self.machine.rules[rule as usize];
        let first = path.slots.len() - rule.length;
        let (values, extents) =
            (path.values.split_off(first), format!("&[{}]", path.extents.split_off(first).join(",")));
        path.slots.truncate(first);
        let value = match rule.routine.map(|routine| &self.built.routines.all[routine].value) {
            None => values.into_iter().flatten().next(),
            Some(value) => {
                let escape = if path.has_token {
                    ("break '__stop __rt::Stop::Token(__rt::Some(", "))")
                } else {
                    ("break '__stop __rt::Stop::Action(", ")")
                };
                let site = Site { symbols: &values, extents: &extents, context: "&mut __context", escape };
                let unused =
                    values.iter().enumerate().filter(|(at, _)| !uses(value, *at)).filter_map(|(_, name)| name.as_ref());
                let drops: String = unused.map(|name| format!("__rt::drop({name});")).collect();
                Some(format!("{{ let __value = {}; {drops} __value }}", self.generator.expression(value, &site)))
            }
        };
        self.push(path, Symbol::Nonterminal(rule.lhs), value, &format!("__rt::join({extents}, __end)"));
        Task::Goto(rule.lhs, path.has_token)
    }

    /// Whether the frame can lie directly under `slots`, with the types that `task` needs.
    fn fits_under(&self, number: usize, task: Task, slots: &[Slot]) -> bool {
        let frame = &self.flow.frames[number];
        let top = frame
            .last()
            .and_then(|top| top.row)
            .map(|row| &self.built.analysis.table.automaton[self.machine.rows[row as usize].origin]);
        let follows = top.is_none_or(|top| {
            let (next, known) = (slots[0].symbol.and_then(|symbol| top.successor(symbol)), slots[0].row);
            next.is_some_and(|next| known.is_none_or(|row| self.machine.rows[row as usize].origin == next))
        });
        let Task::Reduce(rule, _) = task else { return follows && top.is_some() };
        let rule = self.machine.rules[rule as usize];
        let wanted = self.grammar[rule.production].rhs.iter().rev().map(|&symbol| self.generator.stacks.of(symbol));
        let found = slots.iter().rev().chain(frame.iter().rev());
        // Without a routine, the one value may stand anywhere in the rule's productions.
        let values = |stacks: &mut dyn Iterator<Item = Option<usize>>| stacks.take(rule.length).collect::<Vec<_>>();
        let (wanted, found_stacks) = (values(&mut wanted.clone()), values(&mut found.clone().map(|slot| slot.stack)));
        let agree = if rule.routine.is_some() {
            wanted.starts_with(&found_stacks)
        } else {
            let (wanted, found): (Vec<_>, Vec<_>) =
                (wanted.iter().flatten().collect(), found_stacks.iter().flatten().collect());
            found == wanted || (found.is_empty() && found_stacks.len() < rule.length)
        };
        follows && agree && found.take(rule.length).all(|slot| slot.symbol.is_some())
    }

    /// Puts a frame's slots under those of a path that has just begun.
    fn restore(&self, number: usize, path: &mut Path) {
        let frame = &self.flow.frames[number];
        let values: Vec<Option<String>> =
            frame.iter().enumerate().map(|(at, slot)| slot.stack.map(|_| format!("__f{at}"))).collect();
        let extents: Vec<String> = (0..frame.len()).map(|at| format!("__g{at}")).collect();
        path.code = format!(
            "__height -= 1; {} let __rt::Some({}) = __rt::restore(__slots, __height) else {{ __rt::unreachable() }};",
            self.count_depth("-=", frame.len()),
            self.frame(number, &values, &extents)
        );
        path.slots.splice(..0, frame.iter().copied());
        path.values.splice(..0, values);
        path.extents.splice(..0, extents);
    }

    fn frame(&self, number: usize, values: &[Option<String>], extents: &[String]) -> String {
        let fields = values
            .iter()
            .zip(extents)
            .flat_map(|(value, extent)| value.iter().chain(self.generator.stacks.tracks_spans.then_some(extent)));
        format!("__Frame::F{number}({})", fields.map(|field| format!("{field},")).collect::<String>())
    }

    /// The dots of the kernel items of a row; with `for_goto`, only of those before a nonterminal.
    fn dots(&self, row: u32, for_goto: bool) -> impl Iterator<Item = usize> {
        let kernel = &self.built.analysis.table.automaton[self.machine.rows[row as usize].origin].kernel;
        let items = kernel.iter().map(|&item| self.grammar[item]);
        items
            .filter(move |item| !for_goto || matches!(item.next, Some(Symbol::Nonterminal(_))))
            .map(|item| item.dot as usize)
    }

    /// How many symbols the items at a target span.
    fn reach(&self, target: Target) -> usize {
        match target {
            Target::State(row) => self.dots(row, false).max().unwrap_or(0),
            Target::Reduce(rule) => self.machine.rules[rule as usize].length,
        }
    }

    fn forget_unread_rows(&self, slots: &mut [Slot]) {
        let top = slots.len() - 1;
        let mut is_read = vec![false; slots.len()];
        is_read[top] = true;
        for at in (0..=top).rev() {
            slots[at].row = slots[at].row.filter(|_| is_read[at]);
            for dot in slots[at].row.into_iter().flat_map(|row| self.dots(row, at < top)).filter(|&dot| dot <= at) {
                is_read[at - dot] = true;
            }
        }
    }

    fn save(&mut self, count: usize, path: &mut Path) {
        let (frame, frames): (Vec<Slot>, _) = (path.slots.drain(..count).collect(), &mut self.flow.frames);
        let number = frames.iter().position(|other| *other == frame).unwrap_or_else(|| {
            frames.push(frame);
            frames.len() - 1
        });
        let (values, extents): (Vec<_>, Vec<_>) =
            (path.values.drain(..count).collect(), path.extents.drain(..count).collect());
        path.code += &self.count_depth("+=", count);
        path.code += &format!(
            "if __height >= __slots.len() {{ __slots = __heap.grow(&mut __inline, &__LAYOUT, __TABLES.max_depth); }}
            let __rt::Some(__slot) = __slots.get_mut(__height) else {{ break '__stop __rt::Stop::TooDeep }};
            __rt::save(__slot, {number}, {}); __height += 1;",
            self.frame(number, &values, &extents)
        );
    }

    /// A limit of the user's own is kept exactly. The default is checked only when the stack grows.
    fn count_depth(&self, operator: &str, symbols: usize) -> String {
        self.generator.program.options.max_depth.map_or_else(String::new, |_| format!("__depth {operator} {symbols};"))
    }

    /// Ends a path at the node for `task`.
    fn jump(&mut self, task: Task, mut path: Path) -> Option<Arm> {
        if matches!(task, Task::Read | Task::Decide) {
            self.forget_unread_rows(&mut path.slots);
        }
        if let (Task::Read, Some(row)) = (task, path.slots.last()?.row)
            && self.cuts[row as usize]
            && let Some(count @ 1..) = path.slots.len().checked_sub(self.reach(Target::State(row)).max(1))
        {
            self.save(count, &mut path);
        }
        let own = self.path(&path.slots, false);
        let values = own.values.iter().flatten().zip(path.values.iter().flatten());
        let extents = own.extents.iter().zip(&path.extents).filter(|_| self.generator.stacks.tracks_spans);
        let (to, from): (Vec<&str>, Vec<&str>) =
            values.chain(extents).filter(|(to, from)| to != from).map(|(to, from)| (&**to, &**from)).unzip();
        if !to.is_empty() {
            path.code += &format!("({},) = ({},);", to.join(","), from.join(","));
        }
        self.flow.variables.extend(path.slots.iter().enumerate().filter_map(|(at, slot)| Some((at, slot.stack?))));
        self.flow.width = self.flow.width.max(path.slots.len());
        let target = *self.known.entry((task, path.slots.clone())).or_insert_with(|| {
            self.tasks.push((task, path.slots, 0));
            self.flow.nodes.push(Node { live: own.values.iter().flatten().cloned().collect(), ..Node::default() });
            self.tasks.len() - 1
        });
        Some(Arm { code: path.code, target: Some(target), ..Arm::default() })
    }
}

fn uses(value: &Value, position: usize) -> bool {
    match value {
        Value::Symbol(at) => *at == position,
        Value::Span(..) => false,
        Value::Apply(_, operands) => operands.iter().any(|operand| uses(operand, position)),
    }
}
