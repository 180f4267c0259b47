//! What the driver calls on each move.

use core::convert::Infallible;

use super::handle::Failure;
use super::stack::Stack;
use crate::lexer::Token;
use crate::tables::Tables;

/// What a parse does beside moving between states.
pub trait Actions {
    /// What an action fails with.
    type Error;

    /// Runs the action of `production`, then reduces `stack` by it. `next` is the token after it.
    ///
    /// # Errors
    ///
    /// If the action fails. The stack is then left as it was.
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<Self::Error>>;

    /// Hears that `token` was shifted and is now on top of `stack`.
    #[inline(always)]
    fn shifted(&mut self, _token: Token, _stack: &Stack) {}
}

/// Recognises the input and builds nothing.
#[derive(Debug)]
pub struct NoActions;

impl Actions for NoActions {
    type Error = Infallible;

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<Infallible>> {
        stack.reduce_by(tables, production, next);
        Ok(())
    }
}
