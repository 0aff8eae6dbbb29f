//! The push parser.

use alloc::vec::Vec;
use core::ops::Range;

use crate::driver::too_deep;
use crate::error::ParseError;
use crate::probe::Probe;
use crate::semantics::{Reduce, Semantics};
use crate::span::Extent;
use crate::stepper::Stepper;
use crate::tables::END;
use crate::terminal::Terminal;

pub struct Push<S> {
    stepper: Stepper<S>,
    start: usize,
    /// The end of the last token taken.
    end: usize,
}

impl<S: Semantics> Push<S> {
    pub fn new(start: usize) -> Self {
        Self { stepper: Stepper::new(start), start, end: 0 }
    }

    pub fn expected(&self) -> alloc::vec::IntoIter<Terminal> {
        let expected: Vec<Terminal> = Probe::new(S::TABLES).expected(&self.stepper.below, self.stepper.top);
        expected.into_iter()
    }

    /// With no span, the token's is one past the token before.
    pub fn push<C>(
        &mut self,
        token: S::Token,
        span: Option<Range<usize>>,
        mut context: C,
    ) -> Result<(), ParseError<S::Error>>
    where
        S: Reduce<C>,
    {
        let (token, terminal) = S::classify(token);
        let span = span.unwrap_or(self.end..self.end.saturating_add(1));
        self.prepare(terminal, span.clone(), &mut context)?;
        self.end = span.end;
        if !self.stepper.shift(terminal, Some(token), Extent::of(span.clone())) {
            return Err(self.abandon(too_deep(S::TABLES, span)));
        }
        self.stepper.settle(&mut context).map_err(|failure| self.abandon(failure.into_error()))
    }

    /// The result is on top of its stack.
    pub fn finish<C>(&mut self, mut context: C) -> Result<S, ParseError<S::Error>>
    where
        S: Reduce<C>,
    {
        self.prepare(END, self.end..self.end, &mut context)?;
        Ok(core::mem::replace(self, Self::new(self.start)).stepper.values)
    }

    fn prepare<C>(&mut self, terminal: usize, span: Range<usize>, context: &mut C) -> Result<(), ParseError<S::Error>>
    where
        S: Reduce<C>,
    {
        if !self.stepper.takes(terminal) {
            return Err(ParseError::refusal(None, span, S::TABLES.terminal(terminal), self.stepper.expected()));
        }
        self.stepper.reduce_for(terminal, context).map_err(|failure| self.abandon(failure.into_error()))
    }

    /// Starts afresh after an error that consumed values.
    fn abandon(&mut self, error: ParseError<S::Error>) -> ParseError<S::Error> {
        *self = Self::new(self.start);
        error
    }
}
