//! Parses past errors.
//!
//! At a bad token it tries an `error` production, then a repair, and last of all skips tokens and
//! pops states until the two fit. Every round takes a token or stops.

mod repair;
mod stacks;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use self::repair::{Edit, LOOKAHEAD};
use crate::driver::{read, too_deep};
use crate::error::{ErrorKind, ParseError, Repair};
use crate::input::Input;
use crate::semantics::{Failure, Reduce, Semantics};
use crate::span::Extent;
use crate::stepper::Stepper;
use crate::tables::{Action, END, ERROR};

/// After `error` is shifted, new syntax errors go unreported until this many tokens are, as in yacc.
const QUIET_TOKENS: usize = 3;
/// The most steps of one search for a repair.
const SEARCH_STEPS: usize = 2_000_000;
/// All searches together start with this many steps, and each token adds some: time stays linear.
const INITIAL_STEPS: usize = 3 * SEARCH_STEPS;
const STEPS_PER_TOKEN: usize = 100;
/// The most symbols that skipping pops to fit a token.
const MOST_POPPED: usize = 32;

struct Lookahead<T, E, L> {
    token: Option<T>,
    terminal: usize,
    span: Range<usize>,
    failure: Option<ErrorKind<E, L>>,
}

/// The parse ended without a value.
struct Stopped;

struct Recovery<S: Semantics, C, I: Input<S::Token, S::Error>> {
    stepper: Stepper<S>,
    context: C,
    input: I,
    /// The tokens read but not taken. End of input stays once it is here.
    queue: VecDeque<Lookahead<S::Token, S::Error, I::Error>>,
    /// What remains to do of a repair, last first.
    edits: Vec<Edit>,
    errors: Vec<ParseError<S::Error, I::Error>>,
    /// The end of the last token taken.
    end: usize,
    steps_left: usize,
    /// The tokens still to shift before syntax errors are reported again.
    quiet: usize,
    /// The height under the newest `error` symbol.
    error_height: usize,
    /// Whether a token was shifted on top of that symbol.
    error_is_followed: bool,
    /// No state under this height shifts `error`.
    searched_height: usize,
}

/// The value stacks with the result on top, if there is one, and the errors in order.
pub type Recovered<S, L> = (Option<S>, Vec<ParseError<<S as Semantics>::Error, L>>);

/// Parses from the state `start`.
pub fn recover<S: Reduce<C>, C, I: Input<S::Token, S::Error>>(
    start: usize,
    input: I,
    context: C,
) -> Recovered<S, I::Error> {
    let mut recovery = Recovery::<S, C, I> {
        stepper: Stepper::new(start),
        context,
        input,
        queue: VecDeque::new(),
        edits: Vec::new(),
        errors: Vec::new(),
        end: 0,
        steps_left: INITIAL_STEPS,
        quiet: 0,
        error_height: 0,
        error_is_followed: false,
        searched_height: 0,
    };
    let has_value = recovery.run().is_ok() && !recovery.stepper.is_poisoned();
    (has_value.then_some(recovery.stepper.values), recovery.errors)
}

impl<S: Reduce<C>, C, I: Input<S::Token, S::Error>> Recovery<S, C, I> {
    fn run(&mut self) -> Result<(), Stopped> {
        loop {
            if let Err(failure) = self.stepper.settle(&mut self.context) {
                self.action_failed(failure)?;
                continue;
            }
            // A production such as `error ;` has found its end, so there is no need to stay quiet.
            if self.error_is_followed && !self.stepper.holds_error_at(self.error_height) {
                (self.quiet, self.error_is_followed) = (0, false);
            }
            let terminal = match self.edits.last() {
                Some(&Edit::Insert(terminal)) => terminal,
                Some(Edit::Delete) => {
                    self.edits.pop();
                    self.skip_token();
                    continue;
                }
                Some(Edit::Shift) | None => self.peek(0),
            };
            if !self.stepper.takes(terminal) {
                self.bad_token()?;
            } else if let Err(failure) = self.stepper.reduce_for(terminal, &mut self.context) {
                self.action_failed(failure)?;
            } else if terminal == END {
                return Ok(());
            } else {
                let (token, span) = match self.edits.pop() {
                    Some(Edit::Insert(_)) => (None, self.end..self.end),
                    _ => self.take().map(|next| (next.token, next.span)).ok_or(Stopped)?,
                };
                self.quiet = self.quiet.saturating_sub(1);
                self.error_is_followed |= self.stepper.holds_error_at(self.error_height);
                self.shift(terminal, token, Extent::of(span.clone()), span)?;
            }
        }
    }

    fn shift(
        &mut self,
        terminal: usize,
        token: Option<S::Token>,
        extent: Extent,
        span: Range<usize>,
    ) -> Result<(), Stopped> {
        if self.stepper.shift(terminal, token, extent) {
            return Ok(());
        }
        self.errors.push(too_deep(S::TABLES, span));
        Err(Stopped)
    }

    /// The terminal of the token at `index` in what remains.
    fn peek(&mut self, index: usize) -> usize {
        while self.queue.len() <= index && self.queue.back().is_none_or(|last| last.terminal != END) {
            let (token, terminal) = read::<S, I>(&mut self.input);
            let (span, failure) = (self.input.span(terminal == END), self.input.take_failure());
            self.queue.push_back(Lookahead { token, terminal, span, failure });
        }
        self.queue.get(index).map_or(END, |next| next.terminal)
    }

    fn take(&mut self) -> Option<Lookahead<S::Token, S::Error, I::Error>> {
        let next = self.queue.pop_front()?;
        self.end = next.span.end;
        self.steps_left = self.steps_left.saturating_add(STEPS_PER_TOKEN);
        Some(next)
    }

    /// Drops the next token. A lexer's error in its place is still reported.
    fn skip_token(&mut self) {
        if let Some(Lookahead { failure: Some(failure), span, .. }) = self.take() {
            self.errors.push(ParseError::new(failure, span));
        }
    }

    fn action_failed(&mut self, failure: Failure<S::Error>) -> Result<(), Stopped> {
        self.errors.push(failure.into_error());
        // An action that fails straight after `error` would only fail again.
        if self.quiet < QUIET_TOKENS
            && let Some(height) = self.error_state(self.stepper.below.len())
        {
            self.edits.clear();
            return self.shift_error(height);
        }
        Ok(())
    }

    fn bad_token(&mut self) -> Result<(), Stopped> {
        let Lookahead { terminal, span, failure, .. } = &mut self.queue[0];
        let (terminal, span) = (*terminal, span.clone());
        if self.quiet == QUIET_TOKENS {
            if terminal == END {
                return self.skip_until_fit();
            }
            self.stepper.widen(span);
            self.skip_token();
            return Ok(());
        }
        let is_reported = self.quiet == 0 || failure.is_some();
        let mut error =
            ParseError::refusal(failure.take(), span, S::TABLES.terminal(terminal), self.stepper.expected());
        if S::TABLES.has_error_rules && self.error_rule_applies(terminal) {
            self.errors.extend(is_reported.then_some(error));
            return self.use_error_rule();
        }
        let is_repaired = self.find_repair(&mut error.0.repairs);
        self.errors.push(error);
        if is_repaired { Ok(()) } else { self.skip_until_fit() }
    }

    /// The greatest height under `bound` at which the stack shifts `error`.
    fn error_state(&mut self, bound: usize) -> Option<usize> {
        self.searched_height = self.searched_height.min(self.stepper.low_water);
        self.stepper.low_water = usize::MAX;
        let shifts_error =
            |&height: &usize| matches!(S::TABLES.action_after(self.stepper.state_at(height), ERROR), Action::Shift(_));
        let found = (self.searched_height..bound).rev().find(shifts_error);
        if found.is_none() {
            self.searched_height = bound;
        }
        found
    }

    /// At the end of input, one that still needs a token, such as `error ;`, does not.
    fn error_rule_applies(&mut self, terminal: usize) -> bool {
        let height = self.stepper.below.len();
        let Some(height) = (if self.stepper.takes(ERROR) { Some(height) } else { self.error_state(height) }) else {
            return false;
        };
        terminal != END
            || repair::parses(S::TABLES, &self.stepper.below[..height], self.stepper.state_at(height), &[ERROR, END])
    }

    fn use_error_rule(&mut self) -> Result<(), Stopped> {
        // What is complete before the bad token is reduced first, and so survives.
        if self.stepper.takes(ERROR) {
            while let Err(failure) = self.stepper.reduce_for(ERROR, &mut self.context) {
                self.errors.push(failure.into_error());
            }
        }
        // A failed action's symbol is given up with the rest.
        let height = self.stepper.below.len();
        let clean = if self.stepper.is_poisoned() { self.error_state(height) } else { None };
        let height = clean.or_else(|| self.error_state(height + 1)).ok_or(Stopped)?;
        self.shift_error(height)
    }

    fn shift_error(&mut self, height: usize) -> Result<(), Stopped> {
        let extent = self.stepper.pop_to(height);
        (self.quiet, self.error_height, self.error_is_followed) = (QUIET_TOKENS, height, false);
        self.shift(ERROR, None, extent, self.end..self.end)
    }

    fn find_repair(&mut self, repairs: &mut Vec<Repair>) -> bool {
        self.peek(LOOKAHEAD);
        let terminals: Vec<usize> = self.queue.iter().map(|next| next.terminal).collect();
        let mut steps = self.steps_left.min(SEARCH_STEPS);
        self.steps_left -= steps;
        let found = repair::find(S::TABLES, &self.stepper.below, self.stepper.top, &terminals, &mut steps);
        self.steps_left += steps;
        let Some(edits) = found else { return false };
        let (mut remaining, mut end) = (self.queue.iter(), self.end);
        for &edit in &edits {
            if let Edit::Insert(terminal) = edit {
                repairs.extend(S::TABLES.terminal(terminal).map(|terminal| Repair::Insert(terminal, end)));
            } else if let Some(next) = remaining.next() {
                end = next.span.end;
                if edit == Edit::Delete {
                    repairs.push(Repair::Delete(S::TABLES.terminal(next.terminal), next.span.clone()));
                }
            }
        }
        self.edits = edits.into_iter().rev().collect();
        true
    }

    /// Skips to where a few tokens in a row fit the stack, less some of its symbols.
    fn skip_until_fit(&mut self) -> Result<(), Stopped> {
        loop {
            let next = [self.peek(0), self.peek(1), self.peek(2)];
            let height = self.stepper.below.len();
            let lowest = if next[0] == END { 0 } else { height.saturating_sub(MOST_POPPED) };
            for height in (lowest..=height).rev() {
                let state = self.stepper.state_at(height);
                if self.stepper.takes_at(height, next[0])
                    && (next[0] == END || repair::parses(S::TABLES, &self.stepper.below[..height], state, &next))
                {
                    self.stepper.pop_to(height);
                    return Ok(());
                }
            }
            if next[0] == END {
                return Err(Stopped);
            }
            self.skip_token();
        }
    }
}
