//! What a driver asks of generated code, and the helpers that the code calls.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{ErrorKind, ParseError};
use crate::span::{Extent, Spanned};
use crate::tables::Tables;

/// A grammar's values: one stack for each type, so that no tag is stored or checked.
pub trait Semantics: Sized {
    type Token;
    type Error;
    const TABLES: &'static Tables;

    fn new() -> Self;

    /// Finds the token's terminal. It passes by value so that the user's patterns can be used as written.
    fn classify(token: Self::Token) -> (Self::Token, usize);

    /// Pushes the token's payload, if it has one.
    fn shift(&mut self, token: Self::Token, terminal: usize);

    /// Pushes the filler of a terminal, if it has a payload.
    fn fill(&mut self, terminal: usize);

    /// Drops the top of a stack, by its number in [`Tables::value_stacks`].
    fn discard(&mut self, stack: usize);
}

/// The actions, for a `%context` of type `C`.
pub trait Reduce<C>: Semantics {
    /// Pops the values of a rule's symbols and, unless it fails, pushes the rule's own.
    ///
    /// If spans are tracked, `extents` are the symbols', and the last token ends at `end`.
    /// Gives the rule's [`Tables::shape`]: as constants, it need not wait for a load.
    fn reduce(
        &mut self,
        rule: usize,
        extents: &[Extent],
        end: usize,
        context: &mut C,
    ) -> Result<(usize, usize), Failure<Self::Error>>;
}

/// The error of a `=>?` action.
pub struct Failure<E> {
    error: E,
    span: Range<usize>,
}

impl<E> Failure<E> {
    pub(crate) fn into_error<L>(self) -> ParseError<E, L> {
        ParseError::new(ErrorKind::Action(self.error), self.span)
    }
}

#[inline(always)]
pub fn failed<E>(error: E, span: Range<usize>) -> Failure<E> {
    Failure { error, span }
}

#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    // No call takes the stack's address, so its fields can live in registers.
    if stack.len() == stack.capacity() {
        *stack = with_room(core::mem::take(stack));
    }
    if stack.len() == stack.capacity() {
        unreachable();
    }
    stack.push(value);
}

#[cold]
#[inline(never)]
fn with_room<T>(mut stack: Vec<T>) -> Vec<T> {
    stack.reserve(stack.len().max(16));
    stack
}

#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => unreachable(),
    }
}

#[cold]
#[inline(never)]
pub fn unreachable() -> ! {
    panic!("lrgen: the parser's stacks are out of step; was it used again after an action panicked?")
}

#[inline(always)]
pub fn list<T>(first: T) -> Vec<T> {
    append(Vec::new(), first)
}

#[inline(always)]
pub fn append<T>(mut list: Vec<T>, last: T) -> Vec<T> {
    list.push(last);
    list
}

#[inline(always)]
pub fn spanned<T>(value: T, span: Range<usize>) -> Spanned<T> {
    Spanned { value, span }
}
