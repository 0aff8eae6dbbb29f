//! The LR automaton. One type serves every construction.

mod clr;
mod flow;
mod ielr;
mod interner;
mod lalr;
mod lookaheads;
mod lr0;
mod slr;

use std::fmt;
use std::ops::Index;

pub use self::lookaheads::ItemLookaheads;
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
    Lalr,
    #[default]
    Ielr,
    Clr,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Clr];

    /// The word after `%algorithm`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Clr => "clr",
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
            Self::Ielr => "IELR(1)",
            Self::Clr => "canonical LR(1)",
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

/// A binary search of transitions that makes no calls when unoptimised.
macro_rules! position {
    ($transitions:ident, $symbol:ident) => {{
        let (mut low, mut high) = (0, $transitions.len());
        while low < high {
            let middle = (low + high) >> 1;
            if $transitions[middle].0.0 < $symbol.0 { low = middle + 1 } else { high = middle }
        }
        low
    }};
}

impl State {
    #[inline]
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        let shifts = self.shifts.as_slice();
        let index = position!(shifts, terminal);
        if index < shifts.len() && shifts[index].0.0 == terminal.0 { Some(shifts[index].1) } else { None }
    }

    #[inline]
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let (gotos, index) = (self.gotos.as_slice(), self.goto_position(nonterminal));
        if index < gotos.len() && gotos[index].0.0 == nonterminal.0 { Some(gotos[index].1) } else { None }
    }

    /// Where the goto on `nonterminal` stands, or would.
    #[inline]
    fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        let gotos = self.gotos.as_slice();
        position!(gotos, nonterminal)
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

    /// The terminals on which it offers several actions.
    pub(crate) fn contested_terminals(&self, grammar: &Grammar) -> Vec<TerminalId> {
        if self.reductions.is_empty() || (self.reductions.len() == 1 && self.shifts.is_empty()) {
            return Vec::new();
        }
        let (mut taken, mut contested) = (grammar.no_terminals(), grammar.no_terminals());
        for shift in &self.shifts {
            taken.insert(shift.0);
        }
        for reduction in &self.reductions {
            contested.0.union_with_common(&taken.0, &reduction.lookahead.0);
            taken.union_with(&reduction.lookahead);
        }
        contested.iter().collect()
    }

    /// Whether it can shift or accept on `terminal`, and what it can reduce.
    pub(crate) fn contenders(&self, grammar: &Grammar, terminal: TerminalId) -> (bool, Vec<ProductionId>) {
        let (mut advances, mut reductions) = (self.shift(terminal).is_some(), Vec::new());
        for reduction in self.reductions.iter().filter(|reduction| reduction.lookahead.contains(terminal)) {
            if grammar.is_start_production(reduction.production) {
                advances = true;
            } else {
                reductions.push(reduction.production);
            }
        }
        (advances, reductions)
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
            Algorithm::Lalr => _ = lalr::assign_lookaheads(grammar, sets, &mut states),
            Algorithm::Ielr => states = ielr::states(grammar, sets, states, max_states)?,
            Algorithm::Clr => states = clr::states(grammar, sets, &states, max_states)?,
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
