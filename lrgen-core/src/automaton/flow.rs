//! How LR(1) lookaheads flow through one LR(0) state.
//!
//! The items that a closure adds for one nonterminal all have the same lookahead. So a state has
//! one *slot* for each kernel item, then one for each goto, and every item reads one slot. A goto's
//! slot is the union of a constant and some kernel slots, whatever the state is split into.

use std::cell::OnceCell;

use super::State;
use crate::bitset::TerminalSet;
use crate::grammar::Grammar;
use crate::graph::{close_sets, reachable};
use crate::ids::{ItemId, ProductionId};
use crate::sets::Sets;

/// What fills the slots of a state's gotos. Both lists are indexed by goto.
pub struct Flow {
    /// The terminals that follow in every context.
    pub spontaneous: Vec<TerminalSet>,
    /// The kernel items whose lookaheads follow too.
    pub inherited: Vec<Vec<u32>>,
}

/// What comes after the dot in the kernel of a state.
struct Remainder {
    first: TerminalSet,
    /// The items in which it can be empty.
    nullable: Vec<ItemId>,
}

/// The flow of each state, worked out when first asked for.
pub struct Flows<'a> {
    pub grammar: &'a Grammar,
    pub states: &'a [State],
    sets: &'a Sets,
    flows: Vec<OnceCell<Flow>>,
    remainders: Vec<OnceCell<Remainder>>,
}

impl<'a> Flows<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, states: &'a [State]) -> Self {
        let flows = states.iter().map(|_| OnceCell::new()).collect();
        Self { grammar, states, sets, flows, remainders: states.iter().map(|_| OnceCell::new()).collect() }
    }

    pub fn of(&self, state: usize) -> &Flow {
        self.flows[state].get_or_init(|| self.flow(state))
    }

    /// The slot of `state` that feeds `item`, a kernel item of one of its successors.
    pub fn slot_before(&self, state: usize, item: ItemId) -> usize {
        self.slot(state, ItemId(item.0 - 1))
    }

    /// The slot of `state` that holds the lookahead of one of its reductions.
    pub fn slot_of_reduction(&self, state: usize, production: ProductionId) -> usize {
        self.slot(state, ItemId::new(self.grammar.first_item(production).index() + self.grammar[production].rhs.len()))
    }

    fn slot(&self, state: usize, item: ItemId) -> usize {
        let kernel = &self.states[state].kernel;
        let production = self.grammar[item].production;
        if self.grammar[item].dot > 0 || self.grammar.is_start_production(production) {
            return kernel.partition_point(|other| other.0 < item.0);
        }
        let lhs = self.grammar[production].lhs;
        kernel.len() + self.states[state].goto_position(lhs)
    }

    fn flow(&self, state: usize) -> Flow {
        let State { kernel, gotos, .. } = &self.states[state];
        let mut spontaneous = Vec::with_capacity(gotos.len());
        let mut fed_by = vec![Vec::new(); gotos.len()];
        let mut feeds = vec![Vec::new(); gotos.len()];
        let mut fed_by_kernel = Vec::new();
        for (goto, &(_, target)) in gotos.iter().enumerate() {
            let remainder = self.remainder(target.index());
            spontaneous.push(remainder.first.clone());
            for &item in &remainder.nullable {
                let slot = self.slot_before(state, item);
                if slot < kernel.len() {
                    fed_by_kernel.push((slot as u32, goto as u32));
                } else {
                    fed_by[goto].push((slot - kernel.len()) as u32);
                    feeds[slot - kernel.len()].push(goto as u32);
                }
            }
        }
        close_sets(&fed_by, &mut spontaneous);
        let mut inherited = vec![Vec::new(); gotos.len()];
        for (item, first) in fed_by_kernel {
            for (goto, reached) in reachable(&feeds, [first]).into_iter().enumerate() {
                if reached {
                    inherited[goto].push(item);
                }
            }
        }
        Flow { spontaneous, inherited }
    }

    fn remainder(&self, state: usize) -> &Remainder {
        self.remainders[state].get_or_init(|| {
            let mut remainder = Remainder { first: self.grammar.no_terminals(), nullable: Vec::new() };
            for &item in &self.states[state].kernel {
                if self.sets.add_first(self.grammar.after_dot(item), &mut remainder.first) {
                    remainder.nullable.push(item);
                }
            }
            remainder
        })
    }
}
