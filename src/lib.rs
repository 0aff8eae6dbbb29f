//! An LR parser generator in a procedural macro.
#![no_std]

pub use lrgen_macro::grammar;
#[doc(hidden)]
pub use lrgen_runtime::__private;
pub use lrgen_runtime::{ErrorKind, ParseError, Position, Repair, Spanned, SpannedToken, Subtree, Terminal};
