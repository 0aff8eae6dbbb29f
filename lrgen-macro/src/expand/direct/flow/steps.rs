//! Shifts, reductions and gotos on the known stack, as straight code.

use lrgen_core::grammar::Symbol;
use lrgen_core::ids::TerminalId;
use lrgen_core::machine::{Step, Target};
use lrgen_syntax::lower::program::Value;

use super::{Arm, Explorer, Path, Slot, Task};
use crate::expand::routines::Site;

/// The longest known stack. Only a cycle of empty rules comes near it.
const MAX_KNOWN: usize = 64;

impl Explorer<'_> {
    pub(super) fn shift(&mut self, terminal: TerminalId, target: Target, mut path: Path) -> Option<Arm> {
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
        let task = self.enter(target, &mut path)?;
        self.proceed(task, path)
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
    pub(super) fn enter(&self, target: Target, path: &mut Path) -> Option<Task> {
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
    pub(super) fn proceed(&mut self, mut task: Task, mut path: Path) -> Option<Arm> {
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
}

fn uses(value: &Value, position: usize) -> bool {
    match value {
        Value::Symbol(at) => *at == position,
        Value::Span(..) => false,
        Value::Apply(_, operands) => operands.iter().any(|operand| uses(operand, position)),
    }
}
