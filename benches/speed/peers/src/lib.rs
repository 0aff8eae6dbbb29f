//! The speed benchmark's rivals in Rust. They do not depend on lrgen, so a change to it does not rebuild them.

mod hand;
mod with_lalrpop;
mod with_pomelo;

use workloads::Entry;

/// Every parser of this crate.
pub fn entries() -> Vec<Entry> {
    [hand::entries(), with_lalrpop::entries(), with_pomelo::entries()].into_iter().flatten().collect()
}
