//! Support for direct code, in which the automaton is the control flow.
//!
//! Such a parser keeps the top of its stack in locals. It saves them as a *frame* only where the
//! grammar nests, much as recursive descent does. The first few frames need no allocation.

use alloc::vec::Vec;

use crate::driver::{classified, reject, too_deep};
use crate::error::ParseError;
use crate::input::Input;
use crate::semantics::{Failure, Semantics, unreachable};
use crate::tables::END;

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

/// The slots once there are many.
pub struct Heap<F> {
    slots: Vec<Slot<F>>,
    /// The number of slots counted so far, and the symbols that they held then.
    counted: usize,
    symbols: usize,
}

impl<F> Default for Heap<F> {
    #[inline(always)]
    fn default() -> Self {
        Self { slots: Vec::new(), counted: 0, symbols: 0 }
    }
}

impl<F> Heap<F> {
    /// When all slots are in use, gives them and more; but no more if they hold over `limit` symbols.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self, inline: &mut [Slot<F>; INLINE_FRAMES], layout: &Layout, limit: usize) -> &mut [Slot<F>] {
        if self.slots.is_empty() {
            self.slots.reserve(4 * INLINE_FRAMES);
            self.slots.extend(core::mem::replace(inline, slots()));
        }
        let symbols =
            |slots: &[Slot<F>]| slots.iter().map(|slot| layout.frames[usize::from(slot.number)].len()).sum::<usize>();
        self.symbols += symbols(&self.slots[self.counted..]);
        self.counted = self.slots.len();
        if self.symbols > limit {
            self.symbols = symbols(&self.slots);
        }
        if self.symbols <= limit {
            // The allocation doubles, but only what is about to be used is touched.
            self.slots.resize_with(self.counted + self.counted.clamp(3 * INLINE_FRAMES, 4096), || Slot {
                number: 0,
                frame: None,
            });
        }
        &mut self.slots
    }
}

#[inline(always)]
pub fn save<F>(slot: &mut Slot<F>, number: u16, frame: F) {
    // The slot is empty, and there is nothing to drop.
    core::mem::forget(core::mem::replace(slot, Slot { number, frame: Some(frame) }));
}

/// The number of the newest frame.
#[inline(always)]
pub fn newest<F>(slots: &[Slot<F>], height: usize) -> u16 {
    match slots.get(height.wrapping_sub(1)) {
        Some(slot) => slot.number,
        None => unreachable(),
    }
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
///
/// It finds the token's terminal again. Were that kept, every test of a token would need an arm
/// for each bad one, and would become a jump table.
#[cold]
#[inline(never)]
pub fn stopped<S: Semantics, F, I: Input<S::Token, S::Error>>(
    stop: Stop<S::Error>,
    token: Option<S::Token>,
    mut input: I,
    layout: &Layout,
    slots: &[Slot<F>],
    read: usize,
) -> ParseError<S::Error, I::Error> {
    let failure = match stop {
        Stop::Token(failure) => failure,
        Stop::Action(failure) => return failure.into_error(),
        Stop::TooDeep => return too_deep(S::TABLES, input.span(false)),
    };
    let saved = slots.iter().flat_map(|slot| layout.frames[usize::from(slot.number)]);
    let mut below: Vec<u32> = saved.chain(layout.reads[read]).copied().collect();
    let Some(top) = below.pop() else { unreachable() };
    let terminal = classified::<S>(token, input.failed()).1;
    reject(S::TABLES, &below, top as usize, terminal, input.span(terminal == END), input.take_failure(), failure)
}
