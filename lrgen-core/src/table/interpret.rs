//! The textbook's LR driver on the exact table: the reference for every faster one.
//!
//! It ends on any table of an acyclic grammar in which [`super::endless`] finds nothing.

use super::{Action, Table};
use crate::grammar::Grammar;
use crate::ids::{ProductionId, StateId, TerminalId};

/// A parse in progress.
#[derive(Clone)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    pub stack: Vec<StateId>,
}

/// What became of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted {
        reductions: Vec<ProductionId>,
    },
    Rejected {
        /// The index of the bad token.
        at: usize,
        /// Exactly the terminals that would have been taken in its place, in display order.
        expected: Vec<TerminalId>,
    },
}

impl<'a> Interpreter<'a> {
    /// Starts on the `start`th start symbol.
    pub fn new(grammar: &'a Grammar, table: &'a Table, start: usize) -> Self {
        Self { grammar, table, stack: vec![StateId::new(start)] }
    }

    /// Takes one action on `lookahead`, and returns it.
    pub fn step(&mut self, lookahead: TerminalId) -> Action {
        let action = self.table.action(self.stack[self.stack.len() - 1], lookahead);
        match action {
            Action::Shift(target) => self.stack.push(target),
            Action::Reduce(production) => {
                self.stack.truncate(self.stack.len() - self.grammar[production].rhs.len());
                self.stack.push(self.goto_after(self.stack[self.stack.len() - 1], production));
            }
            Action::Accept | Action::Error => {}
        }
        action
    }

    /// Whether `terminal` would be shifted or accepted after the reductions that it causes.
    pub fn would_take(&self, terminal: TerminalId) -> bool {
        let (mut kept, mut pushed) = (self.stack.len(), Vec::new());
        let top = |kept: usize, pushed: &[StateId]| pushed.last().copied().unwrap_or(self.stack[kept - 1]);
        loop {
            match self.table.action(top(kept, &pushed), terminal) {
                Action::Reduce(production) => {
                    let length = self.grammar[production].rhs.len();
                    kept -= length.saturating_sub(pushed.len());
                    pushed.truncate(pushed.len().saturating_sub(length));
                    pushed.push(self.goto_after(top(kept, &pushed), production));
                }
                action => return action != Action::Error,
            }
        }
    }

    /// The terminals that may come next, in display order; never `error`.
    pub fn expected(&self) -> Vec<TerminalId> {
        let ordinary = (TerminalId::ERROR.index() + 1..self.grammar.terminals.len()).map(TerminalId::new);
        ordinary.chain([TerminalId::END]).filter(|&terminal| self.would_take(terminal)).collect()
    }

    /// Parses a whole sentence.
    ///
    /// A yacc rule may shift end of input, which then comes again. One that would do so for ever
    /// rejects the sentence.
    pub fn run(mut self, sentence: &[TerminalId]) -> Outcome {
        let mut reductions = Vec::new();
        for position in 0..=sentence.len() + self.table.automaton.states.len() {
            let lookahead = sentence.get(position).copied().unwrap_or(TerminalId::END);
            if !self.would_take(lookahead) {
                return Outcome::Rejected { at: position.min(sentence.len()), expected: self.expected() };
            }
            loop {
                match self.step(lookahead) {
                    Action::Reduce(production) => reductions.push(production),
                    Action::Accept => return Outcome::Accepted { reductions },
                    Action::Shift(_) | Action::Error => break,
                }
            }
        }
        Outcome::Rejected { at: sentence.len(), expected: Vec::new() }
    }

    fn goto_after(&self, state: StateId, production: ProductionId) -> StateId {
        self.table.goto(state, self.grammar[production].lhs).expect("a reduction uncovers a goto")
    }
}
