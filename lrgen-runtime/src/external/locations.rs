//! Parses tokens whose places are of a `%location` type.
//!
//! The parser works on numbers all the same: the tokens are counted, and token `n` spans `n..n + 1`.
//! Their locations wait in a table until an action or an error asks for them.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use super::lexeme::PlainLexeme;
use super::located::LocatedLexeme;
use super::token_error::TokenError;
use crate::driver::{Position, Span, Stack};
use crate::lexer::Token;

/// How many more tokens than frames the table gathers before it is pruned.
const BATCH: usize = 256;

/// The locations of one parse. Clones share them: the iterator adds, and the actions read.
#[derive(Clone, Debug, Default)]
pub struct Locations<L>(Rc<RefCell<Table<L>>>);

#[derive(Debug, Default)]
struct Table<L> {
    /// Those of the tokens from `first_recent` on.
    recent: Vec<Range<L>>,
    first_recent: usize,
    /// Those of earlier tokens that begin or end a symbol on the stack, by their numbers, in order.
    older: Vec<(usize, Range<L>)>,
    keeps_all: bool,
}

impl<L: Clone + Default> Locations<L> {
    /// Gives the next token, which stands at `location`, its span.
    #[inline]
    pub fn add(&self, location: Range<L>) -> Range<usize> {
        let mut table = self.0.borrow_mut();
        let number = table.first_recent + table.recent.len();
        table.recent.push(location);
        number..number + 1
    }

    /// `lexemes`, each of which is added as it is read.
    #[inline]
    pub fn number<T, Never, I: LocatedLexeme<T, L, Never>>(
        self,
        lexemes: impl IntoIterator<Item = I>,
    ) -> impl Iterator<Item = PlainLexeme<T, I::Error>> {
        lexemes.into_iter().map(move |lexeme| {
            let (token, location) = lexeme.into_located();
            PlainLexeme(token, location.map(|location| self.add(location)))
        })
    }

    /// The location of `position`. A token that a repair adds at the end starts where the last ends.
    #[inline]
    pub fn at(&self, position: Position) -> L {
        let table = self.0.borrow();
        let end = |end: usize| Some(&table.get(end.checked_sub(1)?)?.end);
        let found = match position {
            Position::Start(start) => table.get(start).map(|it| &it.start).or_else(|| end(start)),
            Position::End(offset) => end(offset),
        };
        found.cloned().unwrap_or_default()
    }

    /// The location of the tokens in `span`. If there are none, it is the end of the one before.
    #[inline]
    pub fn range(&self, span: Range<usize>) -> Range<L> {
        let end = Position::End(span.end);
        self.at(if span.is_empty() { end } else { Position::Start(span.start) })..self.at(end)
    }

    /// The same, for an action.
    #[inline]
    pub fn span(&self, span: Span) -> LocatedSpan<L> {
        let Range { start, end } = self.range(span.range());
        LocatedSpan { start, end }
    }

    /// `wrong` with its location.
    #[cold]
    pub fn locate<T, E>(&self, wrong: TokenError<T, E>) -> TokenError<T, E, L> {
        let TokenError { error, token, location } = wrong;
        TokenError { error: error.counting_tokens(), token, location: self.range(location) }
    }

    /// Stops all pruning. Recovery may go back, and its errors are located only at the end.
    pub fn keep_all(&self) {
        self.0.borrow_mut().keeps_all = true;
    }

    /// Now and then, forgets the tokens that lie inside the symbols on `stack`.
    #[inline]
    pub fn prune(&self, stack: &Stack, next: Token) {
        let mut table = self.0.borrow_mut();
        // Waiting for as many tokens as frames keeps the work on a deep stack linear.
        if !table.keeps_all && next.start > table.first_recent + BATCH + stack.top() {
            table.prune(stack, next.start - 1);
        }
    }
}

impl<L: Clone> Table<L> {
    #[inline]
    fn get(&self, token: usize) -> Option<&Range<L>> {
        if let Some(index) = token.checked_sub(self.first_recent) {
            return self.recent.get(index);
        }
        let index = self.older.binary_search_by_key(&token, |&(number, _)| number).ok()?;
        Some(&self.older[index].1)
    }

    #[cold]
    fn prune(&mut self, stack: &Stack, first_recent: usize) {
        let edges = stack.frames().iter().flat_map(|it| [it.start, it.end.saturating_sub(1)]);
        let mut edges: Vec<_> = edges.filter(|&token| token < first_recent).collect();
        edges.sort_unstable();
        edges.dedup();
        let kept = edges.into_iter().filter_map(|token| Some((token, self.get(token)?.clone())));
        self.older = kept.collect();
        self.recent.drain(..first_recent - self.first_recent);
        self.first_recent = first_recent;
    }
}

/// A [`Span`] of locations.
#[derive(Clone, Copy, Debug)]
pub struct LocatedSpan<L> {
    start: L,
    end: L,
}

impl<L: Clone> LocatedSpan<L> {
    /// What `span!` stands for.
    #[inline]
    pub fn range(&self) -> Range<L> {
        self.start.clone()..self.end.clone()
    }
}
