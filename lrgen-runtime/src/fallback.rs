//! Reads a token as another, or as several, where it would be a syntax error.

use alloc::vec::Vec;

use crate::lexer::Token;
use crate::tables::{Piece, Tables};

/// What to shift for `token`: itself, or else its first fallback that `fits`.
///
/// Any further pieces go on `pending`, the next one last. If nothing fits, `pending` is unchanged.
#[inline(always)]
pub(crate) fn choose(
    tables: &Tables<'_>,
    mut token: Token,
    pending: &mut Vec<Token>,
    mut fits: impl FnMut(usize) -> bool,
) -> Option<Token> {
    let waiting = pending.len();
    while !fits(token.terminal) {
        let pieces = tables.fallback(token.terminal);
        if pieces.is_empty() {
            pending.truncate(waiting);
            return None;
        }
        token = split(token, pieces, pending);
    }
    Some(token)
}

/// The first of the `pieces` of `token`. The others go on `pending`.
fn split(token: Token, pieces: &[Piece], pending: &mut Vec<Token>) -> Token {
    let mut end = token.end;
    for index in (1..pieces.len()).rev() {
        let before = pieces[..index]
            .iter()
            .fold(token.start, |offset, piece| offset.saturating_add(piece.length));
        pending.push(Token { terminal: pieces[index].terminal, start: before.min(end), end });
        end = before.min(end);
    }
    Token { terminal: pieces[0].terminal, start: token.start, end }
}
