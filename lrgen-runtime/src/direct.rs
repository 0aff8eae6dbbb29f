//! Support for direct code, in which the automaton is the control flow.
//!
//! Such a parser keeps the top of its stack in locals. It saves them as a *frame* only where the
//! grammar nests, much as recursive descent does. The first few frames need no allocation.

use alloc::vec::Vec;
use core::ops::Range;

use crate::driver::{reject, too_deep};
use crate::error::{ErrorKind, ParseError};
use crate::semantics::{Failure, unreachable};
use crate::tables::Tables;

/// How many frames fit before the heap is used.
const INLINE_FRAMES: usize = 8;

/// A place for a frame. The number outlives the frame, so an error can recall the stack.
pub struct Slot<F> {
    number: u16,
    frame: Option<F>,
}

#[inline(always)]
pub fn slots<F>() -> [Slot<F>; INLINE_FRAMES] {
    [const { Slot { number: 0, frame: None } }; INLINE_FRAMES]
}

/// Gives more slots than are in use, with the same frames.
#[cold]
#[inline(never)]
pub fn grow<'a, F>(inline: &mut [Slot<F>; INLINE_FRAMES], heap: &'a mut Vec<Slot<F>>) -> &'a mut [Slot<F>] {
    if heap.is_empty() {
        heap.reserve(4 * INLINE_FRAMES);
        heap.extend(core::mem::replace(inline, slots()));
    }
    // The allocation doubles, but only what is about to be used is touched.
    heap.resize_with(heap.len() + (heap.len() * 3).min(4096), || Slot { number: 0, frame: None });
    heap
}

#[inline(always)]
pub fn save<F>(slot: &mut Slot<F>, number: u16, frame: F) {
    // The slot is empty, and there is nothing to drop.
    core::mem::forget(core::mem::replace(slot, Slot { number, frame: Some(frame) }));
}

#[inline(always)]
pub fn restore<F>(slots: &mut [Slot<F>], index: usize) -> Option<F> {
    match slots.get_mut(index) {
        Some(slot) => slot.frame.take(),
        None => unreachable(),
    }
}

#[inline(always)]
pub fn taken<T>(token: &mut Option<T>) -> T {
    match token.take() {
        Some(token) => token,
        None => unreachable(),
    }
}

/// The states of the tables that each stretch of stack stands for.
pub struct Layout {
    pub frames: &'static [&'static [u32]],
    /// What is in locals at each place where a token is read.
    pub reads: &'static [&'static [u32]],
}

/// Why direct code stopped.
pub enum Stop<E> {
    /// The token led to an error, or to an action that failed.
    Token(Option<Failure<E>>),
    /// An action failed before the next token was read.
    Action(Failure<E>),
    TooDeep,
}

/// The error for a stop. `slots` and `read` are as when the last token was read.
#[cold]
#[inline(never)]
pub fn stopped<F, E, L>(
    stop: Stop<E>,
    (tables, layout): (&'static Tables, &Layout),
    (slots, read): (&[Slot<F>], usize),
    (terminal, span, lexer_failure): (usize, Range<usize>, Option<ErrorKind<E, L>>),
) -> ParseError<E, L> {
    let failure = match stop {
        Stop::Token(failure) => failure,
        Stop::Action(failure) => return failure.into_error(),
        Stop::TooDeep => return too_deep(tables, span),
    };
    let saved = slots.iter().flat_map(|slot| layout.frames[usize::from(slot.number)]);
    let mut below: Vec<u32> = saved.chain(layout.reads[read]).copied().collect();
    let Some(top) = below.pop() else { unreachable() };
    reject(tables, &below, top as usize, terminal, span, lexer_failure, failure)
}
