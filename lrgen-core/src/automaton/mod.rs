//! The LR automaton. One type serves every construction.

mod lalr;
mod lr0;
mod slr;

use std::fmt;
use std::ops::Index;

use crate::bitset::TerminalSet;
use crate::grammar::{Grammar, Symbol};
use crate::ids::{ItemId, NonterminalId, ProductionId, StateId, TerminalId};
use crate::sets::Sets;

/// The default limit on states.
pub const MAX_STATES: usize = 200_000;

/// The constructions, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Algorithm {
    Lr0,
    Slr,
    #[default]
    Lalr,
}

impl Algorithm {
    pub const ALL: [Self; 3] = [Self::Lr0, Self::Slr, Self::Lalr];

    /// The word after `%algorithm`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
        }
    }

    pub fn from_keyword(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.keyword() == keyword)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
        })
    }
}

/// A construction stopped at its limit on states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates;

#[derive(Clone, Debug)]
pub struct Reduction {
    pub production: ProductionId,
    /// Before precedence is applied.
    pub lookahead: TerminalSet,
}

/// Every list is sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub kernel: Vec<ItemId>,
    /// Before precedence is applied.
    pub shifts: Vec<(TerminalId, StateId)>,
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// Reducing a start production, on end of input, accepts.
    pub reductions: Vec<Reduction>,
}

impl State {
    #[inline]
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        let index = self.shifts.binary_search_by_key(&terminal, |shift| shift.0).ok()?;
        Some(self.shifts[index].1)
    }

    #[inline]
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let index = self.gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok()?;
        Some(self.gotos[index].1)
    }

    #[inline]
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// Gotos, then shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let gotos = self.gotos.iter().map(|&(on, to)| (Symbol::Nonterminal(on), to));
        gotos.chain(self.shifts.iter().map(|&(on, to)| (Symbol::Terminal(on), to)))
    }

    /// The symbol on every transition into this state; an initial state has none.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<Symbol> {
        let item = grammar[self.kernel[0]];
        Some(grammar[item.production].rhs[item.dot.checked_sub(1)? as usize])
    }

    /// The kernel, then the items that its closure adds.
    pub fn items(&self, grammar: &Grammar) -> Vec<ItemId> {
        let added = self.gotos.iter().flat_map(|goto| &grammar[goto.0].productions);
        self.kernel.iter().copied().chain(added.map(|&production| grammar.first_item(production))).collect()
    }
}

/// States are numbered breadth first, gotos before shifts, as in the Dragon Book.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub algorithm: Algorithm,
    pub states: Vec<State>,
}

impl Automaton {
    pub fn new(grammar: &Grammar, sets: &Sets, algorithm: Algorithm, max_states: usize) -> Result<Self, TooManyStates> {
        let mut states = lr0::states(grammar, max_states)?;
        match algorithm {
            Algorithm::Lr0 => lr0::assign_lookaheads(grammar, &mut states),
            Algorithm::Slr => slr::assign_lookaheads(grammar, sets, &mut states),
            Algorithm::Lalr => lalr::assign_lookaheads(grammar, sets, &mut states),
        }
        Ok(Self { algorithm, states })
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }
}

impl Index<StateId> for Automaton {
    type Output = State;

    #[inline(always)]
    fn index(&self, id: StateId) -> &State {
        &self.states.as_slice()[id.index()]
    }
}
