//! Numbering of equal values, in order of first appearance.

use std::hash::{BuildHasherDefault, Hasher};

/// An `IndexSet` for keys that are made of ids.
pub type FastSet<T> = indexmap::IndexSet<T, BuildHasherDefault<WordHasher>>;
/// An `IndexMap` for keys that are made of ids.
pub type FastMap<K, V> = indexmap::IndexMap<K, V, BuildHasherDefault<WordHasher>>;

/// Gives each distinct sequence a number, counting from 0.
#[derive(Default)]
pub struct Interner {
    sequences: FastSet<Box<[u32]>>,
}

impl Interner {
    /// The number of `sequence`, and whether it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> (usize, bool) {
        match self.sequences.get_index_of(sequence) {
            Some(number) => (number, false),
            None => self.sequences.insert_full(sequence.into()),
        }
    }

    /// The sequence with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        &self.sequences[number]
    }

    /// How many sequences there are.
    pub fn count(&self) -> usize {
        self.sequences.len()
    }

    /// All sequences, one after the other.
    pub fn concatenated(&self) -> Vec<u32> {
        let mut all = Vec::new();
        for sequence in &self.sequences {
            all.extend_from_slice(sequence);
        }
        all
    }
}

/// Hashes a whole number with one multiplication. The standard hasher would add 3% to the time,
/// and 8% to that of canonical LR(1) on a Java grammar.
#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word) as u128 * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        for &byte in bytes {
            self.write_u64(byte as u64);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
