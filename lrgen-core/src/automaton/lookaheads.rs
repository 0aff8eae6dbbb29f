//! The lookahead of every item, for showing states. The constructions keep only reductions'.

use super::Automaton;
use super::lalr::Follows;
use crate::bitset::TerminalSet;
use crate::grammar::Grammar;
use crate::ids::{ProductionId, StateId, TerminalId};
use crate::sets::Sets;

/// For each item of each state, the union of its lookaheads in all the canonical LR(1) states that
/// the state stands for. On an LR(0) or SLR automaton these are LALR's.
#[derive(Clone, Debug)]
pub struct ItemLookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    follows: Follows,
    kernels: Vec<Vec<TerminalSet>>,
}

impl<'a> ItemLookaheads<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets, automaton: &'a Automaton) -> Self {
        let states = &automaton.states;
        let follows = Follows::new(grammar, sets, states);
        let mut kernels: Vec<_> = states.iter().map(|state| vec![grammar.no_terminals(); state.kernel.len()]).collect();
        let mut end = grammar.no_terminals();
        end.insert(TerminalId::END);
        let mut carry = |mut state: usize, production: ProductionId, lookahead: &TerminalSet| {
            let mut item = grammar.first_item(production);
            while let Some(next) = grammar[item].next.and_then(|symbol| states[state].successor(symbol)) {
                (state, item) = (next.index(), item.advanced());
                kernels[state][states[state].kernel.partition_point(|&other| other < item)].union_with(lookahead);
            }
        };
        for (index, state) in states.iter().enumerate() {
            for (goto, &(lhs, _)) in state.gotos.iter().enumerate() {
                for &production in &grammar[lhs].productions {
                    carry(index, production, follows.of(index, goto));
                }
            }
        }
        for (initial, &production) in grammar.start_productions.iter().enumerate() {
            carry(initial, production, &end);
        }
        for kernel in &mut kernels[..grammar.start_productions.len()] {
            kernel[0] = end.clone();
        }
        Self { grammar, automaton, follows, kernels }
    }

    /// In the order of [`super::State::items`]: the kernel, then the closure.
    pub fn of(&self, state: StateId) -> Vec<&TerminalSet> {
        let mut lookaheads: Vec<&TerminalSet> = self.kernels[state.index()].iter().collect();
        for (goto, &(lhs, _)) in self.automaton[state].gotos.iter().enumerate() {
            let follow = self.follows.of(state.index(), goto);
            lookaheads.extend(self.grammar[lhs].productions.iter().map(|_| follow));
        }
        lookaheads
    }
}
