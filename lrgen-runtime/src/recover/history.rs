//! A second parser, on states alone, that stays a few tokens behind the real one.
//!
//! A repair may begin at any token in between, as in Burke and Fisher, "A practical method for LR
//! and LL syntactic error diagnosis and recovery" (1987).

use alloc::collections::VecDeque;

use super::blame::{Blame, Unclosed};
use super::layout::Layout;
use crate::checked::CheckedStack;
use crate::driver::{NoActions, Stack};
use crate::lexer::Token;
use crate::tables::Tables;

/// How many tokens it is behind at an error.
const WINDOW: usize = 24;
/// Between errors it moves only once this many have gathered, since there may be no next error.
const MOST_GATHERED: usize = 16_384;

pub(super) struct History<'a> {
    /// The stack before the first token of `window`.
    pub behind: CheckedStack,
    /// The latest tokens that the real parser shifted, with no repair among them.
    pub window: VecDeque<Token>,
    /// The last token that `behind` shifted or passed over.
    pub previous: Option<Token>,
    pub layout: Layout<'a>,
    pub blame: Blame,
}

impl<'a> History<'a> {
    pub fn new(stack: Stack, text: Option<&'a [u8]>) -> Self {
        History {
            behind: stack.into(),
            window: VecDeque::new(),
            previous: None,
            layout: Layout::new(text),
            blame: Blame::default(),
        }
    }

    /// Hears that the real parser has shifted a token of the input.
    pub fn push(&mut self, tables: &Tables<'_>, token: Token) {
        self.window.push_back(token);
        if self.window.len() > MOST_GATHERED {
            self.draw_near(tables);
        }
    }

    /// Leaves in the window just the tokens at which a repair may begin.
    pub fn draw_near(&mut self, tables: &Tables<'_>) {
        self.advance(tables, self.window.len().saturating_sub(WINDOW));
    }

    /// Parses the first `count` tokens of the window.
    fn advance(&mut self, tables: &Tables<'_>, count: usize) {
        for token in self.window.drain(..count) {
            let place = self.previous.map_or(0, |previous| previous.end);
            self.blame.before(&mut self.behind.trial(tables), self.layout, token, place);
            _ = self.behind.feed(tables, token, &mut NoActions);
            self.blame.after(&self.behind.trial(tables), self.layout, token);
            self.previous = Some(token);
        }
    }

    /// Draws level with the real parser, so that no repair can begin before this point.
    pub fn catch_up(&mut self, tables: &Tables<'_>) {
        self.advance(tables, self.window.len());
    }

    /// Shifts a token that is not in the input. If it is a closer, tells what was left unclosed.
    pub fn insert(&mut self, tables: &Tables<'_>, token: Token) -> Option<Unclosed> {
        self.catch_up(tables);
        _ = self.behind.feed(tables, token, &mut NoActions);
        self.blame.unclosed(&self.behind.trial(tables), token)
    }

    /// Passes over a token of the input.
    pub fn skip(&mut self, tables: &Tables<'_>, token: Token) {
        self.catch_up(tables);
        self.previous = Some(token);
    }

    /// The last token of the input that the real parser shifted or passed over.
    pub fn last(&self) -> Option<Token> {
        self.window.back().copied().or(self.previous)
    }

    /// Where that token ends.
    pub fn position(&self) -> usize {
        self.last().map_or(0, |token| token.end)
    }
}
