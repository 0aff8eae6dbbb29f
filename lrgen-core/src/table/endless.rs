//! Finds resolved tables that reduce for ever without reading a token.
//!
//! In an acyclic grammar such a run grows the stack with empty symbols, so it goes round a cycle
//! of nullable gotos. Few automata have one, and only its states are tried.

use std::collections::HashMap;

use super::{Action, Table};
use crate::grammar::Grammar;
use crate::graph::Components;
use crate::ids::{NonterminalId, ProductionId, StateId, TerminalId};
use crate::sets::Sets;

/// The states that lie on a cycle of nullable gotos.
pub fn states_on_nullable_cycles(sets: &Sets, table: &Table) -> Vec<StateId> {
    let edges: Vec<Vec<u32>> = (table.automaton.states.iter())
        .map(|state| state.gotos.iter().filter(|goto| sets.nullable[goto.0.index()]).map(|goto| goto.1.0).collect())
        .collect();
    Components::new(&edges).cyclic(&edges).flatten().map(|&state| StateId(state)).collect()
}

/// An empty production that would be reduced for ever, and the lookahead that causes it.
pub fn find(grammar: &Grammar, sets: &Sets, table: &Table) -> Option<(ProductionId, TerminalId)> {
    let suspects = states_on_nullable_cycles(sets, table);
    (0..grammar.terminals.len()).map(TerminalId::new).find_map(|lookahead| {
        let mut fates = HashMap::new();
        let mut productions = suspects.iter().map(|&state| run_from(grammar, table, state, lookahead, &mut fates));
        Some((productions.find_map(|production| production)?, lookahead))
    })
}

/// What the reductions on one lookahead do to a state that is on top of the stack.
#[derive(Clone, Copy)]
enum Fate {
    /// It is still on the stack, beneath the state being tried.
    Open(ProductionId),
    /// They end before it is popped.
    Stops,
    /// It is popped, with this many states in all, for a goto on the nonterminal.
    Popped(usize, NonterminalId),
}

/// Reduces from `start`. A state that is pushed above itself repeats for ever.
fn run_from(
    grammar: &Grammar,
    table: &Table,
    start: StateId,
    lookahead: TerminalId,
    fates: &mut HashMap<StateId, Fate>,
) -> Option<ProductionId> {
    let mut stack: Vec<StateId> = Vec::new();
    let mut top = start;
    loop {
        let mut fate = match (fates.get(&top), table.action(top, lookahead)) {
            (Some(&Fate::Open(production)), _) => return Some(production),
            (Some(&fate), _) => fate,
            (None, Action::Reduce(production)) => {
                let (length, lhs) = (grammar[production].rhs.len(), grammar[production].lhs);
                if length == 0 {
                    fates.insert(top, Fate::Open(production));
                    stack.push(top);
                    top = table.goto(top, lhs)?;
                    continue;
                }
                Fate::Popped(length, lhs)
            }
            (None, _) => Fate::Stops,
        };
        top = loop {
            let below = *stack.last()?;
            match fate {
                Fate::Popped(1, lhs) => break table.goto(below, lhs)?,
                Fate::Popped(count, lhs) => fate = Fate::Popped(count - 1, lhs),
                Fate::Stops | Fate::Open(_) => {}
            }
            fates.insert(below, fate);
            stack.pop();
        };
    }
}
