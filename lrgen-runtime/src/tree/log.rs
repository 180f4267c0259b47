//! The moves of a parse with recovery, which may take some back. The tree is built at the end.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::build::TreeBuilder;
use crate::driver::{Actions, Failure, Stack};
use crate::external::Consumer;
use crate::lexer::Token;
use crate::recover::Recover;
use crate::tables::Tables;

enum Move {
    Shift(Token),
    Reduce(usize),
    /// The token that was just shifted is not in the input.
    MarkMissing,
    Skip(Token),
    Pop,
}

/// Actions that only record. They never fail, but a lexer may, with `E`.
pub(super) struct Log<E> {
    moves: Vec<Move>,
    error: PhantomData<fn() -> E>,
}

impl<E> Log<E> {
    pub fn new() -> Self {
        Log { moves: Vec::new(), error: PhantomData }
    }

    pub fn replay<K: Copy>(self, tables: &Tables<'_>, builder: &mut TreeBuilder<K, E>) {
        for step in self.moves {
            match step {
                Move::Shift(token) => builder.shift(token),
                Move::Reduce(production) => builder.reduce_by(tables, production),
                Move::MarkMissing => builder.mark_missing(),
                Move::Skip(token) => builder.skip(token),
                Move::Pop => builder.pop(),
            }
        }
    }
}

impl<E> Actions for Log<E> {
    type Error = E;

    #[inline]
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<E>> {
        self.moves.push(Move::Reduce(production));
        stack.reduce_by(tables, production, next);
        Ok(())
    }

    #[inline]
    fn shifted(&mut self, token: Token, _: &Stack) {
        self.moves.push(Move::Shift(token));
    }
}

impl<E> Consumer for Log<E> {
    type Value = ();

    fn store(&mut self, (): ()) {}

    fn fall_back(_: usize, (): ()) {}
}

impl<E> Recover for Log<E> {
    const NEEDS_VALUES: bool = false;
    const IS_PURE: bool = true;

    fn discard(&mut self, _: usize) {
        self.moves.push(Move::Pop);
    }

    fn undo(&mut self, moves: usize) -> bool {
        self.moves.truncate(self.moves.len() - moves);
        true
    }

    fn inserted(&mut self) {
        self.moves.push(Move::MarkMissing);
    }

    fn skipped(&mut self, token: Token) {
        self.moves.push(Move::Skip(token));
    }
}
