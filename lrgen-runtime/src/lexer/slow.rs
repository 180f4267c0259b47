//! The lexer's slow path: whole characters, with a record of the longest match so far.
//!
//! It is inline for size, not speed: a parser whose lexer keeps no dead ends loses their code.

use alloc::vec;
use alloc::vec::Vec;

use super::tables::{LexerTables, Step};

/// What some editors put at the start of a UTF-8 file.
pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// States from which the DFA, reading on from `position`, is known never to accept.
///
/// A pattern like `a(.*b)?` reads to the end of a line of `a`s for each token. Moving the states
/// of such failed scans along beside later ones, and giving up on meeting one, keeps lexing linear.
/// This is the memo of Reps' "Maximal-munch" tokenization (1998), held for one position at a time.
#[derive(Debug, Default)]
pub(super) struct DeadEnds {
    states: Vec<usize>,
    position: usize,
    /// The first scan that came to the end of the input, and had to back up.
    pub ran_out: Option<RanOut>,
}

/// A scan in `mode` from `start` that settled for a match up to `end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct RanOut {
    pub mode: usize,
    pub start: usize,
    pub end: usize,
}

impl DeadEnds {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    #[inline]
    fn catch_up(&mut self, tables: &LexerTables<'_>, input: &[u8], target: usize) {
        while self.position < target && !self.states.is_empty() {
            let (class, length) = class_at(tables, input, self.position);
            advance_all(tables, &mut self.states, class);
            self.position += length;
        }
        self.position = target;
    }
}

/// Moves each state over a character, and drops those that stop or meet another.
#[inline]
fn advance_all(tables: &LexerTables<'_>, states: &mut Vec<usize>, class: usize) {
    let mut kept = 0;
    for index in 0..states.len() {
        if let Step::Go(next) = tables.step(states[index], class)
            && !states[..kept].contains(&next)
        {
            states[kept] = next;
            kept += 1;
        }
    }
    states.truncate(kept);
}

/// The outcome and the end of the longest match at `start`. Where nothing matches, the outcome is
/// "no token", and it covers what the DFA read before it gave up: at least one character.
/// Only a leading byte-order mark is skipped instead.
#[cold]
#[inline]
pub(super) fn scan(
    tables: &LexerTables<'_>,
    input: &[u8],
    start: usize,
    mode: usize,
    mut dead_ends: Option<&mut DeadEnds>,
) -> (usize, usize) {
    let mut failing = Vec::new();
    if let Some(dead_ends) = &mut dead_ends {
        dead_ends.catch_up(tables, input, start);
        failing.clone_from(&dead_ends.states);
    }
    let mut state = tables.modes[mode].start;
    let mut position = start;
    let mut longest = None;
    loop {
        let (class, length) = class_at(tables, input, position);
        match tables.step(state, class) {
            Step::Go(next) => state = next,
            Step::EndBefore(outcome) => return (outcome, position),
            Step::EndAfter(outcome) => return (outcome, position + length),
            Step::Stuck | Step::Blank => break,
        }
        position += length;
        advance_all(tables, &mut failing, class);
        if let Step::EndBefore(outcome) = tables.step(state, tables.end_class) {
            longest = Some((outcome, position, state));
        }
        if longest.is_some() && failing.contains(&state) {
            break;
        }
    }
    let Some((outcome, end, accepting)) = longest else {
        if start == 0 && tables.reads_text() && input.starts_with(BYTE_ORDER_MARK) {
            return (tables.first_rule(), BYTE_ORDER_MARK.len());
        }
        return (tables.terminals, position.max(start + class_at(tables, input, start).1));
    };
    if let Some(dead_ends) = dead_ends {
        if position == input.len() && end < position {
            dead_ends.ran_out.get_or_insert(RanOut { mode, start, end });
        }
        dead_ends.catch_up(tables, input, end);
        if !dead_ends.states.contains(&accepting) {
            dead_ends.states.push(accepting);
        }
    }
    (outcome, end)
}

/// Whether some token of `mode` begins with the character at `position`.
pub(crate) fn begins_token(
    tables: &LexerTables<'_>,
    mode: usize,
    input: &[u8],
    position: usize,
) -> bool {
    tables.step(tables.modes[mode].start, class_at(tables, input, position).0) != Step::Stuck
}

/// What the unfinished token `text` could become: terminals, and `None` for skipped text.
#[inline]
pub(crate) fn completions(
    tables: &LexerTables<'_>,
    mode: usize,
    text: &[u8],
) -> Vec<Option<usize>> {
    let mut state = tables.modes[mode].start;
    let mut position = 0;
    while position < text.len() {
        let (class, length) = class_at(tables, text, position);
        let Step::Go(next) = tables.step(state, class) else { return Vec::new() };
        state = next;
        position += length;
    }
    let mut terminals = Vec::new();
    let mut seen = vec![];
    let mut pending = vec![state];
    while let Some(state) = pending.pop() {
        for class in 0..=tables.end_class {
            match tables.step(state, class) {
                Step::Go(next) => {
                    seen.resize(seen.len().max(next + 1), false);
                    if !core::mem::replace(&mut seen[next], true) {
                        pending.push(next);
                    }
                }
                Step::EndBefore(outcome) | Step::EndAfter(outcome) => {
                    let terminal = tables.terminal_of(outcome);
                    if !terminals.contains(&terminal) {
                        terminals.push(terminal);
                    }
                }
                Step::Stuck | Step::Blank => {}
            }
        }
    }
    terminals
}

/// The class and the length of the character at `position`.
#[inline]
fn class_at(tables: &LexerTables<'_>, input: &[u8], position: usize) -> (usize, usize) {
    let Some(&first) = input.get(position) else { return (tables.end_class, 0) };
    if first.is_ascii() || !tables.reads_text() {
        return (tables.classes[first as usize] as usize, 1);
    }
    let length = (first.leading_ones() as usize).min(input.len() - position);
    let code_point = input[position + 1..position + length]
        .iter()
        .fold(u32::from(first) & (0x7f >> length), |high, &byte| {
            high << 6 | u32::from(byte & 0x3f)
        });
    let range = tables.wide_starts.partition_point(|&start| start <= code_point);
    (tables.wide_classes.get(range.saturating_sub(1)), length)
}
