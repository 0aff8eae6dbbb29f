//! What every search here shares: a queue of small costs, and a limit on work.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::ids::StateId;

/// Costs are about one for each terminal. What costs this much is too long to show, and is dropped.
pub const TOO_LONG: usize = 1_000;

/// Gives out the cheapest entry, and of equals the newest, so that a search dives.
#[derive(Default)]
pub struct Queue {
    buckets: Vec<VecDeque<usize>>,
    lowest: usize,
}

impl Queue {
    pub fn push(&mut self, cost: usize, entry: usize) {
        if cost < TOO_LONG {
            self.bucket(cost).push_back(entry);
        }
    }

    /// Puts an entry behind its equals, so that entries which are put back keep their order.
    pub fn defer(&mut self, cost: usize, entry: usize) {
        if cost < TOO_LONG {
            self.bucket(cost).push_front(entry);
        }
    }

    fn bucket(&mut self, cost: usize) -> &mut VecDeque<usize> {
        while self.buckets.len() <= cost {
            self.buckets.push(VecDeque::new());
        }
        if cost < self.lowest {
            self.lowest = cost;
        }
        &mut self.buckets[cost]
    }

    /// The cost and the entry.
    pub fn pop(&mut self) -> Option<(usize, usize)> {
        while self.lowest < self.buckets.len() {
            if let Some(entry) = self.buckets[self.lowest].pop_back() {
                return Some((self.lowest, entry));
            }
            self.lowest += 1;
        }
        None
    }
}

/// The steps that are left. Work is never limited by time, so that every run says the same.
pub struct Budget(pub usize);

impl Budget {
    /// Takes `steps`, or all that is left and then gives `None`.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }

    /// Lets `work` spend no more than `steps` of this.
    pub fn at_most<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.0.saturating_sub(steps);
        self.0 -= kept;
        let result = work(self);
        self.0 += kept;
        result
    }
}

/// The steps that are left for all searches of one kind.
pub struct Allowance {
    pub total: usize,
    /// What one search gets. It gets the least of this even when the total is gone.
    pub each: RangeInclusive<usize>,
}

impl Allowance {
    pub fn grant<T>(&mut self, work: impl FnOnce(&mut Budget) -> T) -> T {
        let granted = self.total.clamp(*self.each.start(), *self.each.end());
        let mut budget = Budget(granted);
        let result = work(&mut budget);
        self.total = self.total.saturating_sub(granted - budget.0);
        result
    }
}

/// Adds `value` to a hash. A collision can lose an example, but never make a false one.
#[inline(always)]
pub fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

pub fn mix_stack(mut hash: u64, stack: &[StateId]) -> u64 {
    let mut index = 0;
    while index < stack.len() {
        hash = mix(hash, stack[index].0 as u64);
        index += 1;
    }
    hash
}
