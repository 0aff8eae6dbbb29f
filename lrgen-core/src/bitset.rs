//! Word-wise bit sets, written as plain loops because the macro runs unoptimised.

use crate::ids::TerminalId;

/// A set of numbers below a fixed bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet {
    words: Box<[u64]>,
}

impl BitSet {
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into_boxed_slice() }
    }

    #[inline(always)]
    pub fn insert(&mut self, member: usize) {
        self.words[member / 64] |= 1 << (member % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        self.words[member / 64] & (1 << (member % 64)) != 0
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.words.len() && self.words[index] & other.words[index] == 0 {
            index += 1;
        }
        index < self.words.len()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.words.len() && self.words[index] & !other.words[index] == 0 {
            index += 1;
        }
        index == self.words.len()
    }

    /// Keeps only the members of `other`.
    pub fn intersect(&mut self, other: &Self) {
        let mut index = 0;
        while index < self.words.len() {
            self.words[index] &= other.words[index];
            index += 1;
        }
    }

    /// Removes the members of `other`.
    pub fn subtract(&mut self, other: &Self) {
        let mut index = 0;
        while index < self.words.len() {
            self.words[index] &= !other.words[index];
            index += 1;
        }
    }

    /// Adds the members that only one of `left` and `right` has.
    pub fn union_with_differences(&mut self, left: &Self, right: &Self) {
        let mut index = 0;
        while index < self.words.len() {
            self.words[index] |= left.words[index] ^ right.words[index];
            index += 1;
        }
    }

    /// Adds the members of `other`, and says whether any was new.
    #[inline]
    pub fn union_with(&mut self, other: &Self) -> bool {
        // With the lengths known to be equal, an optimised build checks no index.
        let (words, others) = (&mut *self.words, &*other.words);
        assert!(words.len() == others.len());
        let (mut index, mut added) = (0, 0);
        while index < words.len() {
            added |= others[index] & !words[index];
            words[index] |= others[index];
            index += 1;
        }
        added != 0
    }

    /// Adds the members that `left` and `right` share.
    #[inline]
    pub fn union_with_common(&mut self, left: &Self, right: &Self) {
        let mut index = 0;
        while index < self.words.len() {
            self.words[index] |= left.words[index] & right.words[index];
            index += 1;
        }
    }

    /// The members in ascending order.
    pub fn iter(&self) -> Members<'_> {
        Members { words: &self.words, next_word: 0, word: 0 }
    }
}

/// The iterator of [`BitSet::iter`].
pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    word: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.word = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// A set of terminals of one grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(pub BitSet);

impl TerminalSet {
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) {
        self.0.insert(terminal.index());
    }

    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    /// Adds the members of `other`, and says whether any was new.
    #[inline(always)]
    pub fn union_with(&mut self, other: &Self) -> bool {
        self.0.union_with(&other.0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The members in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.0.iter().map(TerminalId::new)
    }
}
