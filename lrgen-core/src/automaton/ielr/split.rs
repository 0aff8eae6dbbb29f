//! Builds the states again, joining those of one core that no annotation tells apart.
//!
//! Only the lookaheads that annotations mention are carried along. A core without annotations is
//! never split, so transitions into it are not looked at.

use std::collections::{HashMap, VecDeque};

use super::annotate::{Annotation, Annotations};
use super::{Budget, GaveUp};
use crate::automaton::State;
use crate::automaton::flow::Flows;
use crate::bitset::TerminalSet;
use crate::grammar::Grammar;
use crate::ids::{ProductionId, StateId, TerminalId};
use crate::sort;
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
        // Some isocores may end up unreachable, so the exact count comes later.
        if splitter.isocores.len() / 2 > max_states {
            return Err(GaveUp);
        }
    }
    if splitter.isocores.len() == flows.states.len() {
        return Ok(None);
    }
    splitter.number_breadth_first(max_states).map(Some)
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
    /// Where each list of lookaheads went. An isocore never ceases to agree with what it has taken.
    placed: HashMap<Vec<TerminalSet>, usize>,
}

struct Splitter<'a> {
    flows: &'a Flows<'a>,
    annotations: &'a [Vec<Annotation>],
    /// The terminals that [`resolve`] cannot tell apart.
    ordinary: TerminalSet,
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
        let pending = (0..cores.len()).collect();
        Self {
            flows,
            annotations: &annotations.of_state,
            ordinary: ordinary_terminals(flows.grammar),
            pending,
            cores,
            isocores,
        }
    }

    fn link_successors(&mut self, from: usize, budget: &mut Budget) -> Result<(), GaveUp> {
        for position in 0..self.isocores[from].successors.len() {
            let current = self.isocores[from].successors[position];
            let core = self.isocores[current].core;
            let arriving = self.carried(from, core);
            budget.spend(arriving.len())?;
            let target = match self.cores[core].placed.get(&arriving) {
                Some(&target) => target,
                None => self.place(current, arriving, budget)?,
            };
            self.isocores[from].successors[position] = target;
        }
        Ok(())
    }

    /// Joins new lookaheads to `preferred`, or else to another isocore of its core.
    fn place(&mut self, preferred: usize, arriving: Vec<TerminalSet>, budget: &mut Budget) -> Result<usize, GaveUp> {
        let core = self.isocores[preferred].core;
        let mut chosen = None;
        let others = self.cores[core].isocores.iter().copied().filter(|&other| other != preferred);
        for candidate in std::iter::once(preferred).chain(others) {
            if self.can_join(core, &self.isocores[candidate].lookaheads, &arriving, budget)? {
                chosen = Some(candidate);
                break;
            }
        }
        let target = chosen.unwrap_or_else(|| self.add_isocore(core));
        self.join(target, &arriving);
        self.cores[core].placed.insert(arriving, target);
        Ok(target)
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
        if present.is_empty() {
            return Ok(true);
        }
        let grammar = self.flows.grammar;
        let (mut open, mut alike) = (grammar.no_terminals(), grammar.no_terminals());
        for Annotation { cell, terminals } in &self.annotations[core] {
            let items = || cell.contributions.iter().flat_map(|contribution| &contribution.slots);
            let size = cell.contributions.len() + items().count();
            budget.spend(size)?;
            for &item in items() {
                open.0.union_with_differences(&present[item as usize].0, &arriving[item as usize].0);
            }
            open.0.intersect(&terminals.0);
            while let Some(terminal) = open.0.iter().next().map(TerminalId::new) {
                budget.spend(size)?;
                let [left, right] = [present, arriving].map(|lookaheads| cell.reductions(terminal, lookaheads));
                if !agree(grammar, terminal, cell.shift, &left, &right) {
                    return Ok(false);
                }
                // The answer holds for every ordinary terminal that is in the same lookaheads.
                if self.ordinary.contains(terminal) {
                    alike.union_with(&self.ordinary);
                    for set in items().flat_map(|&item| [&present[item as usize], &arriving[item as usize]]) {
                        if set.contains(terminal) { alike.0.intersect(&set.0) } else { alike.0.subtract(&set.0) }
                    }
                    open.0.subtract(&alike.0);
                }
                open.0.remove(terminal.index());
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

    fn join(&mut self, target: usize, arriving: &[TerminalSet]) {
        let isocore = &mut self.isocores[target];
        let mut grew = isocore.lookaheads.is_empty();
        if grew {
            isocore.lookaheads = arriving.to_vec();
        } else {
            for (present, more) in isocore.lookaheads.iter_mut().zip(arriving) {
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

/// The terminals that have no precedence, and that no `%shift` or `%reduce` names.
fn ordinary_terminals(grammar: &Grammar) -> TerminalSet {
    let mut ordinary = grammar.no_terminals();
    for (index, _) in grammar.terminals.iter().enumerate().filter(|(_, terminal)| terminal.precedence.is_none()) {
        ordinary.0.insert(index);
    }
    for production in &grammar.productions {
        production.shift_on.iter().chain(&production.reduce_on).for_each(|named| ordinary.0.remove(named.index()));
    }
    ordinary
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
    sort::unique(&mut both);
    let [left, right, both] = [left, right, &both].map(|reductions| resolve(grammar, terminal, shift, reductions));
    let has_its_conflict = |side: &Resolution| side.reductions == both.reductions;
    left.choice == right.choice && (!both.is_conflict() || has_its_conflict(&left) || has_its_conflict(&right))
}
