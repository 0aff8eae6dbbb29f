//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Each goto gets the terminals that can follow it: those it *reads*, directly or across nullable
//! symbols, and those of the gotos that it *includes*. A reduction *looks back* to the gotos that
//! it leads to.

use super::State;
use crate::grammar::{Grammar, Symbol};
use crate::graph::close_sets;
use crate::ids::{NonterminalId, TerminalId};
use crate::sets::Sets;

pub fn assign_lookaheads(grammar: &Grammar, sets: &Sets, states: &mut [State]) {
    let mut first_goto = vec![0];
    for state in states.iter() {
        first_goto.push(first_goto[first_goto.len() - 1] + state.gotos.len());
    }
    let goto_number =
        |state: usize, on: NonterminalId| first_goto[state] + states[state].gotos.partition_point(|goto| goto.0 < on);

    // What is read depends only on the goto's target, so it is found once for each state.
    let mut read = vec![grammar.no_terminals(); states.len()];
    let mut reads = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate() {
        state.shifts.iter().for_each(|shift| read[index].insert(shift.0));
        if state.reductions.iter().any(|reduction| grammar.is_start_production(reduction.production)) {
            read[index].insert(TerminalId::END);
        }
        reads[index].extend(state.gotos.iter().filter(|goto| sets.nullable[goto.0.index()]).map(|goto| goto.1.0));
    }
    close_sets(&reads, &mut read);
    let mut follow: Vec<_> =
        states.iter().flat_map(|state| &state.gotos).map(|goto| read[goto.1.index()].clone()).collect();

    let mut includes = vec![Vec::new(); follow.len()];
    let mut lookbacks = Vec::new();
    let mut path = Vec::new();
    for (origin, state) in states.iter().enumerate() {
        for (offset, &(lhs, _)) in state.gotos.iter().enumerate() {
            let goto = first_goto[origin] + offset;
            for &production in &grammar[lhs].productions {
                let rhs = &grammar[production].rhs;
                let mut end = origin;
                for &symbol in rhs {
                    path.push(end);
                    end = states[end].successor(symbol).expect("a closure item has a path").index();
                }
                lookbacks.push((end, production, goto));
                for (&symbol, &before) in rhs.iter().zip(&path).rev() {
                    let Symbol::Nonterminal(last) = symbol else { break };
                    includes[goto_number(before, last)].push(goto as u32);
                    if !sets.nullable[last.index()] {
                        break;
                    }
                }
                path.clear();
            }
        }
    }
    close_sets(&includes, &mut follow);

    for (state, production, goto) in lookbacks {
        let reductions = &mut states[state].reductions;
        let index = reductions.partition_point(|reduction| reduction.production < production);
        reductions[index].lookahead.union_with(&follow[goto]);
    }
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if grammar.is_start_production(reduction.production) {
            reduction.lookahead.insert(TerminalId::END);
        }
    }
}
