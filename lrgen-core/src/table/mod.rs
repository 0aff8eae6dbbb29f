//! ACTION and GOTO: an automaton, and a decision for each cell where its actions compete.

pub mod endless;
pub mod interpret;
pub mod resolve;

use self::resolve::{Choice, Resolution, resolve};
use crate::automaton::{Algorithm, Automaton, State, TooManyStates};
use crate::grammar::Grammar;
use crate::ids::{NonterminalId, ProductionId, StateId, TerminalId};
use crate::sets::Sets;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

/// A cell in which the automaton offers several actions.
#[derive(Clone, Debug)]
pub struct Contest {
    pub state: StateId,
    pub terminal: TerminalId,
    pub action: Action,
    pub resolution: Resolution,
}

/// The exact table: no default reductions, and no state pruned.
#[derive(Clone, Debug)]
pub struct Table {
    pub automaton: Automaton,
    /// For each state, sorted by terminal.
    contests: Vec<Vec<Contest>>,
    /// For each state, the start production that it accepts.
    accepts: Vec<Option<ProductionId>>,
}

impl Table {
    pub fn build(
        grammar: &Grammar,
        sets: &Sets,
        algorithm: Algorithm,
        max_states: usize,
    ) -> Result<Self, TooManyStates> {
        Ok(Self::new(grammar, Automaton::new(grammar, sets, algorithm, max_states)?))
    }

    /// Applies the grammar's precedence to `automaton`.
    pub fn new(grammar: &Grammar, automaton: Automaton) -> Self {
        let contests = automaton.state_ids().map(|id| find_contests(grammar, id, &automaton[id])).collect();
        Self { accepts: automaton.states.iter().map(|state| accepted(grammar, state)).collect(), automaton, contests }
    }

    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        if let Some(contest) = self.contest(state, terminal) {
            return contest.action;
        }
        if let Some(target) = self.automaton[state].shift(terminal) {
            return Action::Shift(target);
        }
        match self.automaton[state].reductions.iter().find(|reduction| reduction.lookahead.contains(terminal)) {
            Some(reduction) if self.accepts[state.index()] == Some(reduction.production) => Action::Accept,
            Some(reduction) => Action::Reduce(reduction.production),
            None => Action::Error,
        }
    }

    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton[state].goto(nonterminal)
    }

    /// Whether `state` follows a whole start symbol.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepts[state.index()].is_some()
    }

    pub fn contest(&self, state: StateId, terminal: TerminalId) -> Option<&Contest> {
        let contests = self.contests_in(state);
        contests.binary_search_by_key(&terminal, |contest| contest.terminal).ok().map(|index| &contests[index])
    }

    pub fn contests_in(&self, state: StateId) -> &[Contest] {
        &self.contests[state.index()]
    }

    /// All contests, settled or not, by state and terminal.
    pub fn contests(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().flatten()
    }

    /// The contests that only yacc's defaults decide.
    pub fn conflicts(&self) -> impl Iterator<Item = &Contest> {
        self.contests().filter(|contest| contest.resolution.is_conflict())
    }

    pub fn shift_reduce_count(&self) -> usize {
        self.contests().map(|contest| contest.resolution.shift_reduce()).sum()
    }

    pub fn reduce_reduce_count(&self) -> usize {
        self.contests().map(|contest| contest.resolution.reduce_reduce()).sum()
    }
}

/// The start production that `state` accepts.
fn accepted(grammar: &Grammar, state: &State) -> Option<ProductionId> {
    let mut productions = state.reductions.iter().map(|reduction| reduction.production);
    productions.find(|&production| grammar.is_start_production(production))
}

fn find_contests(grammar: &Grammar, id: StateId, state: &State) -> Vec<Contest> {
    let contest = |terminal: TerminalId| {
        let (advances, reductions) = state.contenders(grammar, terminal);
        let resolution = resolve(grammar, terminal, advances, &reductions);
        let action = match resolution.choice {
            Choice::Shift if terminal == TerminalId::END && accepted(grammar, state).is_some() => Action::Accept,
            Choice::Shift => state.shift(terminal).map_or(Action::Error, Action::Shift),
            Choice::Reduce(production) => Action::Reduce(production),
            Choice::Error => Action::Error,
        };
        Contest { state: id, terminal, action, resolution }
    };
    state.contested_terminals(grammar).into_iter().map(contest).collect()
}
