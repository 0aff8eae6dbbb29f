//! Grammars, LR automata, tables, conflict explanations, and the yacc reader.
//!
//! This crate is the shared inside of the `lrgen` macro and command. Its items may change in any
//! release: depend on `lrgen` instead. `docs/architecture.md` describes the pipeline.
#![doc(hidden)]

pub mod analysis;
pub mod automaton;
pub mod bitset;
pub mod diagnostic;
pub mod explain;
pub mod grammar;
pub mod graph;
pub mod ids;
pub mod machine;
pub mod names;
pub mod sets;
pub mod sort;
pub mod spec;
pub mod table;
mod validate;
#[cfg(feature = "yacc")]
pub mod yacc;
