//! Mistakes other than conflicts: first in the rules, then in the declarations that tables ignore.

pub mod declarations;
pub mod rules;
