//! Turns the conflicts of a table into errors.

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::grammar::Symbol;

/// The errors for all conflicts of the table.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic> {
    let Analysis { spec, table, .. } = analysis;
    let grammar = &spec.grammar;
    let mut errors = Vec::new();
    for conflict in table.conflicts() {
        let (reductions, lookahead) = (&conflict.resolution.reductions, conflict.terminal);
        let kind = if conflict.resolution.shift { "shift/reduce" } else { "reduce/reduce" };
        let message = format!("{kind} conflict on `{}`", grammar[lookahead].name);
        let mut error = Diagnostic::error(spec.origin(reductions[0]).place, message);
        for item in table.automaton[conflict.state].items(grammar) {
            let competes = match grammar[item].next {
                None => reductions.contains(&grammar[item].production),
                Some(next) => conflict.resolution.shift && next == Symbol::Terminal(lookahead),
            };
            if competes {
                error = error.note(grammar.show_item(item));
            }
        }
        errors.push(error);
    }
    errors
}
