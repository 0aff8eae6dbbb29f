//! Traces each inadequate cell back to the kernel items whose lookaheads decide it.
//!
//! The paper has an annotation for each terminal. Terminals mostly travel together, so here one
//! annotation serves a set of them, and is divided where they part.

use std::collections::HashMap;

use super::{Budget, GaveUp};
use crate::automaton::flow::Flows;
use crate::automaton::lalr::Follows;
use crate::bitset::TerminalSet;
use crate::ids::{ProductionId, TerminalId};
use crate::table::resolve::{Choice, resolve};

/// A reduction that may take part in a cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Contribution {
    pub production: ProductionId,
    /// It does if one of these slots has the terminal; with no slots, it always does. In a stored
    /// annotation they are all kernel items.
    pub slots: Vec<u32>,
}

/// A cell of this state or a later one, as a function of this state's lookaheads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cell {
    pub shift: bool,
    pub contributions: Vec<Contribution>,
}

impl Cell {
    /// Its reductions on `terminal`, given the lookahead of each kernel item.
    pub fn reductions(&self, terminal: TerminalId, lookaheads: &[TerminalSet]) -> Vec<ProductionId> {
        let brings = |&item: &u32| lookaheads[item as usize].contains(terminal);
        (self.contributions.iter())
            .filter(|contribution| contribution.slots.is_empty() || contribution.slots.iter().any(brings))
            .map(|contribution| contribution.production)
            .collect()
    }
}

#[derive(Clone)]
pub struct Annotation {
    pub cell: Cell,
    pub terminals: TerminalSet,
}

/// Both lists are indexed by LR(0) state.
pub struct Annotations {
    pub of_state: Vec<Vec<Annotation>>,
    /// Empty if no state has an annotation.
    pub predecessors: Vec<Vec<u32>>,
}

pub fn annotate(flows: &Flows<'_>, follows: &Follows, budget: &mut Budget) -> Result<Annotations, GaveUp> {
    let states = flows.states;
    let mut tracer = Tracer {
        flows,
        follows,
        of_state: vec![Vec::new(); states.len()],
        positions: HashMap::new(),
        pending: Vec::new(),
    };
    for state in 0..states.len() {
        for annotation in inadequacies(flows, state) {
            tracer.add(state, &annotation.cell, &annotation.terminals, budget)?;
        }
    }
    let predecessors = if tracer.pending.is_empty() { Vec::new() } else { predecessors(flows) };
    while let Some((state, Annotation { cell, terminals })) = tracer.pending.pop() {
        let kernel = &states[state].kernel;
        let mut earlier = cell.clone();
        for &predecessor in &predecessors[state] {
            let predecessor = predecessor as usize;
            for (before, after) in earlier.contributions.iter_mut().zip(&cell.contributions) {
                for (slot, &item) in before.slots.iter_mut().zip(&after.slots) {
                    *slot = flows.slot_before(predecessor, kernel[item as usize]) as u32;
                }
            }
            tracer.add(predecessor, &earlier, &terminals, budget)?;
        }
    }
    Ok(Annotations { of_state: tracer.of_state, predecessors })
}

/// The cells of an LALR state that might be different without some of their reductions.
fn inadequacies(flows: &Flows<'_>, index: usize) -> Vec<Annotation> {
    let (grammar, state) = (flows.grammar, &flows.states[index]);
    let mut found: Vec<Annotation> = Vec::new();
    for terminal in state.contested_terminals(grammar) {
        let (shift, reductions) = state.contenders(grammar, terminal);
        let resolution = resolve(grammar, terminal, shift, &reductions);
        // The shift is there in every context, and so is its victory. A lone rival is real in some.
        if resolution.choice == Choice::Shift && resolution.reductions.len() <= 1 {
            continue;
        }
        let contribution =
            |production| Contribution { production, slots: vec![flows.slot_of_reduction(index, production) as u32] };
        let cell = Cell { shift, contributions: reductions.into_iter().map(contribution).collect() };
        let position = found.iter().position(|known| known.cell == cell).unwrap_or(found.len());
        if position == found.len() {
            found.push(Annotation { cell, terminals: grammar.no_terminals() });
        }
        found[position].terminals.insert(terminal);
    }
    found
}

fn predecessors(flows: &Flows<'_>) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); flows.states.len()];
    let lists = predecessors.as_mut_slice();
    for (index, state) in flows.states.iter().enumerate() {
        for goto in &state.gotos {
            lists[goto.1.index()].push(index as u32);
        }
        for shift in &state.shifts {
            lists[shift.1.index()].push(index as u32);
        }
    }
    predecessors
}

struct Tracer<'a> {
    flows: &'a Flows<'a>,
    follows: &'a Follows,
    of_state: Vec<Vec<Annotation>>,
    /// Where each annotation stands in its state's list.
    positions: HashMap<(usize, Cell), usize>,
    /// What has yet to be carried to a state's predecessors.
    pending: Vec<(usize, Annotation)>,
}

impl Tracer<'_> {
    /// Annotates `state` with `cell`, once its gotos' slots are put in terms of the kernel.
    fn add(&mut self, state: usize, cell: &Cell, terminals: &TerminalSet, budget: &mut Budget) -> Result<(), GaveUp> {
        let blank = Cell { shift: cell.shift, contributions: Vec::new() };
        let mut parts = vec![Annotation { cell: blank, terminals: terminals.clone() }];
        for Contribution { production, slots } in &cell.contributions {
            let (always, sometimes, items) = self.sources(state, slots, terminals);
            budget.spend(parts.len() * (1 + slots.len() + items.len()))?;
            contribute(&mut parts, &always, *production, &[]);
            contribute(&mut parts, &sometimes, *production, &items);
        }
        for mut part in parts {
            if part.cell.contributions.iter().all(|contribution| contribution.slots.is_empty()) {
                continue;
            }
            let known = &mut self.of_state[state];
            let position = *self.positions.entry((state, part.cell.clone())).or_insert(known.len());
            if position == known.len() {
                budget.spend(Budget::PER_ANNOTATION)?;
                known.push(part.clone());
            } else {
                part.terminals.0.subtract(&known[position].terminals.0);
                if !known[position].terminals.union_with(&part.terminals) {
                    continue;
                }
            }
            self.pending.push((state, part));
        }
        Ok(())
    }

    /// Those of `terminals` that `slots` always hold, those that they may inherit, and from which
    /// kernel items.
    fn sources(&self, state: usize, slots: &[u32], terminals: &TerminalSet) -> (TerminalSet, TerminalSet, Vec<u32>) {
        let mut sometimes = self.flows.grammar.no_terminals();
        let mut always = if slots.is_empty() { terminals.clone() } else { sometimes.clone() };
        let mut items = Vec::new();
        for &slot in slots {
            let Some(goto) = (slot as usize).checked_sub(self.flows.states[state].kernel.len()) else {
                sometimes.union_with(terminals);
                items.push(slot);
                continue;
            };
            let flow = self.flows.of(state);
            always.0.union_with_common(&flow.spontaneous[goto].0, &terminals.0);
            sometimes.0.union_with_common(&self.follows.of(state, goto).0, &terminals.0);
            items.extend_from_slice(&flow.inherited[goto]);
        }
        sometimes.0.subtract(&always.0);
        items.sort_unstable();
        items.dedup();
        (always, sometimes, items)
    }
}

/// Adds a contribution on `terminals`, dividing each part that has only some of them.
fn contribute(parts: &mut Vec<Annotation>, terminals: &TerminalSet, production: ProductionId, slots: &[u32]) {
    for index in 0..parts.len() {
        if !parts[index].terminals.0.intersects(&terminals.0) {
            continue;
        }
        if !parts[index].terminals.0.is_subset(&terminals.0) {
            let mut rest = parts[index].clone();
            rest.terminals.0.subtract(&terminals.0);
            parts[index].terminals.0.subtract(&rest.terminals.0);
            parts.push(rest);
        }
        parts[index].cell.contributions.push(Contribution { production, slots: slots.to_vec() });
    }
}
