//! Sets of ids, one bit each.

use std::marker::PhantomData;

use super::index::Id;

const WORD: usize = u64::BITS as usize;

/// A set of ids below a fixed bound. Sets that meet in one operation have the same bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<fn(I)>,
}

impl<I: Id> BitSet<I> {
    /// The empty set, with room for ids below `bound`.
    pub fn new(bound: usize) -> Self {
        BitSet { words: vec![0; bound.div_ceil(WORD)].into_boxed_slice(), id: PhantomData }
    }

    /// The set of `ids`, which are below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Whether `id` is in the set.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / WORD] & (1 << (index % WORD)) != 0
    }

    /// Adds `id`, and tells whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let (word, bit) = (&mut self.words[index / WORD], 1 << (index % WORD));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// Takes `id` out.
    #[inline(always)]
    pub fn remove(&mut self, id: I) {
        let index = id.index();
        self.words[index / WORD] &= !(1 << (index % WORD));
    }

    /// Adds all of `other`, and tells whether anything was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        // Counted by hand: `zip` would add 13% to the time.
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut index, mut added) = (0, 0);
        while index < ours.len() {
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
            index += 1;
        }
        added != 0
    }

    /// Keeps only what is in `other` too.
    pub fn intersect_with(&mut self, other: &Self) {
        for (ours, theirs) in self.words.iter_mut().zip(&other.words) {
            *ours &= *theirs;
        }
    }

    /// Whether the two sets share an id.
    pub fn intersects(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(ours, theirs)| *ours & *theirs != 0)
    }

    /// Whether the set has no ids.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The number of ids.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Takes every id out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The ids, from the least.
    pub fn to_vec(&self) -> Vec<I> {
        let mut ids = Vec::new();
        for (index, &word) in self.words.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                ids.push(I::new(index * WORD + rest.trailing_zeros() as usize));
                rest &= rest - 1;
            }
        }
        ids
    }

    /// The bits, lowest id first.
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}
