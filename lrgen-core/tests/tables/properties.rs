//! The fast constructions against the definitions, on random grammars.

use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::automaton::{Algorithm, Automaton, ItemLookaheads};
use lrgen_core::ids::{ItemId, StateId};
use lrgen_core::table::interpret::{Interpreter, Outcome};
use lrgen_testkit::{Parses, Shape, earley, sample_inputs, show_sentence};

use crate::naive::{First, ItemSet, NaiveSets, canonical_collection};
use crate::support::{Case, conflicts, for_random_grammars};

#[test]
fn first_and_follow_are_as_defined() {
    for_random_grammars(500, Shape::PLAIN, |Case { grammar, sets, .. }, _| {
        let naive = NaiveSets::new(grammar);
        for index in 0..grammar.nonterminals.len() {
            let first: First = sets.first[index].iter().map(Some).chain(sets.nullable[index].then_some(None)).collect();
            assert_eq!(first, naive.first[index]);
            assert_eq!(sets.follow[index].iter().collect::<BTreeSet<_>>(), naive.follow[index]);
        }
    });
}

/// The LR(1) items of each state. Its reductions must have the lookaheads of their items.
fn item_sets(case: &Case, automaton: &Automaton) -> Vec<ItemSet> {
    let lookaheads = ItemLookaheads::new(&case.grammar, &case.sets, automaton);
    let item_set = |state: StateId| {
        let items: Vec<_> = automaton[state].items(&case.grammar).into_iter().zip(lookaheads.of(state)).collect();
        let complete = items.iter().filter(|(item, _)| case.grammar[*item].next.is_none());
        let complete: BTreeMap<_, _> = complete.map(|&(item, set)| (case.grammar[item].production, set)).collect();
        let reductions = automaton[state].reductions.iter().map(|found| (found.production, &found.lookahead));
        assert_eq!(Vec::from_iter(reductions), Vec::from_iter(complete));
        items.iter().flat_map(|&(item, set)| set.iter().map(move |terminal| (item, terminal))).collect()
    };
    automaton.state_ids().map(item_set).collect()
}

#[test]
fn canonical_states_are_knuths_in_the_same_order() {
    for_random_grammars(300, Shape::PLAIN, |case, _| {
        let automaton = case.table(Algorithm::Clr).automaton;
        let transitions =
            automaton.states.iter().map(|state| state.transitions().map(|(on, to)| (on, to.index())).collect());
        let found: Vec<_> = item_sets(case, &automaton).into_iter().zip(transitions).collect();
        assert_eq!(found, canonical_collection(&case.grammar));
    });
}

#[test]
fn lalr_states_are_the_canonical_ones_merged_by_core() {
    let core = |items: &ItemSet| items.iter().map(|item| item.0).collect::<BTreeSet<ItemId>>();
    let mut merges = 0;
    for_random_grammars(300, Shape::PLAIN, |case, _| {
        let mut merged: BTreeMap<_, ItemSet> = BTreeMap::new();
        for (items, _) in canonical_collection(&case.grammar) {
            merges += usize::from(merged.contains_key(&core(&items)));
            merged.entry(core(&items)).or_default().extend(items);
        }
        let mut found = item_sets(case, &case.table(Algorithm::Lalr).automaton);
        found.sort_by_key(core);
        assert_eq!(found, Vec::from_iter(merged.into_values()));
    });
    assert!(merges > 1000, "{merges}");
}

#[test]
fn a_table_without_conflicts_recognises_what_earley_does() {
    let (mut accepted, mut rejected) = (0, 0);
    for_random_grammars(600, Shape::PLAIN, |case, rng| {
        let grammar = &case.grammar;
        let mut tables = Vec::from(Algorithm::ALL.map(|algorithm| case.table(algorithm)));
        let passes: Vec<bool> = tables.iter().map(|table| conflicts(table) == (0, 0)).collect();
        assert!(passes.is_sorted() && passes[3] == passes[4], "the classes are not nested: {passes:?}");
        tables.retain(|table| conflicts(table) == (0, 0));
        for input in sample_inputs(rng, grammar, if tables.is_empty() { 0 } else { 16 }) {
            let (truth, shown) = (earley(grammar, &input), show_sentence(grammar, &input));
            for table in &tables {
                match Interpreter::new(grammar, table, 0).run(&input) {
                    Outcome::Accepted { .. } => {
                        assert_eq!(truth.parses, Parses::One, "{shown}");
                        accepted += 1;
                    }
                    Outcome::Rejected { at, expected } => {
                        assert_eq!((Parses::None, at, &expected), (truth.parses, truth.viable, &truth.expected));
                        rejected += 1;
                    }
                }
            }
        }
    });
    assert!(accepted > 1000 && rejected > 1000, "{accepted} {rejected}");
}

#[test]
fn reductions_are_a_rightmost_derivation_however_conflicts_are_settled() {
    use lrgen_core::grammar::Symbol::{Nonterminal, Terminal};
    let mut derivations = 0;
    for_random_grammars(200, Shape::ANNOTATED, |case, rng| {
        let grammar = &case.grammar;
        let inputs = sample_inputs(rng, grammar, 10);
        for table in Algorithm::ALL.map(|algorithm| case.table(algorithm)).iter().filter(|table| case.can_run(table)) {
            for input in &inputs {
                let Outcome::Accepted { reductions } = Interpreter::new(grammar, table, 0).run(input) else { continue };
                let mut form = grammar[grammar.start_productions[0]].rhs.clone();
                for production in reductions.iter().rev().map(|&id| &grammar[id]) {
                    let last = form.iter().rposition(|symbol| matches!(symbol, Nonterminal(_))).unwrap();
                    let replaced: Vec<_> = form.splice(last..=last, production.rhs.iter().copied()).collect();
                    assert_eq!(replaced, [Nonterminal(production.lhs)]);
                }
                assert_eq!(form, input.iter().copied().map(Terminal).collect::<Vec<_>>());
                derivations += 1;
            }
        }
    });
    assert!(derivations > 1000, "{derivations}");
}
