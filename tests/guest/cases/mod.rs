//! Grammars in surroundings that could trip generated code. They need no `std`, and read the same
//! in every edition.
#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]
#![deny(nonstandard_style, rust_2018_idioms, unused, unused_results)]
#![deny(missing_debug_implementations, trivial_casts, unreachable_pub, unused_lifetimes)]
#![forbid(unsafe_code)]

pub mod in_macros;
#[cfg(feature = "lexer")]
pub mod lexer;
pub mod lints;
pub mod names;
pub mod scopes;
