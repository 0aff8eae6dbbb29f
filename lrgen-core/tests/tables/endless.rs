//! Tables that reduce for ever are found, and no others.

use lrgen_core::automaton::Algorithm;
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{StateId, TerminalId};
use lrgen_core::table::interpret::Interpreter;
use lrgen_core::table::{Action, Table, endless};
use lrgen_testkit::Shape;

use crate::support::{analyse, for_random_grammars, parse};

/// Whether reductions that start with `state` on top neither stop nor pop it.
fn reduces_for_ever(grammar: &Grammar, table: &Table, state: StateId, lookahead: TerminalId) -> bool {
    let mut parser = Interpreter::new(grammar, table, 0);
    parser.stack = vec![state];
    for _ in 0..1000 {
        match table.action(parser.stack[parser.stack.len() - 1], lookahead) {
            Action::Reduce(production) if grammar[production].rhs.len() < parser.stack.len() => parser.step(lookahead),
            _ => return false,
        };
    }
    true
}

#[test]
fn the_search_agrees_with_running_the_table() {
    let mut endless_tables = 0;
    for_random_grammars(1000, Shape::ANNOTATED, |case, _| {
        let grammar = &case.grammar;
        for table in [Algorithm::Lr0, Algorithm::Ielr].map(|algorithm| case.table(algorithm)) {
            let simulated = (0..grammar.terminals.len()).map(TerminalId::new).find(|&lookahead| {
                table.automaton.state_ids().any(|state| reduces_for_ever(grammar, &table, state, lookahead))
            });
            assert_eq!(endless::find(grammar, &case.sets, &table).map(|found| found.1), simulated);
            endless_tables += usize::from(simulated.is_some());
        }
    });
    assert!(endless_tables >= 20, "{endless_tables}");
}

#[test]
fn hidden_left_recursion_is_endless_only_if_the_empty_rule_wins() {
    let rules = "%% S: A S 'x' | 'y'; A: %empty %prec P";
    let reducing = analyse(&format!("%precedence 'y' %precedence P {rules}"), Algorithm::Ielr);
    let message = reducing.endless_reduction().unwrap().message;
    assert_eq!(message, "the parser would reduce `A -> ε` for ever when it sees `y`");
    let shifting = analyse(&format!("%precedence P %precedence 'y' {rules}"), Algorithm::Ielr);
    assert_eq!(shifting.endless_reduction(), None);
    assert_eq!(parse(&shifting, "y"), "2");
}
