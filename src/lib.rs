//! An LR parser generator in a procedural macro.
//!
//! [`grammar!`] builds the tables at compile time, reports conflicts from `cargo check`, and expands
//! to a typed parser.
//!
//! ```
//! lrgen::grammar! { E -> E + (E) | int }
//!
//! use Token::*;
//! let tree: E = Parser::parse([Int, Plus, LParen, Int, RParen]).unwrap();
//! assert_eq!(tree.to_string(), "E[E[int] + ( E[int] )]");
//! ```
//!
//! The manual is the folder `docs` of the source: begin with `tutorial.md`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `lexer` | `%regex`, `%skip` and `parse_str`, built on logos |
//! | `miette` | `miette::Diagnostic` for [`ParseError`] |
//! | `trace` | `Parser::trace`, the steps of a parse as a table |
#![no_std]

/// Generates a parser, its token enum, and a tree for each rule that has no type.
///
/// ```
/// lrgen::grammar! {
///     %parser pub Calc;
///     %token int: i64;
///     %left + -;
///     %left *;
///
///     Expr: i64
///         -> a@Expr + b@Expr => { a + b }
///          | a@Expr - b@Expr => { a - b }
///          | a@Expr * b@Expr => { a * b }
///          | sum [all@$(Expr),*] => { all.iter().sum() }
///          | (Expr)
///          | int;
/// }
///
/// use Token::*;
/// assert_eq!(Calc::parse([Int(2), Plus, Int(3), Star, Int(4)]), Ok(14));
///
/// let (value, errors) = Calc::recover([Sum, LBracket, Int(1), Comma, Int(2)]);
/// assert_eq!((value, errors.len()), (Some(3), 1));
/// ```
///
/// | In a rule | Means |
/// |---|---|
/// | `+`, `(`, `if`, `int`, `";"` | a terminal, as it looks |
/// | `name@Symbol` | binds a value for the action |
/// | `=> { … }`, `=>? { … }` | an action; one that returns a `Result` |
/// | `$(X)*`, `$(X),+`, `$(X)?` | repetition, as in `macro_rules!` |
/// | `Name<X>` | a template |
/// | `%span`, `%spanned<X>` | the production's span; a [`Spanned`] value |
/// | `%prec X`, `%shift x`, `%reduce x` | settles a conflict |
/// | `error` | bad input, for `recover` |
///
/// The parser has `parse` and `recover`, each also as `…_spanned` and, with a lexer, `…_str`; and
/// `new`, `push`, `expected` and `finish` for one token at a time. `docs/grammar.md` in the source
/// is the full reference.
pub use lrgen_macro::grammar;
#[doc(hidden)]
pub use lrgen_runtime::__private;
pub use lrgen_runtime::{ErrorKind, Locator, ParseError, Position, Repair, Spanned, SpannedToken, Subtree, Terminal};

/// The manual's snippets, as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[cfg(feature = "lexer")]
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
    #[cfg(feature = "lexer")]
    #[doc = include_str!("../docs/migrating.md")]
    mod migrating {}
    #[cfg(feature = "lexer")]
    #[doc = include_str!("../docs/grammar.md")]
    mod grammar {}
    #[cfg(feature = "trace")]
    #[doc = include_str!("../docs/parsers.md")]
    mod parsers {}
    #[cfg(feature = "lexer")]
    #[doc = include_str!("../docs/errors.md")]
    mod errors {}
}
