//! Feeds a parser from the logos lexer that `%regex` and `%skip` generate.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::Display;

use logos::Logos;

use crate::error::{ErrorKind, ParseError};
use crate::input::{Input, WithSpans};
use crate::span::Locator;

/// The most characters of a token that a message shows.
const MOST_SHOWN: usize = 32;

/// The tokens of `text`. `convert` makes one from a kind of lexeme and its text.
#[inline(always)]
pub fn lex<'s, K: Logos<'s, Source = str, Extras = ()>, T, E>(
    text: &'s str,
    convert: impl Fn(K, &'s str) -> Result<T, ErrorKind<E>>,
) -> impl Input<T, E, Error = Infallible> {
    let mut lexer = K::lexer(text);
    let items = core::iter::from_fn(move || {
        let token = lexer.next()?.map_or(Err(ErrorKind::UnknownText), |kind| convert(kind, lexer.slice()));
        Some((token, lexer.span()))
    });
    WithSpans::failing_as(items, core::convert::identity)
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
