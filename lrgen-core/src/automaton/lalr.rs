//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Each goto gets the terminals that can follow it: those it *reads*, directly or across nullable
//! symbols, and those of the gotos that it *includes*. A reduction *looks back* to the gotos that
//! it leads to. The states may be LR(0)'s or any splitting of them.

use super::State;
use crate::bitset::TerminalSet;
use crate::grammar::{Grammar, Symbol};
use crate::graph::close_sets;
use crate::ids::TerminalId;
use crate::sets::Sets;

/// The terminals that can follow each goto.
#[derive(Clone, Debug)]
pub struct Follows {
    /// Gotos are numbered state by state.
    first_goto: Vec<usize>,
    sets: Vec<TerminalSet>,
}

impl Follows {
    pub fn new(grammar: &Grammar, sets: &Sets, states: &[State]) -> Self {
        solve(grammar, sets, states).0
    }

    /// For the `goto`th goto of `state`.
    pub fn of(&self, state: usize, goto: usize) -> &TerminalSet {
        &self.sets[self.first_goto[state] + goto]
    }
}

/// Adds to the lookaheads of the reductions, which start empty.
pub fn assign_lookaheads(grammar: &Grammar, sets: &Sets, states: &mut [State]) -> Follows {
    let (follows, ends) = solve(grammar, sets, states);
    let symbols: Vec<_> = states.iter().flat_map(|state| &state.gotos).map(|goto| goto.0).collect();
    let (ends, mut next) = (ends.as_slice(), 0);
    for (&lhs, follow) in symbols.iter().zip(&follows.sets) {
        for production in &grammar[lhs].productions {
            let reductions = states[ends[next] as usize].reductions.as_mut_slice();
            let index = match reductions {
                [_] => 0,
                _ => reductions.partition_point(|reduction| reduction.production.0 < production.0),
            };
            reductions[index].lookahead.union_with(follow);
            next += 1;
        }
    }
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if grammar.is_start_production(reduction.production) {
            reduction.lookahead.insert(TerminalId::END);
        }
    }
    follows
}

/// Also gives, for each production of each goto in turn, the state that reduces it.
fn solve(grammar: &Grammar, sets: &Sets, states: &[State]) -> (Follows, Vec<u32>) {
    let mut first_goto = vec![0];
    for state in states {
        first_goto.push(first_goto[first_goto.len() - 1] + state.gotos.len());
    }
    let mut follow = read_sets(grammar, sets, states);
    let mut includes = vec![Vec::new(); follow.len()];
    let (mut ends, mut path) = (Vec::new(), Vec::new());
    // Most productions of a large grammar are one keyword, so the origin's shifts are spread out.
    let mut shifted = vec![0; grammar.terminals.len()].into_boxed_slice();
    for (origin, state) in states.iter().enumerate().filter(|(_, state)| !state.gotos.is_empty()) {
        for shift in &state.shifts {
            shifted[shift.0.index()] = shift.1.0;
        }
        for (offset, &(lhs, _)) in state.gotos.iter().enumerate() {
            for &production in &grammar[lhs].productions {
                let rhs = grammar[production].rhs.as_slice();
                if let [Symbol::Terminal(terminal)] = rhs {
                    ends.push(shifted[terminal.index()]);
                    continue;
                }
                let mut end = origin;
                for &symbol in rhs {
                    path.push(end);
                    end = states[end].successor(symbol).expect("a closure item has a path").index();
                }
                ends.push(end as u32);
                while let Some(before) = path.pop() {
                    let Symbol::Nonterminal(last) = rhs[path.len()] else { break };
                    let goto = first_goto[before] + states[before].goto_position(last);
                    includes[goto].push((first_goto[origin] + offset) as u32);
                    if !sets.nullable[last.index()] {
                        break;
                    }
                }
                path.clear();
            }
        }
    }
    close_sets(&includes, &mut follow);
    (Follows { first_goto, sets: follow }, ends)
}

/// What each goto reads. That depends only on its target, so it is found once for each state.
fn read_sets(grammar: &Grammar, sets: &Sets, states: &[State]) -> Vec<TerminalSet> {
    let mut read = vec![grammar.no_terminals(); states.len()];
    let mut reads = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate() {
        if !matches!(state.accessing_symbol(grammar), Some(Symbol::Nonterminal(_))) {
            continue;
        }
        let direct = &mut read[index];
        for shift in &state.shifts {
            direct.insert(shift.0);
        }
        if state.reductions.iter().any(|reduction| grammar.is_start_production(reduction.production)) {
            direct.insert(TerminalId::END);
        }
        reads[index].extend(state.gotos.iter().filter(|goto| sets.nullable[goto.0.index()]).map(|goto| goto.1.0));
    }
    close_sets(&reads, &mut read);
    states.iter().flat_map(|state| &state.gotos).map(|goto| read[goto.1.index()].clone()).collect()
}
