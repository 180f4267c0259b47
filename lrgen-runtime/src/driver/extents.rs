//! Where the symbols on the stack begin and end, as `@L` and `@R` count it.
//!
//! A span leaves out the space beside a symbol that matched nothing. Here such a symbol stands at
//! the next token, so with `S = "a" Empty`, the `S` of `a  b` spans `0..1` but extends to 3.

use alloc::vec::Vec;

use crate::lexer::Token;
use crate::tables::Tables;

/// An edge of a token. With a `%location` type, the two kinds are looked up differently.
#[derive(Clone, Copy, Debug)]
pub enum Position {
    /// Of the token that starts at this offset.
    Start(usize),
    /// Of the token that ends at this offset, or else of the input's beginning.
    End(usize),
}

impl Position {
    /// Its offset.
    #[inline(always)]
    pub fn offset(self) -> usize {
        match self {
            Position::Start(offset) | Position::End(offset) => offset,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub start: Position,
    pub end: Position,
}

impl Extent {
    #[inline(always)]
    pub fn of_token(token: Token) -> Extent {
        Extent { start: Position::Start(token.start), end: Position::End(token.end) }
    }

    /// Of a symbol that matches nothing between `last_end` and `next`.
    #[inline(always)]
    pub fn of_empty(last_end: usize, next: Token) -> Extent {
        let is_at_end = next.terminal == Tables::END;
        let place = if is_at_end { Position::End(last_end) } else { Position::Start(next.start) };
        Extent { start: place, end: place }
    }
}

/// Sets the extent of a frame, and makes room for it if need be.
#[inline(always)]
pub(super) fn set(extents: &mut Vec<Extent>, frame: usize, extent: Extent) {
    match extents.get_mut(frame) {
        Some(slot) => *slot = extent,
        None => *extents = grown(core::mem::take(extents), frame, extent),
    }
}

/// Takes the vector by value, which lets the rest of the stack stay in registers.
#[cold]
fn grown(mut extents: Vec<Extent>, frame: usize, extent: Extent) -> Vec<Extent> {
    extents.resize(2 * frame + 8, extent);
    extents
}
