//! Walks of an automaton from its initial states.

use std::collections::{BTreeSet, VecDeque};

use lrgen_core::automaton::Automaton;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::StateId;

/// A shortest viable prefix for each state.
pub struct Prefixes {
    /// The last step of the way to each state but the initial ones.
    pub reached_from: Vec<Option<(StateId, Symbol)>>,
}

impl Prefixes {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut reached_from = vec![None; automaton.states.len()];
        let mut pending: VecDeque<StateId> = automaton.state_ids().take(grammar.start_productions.len()).collect();
        while let Some(state) = pending.pop_front() {
            for (symbol, target) in automaton[state].transitions() {
                if reached_from[target.index()].is_none() {
                    reached_from[target.index()] = Some((state, symbol));
                    pending.push_back(target);
                }
            }
        }
        Self { reached_from }
    }

    pub fn of(&self, state: StateId) -> Vec<Symbol> {
        let steps = std::iter::successors(self.reached_from[state.index()], |step| self.reached_from[step.0.index()]);
        let mut prefix: Vec<Symbol> = steps.map(|step| step.1).collect();
        prefix.reverse();
        prefix
    }
}

/// For each state of `automaton`, the states of `canonical` that some viable prefix also reaches.
pub fn merged_states(grammar: &Grammar, automaton: &Automaton, canonical: &Automaton) -> Vec<BTreeSet<StateId>> {
    let mut merged = vec![BTreeSet::new(); automaton.states.len()];
    let initial = automaton.state_ids().take(grammar.start_productions.len());
    let mut pending: Vec<(StateId, StateId)> = initial.map(|state| (state, state)).collect();
    while let Some((state, twin)) = pending.pop() {
        if merged[state.index()].insert(twin) {
            let successors = automaton[state].transitions();
            pending.extend(successors.filter_map(|(symbol, next)| Some((next, canonical[twin].successor(symbol)?))));
        }
    }
    merged
}
