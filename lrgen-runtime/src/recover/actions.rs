//! What recovery asks of the actions, and what it gives back.

use alloc::vec::Vec;

use super::parts::Parts;
use crate::driver::{Actions, Failure, Handle, Stack};
use crate::error::ParseError;
use crate::lexer::Token;
use crate::tables::Tables;

/// Actions that can follow a parse through its errors.
pub trait Recover: Actions {
    /// Whether a reduction needs the values of its symbols, and so cannot run without them.
    const NEEDS_VALUES: bool = true;

    /// Whether the actions have nothing to write to but their values. Then they may run again on
    /// the same text, and no lexer can depend on them.
    const IS_PURE: bool = false;

    /// The top symbol, which led to `state`, leaves the stack without being reduced.
    fn discard(&mut self, state: usize);

    /// Takes back the last shifts and reductions as if they had never been, if that can be done.
    fn undo(&mut self, _moves: usize) -> bool {
        false
    }

    /// The symbol `error` has just been shifted for `error`.
    fn caught(&mut self, _error: ParseError) {}

    /// The token that has just been shifted is not in the input.
    fn inserted(&mut self) {}

    /// A token of the input is passed over.
    fn skipped(&mut self, _token: Token) {}

    /// Whether an inlined action of `production` can fail.
    #[inline(always)]
    fn has_parts(_production: usize) -> bool {
        false
    }

    /// Runs those actions of such a production that `parts` allows. The stack is left as it is.
    fn reduce_parts(
        &mut self,
        _production: usize,
        _handle: Handle<'_>,
        _parts: &mut Parts<Self::Error>,
    ) {
    }
}

/// The plain parse, except that a production runs all of its parts before it fails.
pub(super) struct InParts<'a, A: Recover> {
    pub actions: &'a mut A,
    /// The failures of that production before the last, which is the one that stops the driver.
    pub earlier: &'a mut Vec<Failure<A::Error>>,
}

impl<A: Recover> Actions for InParts<'_, A> {
    type Error = A::Error;

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<A::Error>> {
        if !A::has_parts(production) {
            return self.actions.reduce(tables, production, stack, next);
        }
        let mut parts = Parts::new(Vec::new(), Vec::new());
        self.actions.reduce_parts(production, stack.handle(), &mut parts);
        if !parts.is_whole() {
            self.earlier.extend(parts.into_failures());
        }
        self.earlier.pop().map_or(Ok(()), Err)?;
        stack.reduce_by(tables, production, next);
        Ok(())
    }

    #[inline(always)]
    fn shifted(&mut self, token: Token, stack: &Stack) {
        self.actions.shifted(token, stack);
    }
}

/// How a parse with recovery ended.
#[derive(Debug)]
pub struct Recovered<E> {
    /// Whether the actions hold the value of the whole input.
    pub has_value: bool,
    /// The errors, in the order in which they were found.
    pub errors: Vec<ParseError<E>>,
    /// Where the input ends.
    pub length: usize,
}

impl<E> Recovered<E> {
    pub(super) fn without_errors(length: usize) -> Self {
        Recovered { has_value: true, errors: Vec::new(), length }
    }
}

/// Runs no actions, but shows each reduction to a function, which stops the driver before it by
/// giving `false`.
pub(super) struct Watch<F: FnMut(usize, &Stack) -> bool>(pub F);

impl<F: FnMut(usize, &Stack) -> bool> Actions for Watch<F> {
    type Error = ();

    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<()>> {
        if !(self.0)(production, stack) {
            return Err(Failure { error: (), span: 0..0 });
        }
        stack.reduce_by(tables, production, next);
        Ok(())
    }
}
