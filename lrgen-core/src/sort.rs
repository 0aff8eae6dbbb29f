//! Sorting that compiles once.
//!
//! The standard sorts, like `BTreeMap`, are large, and are compiled again for each type and each
//! key, in every user's build. Only the hottest loops should call them.

use std::cmp::Ordering;

/// A stable sort.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 1 {
        for (to, from) in swaps(items.len(), &|left, right| key(&items[left]).cmp(&key(&items[right]))) {
            items.swap(to, from);
        }
    }
}

/// Sorts, and removes what is repeated.
pub fn unique<T: Ord + Copy>(items: &mut Vec<T>) {
    by_key(items, |&item| item);
    items.dedup();
}

/// The swaps that put `length` items in order.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_unstable_by(|&left, &right| compare(left, right).then(left.cmp(&right)));
    let mut swaps = Vec::new();
    for start in 0..length {
        // Walks one cycle of the permutation, marking each place as done.
        let mut to = start;
        while sources[to] != to {
            let from = std::mem::replace(&mut sources[to], to);
            if from != start {
                swaps.push((to, from));
                to = from;
            }
        }
    }
    swaps
}

#[test]
fn agrees_with_the_standard_stable_sort() {
    for length in 0..60 {
        let mut items: Vec<(usize, usize)> = (0..length).map(|index| (index * index * 31 % 13, index)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        by_key(&mut items, |item| item.0);
        assert_eq!(items, expected);
    }
}
