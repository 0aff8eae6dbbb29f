//! A parser that moves one step at a time, and is told to only once a token is known to fit.
//! The push parser and error recovery share it.

use alloc::vec::Vec;
use core::ops::Range;

use crate::probe::Probe;
use crate::semantics::{Failure, Reduce, Semantics};
use crate::span::{Extent, join};
use crate::tables::{Action, ERROR};
use crate::terminal::Terminal;

/// In place of a value stack's number: the symbol has no value, since an action failed.
const POISONED: u32 = u32::MAX;

/// In place of a value stack's number: the symbol is `error`.
const ERROR_SYMBOL: u32 = u32::MAX - 1;

pub struct Stepper<S> {
    pub values: S,
    /// The states under the top one: one for each symbol.
    pub below: Vec<u32>,
    /// A code of GOTO.
    pub top: usize,
    /// The value stack of each symbol.
    homes: Vec<u32>,
    extents: Vec<Extent>,
    probe: Probe,
    /// The least height since its user last set this.
    pub low_water: usize,
}

impl<S: Semantics> Stepper<S> {
    pub fn new(start: usize) -> Self {
        let (below, homes, extents) = (Vec::new(), Vec::new(), Vec::new());
        Self { values: S::new(), below, top: start, homes, extents, probe: Probe::new(S::TABLES), low_water: 0 }
    }

    pub fn takes(&mut self, terminal: usize) -> bool {
        self.probe.takes(&self.below, self.top, terminal)
    }

    /// Whether it would take `terminal` with only `height` symbols left.
    pub fn takes_at(&mut self, height: usize, terminal: usize) -> bool {
        let state = self.state_at(height);
        self.probe.takes(&self.below[..height], state, terminal)
    }

    pub fn state_at(&self, height: usize) -> usize {
        self.below.get(height).map_or(self.top, |&state| state as usize)
    }

    pub fn expected(&mut self) -> Vec<Terminal> {
        self.probe.expected(&self.below, self.top)
    }

    pub fn is_poisoned(&self) -> bool {
        self.homes.last() == Some(&POISONED)
    }

    pub fn holds_error_at(&self, height: usize) -> bool {
        self.homes.get(height) == Some(&ERROR_SYMBOL)
    }

    /// Makes the reductions that `terminal` causes.
    pub fn reduce_for<C>(&mut self, terminal: usize, context: &mut C) -> Result<(), Failure<S::Error>>
    where
        S: Reduce<C>,
    {
        while let Action::Reduce(rule) = S::TABLES.action_after(self.top, terminal) {
            self.reduce(rule, context)?;
        }
        Ok(())
    }

    /// Makes the reductions that need no lookahead.
    pub fn settle<C>(&mut self, context: &mut C) -> Result<(), Failure<S::Error>>
    where
        S: Reduce<C>,
    {
        while let Some(rule) = S::TABLES.eager_rule(self.top) {
            self.reduce(rule, context)?;
        }
        Ok(())
    }

    /// A failed action poisons its symbol, and poison spreads to whatever contains it.
    #[inline(never)]
    fn reduce<C>(&mut self, rule: usize, context: &mut C) -> Result<(), Failure<S::Error>>
    where
        S: Reduce<C>,
    {
        let tables = S::TABLES;
        let first = self.below.len() - tables.rule_lengths.get(rule);
        let end = self.extents.last().map_or(0, |last| last.end);
        let extents = self.extents.get(first..).unwrap_or(&[]);
        let (extent, is_poisoned) = (join(extents, end), self.homes[first..].contains(&POISONED));
        let mut outcome = Ok(());
        if !is_poisoned {
            outcome = self.values.reduce(rule, extents, end, context).map(drop);
            self.homes.truncate(first);
        }
        self.pop_to(first);
        let home = tables.value_stacks.get(tables.terminal_count + tables.rule_lhs.get(rule)) as u32;
        self.enter(tables.goto(self.top, rule), if is_poisoned || outcome.is_err() { POISONED } else { home }, extent);
        outcome
    }

    /// Drops all but `height` symbols, and gives the extent of those dropped.
    pub fn pop_to(&mut self, height: usize) -> Extent {
        let extent = join(self.extents.get(height..).unwrap_or(&[]), self.extents.last().map_or(0, |last| last.end));
        for home in self.homes.drain(height..).rev().filter(|&home| home < ERROR_SYMBOL) {
            self.values.discard(home as usize);
        }
        self.top = self.state_at(height);
        self.below.truncate(height);
        self.extents.truncate(height);
        self.probe.shrank_to(height);
        self.low_water = self.low_water.min(height);
        extent
    }

    fn enter(&mut self, code: usize, home: u32, extent: Extent) {
        self.below.push(core::mem::replace(&mut self.top, code) as u32);
        self.homes.push(home);
        if S::TABLES.tracks_spans {
            self.extents.push(extent);
        }
    }

    /// Shifts `terminal`, whose reductions are done; with no token, its filler. False if the stack is full.
    pub fn shift(&mut self, terminal: usize, token: Option<S::Token>, extent: Extent) -> bool {
        let (Action::Shift(code), true) =
            (S::TABLES.action(self.top, terminal), self.below.len() < S::TABLES.max_depth)
        else {
            return false;
        };
        match token {
            Some(token) => self.values.shift(token, terminal),
            None if terminal == ERROR => {}
            None => self.values.fill(terminal),
        }
        let home = if terminal == ERROR { ERROR_SYMBOL } else { S::TABLES.value_stacks.get(terminal) as u32 };
        self.enter(code, home, extent);
        true
    }

    /// Makes the top symbol cover `span` too.
    pub fn widen(&mut self, span: Range<usize>) {
        if let Some(last) = self.extents.last_mut() {
            *last = join(&[*last, Extent::of(span.clone())], span.end);
        }
    }
}
