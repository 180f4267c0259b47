//! Finds a string that lost its closing quote, in a language whose strings may span lines.
//!
//! It then ends at the opening quote of the next string, and all that follows is inside out:
//!
//! ```text
//! where name = 'Ada
//!   and city = 'Paris'
//! ```

use super::history::History;
use super::input::Ahead;
use super::layout::is_line_break;
use crate::lexer::{Token, begins_string};
use crate::tables::Tables;

/// How many tokens after the wrong one may be such a string.
const TOKENS_AHEAD: usize = 16;

pub(super) struct Runaway {
    /// Its number, from the first token of the history's window.
    pub index: usize,
    pub token: Token,
    /// Where its first line ends.
    pub line_end: usize,
}

/// The first runaway string shortly before the wrong token, or on its line.
pub(super) fn find<V, E>(
    tables: &Tables<'_>,
    history: &History<'_>,
    ahead: &mut Ahead<'_, V, E>,
) -> Option<Runaway> {
    let (text, wrong) = (history.layout.text()?, history.window.len());
    let line = ahead.peek(0).start;
    let before = history.window.iter().copied().enumerate();
    let after = (0..TOKENS_AHEAD).map(|index| (wrong + index, ahead.peek(index)));
    let on_line = after.take_while(|(_, token)| !history.layout.breaks_between(line, token.start));
    before.chain(on_line).find_map(|(index, token)| {
        let string = text.get(token.start..token.end).filter(|string| begins_string(string))?;
        let first_line = string.iter().position(|&byte| is_line_break(byte))?;
        // A quote that really opens a string leaves an odd number of them on its line.
        let rest = text[token.end..].iter().take_while(|&&byte| !is_line_break(byte));
        let quotes = rest.filter(|&byte| Some(byte) == string.last()).count();
        // One that no quote ends is its own error, unless it is part of a line that has one already.
        let is_runaway = if tables.is_invalid(token) { index > wrong } else { quotes % 2 == 1 };
        is_runaway.then_some(Runaway { index, token, line_end: token.start + first_line })
    })
}
