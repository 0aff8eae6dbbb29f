//! The LR(0) item sets, on which every other construction builds.

use std::collections::HashMap;

use super::{Reduction, State, TooManyStates};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Symbol};
use crate::ids::{ItemId, NonterminalId, StateId, TerminalId};

/// The states, with empty lookaheads.
pub fn states(grammar: &Grammar, max_states: usize) -> Result<Vec<State>, TooManyStates> {
    let mut kernels = Kernels { states: Vec::new(), single: vec![None; grammar.items.len()], several: HashMap::new() };
    for &production in &grammar.start_productions {
        kernels.intern(&[grammar.first_item(production)]);
    }
    // Symbols share one numbering here, nonterminals first.
    let first_terminal = grammar.nonterminals.len();
    let mut successors: Vec<Vec<ItemId>> = vec![Vec::new(); first_terminal + grammar.terminals.len()];
    let mut symbols = BitSet::new(successors.len());
    let mut pending: Vec<ItemId> = Vec::new();
    let mut current = 0;
    while current < kernels.states.len() {
        let (mut shifts, mut gotos, mut reductions) = (Vec::new(), Vec::new(), Vec::new());
        pending.extend_from_slice(&kernels.states[current].kernel);
        while let Some(item) = pending.pop() {
            let symbol = match grammar[item].next {
                Some(Symbol::Terminal(terminal)) => first_terminal + terminal.index(),
                Some(Symbol::Nonterminal(nonterminal)) => {
                    if !symbols.contains(nonterminal.index()) {
                        for &production in &grammar[nonterminal].productions {
                            pending.push(grammar.first_item(production));
                        }
                    }
                    nonterminal.index()
                }
                None => {
                    reductions
                        .push(Reduction { production: grammar[item].production, lookahead: grammar.no_terminals() });
                    continue;
                }
            };
            symbols.insert(symbol);
            successors[symbol].push(item.advanced());
        }
        for symbol in symbols.iter() {
            let kernel = &mut successors[symbol];
            kernel.sort_unstable();
            let target = kernels.intern(kernel);
            kernel.clear();
            if symbol < first_terminal {
                gotos.push((NonterminalId::new(symbol), target));
            } else {
                shifts.push((TerminalId::new(symbol - first_terminal), target));
            }
        }
        symbols.clear();
        reductions.sort_unstable_by_key(|reduction| reduction.production);
        let state = &mut kernels.states[current];
        (state.shifts, state.gotos, state.reductions) = (shifts, gotos, reductions);
        if kernels.states.len() > max_states {
            return Err(TooManyStates);
        }
        current += 1;
    }
    Ok(kernels.states)
}

/// An LR(0) parser reduces whatever comes next, but accepts only at the end.
pub fn assign_lookaheads(grammar: &Grammar, states: &mut [State]) {
    let anything = grammar.used_terminals();
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        if !grammar.is_start_production(reduction.production) {
            reduction.lookahead = anything.clone();
        }
        reduction.lookahead.insert(TerminalId::END);
    }
}

/// Finds a state by its kernel. Most kernels have one item, and need no hashing.
struct Kernels {
    states: Vec<State>,
    single: Vec<Option<StateId>>,
    several: HashMap<Vec<ItemId>, StateId>,
}

impl Kernels {
    fn intern(&mut self, kernel: &[ItemId]) -> StateId {
        let known = match kernel {
            [item] => self.single[item.index()],
            _ => self.several.get(kernel).copied(),
        };
        if let Some(state) = known {
            return state;
        }
        let state = StateId::new(self.states.len());
        match kernel {
            [item] => self.single[item.index()] = Some(state),
            _ => _ = self.several.insert(kernel.to_vec(), state),
        }
        self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        state
    }
}
