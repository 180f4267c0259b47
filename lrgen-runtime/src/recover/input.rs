//! The tokens that have been read but not yet parsed.

use alloc::collections::VecDeque;

use crate::external::{Fate, LexerFault};
use crate::lexer::{Fault, Token};
use crate::tables::Tables;

/// A token, or text that is none.
pub(super) struct Item<V, E> {
    pub token: Token,
    pub content: Content<V, E>,
}

pub(super) enum Content<V, E> {
    /// A token with its value.
    Value(V),
    /// A token that was taken back after an action had used it.
    Used,
    /// Text that the generated lexer could not match.
    Invalid(Fault),
    /// An error of the user's lexer.
    LexerError(LexerFault<E>),
}

/// How the actions `A` get the values of tokens.
pub(super) struct TokenHooks<A, V> {
    /// Keeps the value of a token that was read as one terminal and shifted as another, or the same.
    pub store: fn(&mut A, &Tables<'_>, usize, usize, V),
    /// As [`Consumer::note`](crate::external::Consumer::note).
    pub note: fn(&mut A, Fate, &mut V),
}

/// A lexer, as recovery reads it.
pub(super) trait Source<V, E> {
    /// After the last token, this is the end of input again and again.
    fn next(&mut self) -> Item<V, E>;

    /// A comment or a string that is never closed, and so is the real cause of an error at `wrong`.
    fn unclosed(&mut self, _wrong: Token) -> Option<(Token, Fault)> {
        None
    }

    /// Lexes afresh from `offset`, if it can.
    fn restart(&mut self, _offset: usize) -> bool {
        false
    }

    /// Passes over all that is left, and gives where the input ends.
    fn skip_rest(&mut self) -> usize;
}

pub(super) struct Ahead<'a, V, E> {
    pub source: &'a mut dyn Source<V, E>,
    items: VecDeque<Item<V, E>>,
}

impl<'a, V, E> Ahead<'a, V, E> {
    pub fn new(source: &'a mut dyn Source<V, E>) -> Self {
        Ahead { source, items: VecDeque::new() }
    }

    /// The token that is `index` places after the next one.
    pub fn peek(&mut self, index: usize) -> Token {
        self.get(index).token
    }

    pub fn get(&mut self, index: usize) -> &mut Item<V, E> {
        while self.items.len() <= index {
            self.items.push_back(self.source.next());
        }
        &mut self.items[index]
    }

    pub fn pop(&mut self) -> Item<V, E> {
        self.items.pop_front().unwrap_or_else(|| self.source.next())
    }

    pub fn put_back(&mut self, token: Token, content: Content<V, E>) {
        self.items.push_front(Item { token, content });
    }

    /// Puts back the `pieces` of a split token, which have the next one last.
    pub fn put_back_pieces(&mut self, pieces: impl IntoIterator<Item = Token>)
    where
        V: Default,
    {
        for piece in pieces {
            self.put_back(piece, Content::Value(V::default()));
        }
    }

    /// Drops all but the next `count` items, and has `last` follow them.
    pub fn replace_after(&mut self, count: usize, last: Item<V, E>) {
        self.items.truncate(count);
        self.items.push_back(last);
    }

    /// Passes over all that is left, and gives where the input ends.
    pub fn skip_rest(&mut self) -> usize {
        self.items.clear();
        self.source.skip_rest()
    }
}
