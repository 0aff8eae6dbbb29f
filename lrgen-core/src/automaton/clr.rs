//! Canonical LR(1) (Knuth, 1965).
//!
//! A state is an LR(0) state, its *core*, with a lookahead for each kernel item. Closures are never
//! taken again: each core's [`Flow`](super::flow::Flow) gives the lookaheads of its successors.
//! Lookaheads are numbered, so a state is a short list of numbers until all are known to fit.

use std::collections::HashMap;

use super::flow::Flows;
use super::interner::Interner;
use super::{State, TooManyStates};
use crate::bitset::TerminalSet;
use crate::grammar::Grammar;
use crate::ids::{StateId, TerminalId};
use crate::sets::Sets;

/// Splits the LR(0) states `cores`.
pub fn states(grammar: &Grammar, sets: &Sets, cores: &[State], max_states: usize) -> Result<Vec<State>, TooManyStates> {
    let flows = Flows::new(grammar, sets, cores);
    let mut plans: Vec<Option<Plan>> = cores.iter().map(|_| None).collect();
    let mut lookaheads = Lookaheads::default();
    let mut union = grammar.no_terminals();
    union.insert(TerminalId::END);
    let end = lookaheads.number(&union);
    // Each key is a core, then the lookahead of each of its kernel items.
    let mut keys = Interner::new();
    for start in 0..grammar.start_productions.len() {
        keys.intern(&[start as u32, end]);
    }

    // For each state in turn: the target of each transition, then the lookahead of each reduction.
    let mut found: Vec<u32> = Vec::new();
    let (mut slots, mut key) = (Vec::new(), Vec::new());
    let mut current = 0;
    while current < keys.len() {
        let core = keys.key(current)[0] as usize;
        let plan = plans[core].get_or_insert_with(|| Plan::new(&flows, core, &mut lookaheads));
        slots.clear();
        slots.extend_from_slice(&keys.key(current)[1..]);
        for (&spontaneous, inherited) in plan.spontaneous.iter().zip(&flows.of(core).inherited) {
            if inherited.is_empty() {
                slots.push(spontaneous);
                continue;
            }
            union.0.clear();
            union.union_with(&lookaheads.sets[spontaneous as usize]);
            for &item in inherited {
                union.union_with(&lookaheads.sets[slots[item as usize] as usize]);
            }
            slots.push(lookaheads.number(&union));
        }
        let mut reads = plan.reads.iter().map(|&slot| slots[slot as usize]);
        for (_, target) in cores[core].transitions() {
            key.clear();
            key.push(target.0);
            key.extend(reads.by_ref().take(cores[target.index()].kernel.len()));
            found.push(keys.intern(&key) as u32);
        }
        found.extend(reads);
        if keys.len() > max_states {
            return Err(TooManyStates);
        }
        current += 1;
    }

    let mut found = found.into_iter();
    let mut next = || found.next().expect("every transition and reduction was recorded");
    let split = |number: usize| {
        let mut state = cores[keys.key(number)[0] as usize].clone();
        state.gotos.iter_mut().for_each(|goto| goto.1 = StateId(next()));
        state.shifts.iter_mut().for_each(|shift| shift.1 = StateId(next()));
        for reduction in &mut state.reductions {
            reduction.lookahead = lookaheads.sets[next() as usize].clone();
        }
        state
    };
    Ok((0..keys.len()).map(split).collect())
}

/// The work that all states of one core share.
struct Plan {
    /// The number of each goto's spontaneous lookahead.
    spontaneous: Vec<u32>,
    /// The slot behind each kernel item of each successor, then behind each reduction.
    reads: Vec<u32>,
}

impl Plan {
    fn new(flows: &Flows<'_>, core: usize, lookaheads: &mut Lookaheads) -> Self {
        let state = &flows.states[core];
        let mut reads = Vec::new();
        for (_, target) in state.transitions() {
            reads.extend(flows.states[target.index()].kernel.iter().map(|&item| flows.slot_before(core, item) as u32));
        }
        for reduction in &state.reductions {
            reads.push(flows.slot_of_reduction(core, reduction.production) as u32);
        }
        Self { spontaneous: flows.of(core).spontaneous.iter().map(|set| lookaheads.number(set)).collect(), reads }
    }
}

#[derive(Default)]
struct Lookaheads {
    sets: Vec<TerminalSet>,
    numbers: HashMap<TerminalSet, u32>,
}

impl Lookaheads {
    fn number(&mut self, set: &TerminalSet) -> u32 {
        if let Some(&number) = self.numbers.get(set) {
            return number;
        }
        let number = self.sets.len() as u32;
        self.numbers.insert(set.clone(), number);
        self.sets.push(set.clone());
        number
    }
}
