//! The LR(0) item sets, on which every other construction builds.

use super::interner::Interner;
use super::{Reduction, State, TooManyStates};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Symbol};
use crate::ids::{ItemId, NonterminalId, StateId, TerminalId};
use crate::sort;

/// The states, with empty lookaheads.
pub fn states(grammar: &Grammar, max_states: usize) -> Result<Vec<State>, TooManyStates> {
    let mut kernels = Kernels::new(grammar);
    for &production in &grammar.start_productions {
        kernels.intern(&[grammar.first_item(production).0]);
    }
    let first_items: Vec<Vec<ItemId>> = (grammar.nonterminals.iter())
        .map(|nonterminal| nonterminal.productions.iter().map(|&production| grammar.first_item(production)).collect())
        .collect();
    // Symbols share one numbering here, nonterminals first.
    let first_terminal = grammar.nonterminals.len();
    let mut successors = vec![Vec::new(); first_terminal + grammar.terminals.len()].into_boxed_slice();
    let mut symbols = BitSet::new(successors.len());
    let (mut pending, mut shifts, mut gotos) = (Vec::new(), Vec::new(), Vec::new());
    let mut current = 0;
    while current < kernels.states.len() {
        let mut reductions = Vec::new();
        pending.extend_from_slice(&kernels.states[current].kernel);
        while let Some(item) = pending.pop() {
            let symbol = match grammar[item].next {
                Some(Symbol::Terminal(terminal)) => first_terminal + terminal.index(),
                Some(Symbol::Nonterminal(nonterminal)) => {
                    if !symbols.contains(nonterminal.index()) {
                        pending.extend_from_slice(&first_items[nonterminal.index()]);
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
            successors[symbol].push(item.advanced().0);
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
        sort::by_key(&mut reductions, |reduction| reduction.production);
        // A copy has no spare capacity, and transitions are most of an automaton's memory.
        let state = &mut kernels.states[current];
        (state.shifts, state.gotos, state.reductions) = (shifts.clone(), gotos.clone(), reductions);
        symbols.clear();
        shifts.clear();
        gotos.clear();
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

/// Finds a state by the numbers of its kernel items.
struct Kernels {
    states: Vec<State>,
    interner: Interner,
    /// Most kernels have one item, and need hashing only once.
    single: Box<[Option<StateId>]>,
}

impl Kernels {
    fn new(grammar: &Grammar) -> Self {
        Self { states: Vec::new(), interner: Interner::new(), single: vec![None; grammar.items.len()].into() }
    }

    #[inline]
    fn intern(&mut self, kernel: &[u32]) -> StateId {
        if let [item] = *kernel
            && let Some(state) = self.single[item as usize]
        {
            return state;
        }
        let state = StateId::new(self.interner.intern(kernel));
        if state.index() == self.states.len() {
            self.states.push(State { kernel: kernel.iter().copied().map(ItemId).collect(), ..State::default() });
        }
        if let [item] = *kernel {
            self.single[item as usize] = Some(state);
        }
        state
    }
}
