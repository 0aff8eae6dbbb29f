//! Reads the body of a `grammar!` call, and lowers it to a plain grammar.
//!
//! This is apart from `lrgen-core` because it needs `syn`: the two then compile side by side in a
//! user's first build. Its items may change in any release: depend on `lrgen` instead.
#![doc(hidden)]

pub mod lexer;
pub mod lower;
pub mod syntax;
