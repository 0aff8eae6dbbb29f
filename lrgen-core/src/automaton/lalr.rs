//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Each goto gets the terminals that can follow it: those it *reads*, directly or across nullable
//! symbols, and those of the gotos that it *includes*. A reduction *looks back* to the gotos that
//! it leads to. The states may be LR(0)'s or any splitting of them.

use super::State;
use crate::bitset::TerminalSet;
use crate::grammar::{Grammar, Symbol};
use crate::graph::close_sets;
use crate::ids::{ProductionId, TerminalId};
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
        solve(grammar, sets, states, &alternatives(grammar)).0
    }

    /// For the `goto`th goto of `state`.
    pub fn of(&self, state: usize, goto: usize) -> &TerminalSet {
        &self.sets[self.first_goto[state] + goto]
    }
}

/// The productions of a nonterminal. In a large grammar most closure items are a single keyword,
/// as in `name -> ABORT`: those include nothing, and are reduced one shift away.
#[derive(Default)]
struct Alternatives {
    words: Vec<(TerminalId, ProductionId)>,
    others: Vec<ProductionId>,
}

fn alternatives(grammar: &Grammar) -> Vec<Alternatives> {
    let divide = |productions: &[ProductionId]| {
        let mut alternatives = Alternatives::default();
        for &production in productions {
            match grammar[production].rhs[..] {
                [Symbol::Terminal(word)] => alternatives.words.push((word, production)),
                _ => alternatives.others.push(production),
            }
        }
        alternatives
    };
    grammar.nonterminals.iter().map(|nonterminal| divide(&nonterminal.productions)).collect()
}

/// Adds to the lookaheads of the reductions, which start empty.
pub fn assign_lookaheads(grammar: &Grammar, sets: &Sets, states: &mut [State]) -> Follows {
    let alternatives = alternatives(grammar);
    let (follows, ends) = solve(grammar, sets, states, &alternatives);
    let mut ends = ends.into_iter();
    let mut shifted = vec![0; grammar.terminals.len()].into_boxed_slice();
    for origin in 0..states.len() {
        for shift in &states[origin].shifts {
            shifted[shift.0.index()] = shift.1.index();
        }
        for goto in 0..states[origin].gotos.len() {
            let Alternatives { words, others } = &alternatives[states[origin].gotos[goto].0.index()];
            let follow = follows.of(origin, goto);
            for &(word, production) in words {
                lookahead(&mut states[shifted[word.index()]], production).union_with(follow);
            }
            for (&production, end) in others.iter().zip(&mut ends) {
                lookahead(&mut states[end as usize], production).union_with(follow);
            }
        }
    }
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if grammar.is_start_production(reduction.production) {
            reduction.lookahead.insert(TerminalId::END);
        }
    }
    follows
}

#[inline(always)]
fn lookahead(state: &mut State, production: ProductionId) -> &mut TerminalSet {
    match state.reductions.as_mut_slice() {
        [only] => &mut only.lookahead,
        several => &mut several[several.partition_point(|reduction| reduction.production < production)].lookahead,
    }
}

/// Also gives, for each goto in turn, the state that reduces each of its `others`.
fn solve(grammar: &Grammar, sets: &Sets, states: &[State], alternatives: &[Alternatives]) -> (Follows, Vec<u32>) {
    let mut first_goto = vec![0];
    for state in states {
        first_goto.push(first_goto[first_goto.len() - 1] + state.gotos.len());
    }
    let mut follow = read_sets(grammar, sets, states);
    let mut includes = vec![Vec::new(); follow.len()];
    let (mut ends, mut path) = (Vec::new(), Vec::new());
    for (origin, state) in states.iter().enumerate() {
        for (offset, &(lhs, _)) in state.gotos.iter().enumerate() {
            for &production in &alternatives[lhs.index()].others {
                let rhs = grammar[production].rhs.as_slice();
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
