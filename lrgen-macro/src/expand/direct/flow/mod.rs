//! Runs the machine symbolically.
//!
//! A node of the flow graph knows the top of the stack, and holds its values in locals: a
//! reduction there needs no memory, and its goto is decided now. Where the grammar nests, the known
//! part is *cut*: what lies under the current items is saved as a frame. A reduction that runs out
//! of known stack restores a frame and branches on it, like a return.

mod frames;
mod steps;

use std::collections::HashMap;

use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::{NonterminalId, TerminalId};
use lrgen_core::machine::{Machine, Step, Target};

use super::Dispatch;
use super::structure::{Arm, Node};
use crate::expand::{Built, Generator};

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
