//! Lines and columns. A line ends with LF, CRLF or a lone CR.

use alloc::vec::Vec;

use super::characters::characters;
use crate::lexer::BYTE_ORDER_MARK;

/// Whether the byte at `offset` is the last of a line break.
fn ends_line(input: &[u8], offset: usize) -> bool {
    input[offset] == b'\n' || input[offset] == b'\r' && input.get(offset + 1) != Some(&b'\n')
}

/// How many lines end from `start` to `end`.
pub(super) fn line_breaks(input: &[u8], start: usize, end: usize) -> usize {
    (start..end).filter(|&offset| ends_line(input, offset)).count()
}

/// Where the line of `offset` begins, or else `limit` if that is before it. The first line begins
/// after any byte-order mark.
pub(super) fn line_start(input: &[u8], offset: usize, limit: usize) -> usize {
    let first = if input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let line_break = (limit..offset).rfind(|&offset| ends_line(input, offset));
    line_break.map_or(limit.max(first).min(offset), |line_break| line_break + 1)
}

/// A line and a column, both from 1.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const FIRST: Place = Place { line: 1, column: 1 };

    /// The place of the offset `end`, if this is that of `start`.
    pub fn advanced(self, input: &[u8], start: usize, end: usize) -> Place {
        let (start, end) = (start.min(input.len()), end.min(input.len()));
        let lines = line_breaks(input, start, end);
        let columns = characters(&input[line_start(input, end, start)..end]).count();
        Place {
            line: self.line + lines,
            column: if lines == 0 { self.column } else { 1 } + columns,
        }
    }
}

/// The places that an error has in one input, kept so that they need not be counted again. They are
/// no part of its value.
#[derive(Clone, Default)]
pub(super) struct Places {
    /// The address and the length of that input.
    input: (usize, usize),
    places: Vec<Place>,
}

impl Places {
    pub fn of(input: &[u8], places: Vec<Place>) -> Places {
        Places { input: (input.as_ptr().addr(), input.len()), places }
    }

    /// The place with this `number`, which is at `offset` of `input`.
    pub fn get(&self, number: usize, input: &[u8], offset: usize) -> Place {
        let is_same_input = self.input == (input.as_ptr().addr(), input.len());
        let known = self.places.get(number).filter(|_| is_same_input);
        known.copied().unwrap_or_else(|| Place::FIRST.advanced(input, 0, offset))
    }
}

impl PartialEq for Places {
    fn eq(&self, _: &Places) -> bool {
        true
    }
}

impl Eq for Places {}
