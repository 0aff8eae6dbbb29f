//! Numbers short lists in the order in which they are first seen.
//!
//! This is the inner loop of the constructions. The standard `HashMap` is generic, so the macro
//! would run it unoptimised, several times slower.

/// An open-addressed hash table over one buffer of keys.
pub struct Interner {
    keys: Vec<u32>,
    /// Key `i` lies between bounds `i` and `i + 1`.
    bounds: Vec<usize>,
    /// At most half full. Its length is a power of two.
    slots: Box<[u32]>,
}

const VACANT: u32 = u32::MAX;

impl Interner {
    pub fn new() -> Self {
        Self { keys: Vec::new(), bounds: vec![0], slots: vec![VACANT; 64].into_boxed_slice() }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn key(&self, number: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.keys.as_slice()[bounds[number]..bounds[number + 1]]
    }

    pub fn intern(&mut self, key: &[u32]) -> usize {
        let slot = self.slot_of(key);
        if self.slots[slot] != VACANT {
            return self.slots[slot] as usize;
        }
        let number = self.len();
        self.slots[slot] = number as u32;
        self.keys.extend_from_slice(key);
        self.bounds.push(self.keys.len());
        if 2 * self.len() > self.slots.len() {
            self.slots = vec![VACANT; 4 * self.slots.len()].into_boxed_slice();
            for known in 0..self.len() {
                self.slots[self.slot_of(self.key(known))] = known as u32;
            }
        }
        number
    }

    /// The slot that holds `key`, or else the vacant one that should.
    fn slot_of(&self, key: &[u32]) -> usize {
        let (mut hash, mut index) = (0_u64, 0);
        while index < key.len() {
            hash = (hash ^ (hash >> 29) ^ key[index] as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            index += 1;
        }
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != VACANT && self.key(self.slots[slot] as usize) != key {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
