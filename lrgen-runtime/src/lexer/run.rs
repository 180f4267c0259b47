//! Passes over the inside of a string, comment, name or number eight bytes at a time.

pub(super) const ONES: u64 = u64::from_ne_bytes([0x01; 8]);
pub(super) const TOP_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

/// A set of bytes on which a state loops: up to four ASCII ranges, and all or none of the rest.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// For each edge of a range, what to add to a byte so that its top bit says whether it is at
    /// or past that edge.
    addends: [u64; 2 * Run::RANGES],
    loops_outside_ascii: bool,
    /// The cell that most likely follows the run, which ends a match; or else one that no table has.
    pub(super) exit: usize,
}

impl Run {
    /// The most ranges that a run can have.
    pub const RANGES: usize = 4;

    /// The run over some disjoint, inclusive ASCII ranges.
    pub const fn new(ranges: &[(u8, u8)], loops_outside_ascii: bool, exit: Option<usize>) -> Run {
        let mut addends = [0; 2 * Run::RANGES];
        let mut index = 0;
        while index < ranges.len() {
            let (first, last) = ranges[index];
            addends[2 * index] = ONES * (0x80 - first) as u64;
            addends[2 * index + 1] = ONES * (0x7f - last) as u64;
            index += 1;
        }
        Run {
            addends,
            loops_outside_ascii,
            exit: if let Some(cell) = exit { cell } else { usize::MAX },
        }
    }

    /// Moves past bytes of the set. It may stop short near the end, where the DFA takes over.
    #[inline(always)]
    pub(super) fn skip(&self, input: &[u8], mut position: usize) -> usize {
        // Most runs end in their first word, which a loop would spend longer setting up.
        let Some(word) = word_at(input, position) else { return position };
        let mut stops = self.stops(word);
        while stops == 0 {
            position += 8;
            let Some(word) = word_at(input, position) else { return position };
            stops = self.stops(word);
        }
        position + stops.trailing_zeros() as usize / 8
    }

    /// The top bit of each byte of `word` that is not in the set.
    #[inline(always)]
    fn stops(&self, word: u64) -> u64 {
        let [a, b, c, d, e, f, g, h] = self.addends;
        let low = word & !TOP_BITS;
        // A byte is inside a range when it is past an odd number of edges.
        let inside = ((low + a) ^ (low + b) ^ (low + c) ^ (low + d))
            ^ ((low + e) ^ (low + f) ^ (low + g) ^ (low + h));
        (if self.loops_outside_ascii { !(inside | word) } else { !inside | word }) & TOP_BITS
    }
}

/// Moves past the spaces at `position`.
#[inline(always)]
pub(super) fn skip_indentation(input: &[u8], mut position: usize) -> usize {
    while let Some(word) = word_at(input, position) {
        let others = word ^ (ONES * b' ' as u64);
        if others != 0 {
            return position + others.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position
}

/// The eight bytes at `position`, the first of them lowest.
#[inline(always)]
pub(super) fn word_at(input: &[u8], position: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*input.get(position..)?.first_chunk()?))
}
