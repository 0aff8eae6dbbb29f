//! The lookaheads of all items. An automaton keeps only those of its reductions.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::{Algorithm, Automaton};
use lrgen_core::bitset::TerminalSet;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::graph::close_sets;
use lrgen_core::ids::{ItemId, NonterminalId, StateId, TerminalId};

use crate::text::set_names;

/// The items of each state. Under LR(0) and SLR they have no lookaheads.
pub struct ItemSets<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// Where each state begins in `lookaheads`.
    offsets: Vec<usize>,
    /// For each state, one for each kernel item, then one for each nonterminal of the closure.
    lookaheads: Vec<TerminalSet>,
}

impl<'a> ItemSets<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (grammar, automaton) = (&analysis.spec.grammar, &analysis.table.automaton);
        let mut offsets = vec![0];
        for state in &automaton.states {
            offsets.push(offsets[offsets.len() - 1] + state.kernel.len() + state.gotos.len());
        }
        let mut this = Self { grammar, automaton, offsets, lookaheads: Vec::new() };
        if automaton.algorithm >= Algorithm::Lalr {
            this.lookaheads = this.propagate(analysis);
        }
        this
    }

    /// An item hands its lookaheads to its successor, and to its closure across a nullable rest.
    fn propagate(&self, analysis: &Analysis) -> Vec<TerminalSet> {
        let grammar = self.grammar;
        let mut lookaheads = vec![grammar.no_terminals(); self.offsets[self.offsets.len() - 1]];
        let mut inherits = vec![Vec::new(); lookaheads.len()];
        for &initial in &self.offsets[..grammar.start_productions.len()] {
            lookaheads[initial].insert(TerminalId::END);
        }
        for state in self.automaton.state_ids() {
            for item in self.automaton[state].items(grammar) {
                let [next, rest @ ..] = grammar.after_dot(item) else { continue };
                let own = self.slot(state, item) as u32;
                if let Some(successor) = self.automaton[state].successor(*next) {
                    inherits[self.slot(successor, item.advanced())].push(own);
                }
                if let Symbol::Nonterminal(inner) = *next {
                    let closure = self.closure_slot(state, inner);
                    if analysis.sets.add_first(rest, &mut lookaheads[closure]) {
                        inherits[closure].push(own);
                    }
                }
            }
        }
        close_sets(&inherits, &mut lookaheads);
        lookaheads
    }

    fn slot(&self, state: StateId, item: ItemId) -> usize {
        match self.automaton[state].kernel.binary_search(&item) {
            Ok(index) => self.offsets[state.index()] + index,
            Err(_) => self.closure_slot(state, self.grammar[self.grammar[item].production].lhs),
        }
    }

    fn closure_slot(&self, id: StateId, nonterminal: NonterminalId) -> usize {
        let state = &self.automaton[id];
        self.offsets[id.index()] + state.kernel.len() + state.gotos.partition_point(|goto| goto.0 < nonterminal)
    }

    /// The items that closure adds to the kernel.
    pub fn closure(&self, state: StateId) -> Vec<ItemId> {
        self.automaton[state].items(self.grammar).split_off(self.automaton[state].kernel.len())
    }

    pub fn lookahead(&self, state: StateId, item: ItemId) -> Option<&TerminalSet> {
        self.lookaheads.get(self.slot(state, item))
    }

    /// `C -> c • C, c/d`.
    pub fn show(&self, state: StateId, item: ItemId) -> String {
        let core = self.grammar.show_item(item);
        match self.lookahead(state, item) {
            Some(lookahead) => format!("{core}, {}", set_names(self.grammar, lookahead).join("/")),
            None => core,
        }
    }
}
