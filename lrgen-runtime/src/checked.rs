//! A stack that tries each token before the driver sees it.
//!
//! The driver may reduce on a token that it then rejects, and an action cannot be undone. Here a
//! wrong token changes nothing, so the stack still tells exactly what could have stood there.

use alloc::vec::Vec;

use crate::driver::{self, Actions, Halt, Stack};
use crate::fallback;
use crate::lexer::Token;
use crate::tables::Tables;
use crate::trial::{Expectation, Trial, TrialMemory};

#[derive(Debug)]
pub(crate) struct CheckedStack {
    stack: Stack,
    memory: TrialMemory,
}

impl From<Stack> for CheckedStack {
    #[inline(always)]
    fn from(stack: Stack) -> Self {
        CheckedStack { stack, memory: TrialMemory::default() }
    }
}

impl CheckedStack {
    #[inline(always)]
    pub fn new(entry: usize) -> Self {
        Stack::new(entry).into()
    }

    #[inline(always)]
    pub fn stack(&self) -> &Stack {
        &self.stack
    }

    #[inline(always)]
    pub fn into_stack(self) -> Stack {
        self.stack
    }

    #[inline(always)]
    pub fn trial<'a>(&'a mut self, tables: &'a Tables<'a>) -> Trial<'a> {
        Trial::new(tables, &self.stack, &mut self.memory)
    }

    /// What to feed for `token`, as [`fallback::choose`] gives it. None if it is an error.
    #[inline(always)]
    pub fn check(
        &mut self,
        tables: &Tables<'_>,
        token: Token,
        pieces: &mut Vec<Token>,
    ) -> Option<Token> {
        let mut trial = self.trial(tables);
        // Otherwise all callers share one copy of the closure, in which the tables are not constant.
        fallback::choose(
            tables,
            token,
            pieces,
            #[inline(always)]
            |terminal| trial.fits(terminal),
        )
    }

    /// Feeds the driver a token that is known to fit.
    #[inline(always)]
    pub fn feed<A: Actions>(
        &mut self,
        tables: &Tables<'_>,
        token: Token,
        actions: &mut A,
    ) -> Result<(), Halt<A::Error>> {
        let lowest_changed = driver::feed(tables, &mut self.stack, token, actions);
        self.memory.forget_from(*lowest_changed.as_ref().unwrap_or(&0));
        lowest_changed.map(|_| ())
    }

    /// Replaces the top of the stack with `change`, which may write only the new top frame.
    pub fn change(&mut self, change: impl FnOnce(&mut Stack)) {
        change(&mut self.stack);
        self.memory.forget_from(self.stack.top());
    }

    /// Every terminal that could come next.
    #[inline]
    pub fn expected(&mut self, tables: &Tables<'_>) -> Vec<Expectation> {
        let mut trial = self.trial(tables);
        trial.expected(trial.start())
    }
}
