//! Random choices that are the same on every machine.

use std::ops::{RangeBounds, RangeInclusive};

/// Wraps a generator whose `usize` and `choice` give other results on 32 bits than on 64.
pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(fastrand::Rng::with_seed(seed))
    }

    pub fn u32(&mut self, range: impl RangeBounds<u32>) -> u32 {
        self.0.u32(range)
    }

    pub fn usize(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.u64(*range.start() as u64..=*range.end() as u64) as usize
    }

    /// One of `items`, unless there are none.
    pub fn choice<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        let last = items.len().checked_sub(1)?;
        Some(&items[self.usize(0..=last)])
    }
}
