//! Asks what a stack would take next, without changing it or running an action.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::tables::{Action, END, ERROR, Tables};
use crate::terminal::Terminal;

/// A long run of reductions leaves a note each time that it passes a multiple of this height.
const NOTE_SPACING: usize = 64;

/// Right recursion can make a terminal reduce the whole stack. The notes keep repeated questions
/// about such a stack from taking quadratic time.
pub struct Probe {
    tables: &'static Tables,
    /// Whether a terminal is taken, by the height of the stack, its top, and the terminal.
    notes: BTreeMap<(usize, usize, usize), bool>,
    /// The notes above this height are out of date.
    valid_height: usize,
    pushed: Vec<usize>,
}

impl Probe {
    pub const fn new(tables: &'static Tables) -> Self {
        Self { tables, notes: BTreeMap::new(), valid_height: usize::MAX, pushed: Vec::new() }
    }

    /// Must be told whenever the stack shrinks.
    #[inline]
    pub fn shrank_to(&mut self, height: usize) {
        self.valid_height = self.valid_height.min(height);
    }

    /// Whether `terminal` would be shifted or accepted, after the reductions that it causes.
    pub fn takes(&mut self, below: &[u32], mut top: usize, terminal: usize) -> bool {
        while self.notes.last_key_value().is_some_and(|(key, _)| key.0 > self.valid_height) {
            self.notes.pop_last();
        }
        self.valid_height = usize::MAX;
        self.pushed.clear();
        let (mut kept, mut passed) = (below.len(), Vec::new());
        let answer = loop {
            let rule = match self.tables.action_after(top, terminal) {
                Action::Reduce(rule) => rule,
                Action::Shift(_) | Action::Accept => break true,
                Action::Error => break false,
            };
            let before = kept;
            if let Some(popped) = self.tables.rule_lengths.get(rule).checked_sub(1) {
                kept -= popped.saturating_sub(self.pushed.len());
                self.pushed.truncate(self.pushed.len().saturating_sub(popped));
            } else {
                self.pushed.push(top);
            }
            top = self.tables.goto(self.pushed.last().copied().unwrap_or_else(|| below[kept - 1] as usize), rule);
            if kept / NOTE_SPACING != before / NOTE_SPACING {
                match self.notes.get(&(kept, top, terminal)) {
                    Some(&known) => break known,
                    None => passed.push((kept, top, terminal)),
                }
            }
        };
        for key in passed {
            self.notes.insert(key, answer);
        }
        answer
    }

    /// The terminals that the stack takes, with end of input last.
    pub fn expected(&mut self, below: &[u32], top: usize) -> Vec<Terminal> {
        let tables = self.tables;
        let candidates = (ERROR + 1..tables.terminal_count).chain([END]);
        candidates
            .filter(|&terminal| self.takes(below, top, terminal))
            .filter_map(|index| tables.terminal(index))
            .collect()
    }
}
