//! SLR(1): reduce `A -> α` on FOLLOW(A).

use super::State;
use crate::grammar::Grammar;
use crate::sets::Sets;

pub fn assign_lookaheads(grammar: &Grammar, sets: &Sets, states: &mut [State]) {
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead = sets.follow[grammar[reduction.production].lhs.index()].clone();
    }
}
