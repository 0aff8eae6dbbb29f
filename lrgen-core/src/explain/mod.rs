//! Turns the conflicts of a table into errors.

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::grammar::Symbol;
use crate::ids::{StateId, TerminalId};

/// The most causes that get an error of their own.
pub const MAX_ERRORS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }
}

/// A sentence of the grammar that leads the parser to a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// Which start symbol derives it.
    pub start: usize,
    pub sentence: Vec<TerminalId>,
    /// How many of its terminals come before the decision.
    pub dot: usize,
}

/// The conflicts that come from one mistake.
#[derive(Clone, Debug)]
pub struct Cause {
    pub kind: Kind,
    /// In display order.
    pub lookahead: Vec<TerminalId>,
    /// Whether `example` has two derivations. False proves nothing.
    pub ambiguous: bool,
    /// None if no search was asked for, or if no sentence of a reasonable length leads here.
    pub example: Option<Example>,
    /// Sorted.
    pub states: Vec<StateId>,
    pub diagnostic: Diagnostic,
}

/// An error for each of the first [`MAX_ERRORS`] causes, and one that counts the rest.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic> {
    summarize(&causes(analysis, true))
}

/// What [`diagnostics`] gives, from causes that are already at hand.
pub fn summarize(causes: &[Cause]) -> Vec<Diagnostic> {
    let mut errors: Vec<Diagnostic> = causes.iter().take(MAX_ERRORS).map(|cause| cause.diagnostic.clone()).collect();
    if let Some(next) = causes.get(MAX_ERRORS) {
        errors.push(Diagnostic::error(next.diagnostic.place, format!("{} more", causes.len() - MAX_ERRORS)));
    }
    errors
}

/// Every cause, in source order. Without examples nothing is searched for or rebuilt.
pub fn causes(analysis: &Analysis, _with_examples: bool) -> Vec<Cause> {
    let Analysis { spec, table, .. } = analysis;
    let grammar = &spec.grammar;
    let mut causes = Vec::new();
    for conflict in table.conflicts() {
        let (reductions, lookahead) = (&conflict.resolution.reductions, conflict.terminal);
        let kind = if conflict.resolution.shift { Kind::ShiftReduce } else { Kind::ReduceReduce };
        let message = format!("{} conflict on `{}`", kind.name(), grammar[lookahead].name);
        let mut diagnostic = Diagnostic::error(spec.origin(reductions[0]).place, message);
        for item in table.automaton[conflict.state].items(grammar) {
            let competes = match grammar[item].next {
                None => reductions.contains(&grammar[item].production),
                Some(next) => conflict.resolution.shift && next == Symbol::Terminal(lookahead),
            };
            if competes {
                diagnostic = diagnostic.note(grammar.show_item(item));
            }
        }
        let (lookahead, states) = (vec![lookahead], vec![conflict.state]);
        causes.push(Cause { kind, lookahead, ambiguous: false, example: None, states, diagnostic });
    }
    causes
}
