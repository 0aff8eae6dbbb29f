//! Feeds a parser from the logos lexer that `%regex` and `%skip` generate.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::Display;
use core::ops::Range;

use logos::Logos;

use crate::error::{ErrorKind, ParseError};
use crate::input::Input;
use crate::span::Locator;

/// The most characters of a token that a message shows.
const MOST_SHOWN: usize = 32;

pub struct Lexer<'s, K: Logos<'s>, F, E> {
    lexer: logos::Lexer<'s, K>,
    /// Makes a token from a kind of lexeme and its text.
    convert: F,
    span: Range<usize>,
    failure: Option<ErrorKind<E>>,
}

impl<'s, K: Logos<'s, Source = str, Extras = ()>, F, E> Lexer<'s, K, F, E> {
    #[inline(always)]
    pub fn new<T>(text: &'s str, convert: F) -> Self
    where
        F: Fn(K, &'s str) -> Result<T, ErrorKind<E>>,
    {
        Self { lexer: K::lexer(text), convert, span: 0..0, failure: None }
    }
}

impl<'s, K: Logos<'s, Source = str>, F: Fn(K, &'s str) -> Result<T, ErrorKind<E>>, T, E> Input<T, E>
    for Lexer<'s, K, F, E>
{
    type Error = Infallible;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let kind = self.lexer.next()?;
        self.span = self.lexer.span();
        let token = match kind {
            Ok(kind) => (self.convert)(kind, self.lexer.slice()),
            Err(_) => Err(ErrorKind::UnknownText),
        };
        token.map_err(|failure| self.failure = Some(failure)).ok()
    }

    #[inline(always)]
    fn span(&self, at_end: bool) -> Range<usize> {
        (if at_end { self.span.end } else { self.span.start })..self.span.end
    }

    #[inline(always)]
    fn failed(&self) -> bool {
        self.failure.is_some()
    }

    #[inline(always)]
    fn take_failure(&mut self) -> Option<ErrorKind<E>> {
        self.failure.take()
    }
}

/// Gives an error its line and column, and the text there.
#[cold]
pub fn locate<E>(mut error: ParseError<E>, text: &str) -> ParseError<E> {
    locate_all(core::slice::from_mut(&mut error), text);
    error
}

pub fn locate_all<E>(errors: &mut [ParseError<E>], text: &str) {
    let mut locator = Locator::new(text);
    let mut in_order: Vec<&mut ParseError<E>> = errors.iter_mut().collect();
    in_order.sort_unstable_by_key(|error| error.span().start);
    for error in in_order {
        error.0.source = Some((locator.position(error.span().start), excerpt(text.get(error.span()).unwrap_or(""))));
    }
}

fn excerpt(text: &str) -> String {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == MOST_SHOWN => return shown + "…",
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

/// The error of a `FromStr`. `(&Reason(error)).reason()` is its message, if its type has one.
pub struct Reason<T>(pub T);

pub trait ViaDisplay {
    fn reason(&self) -> String;
}

impl<T: Display> ViaDisplay for Reason<T> {
    fn reason(&self) -> String {
        self.0.to_string()
    }
}

pub trait ViaNothing {
    fn reason(&self) -> String {
        String::new()
    }
}

impl<T> ViaNothing for &Reason<T> {}
