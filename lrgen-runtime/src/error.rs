use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::span::Position;
use crate::terminal::Terminal;

/// Why a parse failed, and where.
///
/// `E` is the grammar's `%error` type, and `L` the error type of the caller's lexer. The error
/// borrows nothing from the input.
///
/// ```
/// lrgen::grammar! { E -> E + (E) | int }
/// use Token::*;
///
/// let error = Parser::parse([Int, Plus, LParen, Int, Int]).unwrap_err();
/// assert_eq!(error.to_string(), "expected `)` or `+`, found `int`");
/// assert_eq!(error.span(), 4..5);
/// assert_eq!(error.found().unwrap().name(), "int");
/// assert_eq!(error.expected().map(|terminal| terminal.name()).collect::<Vec<_>>(), ["+", ")"]);
/// assert!(!error.is_incomplete());
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = Infallible, L = Infallible>(pub(crate) Box<Details<E, L>>);

#[derive(Clone, PartialEq, Eq)]
pub struct Details<E, L> {
    pub kind: ErrorKind<E, L>,
    pub span: Range<usize>,
    pub found: Option<Terminal>,
    pub expected: Vec<Terminal>,
    pub repairs: Vec<Repair>,
    /// Where the parser had the text: the position, and the start of the text there.
    pub source: Option<(Position, String)>,
}

/// What went wrong.
///
/// ```
/// use lrgen::ErrorKind;
///
/// lrgen::grammar! {
///     %token int: i64;
///     %error std::num::TryFromIntError;
///     Byte: u8 -> n@int =>? { u8::try_from(n) };
/// }
///
/// assert!(matches!(Parser::parse([Token::Int(300)]).unwrap_err().kind(), ErrorKind::Action(_)));
/// assert!(matches!(Parser::parse([]).unwrap_err().kind(), ErrorKind::Syntax));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible, L = Infallible> {
    /// The grammar does not allow this token, or the end of input, here.
    Syntax,
    /// The built-in lexer has no token that starts with this text.
    UnknownText,
    /// The text of a `%regex` token is no value of its type. This is the message of `FromStr`.
    InvalidValue(String),
    /// The caller's lexer gave an error in place of a token.
    Lexer(L),
    /// A `=>?` block failed.
    Action(E),
    /// The stack would hold more symbols than this limit, which `%max_depth` sets.
    TooDeep(usize),
}

/// One edit of the input by which `recover` got past an error.
///
/// ```
/// lrgen::grammar! { E -> E + (E) | int }
/// use Token::*;
///
/// let (tree, errors) = Parser::recover([Int, Plus, LParen, Int]);
/// assert_eq!(tree.unwrap().to_string(), "E[E[int] + ( E[int] )]");
/// assert_eq!(errors[0].repairs()[0].to_string(), "insert `)`");
/// assert_eq!(errors[0].repairs()[0].span(), 4..4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A terminal was taken to stand at this offset.
    Insert(Terminal, usize),
    /// The token with this span was left out. It is `None` if it was no terminal of the grammar.
    Delete(Option<Terminal>, Range<usize>),
}

impl Repair {
    /// The input that it replaces, which for an insertion is empty.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Insert(_, at) => *at..*at,
            Self::Delete(_, span) => span.clone(),
        }
    }
}

impl<E, L> ParseError<E, L> {
    #[cold]
    pub(crate) fn new(kind: ErrorKind<E, L>, span: Range<usize>) -> Self {
        Self(Box::new(Details { kind, span, found: None, expected: Vec::new(), repairs: Vec::new(), source: None }))
    }

    /// The error for a token that cannot be taken; `failure` is the lexer's, if it gave no token.
    #[cold]
    pub(crate) fn refusal(
        failure: Option<ErrorKind<E, L>>,
        span: Range<usize>,
        found: Option<Terminal>,
        expected: Vec<Terminal>,
    ) -> Self {
        let mut error = Self::new(failure.unwrap_or(ErrorKind::Syntax), span);
        (error.0.found, error.0.expected) = (found, expected);
        error
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<E, L> {
        &self.0.kind
    }

    /// What went wrong, with the action's or lexer's error by value.
    ///
    /// ```
    /// lrgen::grammar! { %error String; S: () -> x =>? { Err("no".into()) } }
    ///
    /// let lrgen::ErrorKind::Action(reason) = Parser::parse([Token::X]).unwrap_err().into_kind() else { panic!() };
    /// assert_eq!(reason, "no");
    /// ```
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<E, L> {
        self.0.kind
    }

    /// The bad token, or the production whose action failed: in bytes, or for plain tokens in
    /// indices. At the end of input it is empty, and follows the last token.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The terminal of the bad token, if this is a syntax error and the grammar knows the token.
    #[must_use]
    pub fn found(&self) -> Option<Terminal> {
        self.0.found
    }

    /// Exactly the terminals that the parser would have taken in place of the bad token, in the
    /// grammar's order with end of input last. There are none after a failed action.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + '_ {
        self.0.expected.iter().copied()
    }

    /// Whether the input ended too early, and was right so far.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.found().is_some_and(Terminal::is_end)
    }

    /// The edits by which `recover` went on, in order. There are none from `parse`, nor where it
    /// went on by an `error` production or by skipping.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        &self.0.repairs
    }

    /// The line and column at which the span starts, if the parser was given the text. For tokens
    /// of your own lexer, use [`Position::of`].
    ///
    /// ```
    /// lrgen::grammar! { %skip r"\s+"; Pair -> a b }
    ///
    /// assert_eq!(Parser::parse_str("a\n  a").unwrap_err().position().unwrap().to_string(), "2:3");
    /// ```
    #[must_use]
    pub fn position(&self) -> Option<Position> {
        self.0.source.as_ref().map(|source| source.0)
    }
}

impl<E: fmt::Debug, L: fmt::Debug> fmt::Debug for ParseError<E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, span, found, expected, repairs, .. } = &*self.0;
        (formatter.debug_struct("ParseError"))
            .field("kind", kind)
            .field("span", span)
            .field("found", found)
            .field("expected", expected)
            .field("repairs", repairs)
            .finish_non_exhaustive()
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> core::error::Error for ParseError<E, L> {}
