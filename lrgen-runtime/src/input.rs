//! The forms in which tokens arrive.

use core::convert::Infallible;
use core::ops::Range;

use crate::error::ErrorKind;
use crate::span::Spanned;

/// A token of type `T` with its place, or a lexer's error: an item for `parse_spanned`.
///
/// | Item | From |
/// |---|---|
/// | `(T, Range<usize>)`, `Spanned<T>`, `(usize, T, usize)` | a lexer that cannot fail |
/// | `(Result<T, E>, Range<usize>)` | logos' `.spanned()` |
/// | `Result<(usize, T, usize), E>` | a lexer written for LALRPOP |
/// | `Result<(T, Range<usize>), E>`, `Result<Spanned<T>, E>` | |
///
/// Implement it to pass items of your own:
///
/// ```
/// use std::{convert::Infallible, ops::Range};
///
/// lrgen::grammar! { Pair -> a b }
///
/// struct Letter(Token, usize);
///
/// impl lrgen::SpannedToken<Token> for Letter {
///     type Error = Infallible;
///
///     fn into_parts(self) -> (Result<Token, Infallible>, Option<Range<usize>>) {
///         (Ok(self.0), Some(self.1..self.1 + 1))
///     }
/// }
///
/// let error = Parser::parse_spanned([Letter(Token::A, 0), Letter(Token::A, 7)]).unwrap_err();
/// assert_eq!(error.span(), 7..8);
/// ```
pub trait SpannedToken<T> {
    /// The lexer's error.
    type Error;

    /// The token or error, and its span. An item with none is placed after the one before it.
    fn into_parts(self) -> (Result<T, Self::Error>, Option<Range<usize>>);
}

macro_rules! spanned_tokens {
    ($($item:ty, $pattern:pat => $token:ident, $span:expr;)*) => {$(
        impl<T> SpannedToken<T> for $item {
            type Error = Infallible;

            #[inline(always)]
            fn into_parts(self) -> (Result<T, Infallible>, Option<Range<usize>>) {
                let $pattern = self;
                (Ok($token), Some($span))
            }
        }

        impl<T, E> SpannedToken<T> for Result<$item, E> {
            type Error = E;

            #[inline(always)]
            fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
                match self {
                    Ok($pattern) => (Ok($token), Some($span)),
                    Err(error) => (Err(error), None),
                }
            }
        }
    )*};
}

spanned_tokens! {
    (T, Range<usize>), (token, span) => token, span;
    (usize, T, usize), (start, token, end) => token, start..end;
    Spanned<T>, Spanned { value, span } => value, span;
}

impl<T, E> SpannedToken<T> for (Result<T, E>, Range<usize>) {
    type Error = E;

    #[inline(always)]
    fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
        (self.0, Some(self.1))
    }
}

/// A source of tokens of type `T`, for a grammar whose `%error` is `E`.
pub trait Input<T, E> {
    type Error;

    /// None at the end, and in place of a token that the lexer failed to make.
    fn next(&mut self) -> Option<T>;

    /// The span of what `next` last gave, given whether that was the end.
    fn span(&self, at_end: bool) -> Range<usize>;

    /// Whether `next` last gave None for a failure.
    fn failed(&self) -> bool;

    fn take_failure(&mut self) -> Option<ErrorKind<E, Self::Error>>;
}

/// Plain tokens, whose spans are their indices.
pub struct Indexed<I> {
    tokens: I,
    calls: usize,
}

impl<I> Indexed<I> {
    #[inline(always)]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self { tokens: tokens.into_iter(), calls: 0 }
    }
}

impl<T, E, I: Iterator<Item = T>> Input<T, E> for Indexed<I> {
    type Error = Infallible;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        self.calls += 1;
        self.tokens.next()
    }

    #[inline(always)]
    fn span(&self, at_end: bool) -> Range<usize> {
        self.calls - 1..self.calls - usize::from(at_end)
    }

    #[inline(always)]
    fn failed(&self) -> bool {
        false
    }

    #[inline(always)]
    fn take_failure(&mut self) -> Option<ErrorKind<E>> {
        None
    }
}

/// Items that are [`SpannedToken`]s whose error is `F`.
pub struct WithSpans<I, F, E, L> {
    items: I,
    span: Range<usize>,
    failure: Option<F>,
    kind_of: fn(F) -> ErrorKind<E, L>,
}

impl<I, E, L> WithSpans<I, L, E, L> {
    #[inline(always)]
    pub fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
        Self::failing_as(items.into_iter(), ErrorKind::Lexer)
    }
}

impl<I, F, E, L> WithSpans<I, F, E, L> {
    #[inline(always)]
    pub fn failing_as(items: I, kind_of: fn(F) -> ErrorKind<E, L>) -> Self {
        Self { items, span: 0..0, failure: None, kind_of }
    }
}

impl<T, F, E, L, I: Iterator<Item: SpannedToken<T, Error = F>>> Input<T, E> for WithSpans<I, F, E, L> {
    type Error = L;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let (token, span) = self.items.next()?.into_parts();
        self.span = span.unwrap_or(self.span.end..self.span.end);
        token.map_err(|error| self.failure = Some(error)).ok()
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
    fn take_failure(&mut self) -> Option<ErrorKind<E, L>> {
        self.failure.take().map(self.kind_of)
    }
}
