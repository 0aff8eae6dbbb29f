//! One module for each verb. Each `run` writes its result to `out`, and diagnostics to standard error.

pub mod check;
pub mod classify;
pub mod convert;
pub mod graph;
pub mod operators;
pub mod parse;
pub mod report;
pub mod sets;
pub mod states;
pub mod table;
