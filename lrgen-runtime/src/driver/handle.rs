//! What a generated action sees of the stack: where its symbols stand in the input.

use core::ops::Range;

use super::extents::{Extent, Position};

/// One symbol on the stack.
///
/// A nonterminal that matched nothing starts where the next token does and ends where the last one
/// did. The span of a row of symbols is therefore always its first start to its last end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    /// The state after the symbol.
    pub state: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// The top of the stack during a reduction. Symbols are counted from the top, which is 0.
#[derive(Clone, Copy, Debug)]
pub struct Handle<'a> {
    pub(super) frames: &'a [Frame],
    pub(super) extents: &'a [Extent],
    pub(super) top: usize,
}

impl Handle<'_> {
    /// Where the token at `depth` stands in the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(self, depth: usize) -> Range<usize> {
        let frame = &self.frames[self.top - depth];
        frame.start..frame.end
    }

    /// `@L` before the symbol at `depth`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_of(self, depth: usize) -> Position {
        self.extents[self.top - depth].start
    }

    /// `@R` after the symbol at `depth`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_of(self, depth: usize) -> Position {
        self.extents[self.top - depth].end
    }

    /// `@L` and `@R` in a production without symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_empty(self) -> Position {
        self.extents[self.top + 1].start
    }

    /// The span of `length` symbols, the last of which is at `depth`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(self, depth: usize, length: usize) -> Span {
        let last = self.top - depth;
        let end = self.frames[last].end;
        Span {
            start: if length == 0 { end } else { self.frames[last + 1 - length].start.min(end) },
            end,
        }
    }
}

/// A range of bytes that, unlike a `Range`, an action can use many times.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    start: usize,
    end: usize,
}

impl Span {
    /// What `span!` stands for.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The failure of the action whose alternative this is.
    #[inline(always)]
    pub fn fail<E>(self, error: E) -> Failure<E> {
        Failure { error, span: self.range() }
    }
}

/// An action that failed.
#[derive(Debug)]
pub struct Failure<E> {
    /// What it returned.
    pub error: E,
    /// Its alternative.
    pub span: Range<usize>,
}
