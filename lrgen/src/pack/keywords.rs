//! Builds the hash table of one pattern's keywords.

use super::array::Array;
use super::format::keyword_home;
use crate::grammar::TerminalId;

/// How many keywords may be hashed in the search for a seed that gives each its own slot.
const SEARCH_BUDGET: usize = 20_000;

/// The owned form of `lrgen_runtime::v1::Keywords`, which describes the fields.
#[expect(missing_docs)]
pub struct PackedKeywords {
    pub otherwise: TerminalId,
    pub words: Vec<(String, TerminalId)>,
    pub slots: Array,
    pub bits: u32,
    pub seed: u64,
    pub probes: bool,
    pub ignores_case: bool,
}

impl PackedKeywords {
    pub(super) fn new(
        otherwise: TerminalId,
        mut words: Vec<(String, TerminalId)>,
        ignores_case: bool,
    ) -> PackedKeywords {
        if ignores_case {
            for (text, _) in &mut words {
                text.make_ascii_lowercase();
            }
        }
        // At an eighth full, a seed without collisions is soon found for the usual few dozen words.
        let bits = (words.len() * 8).next_power_of_two().trailing_zeros();
        let mut best: Option<(usize, u64, Vec<u32>)> = None;
        let mut seed = 0_u64;
        for _ in 0..SEARCH_BUDGET.div_ceil(words.len()) {
            seed = seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x9e37_79b9_7f4a_7c15);
            let (displacement, slots) = place(&words, seed | 1, bits);
            if best.as_ref().is_none_or(|(least, ..)| displacement < *least) {
                best = Some((displacement, seed | 1, slots));
            }
            if displacement == 0 {
                break;
            }
        }
        let (displacement, seed, slots) = best.unwrap_or_default();
        PackedKeywords {
            otherwise,
            words,
            slots: Array::new(slots),
            bits,
            seed,
            probes: displacement > 0,
            ignores_case,
        }
    }
}

/// The slots under `seed`, and how far in all the words are from the slots that they hash to.
fn place(words: &[(String, TerminalId)], seed: u64, bits: u32) -> (usize, Vec<u32>) {
    let mut slots = vec![0; 1 << bits];
    let mut displacement = 0;
    for (index, (text, _)) in words.iter().enumerate() {
        let mut slot = keyword_home(text.as_bytes(), seed, bits);
        while slots[slot] != 0 {
            slot += 1;
            displacement += 1;
        }
        slots[slot] = index as u32 + 1;
        // A search ends at an empty slot, so the last one must be.
        if slot + 1 == slots.len() {
            slots.push(0);
        }
    }
    (displacement, slots)
}
