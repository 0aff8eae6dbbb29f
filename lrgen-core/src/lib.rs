//! Grammar readers, LR automata, tables and conflict explanations.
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
pub mod lower;
pub mod machine;
pub mod sets;
pub mod sort;
pub mod spec;
pub mod syntax;
pub mod table;
mod validate;
#[cfg(feature = "yacc")]
pub mod yacc;
