//! The state stack. Values live apart from it, in one stack per type in the generated module.
//!
//! What each reduce arm calls is inlined in release builds only: unoptimised, every copy would add
//! to one large stack frame.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::extents::{self, Extent, Position};
use super::handle::{Frame, Handle};
use crate::lexer::Token;
use crate::tables::Tables;

/// The state stack.
#[derive(Debug)]
pub struct Stack {
    /// Filled ahead of use, and grown by value: `Vec::push` would take the stack's address and so
    /// keep all of it out of registers.
    frames: Vec<Frame>,
    /// Beside each frame, if the tables track positions; and above those, that of an empty symbol.
    extents: Vec<Extent>,
    top: usize,
    /// The state of the top frame.
    state: usize,
}

impl Stack {
    const INITIAL_FRAMES: usize = 24;

    #[inline(always)]
    pub(crate) fn new(state: usize) -> Self {
        Stack {
            frames: vec![Frame { state, start: 0, end: 0 }; Self::INITIAL_FRAMES],
            extents: Vec::new(),
            top: 0,
            state,
        }
    }

    /// The state that the parser is in.
    #[inline(always)]
    pub fn state(&self) -> usize {
        self.state
    }

    /// The index of the top frame.
    #[inline(always)]
    pub(crate) fn top(&self) -> usize {
        self.top
    }

    /// Whether one more token would go past the grammar's `%max_depth`.
    #[inline(always)]
    pub(crate) fn is_full(&self, tables: &Tables<'_>) -> bool {
        // The first test is constant, and removes the second from a grammar without a limit.
        tables.max_depth < usize::MAX && self.top >= tables.max_depth
    }

    /// The frames from bottom to top. The first holds the start state and no symbol.
    #[inline(always)]
    pub fn frames(&self) -> &[Frame] {
        &self.frames[..self.top + 1]
    }

    pub(crate) fn has_states_of(&self, other: &Stack) -> bool {
        let is_same = |(ours, theirs): (&Frame, &Frame)| ours.state == theirs.state;
        self.top == other.top && self.frames().iter().zip(other.frames()).rev().all(is_same)
    }

    /// The symbols that a reduction is about to take.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn handle(&self) -> Handle<'_> {
        Handle { frames: &self.frames, extents: &self.extents, top: self.top }
    }

    /// Puts `token` on top, which leads to `state`.
    #[inline(always)]
    pub(super) fn shift(&mut self, tables: &Tables<'_>, state: usize, token: Token) {
        self.push(Frame { state, start: token.start, end: token.end });
        if tables.tracks_positions {
            extents::set(&mut self.extents, self.top, Extent::of_token(token));
        }
    }

    /// Notes where a symbol would stand that matched nothing before `next`.
    #[inline(always)]
    pub(crate) fn look_ahead(&mut self, tables: &Tables<'_>, next: Token) {
        if tables.tracks_positions {
            let extent = Extent::of_empty(self.frames[self.top].end, next);
            extents::set(&mut self.extents, self.top + 1, extent);
        }
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.top += 1;
        self.state = frame.state;
        match self.frames.get_mut(self.top) {
            Some(slot) => *slot = frame,
            None => {
                self.frames = grown(core::mem::take(&mut self.frames));
                self.frames[self.top] = frame;
            }
        }
    }

    /// Keeps only the lowest `frames` frames.
    pub(crate) fn truncate(&mut self, frames: usize) {
        self.top = frames - 1;
        self.state = self.frames[self.top].state;
    }

    /// Keeps only the lowest `frames` frames. Gives a token and an extent that cover the others and
    /// the tokens `dropped` after them, or if there are neither, the gap before `next`.
    pub(crate) fn give_up(
        &mut self,
        tables: &Tables<'_>,
        frames: usize,
        dropped: Option<Range<usize>>,
        next: Token,
    ) -> (Token, Extent) {
        let extent = |index: usize| {
            let Frame { start, end, .. } = self.frames[index];
            let is_tracked = tables.tracks_positions && index > 0;
            if is_tracked {
                self.extents[index]
            } else {
                Extent::of_token(Token { start, end, ..next })
            }
        };
        let (top, is_at_end) = (extent(self.top), next.terminal == Tables::END);
        let (start, end) = match (frames <= self.top, dropped) {
            (true, Some(dropped)) => (extent(frames).start, Position::End(dropped.end)),
            (true, None) => (extent(frames).start, top.end),
            (false, Some(dropped)) => (Position::Start(dropped.start), Position::End(dropped.end)),
            (false, None) => {
                (top.end, if is_at_end { top.end } else { Position::Start(next.start) })
            }
        };
        self.truncate(frames);
        (Token { start: start.offset(), end: end.offset(), ..next }, Extent { start, end })
    }

    /// Sets the extent of the top symbol.
    pub(crate) fn set_extent(&mut self, tables: &Tables<'_>, extent: Extent) {
        if tables.tracks_positions {
            self.extents[self.top] = extent;
        }
    }

    /// Replaces the top `length` symbols with `nonterminal`; `next` is the token after them.
    ///
    /// Generated code passes constants, which saves two table reads on the critical path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, tables: &Tables<'_>, length: usize, nonterminal: usize, next: Token) {
        if length == 0 {
            self.look_ahead(tables, next);
            let end = if tables.tracks_spans { self.frames[self.top].end } else { next.start };
            return self.push(Frame {
                state: tables.goto(self.state, nonterminal),
                start: next.start,
                end,
            });
        }
        let first = self.top + 1 - length;
        self.state = tables.goto(self.frames[first - 1].state, nonterminal);
        self.frames[first].state = self.state;
        if tables.tracks_spans {
            self.frames[first].end = self.frames[self.top].end;
        }
        if tables.tracks_positions {
            self.extents[first].end = self.extents[self.top].end;
        }
        self.top = first;
    }

    /// Like [`Stack::reduce`], with the length and the nonterminal read from the tables.
    #[inline(always)]
    pub fn reduce_by(&mut self, tables: &Tables<'_>, production: usize, next: Token) {
        self.reduce(tables, tables.lengths.get(production), tables.targets.get(production), next);
    }
}

impl Clone for Stack {
    /// Copies only the frames that are in use.
    #[inline(always)]
    fn clone(&self) -> Self {
        let extents = self.extents.get(..=self.top).unwrap_or_default().to_vec();
        Stack { frames: self.frames().to_vec(), extents, ..*self }
    }
}

/// Doubles a full stack. It must not be given the new frame, which would then go through memory
/// on every shift.
#[cold]
fn grown(mut frames: Vec<Frame>) -> Vec<Frame> {
    frames.resize(frames.len() * 2, Frame::default());
    frames
}
