//! What the benchmarks share: paths, measuring, and Markdown tables.

mod measure;
mod paths;
mod table;

pub use measure::{Run, run, thread_time};
pub use paths::{corpus, lrgen_command, repo_root, scratch};
pub use table::{Table, verdict};

/// The result of a step that can only be reported, not handled.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
