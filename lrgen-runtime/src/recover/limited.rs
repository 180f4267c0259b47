//! Trials within a budget of steps.

use crate::lexer::Token;
use crate::tables::Tables;
use crate::trial::{Trial, TrialStack};

/// Where a trial has got to.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub stack: TrialStack,
    pub has_accepted: bool,
}

impl From<TrialStack> for Cursor {
    fn from(stack: TrialStack) -> Cursor {
        Cursor { stack, has_accepted: false }
    }
}

pub(super) struct Limited<'a> {
    pub trial: Trial<'a>,
    /// How many more actions may be looked up. At none, every token is rejected.
    pub steps: usize,
}

impl<'a> Limited<'a> {
    /// The stack after exactly `terminal`; none if it is an error.
    pub fn shift(&mut self, cursor: Cursor, terminal: usize) -> Option<Cursor> {
        self.pay(terminal, |trial| trial.shift(cursor.stack, terminal))
    }

    /// The stack after a token of the input, which may fall back to others.
    pub fn take(&mut self, cursor: Cursor, terminal: usize) -> Option<Cursor> {
        let token = Token { terminal, start: 0, end: 0 };
        self.pay(terminal, |trial| trial.take(cursor.stack, token).ok())
    }

    fn pay(
        &mut self,
        terminal: usize,
        job: impl FnOnce(&mut Trial<'a>) -> Option<TrialStack>,
    ) -> Option<Cursor> {
        let stack = if self.steps > 0 { job(&mut self.trial) } else { None };
        self.steps = self.steps.saturating_sub(core::mem::take(&mut self.trial.steps));
        Some(Cursor { stack: stack?, has_accepted: terminal == Tables::END })
    }
}
