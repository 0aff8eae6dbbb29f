//! The table driver of `parse`: as fast as it can be, and stopping at the first error.
//!
//! The top state is a local, and reductions leave the states that they pop in memory. So the stack
//! as it stood when a token was read is just a height and a state, and is all that exact expected
//! sets need. Only an empty rule overwrites anything, and it keeps a note.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{ErrorKind, ParseError};
use crate::input::Input;
use crate::probe::Probe;
use crate::semantics::{Failure, Reduce, Semantics, push, unreachable};
use crate::span::{Extent, join};
use crate::tables::{Action, END, Tables};

struct Stack {
    /// The states under the top one are `below[..height]`.
    below: Vec<u32>,
    height: usize,
    top: usize,
    extents: Vec<Extent>,
    /// What empty rules have overwritten in `below` since the token was read.
    overwritten: Vec<(usize, u32)>,
}

impl Stack {
    /// Moves the top state to memory.
    #[inline(always)]
    fn spill(&mut self) {
        match self.below.get_mut(self.height) {
            Some(slot) => *slot = self.top as u32,
            None => self.below = longer(core::mem::take(&mut self.below), self.top),
        }
        self.height += 1;
    }

    /// Reduces `rule`. The states under `protected` must be recoverable.
    #[inline(always)]
    fn reduce<S: Reduce<C>, C>(
        &mut self,
        values: &mut S,
        rule: usize,
        protected: usize,
        context: &mut C,
    ) -> Result<(), Failure<S::Error>> {
        let (length, column) = if S::TABLES.tracks_spans {
            let first = self.extents.len() - S::TABLES.rule_lengths.get(rule);
            let end = self.extents.last().map_or(0, |last| last.end);
            let shape = values.reduce(rule, &self.extents[first..], end, context)?;
            let extent = join(&self.extents[first..], end);
            self.extents.truncate(first);
            push(&mut self.extents, extent);
            shape
        } else {
            values.reduce(rule, &[], 0, context)?
        };
        let under = if length == 0 {
            if self.height < protected {
                push(&mut self.overwritten, (self.height, self.below[self.height]));
            }
            self.spill();
            self.top
        } else {
            self.height -= length - 1;
            self.below[self.height - 1] as usize
        };
        self.top = S::TABLES.goto_in(column, under);
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn longer(mut states: Vec<u32>, next: usize) -> Vec<u32> {
    states.resize((states.len() * 2).max(64), next as u32);
    states
}

/// Parses from the state `start`. The result is on top of its stack.
pub fn parse<S: Reduce<C>, C, I: Input<S::Token, S::Error>>(
    start: usize,
    input: I,
    mut context: C,
) -> Result<S, ParseError<S::Error, I::Error>> {
    let tables = S::TABLES;
    // A local, unlike an argument passed by address, can live in registers.
    let (mut input, mut values) = ({ input }, S::new());
    let mut stack = Stack { below: Vec::new(), height: 0, top: start, extents: Vec::new(), overwritten: Vec::new() };
    loop {
        let (height, top) = (stack.height, stack.top);
        stack.overwritten.clear();
        let (token, terminal) = read::<S, I>(&mut input);
        let failure = loop {
            match tables.action_after(stack.top, terminal) {
                Action::Shift(code) => {
                    if stack.height >= tables.max_depth {
                        return Err(too_deep(tables, input.span(false)));
                    }
                    stack.spill();
                    stack.top = code;
                    break None;
                }
                Action::Reduce(rule) => {
                    if let Err(failure) = stack.reduce(&mut values, rule, height, &mut context) {
                        break Some(Some(failure));
                    }
                }
                Action::Accept => return Ok(values),
                Action::Error => break Some(None),
            }
        };
        if let Some(failure) = failure {
            let below = rewind(stack.below, height, stack.overwritten);
            return Err(reject(
                tables,
                &below,
                top,
                terminal,
                input.span(terminal == END),
                input.take_failure(),
                failure,
            ));
        }
        let Some(token) = token else { unreachable() };
        values.shift(token, terminal);
        if tables.tracks_spans {
            push(&mut stack.extents, Extent::of(input.span(false)));
        }
        while let Some(rule) = tables.eager_rule(stack.top) {
            if let Err(failure) = stack.reduce(&mut values, rule, 0, &mut context) {
                return Err(failure.into_error());
            }
        }
    }
}

/// The next token and its terminal.
#[inline(always)]
pub fn read<S: Semantics, I: Input<S::Token, S::Error>>(input: &mut I) -> (Option<S::Token>, usize) {
    let token = input.next();
    classified::<S>(token, input.failed())
}

#[inline(always)]
pub fn classified<S: Semantics>(token: Option<S::Token>, failed: bool) -> (Option<S::Token>, usize) {
    match token {
        Some(token) => {
            let (token, terminal) = S::classify(token);
            (Some(token), terminal)
        }
        None if failed => (None, S::TABLES.unknown()),
        None => (None, END),
    }
}

#[cold]
#[inline(never)]
fn rewind(mut below: Vec<u32>, height: usize, overwritten: Vec<(usize, u32)>) -> Vec<u32> {
    for (index, state) in overwritten.into_iter().rev() {
        below[index] = state;
    }
    below.truncate(height);
    below
}

#[cold]
pub fn too_deep<E, L>(tables: &Tables, span: Range<usize>) -> ParseError<E, L> {
    ParseError::new(ErrorKind::TooDeep(tables.max_depth), span)
}

/// The error when a token, read with this stack, led to an error cell or to a failed action.
///
/// An action that only a bad token set off is not the fault: the token is.
#[cold]
#[inline(never)]
pub fn reject<E, L>(
    tables: &'static Tables,
    below: &[u32],
    top: usize,
    terminal: usize,
    span: Range<usize>,
    lexer_failure: Option<ErrorKind<E, L>>,
    action_failure: Option<Failure<E>>,
) -> ParseError<E, L> {
    let mut probe = Probe::new(tables);
    match action_failure {
        Some(failure) if probe.takes(below, top, terminal) => failure.into_error(),
        _ => ParseError::refusal(lexer_failure, span, tables.terminal(terminal), probe.expected(below, top)),
    }
}
