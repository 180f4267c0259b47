//! The lexer's tables, and how a transition is encoded.

use super::input::Scanner;
use super::keywords::Keywords;
use super::run::Run;
use crate::matrix::{Cells, Matrix};

/// A DFA over classes of characters.
///
/// A match ends in an *outcome*. Outcomes are numbered: the terminals, one for text that is no
/// token, the entries of `keywords`, and the entries of `rules`.
#[derive(Clone, Copy, Debug)]
pub struct LexerTables<'a> {
    /// The number of terminals.
    pub terminals: usize,
    /// The step for a token's first byte: 256 cells a mode.
    pub first: Cells<'a>,
    /// The steps: a row per state, a column per class.
    pub next: Matrix<'a>,
    /// The modes. Lexing begins in the first.
    pub modes: &'a [Mode],
    /// The class of each byte. In text, all bytes outside ASCII share one class, whose step is
    /// [`Step::Stuck`] wherever it matters which character they spell.
    pub classes: &'a [u8; 256],
    /// The last class. Its step says what a state accepts.
    pub end_class: usize,
    /// For characters outside ASCII: where each range of one class begins, in order.
    pub wide_starts: &'a [u32],
    /// The class of each of those ranges.
    pub wide_classes: Cells<'a>,
    /// For the first states, bytes on which the state loops.
    pub runs: &'a [Run],
    /// Patterns that also match some literals.
    pub keywords: &'a [Keywords<'a>],
    /// Outcomes that are more than a plain token. The first only skips its text.
    pub rules: &'a [Rule],
    /// Whether the DFA can run on without bound after a match and then fail.
    pub overshoots: bool,
}

impl LexerTables<'_> {
    /// The value of each field that a generated module leaves out.
    pub const EMPTY: Self = LexerTables {
        terminals: 0,
        first: Cells::EMPTY,
        next: Matrix::EMPTY,
        modes: &[],
        classes: &[0; 256],
        end_class: 0,
        wide_starts: &[],
        wide_classes: Cells::EMPTY,
        runs: &[],
        keywords: &[],
        rules: &[],
        overshoots: false,
    };

    /// Whether the input is UTF-8, and not `%input bytes`.
    #[inline]
    pub(super) fn reads_text(&self) -> bool {
        !self.wide_starts.is_empty()
    }

    /// The outcome that only skips its text.
    #[inline(always)]
    pub(super) fn first_rule(&self) -> usize {
        self.terminals + 1 + self.keywords.len()
    }

    /// The cell that leads to state 0.
    #[inline(always)]
    pub(super) fn first_state(&self) -> usize {
        Step::Go(0).encode(self.first_rule() + self.rules.len())
    }

    /// The cell of `state` for what stands at `position`.
    #[inline(always)]
    pub(super) fn cell_at(&self, state: usize, input: &[u8], position: usize) -> usize {
        let class = match input.get(position) {
            Some(&byte) => self.classes[byte as usize] as usize,
            None => self.end_class,
        };
        self.next.get(state, class)
    }

    #[inline]
    pub(super) fn step(&self, state: usize, class: usize) -> Step {
        match self.next.get(state, class) {
            Step::STUCK => Step::Stuck,
            cell if cell >= self.first_state() => Step::Go(cell - self.first_state()),
            cell if Step::bytes_taken(cell) == 0 => Step::EndBefore(Step::outcome(cell)),
            cell => Step::EndAfter(Step::outcome(cell)),
        }
    }

    /// The terminal that an outcome usually yields; `None` if its text is skipped.
    #[inline]
    pub(super) fn terminal_of(&self, outcome: usize) -> Option<usize> {
        let Some(index) = outcome.checked_sub(self.terminals + 1) else {
            return Some(outcome);
        };
        match self.keywords.get(index) {
            Some(keywords) => Some(keywords.otherwise),
            None => self.rules[index - self.keywords.len()].terminal,
        }
    }
}

/// A set of tokens that are matched together.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    /// Its start state.
    pub start: usize,
    /// Whether it only skips text, so that the input may not end in it.
    pub is_silent: bool,
}

/// How a match changes the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// It does not.
    Stay,
    /// It enters this mode.
    Push(usize),
    /// It returns to the mode before, if there is one.
    Pop,
}

/// What to do with a match that is more than a plain token.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// The terminal to yield, if any.
    pub terminal: Option<usize>,
    /// What becomes of the mode.
    pub change: ModeChange,
    /// What finds the end of the token.
    pub scanner: Option<Scanner>,
}

impl Rule {
    /// Skips the text. Also the value of each field that a generated module leaves out.
    pub const EMPTY: Self = Rule { terminal: None, change: ModeChange::Stay, scanner: None };
}

/// A transition of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    pub(super) const STUCK: usize = 0;
    pub(super) const BLANK: usize = 1;

    /// The cell's value, in a lexer with this many outcomes.
    #[inline(always)]
    pub const fn encode(self, outcomes: usize) -> usize {
        // No match has outcome 0, the end of input, which leaves cells 0 and 1 free.
        match self {
            Step::Stuck => Self::STUCK,
            Step::Blank => Self::BLANK,
            Step::EndBefore(outcome) => 2 * outcome,
            Step::EndAfter(outcome) => 2 * outcome + 1,
            Step::Go(state) => 2 * outcomes + state,
        }
    }

    /// Whether a match ends here, in one of the `terminals`.
    #[inline(always)]
    pub(super) fn is_plain_token(cell: usize, terminals: usize) -> bool {
        (Self::BLANK + 1..2 * terminals).contains(&cell)
    }

    #[inline(always)]
    pub(super) fn outcome(cell: usize) -> usize {
        cell / 2
    }

    #[inline(always)]
    pub(super) fn bytes_taken(cell: usize) -> usize {
        cell % 2
    }
}
