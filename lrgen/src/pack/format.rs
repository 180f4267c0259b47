//! The writer's side of table format 1. The reader's side is `lrgen_runtime::v1`, whose items of
//! the same names describe the fields.
//!
//! These few definitions are repeated here so that a build script need not wait for the runtime to
//! compile. The format is frozen, and the tests below compare the two sides.

use crate::grammar::ModeChange;

/// The number of cells in a block of a compressed matrix.
pub const BLOCK: usize = 16;

/// The most ranges of bytes in a run.
pub const RUN_RANGES: usize = 4;

/// A cell of ACTION.
#[derive(Clone, Copy)]
pub enum Action {
    Error,
    Accept,
    Reduce(usize),
    Shift(usize),
}

impl Action {
    /// The cell's value: 0 is an error, 1 accepts, then come the productions, then the states.
    pub fn encode(self, productions: usize) -> usize {
        match self {
            Action::Error => 0,
            Action::Accept => 1,
            Action::Reduce(production) => 2 + production,
            Action::Shift(state) => 2 + productions + state,
        }
    }

    /// The reverse of [`Action::encode`].
    pub fn decode(cell: usize, productions: usize) -> Action {
        match cell {
            0 => Action::Error,
            1 => Action::Accept,
            _ if cell < 2 + productions => Action::Reduce(cell - 2),
            _ => Action::Shift(cell - 2 - productions),
        }
    }
}

/// A transition of the lexer's DFA.
#[derive(Clone, Copy)]
pub enum Step {
    /// There is no way on and the state accepts nothing, or the character must be decoded first.
    Stuck,
    /// Before a token: skip this byte.
    Blank,
    /// The match ended before this character, with this outcome.
    EndBefore(usize),
    /// The match ends with this character, with this outcome.
    EndAfter(usize),
    /// Take the character and go to this state.
    Go(usize),
}

impl Step {
    /// The cell's value, in a lexer with this many outcomes.
    pub fn encode(self, outcomes: usize) -> usize {
        // No match has outcome 0, the end of input, which leaves cells 0 and 1 free.
        match self {
            Step::Stuck => 0,
            Step::Blank => 1,
            Step::EndBefore(outcome) => 2 * outcome,
            Step::EndAfter(outcome) => 2 * outcome + 1,
            Step::Go(state) => 2 * outcomes + state,
        }
    }
}

/// The slot, among 2^`bits`, where the search for a keyword begins. It is a hash of the first eight
/// bytes, padded with zeros, and of the last eight if there are as many.
pub fn keyword_home(text: &[u8], seed: u64, bits: u32) -> usize {
    let (mut head, length) = ([0; 8], text.len().min(8));
    head[..length].copy_from_slice(&text[..length]);
    let tail = text.last_chunk().map_or(0, |&tail| u64::from_le_bytes(tail));
    ((u64::from_le_bytes(head) ^ tail.rotate_left(29)).wrapping_mul(seed) >> (64 - bits)) as usize
}

/// A set of tokens that are matched together.
pub struct Mode {
    pub start: usize,
    pub is_silent: bool,
}

/// What to do with a match that is more than a plain token.
pub struct Rule {
    pub terminal: Option<usize>,
    pub change: ModeChange,
}

/// One of the tokens that a token falls back to. A module holds its `Debug` form.
#[derive(Clone, Debug)]
pub struct Piece {
    pub terminal: usize,
    pub length: usize,
}

/// A state after a closer, and how far below the opener is. A module holds its `Debug` form.
#[derive(Debug)]
pub struct Closer(pub u32, pub u32);

#[cfg(test)]
mod tests {
    use lrgen_runtime::v1 as runtime;

    use super::*;

    #[test]
    fn sizes_are_the_runtimes() {
        assert_eq!((BLOCK, RUN_RANGES), (runtime::Matrix::BLOCK, runtime::Run::RANGES));
    }

    #[test]
    fn actions_are_encoded_as_the_runtime_reads_them() {
        for productions in 1..6 {
            for cell in 0..20 {
                let action = Action::decode(cell, productions);
                let expected = match action {
                    Action::Error => runtime::Action::Error,
                    Action::Accept => runtime::Action::Accept,
                    Action::Reduce(production) => runtime::Action::Reduce(production),
                    Action::Shift(state) => runtime::Action::Shift(state),
                };
                assert_eq!(runtime::Action::decode(cell, productions), expected);
                assert_eq!(action.encode(productions), cell);
            }
        }
    }

    #[test]
    fn steps_are_encoded_as_the_runtime_reads_them() {
        for number in 1..10 {
            for (ours, theirs) in [
                (Step::Stuck, runtime::Step::Stuck),
                (Step::Blank, runtime::Step::Blank),
                (Step::EndBefore(number), runtime::Step::EndBefore(number)),
                (Step::EndAfter(number), runtime::Step::EndAfter(number)),
                (Step::Go(number), runtime::Step::Go(number)),
            ] {
                for outcomes in [10, 300] {
                    assert_eq!(ours.encode(outcomes), theirs.encode(outcomes), "{theirs:?}");
                }
            }
        }
    }

    #[test]
    fn keywords_stand_where_the_runtime_looks_for_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let text: Vec<_> = (0..random.usize(1..24)).map(|_| random.u8(..)).collect();
            let (seed, bits) = (random.u64(..), random.u32(1..20));
            assert_eq!(keyword_home(&text, seed, bits), runtime::Keywords::home(&text, seed, bits));
        }
    }
}
