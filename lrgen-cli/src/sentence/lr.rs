//! The trace of an LR parse.

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{StateId, TerminalId};
use lrgen_core::table::interpret::Interpreter;
use lrgen_core::table::{Action, Table};

use super::{mark_handle, remaining};

/// The stack, input and action of each step.
pub fn trace<'a>(
    grammar: &'a Grammar,
    table: &'a Table,
    start: usize,
    sentence: &'a [TerminalId],
) -> impl Iterator<Item = Vec<String>> + Clone {
    let mut parser = Interpreter::new(grammar, table, start);
    let (mut position, mut finished) = (0, false);
    std::iter::from_fn(move || {
        if finished {
            return None;
        }
        let before = parser.stack.clone();
        // As in `Interpreter::run`, a yacc rule may not shift end of input for ever.
        let action = match position > sentence.len() + table.automaton.states.len() {
            true => Action::Error,
            false => parser.step(sentence.get(position).copied().unwrap_or(TerminalId::END)),
        };
        let input = remaining(grammar, sentence, position);
        position += usize::from(matches!(action, Action::Shift(_)));
        finished = matches!(action, Action::Accept | Action::Error);
        Some(vec![show_stack(grammar, table, &before, action), input, show_action(grammar, action)])
    })
}

/// `0 ⟨E 1 + 6 T 9⟩`.
fn show_stack(grammar: &Grammar, table: &Table, stack: &[StateId], action: Action) -> String {
    let entry = |&state: &StateId| match table.automaton[state].accessing_symbol(grammar) {
        Some(symbol) => format!("{} {}", grammar.name(symbol), state.0),
        None => state.0.to_string(),
    };
    let entries: Vec<String> = stack.iter().map(entry).collect();
    let Action::Reduce(production) = action else { return entries.join(" ") };
    mark_handle(&entries, grammar[production].rhs.len())
}

fn show_action(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("shift {}", target.0),
        Action::Reduce(production) => format!("reduce {}", grammar.show_production(production)),
        Action::Accept => "accept".into(),
        Action::Error => "error".into(),
    }
}
