//! IELR(1) does what canonical LR(1) does.

use std::collections::BTreeSet;

use lrgen_core::automaton::Algorithm::{Clr, Ielr, Lalr};
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{ProductionId, StateId, TerminalId};
use lrgen_core::table::interpret::Interpreter;
use lrgen_core::table::{Action, Table};
use lrgen_testkit::{Shape, sample_inputs, show_sentence};

use crate::support::{analyse, conflicts, for_random_grammars, parse};

/// The pairs of states that the same symbols lead to.
fn paired_states(grammar: &Grammar, left: &Table, right: &Table) -> BTreeSet<(StateId, StateId)> {
    let mut pairs = BTreeSet::new();
    let mut pending: Vec<_> = (0..grammar.start_productions.len()).map(StateId::new).map(|id| (id, id)).collect();
    while let Some((from_left, from_right)) = pending.pop() {
        if pairs.insert((from_left, from_right)) {
            let (left, right) = (&left.automaton[from_left], &right.automaton[from_right]);
            assert_eq!(left.kernel, right.kernel);
            pending.extend(left.transitions().zip(right.transitions()).map(|(left, right)| (left.1, right.1)));
        }
    }
    pairs
}

/// The actions of an unsettled cell, with `None` for the shift.
fn conflict(table: &Table, state: StateId, terminal: TerminalId) -> BTreeSet<Option<ProductionId>> {
    match table.contest(state, terminal).map(|contest| &contest.resolution) {
        Some(left) if left.is_conflict() => {
            left.reductions.iter().copied().map(Some).chain(left.shift.then_some(None)).collect()
        }
        _ => BTreeSet::new(),
    }
}

/// The first way in which `merged` fails to stand for `canonical`. With none, they parse every
/// input alike, and have the same conflicts.
pub fn difference(grammar: &Grammar, merged: &Table, canonical: &Table) -> Option<String> {
    let mut unexplained: BTreeSet<_> = merged.conflicts().map(|contest| (contest.state, contest.terminal)).collect();
    for (state, exact) in paired_states(grammar, merged, canonical) {
        for terminal in (0..grammar.terminals.len()).map(TerminalId::new) {
            match (merged.action(state, terminal), canonical.action(exact, terminal)) {
                (Action::Shift(_), Action::Shift(_)) => {}
                // A token that no item allows is refused after any reductions.
                (Action::Reduce(_), Action::Error) if canonical.contest(exact, terminal).is_none() => {}
                (found, wanted) if found == wanted => {}
                (found, wanted) => return Some(format!("{state:?} on {terminal:?}: {found:?}, not {wanted:?}")),
            }
            let (reported, real) = (conflict(merged, state, terminal), conflict(canonical, exact, terminal));
            if !real.is_subset(&reported) {
                return Some(format!("{state:?} on {terminal:?} hides the conflict {real:?}"));
            }
            if !real.is_empty() && real == reported {
                unexplained.remove(&(state, terminal));
            }
        }
    }
    unexplained.first().map(|cell| format!("only merging makes the conflict at {cell:?}"))
}

fn assert_breadth_first(table: &Table) {
    let mut seen = 1;
    for (_, target) in table.automaton.states.iter().flat_map(|state| state.transitions()) {
        assert!(target.index() <= seen);
        seen = seen.max(target.index() + 1);
    }
    assert_eq!(seen, table.automaton.states.len());
}

#[test]
fn every_cell_and_conflict_is_canonical_and_states_are_split_only_for_that() {
    let large = Shape { nonterminals: 8, terminals: 6, alternatives: 4, ..Shape::ANNOTATED };
    for (count, shape) in [(500, Shape::PLAIN), (500, Shape::PRECEDENCE), (500, Shape::ANNOTATED), (100, large)] {
        let mut split = 0;
        for_random_grammars(count, shape, |case, _| {
            let [lalr, ielr, clr] = [Lalr, Ielr, Clr].map(|algorithm| case.table(algorithm));
            assert_eq!(difference(&case.grammar, &ielr, &clr), None);
            assert_breadth_first(&ielr);
            let [fewest, found, most] = [&lalr, &ielr, &clr].map(|table| table.automaton.states.len());
            assert!(fewest <= found && found <= most, "{fewest} {found} {most}");
            // States are joined two at a time, so a conflict may be split off before its peer is seen.
            if difference(&case.grammar, &lalr, &clr).is_none() && lalr.reduce_reduce_count() == 0 {
                assert_eq!(found, fewest);
            }
            split += usize::from(found > fewest);
        });
        assert!(split >= 15, "only {split} grammars of {shape:?} needed splitting");
    }
}

#[test]
fn it_parses_as_canonical_lr_where_lalr_does_not() {
    let mut lalr_differs = 0;
    for_random_grammars(600, Shape::ANNOTATED, |case, rng| {
        let tables = [Lalr, Ielr, Clr].map(|algorithm| case.table(algorithm));
        assert_eq!(case.can_run(&tables[1]), case.can_run(&tables[2]));
        if !tables.iter().all(|table| case.can_run(table)) {
            return;
        }
        for input in sample_inputs(rng, &case.grammar, 16) {
            let [lalr, ielr, clr] =
                tables.each_ref().map(|table| Interpreter::new(&case.grammar, table, 0).run(&input));
            assert_eq!(ielr, clr, "{}", show_sentence(&case.grammar, &input));
            lalr_differs += usize::from(lalr != clr);
        }
    });
    assert!(lalr_differs >= 20, "{lalr_differs}");
}

#[test]
fn precedence_in_one_context_does_not_change_another() {
    let text = "%left 'a' %% S: 'a' A 'a' | 'b' A 'b'; A: 'a' | 'a' 'a'";
    let [lalr, ielr] = [Lalr, Ielr].map(|algorithm| analyse(text, algorithm));
    assert_eq!([conflicts(&lalr.table), conflicts(&ielr.table)], [(0, 0); 2]);
    assert_eq!(parse(&lalr, "b a a b"), "error at 2, expected b");
    assert_eq!(parse(&ielr, "b a a b"), "4 2");
}

#[test]
fn two_shift_reduce_conflicts_do_not_merge_into_a_reduce_reduce_one() {
    let text = "%% S: 'a' A 'x' | 'a' B 'y' | 'a' C | 'b' A 'z' | 'b' B 'x' | 'b' C; A: 'c'; B: 'c'; C: 'c' 'x'";
    let found = [Lalr, Ielr, Clr].map(|algorithm| conflicts(&analyse(text, algorithm).table));
    assert_eq!(found, [(1, 1), (2, 0), (2, 0)]);
}

#[test]
fn start_symbols_are_contexts_too() {
    let text = "%start S T %% S: A 'x' | B 'y'; T: A 'y' | B 'x'; A: 'c'; B: 'c'";
    let [lalr, ielr, clr] = [Lalr, Ielr, Clr].map(|algorithm| analyse(text, algorithm));
    assert_eq!([conflicts(&lalr.table), conflicts(&ielr.table)], [(0, 2), (0, 0)]);
    assert_eq!(difference(&ielr.spec.grammar, &ielr.table, &clr.table), None);
    assert!(difference(&ielr.spec.grammar, &lalr.table, &clr.table).is_some());
}
