//! Lines and columns. A line ends with LF, CRLF or a lone CR.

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

/// The line and the column of `offset`, both from 1.
pub(super) fn line_column(input: &[u8], offset: usize) -> (usize, usize) {
    let offset = offset.min(input.len());
    let before = &input[line_start(input, offset, 0)..offset];
    (line_breaks(input, 0, offset) + 1, characters(before).count() + 1)
}
