//! Random grammars with values. The build script turns them into `grammar!` calls.
#![doc(hidden)]

pub mod plan;
