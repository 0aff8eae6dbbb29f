//! Builds the states again, joining those of one core that no annotation tells apart.
//!
//! Only the lookaheads that annotations mention are carried along. A core without annotations is
//! never split, so transitions into it are not looked at.

use std::collections::VecDeque;

use super::annotate::{Annotation, Annotations};
use super::{Budget, GaveUp};
use crate::automaton::State;
use crate::automaton::flow::Flows;
use crate::bitset::TerminalSet;
use crate::grammar::Grammar;
use crate::ids::{ProductionId, StateId, TerminalId};
use crate::table::resolve::{Resolution, resolve};

/// The new states, without lookaheads; none if no state needs splitting.
pub fn split(
    flows: &Flows<'_>,
    annotations: &Annotations,
    max_states: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<State>>, GaveUp> {
    let mut splitter = Splitter::new(flows, annotations);
    while let Some(isocore) = splitter.pending.pop_front() {
        splitter.isocores[isocore].pending = false;
        splitter.link_successors(isocore, budget)?;
    }
    if splitter.isocores.len() == flows.states.len() {
        return Ok(None);
    }
    let states = splitter.number_breadth_first(max_states)?;
    Ok(Some(states))
}

/// One of the states that share a core.
struct Isocore {
    core: usize,
    /// For each kernel item. Empty until it is first reached, and if its core has no annotation.
    lookaheads: Vec<TerminalSet>,
    /// The isocore that each watched successor of its core stands for.
    successors: Vec<usize>,
    pending: bool,
}

/// What the splitter knows of an LR(0) state.
#[derive(Clone, Default)]
struct Core {
    /// For each kernel item, the terminals that annotations ask about. Empty without annotations.
    relevant: Vec<TerminalSet>,
    /// Its successors that have annotations.
    watched: Vec<usize>,
    isocores: Vec<usize>,
}

struct Splitter<'a> {
    flows: &'a Flows<'a>,
    annotations: &'a [Vec<Annotation>],
    cores: Vec<Core>,
    /// The first isocore of each core has the core's number.
    isocores: Vec<Isocore>,
    pending: VecDeque<usize>,
}

impl<'a> Splitter<'a> {
    fn new(flows: &'a Flows<'a>, annotations: &'a Annotations) -> Self {
        let mut cores = vec![Core::default(); flows.states.len()];
        for (core, list) in annotations.of_state.iter().enumerate().filter(|(_, list)| !list.is_empty()) {
            let mut relevant = vec![flows.grammar.no_terminals(); flows.states[core].kernel.len()];
            for annotation in list {
                for &item in annotation.cell.contributions.iter().flat_map(|contribution| &contribution.slots) {
                    relevant[item as usize].union_with(&annotation.terminals);
                }
            }
            cores[core].relevant = relevant;
            cores[core].isocores.push(core);
            for &predecessor in &annotations.predecessors[core] {
                cores[predecessor as usize].watched.push(core);
            }
        }
        let first = |(core, known): (usize, &Core)| Isocore {
            core,
            lookaheads: Vec::new(),
            successors: known.watched.clone(),
            pending: true,
        };
        let mut isocores: Vec<Isocore> = cores.iter().enumerate().map(first).collect();
        let mut end = flows.grammar.no_terminals();
        end.insert(TerminalId::END);
        for initial in &mut isocores[..flows.grammar.start_productions.len()] {
            initial.lookaheads.push(end.clone());
        }
        // Cores are numbered breadth first, so each is reached before its turn comes.
        Self { flows, annotations: &annotations.of_state, pending: (0..cores.len()).collect(), cores, isocores }
    }

    fn link_successors(&mut self, from: usize, budget: &mut Budget) -> Result<(), GaveUp> {
        for position in 0..self.isocores[from].successors.len() {
            let current = self.isocores[from].successors[position];
            let core = self.isocores[current].core;
            let arriving = self.carried(from, core);
            let mut chosen = None;
            let others = self.cores[core].isocores.iter().copied().filter(|&other| other != current);
            for candidate in std::iter::once(current).chain(others) {
                if self.can_join(core, &self.isocores[candidate].lookaheads, &arriving, budget)? {
                    chosen = Some(candidate);
                    break;
                }
            }
            let target = chosen.unwrap_or_else(|| self.add_isocore(core));
            self.isocores[from].successors[position] = target;
            self.join(target, arriving);
        }
        Ok(())
    }

    /// The relevant lookaheads that the isocore `from` passes to the kernel of `core`.
    fn carried(&self, from: usize, core: usize) -> Vec<TerminalSet> {
        let Isocore { core: source, lookaheads, .. } = &self.isocores[from];
        let mut carried = Vec::new();
        for (&item, relevant) in self.flows.states[core].kernel.iter().zip(&self.cores[core].relevant) {
            let mut set = self.flows.grammar.no_terminals();
            if !relevant.is_empty() {
                let slot = self.flows.slot_before(*source, item);
                let items: &[u32] = match slot.checked_sub(self.flows.states[*source].kernel.len()) {
                    None => &[slot as u32],
                    Some(goto) => {
                        let flow = self.flows.of(*source);
                        set.0.union_with_common(&flow.spontaneous[goto].0, &relevant.0);
                        &flow.inherited[goto]
                    }
                };
                for inherited in items.iter().filter_map(|&item| lookaheads.get(item as usize)) {
                    set.0.union_with_common(&inherited.0, &relevant.0);
                }
            }
            carried.push(set);
        }
        carried
    }

    fn can_join(
        &self,
        core: usize,
        present: &[TerminalSet],
        arriving: &[TerminalSet],
        budget: &mut Budget,
    ) -> Result<bool, GaveUp> {
        budget.spend(arriving.len())?;
        if present.is_empty() || present == arriving {
            return Ok(true);
        }
        let grammar = self.flows.grammar;
        let mut differing = grammar.no_terminals();
        for (left, right) in present.iter().zip(arriving) {
            differing.0.union_with_differences(&left.0, &right.0);
        }
        for Annotation { cell, terminals } in &self.annotations[core] {
            budget.spend(1)?;
            if !terminals.0.intersects(&differing.0) {
                continue;
            }
            for terminal in terminals.iter().filter(|&terminal| differing.contains(terminal)) {
                budget.spend(cell.contributions.len())?;
                let reductions = |lookaheads: &[TerminalSet]| -> Vec<ProductionId> {
                    let brings = |&item: &u32| lookaheads[item as usize].contains(terminal);
                    (cell.contributions.iter())
                        .filter(|contribution| contribution.slots.is_empty() || contribution.slots.iter().any(brings))
                        .map(|contribution| contribution.production)
                        .collect()
                };
                if !agree(grammar, terminal, cell.shift, &reductions(present), &reductions(arriving)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn add_isocore(&mut self, core: usize) -> usize {
        let number = self.isocores.len();
        // Its successors start as the first isocores, which serve unless they disagree.
        let successors = self.cores[core].watched.clone();
        self.isocores.push(Isocore { core, lookaheads: Vec::new(), successors, pending: false });
        self.cores[core].isocores.push(number);
        number
    }

    fn join(&mut self, target: usize, arriving: Vec<TerminalSet>) {
        let isocore = &mut self.isocores[target];
        let mut grew = isocore.lookaheads.is_empty();
        if grew {
            isocore.lookaheads = arriving;
        } else {
            for (present, more) in isocore.lookaheads.iter_mut().zip(&arriving) {
                grew |= present.union_with(more);
            }
        }
        if grew && !std::mem::replace(&mut isocore.pending, true) {
            self.pending.push_back(target);
        }
    }

    /// This leaves out isocores that lost all their predecessors.
    fn number_breadth_first(&self, max_states: usize) -> Result<Vec<State>, GaveUp> {
        const UNSEEN: u32 = u32::MAX;
        let mut order: Vec<usize> = (0..self.flows.grammar.start_productions.len()).collect();
        let mut numbers = vec![UNSEEN; self.isocores.len()].into_boxed_slice();
        order.iter().for_each(|&initial| numbers[initial] = initial as u32);
        // A core that is not watched from one state is watched from none, and keeps its entry.
        let mut isocore_of: Box<[usize]> = (0..self.cores.len()).collect();
        let mut states = Vec::new();
        while let Some(&next) = order.get(states.len()) {
            let Isocore { core, successors, .. } = &self.isocores[next];
            successors.iter().for_each(|&successor| isocore_of[self.isocores[successor].core] = successor);
            let mut redirect = |target: &mut StateId| {
                let isocore = isocore_of[target.index()];
                if numbers[isocore] == UNSEEN {
                    numbers[isocore] = order.len() as u32;
                    order.push(isocore);
                }
                target.0 = numbers[isocore];
            };
            let mut state = self.flows.states[*core].clone();
            state.gotos.iter_mut().for_each(|goto| redirect(&mut goto.1));
            state.shifts.iter_mut().for_each(|shift| redirect(&mut shift.1));
            state.reductions.iter_mut().for_each(|reduction| reduction.lookahead.0.clear());
            states.push(state);
            if order.len() > max_states {
                return Err(GaveUp);
            }
        }
        Ok(states)
    }
}

/// Whether one cell can serve for two, which have the reductions `left` and `right`.
///
/// An empty cell agrees with any: the reductions that it gains only delay its error. When two
/// cells make the same choice, so does their union, and it keeps the conflicts of both.
fn agree(grammar: &Grammar, terminal: TerminalId, shift: bool, left: &[ProductionId], right: &[ProductionId]) -> bool {
    if left == right || (!shift && (left.is_empty() || right.is_empty())) {
        return true;
    }
    let mut both = [left, right].concat();
    both.sort_unstable();
    both.dedup();
    let [left, right, both] = [left, right, &both].map(|reductions| resolve(grammar, terminal, shift, reductions));
    let has_its_conflict = |side: &Resolution| side.reductions == both.reductions;
    left.choice == right.choice && (!both.is_conflict() || has_its_conflict(&left) || has_its_conflict(&right))
}
