//! The moves of the real stack, on which the actions run.

use alloc::vec::Vec;

use super::ahead::{Cause, Stray};
use super::suggest::Edit;
use super::{End, Flow, Recover, Recovery, STEPS_PER_TOKEN};
use crate::driver::Stack;
use crate::driver::{Actions, Failure, Halt};
use crate::error::{Origin, ParseError};
use crate::fallback;
use crate::lexer::Token;
use crate::tables::Tables;

/// To see whether a stray is the unfinished end of the token before it, the rest of the input is
/// read again. After the first error that is done only this near the end, or it would be quadratic.
const REREAD_BYTES: usize = 256;

impl<A: Recover, V: Default> Recovery<'_, A, V> {
    /// Shifts tokens that a trial has found to fit.
    pub(super) fn shift_many(&mut self, count: usize) -> Flow {
        for _ in 0..count {
            self.skip_strays()?;
            let mut pieces = 1;
            while pieces > 0 {
                pieces += self.shift_one(true)?.ok_or(End::GaveUp)?;
                pieces -= 1;
            }
        }
        Ok(())
    }

    /// Shifts the next token, or its first piece, and tells whether it fitted.
    pub(super) fn shift_next(&mut self) -> Flow<bool> {
        Ok(self.shift_one(false)?.is_some())
    }

    /// Gives the number of further pieces that the token was split into.
    fn shift_one(&mut self, is_trusted: bool) -> Flow<Option<usize>> {
        let read = self.ahead.get(0).token;
        let mut pieces = Vec::new();
        let needs_no_trial = is_trusted && self.tables.fallback(read.terminal).is_empty();
        let admits = |terminal| needs_no_trial || self.stack.trial(self.tables).fits(terminal);
        let Some(token) = fallback::choose(self.tables, read, &mut pieces, admits) else {
            return Ok(None);
        };
        self.feed(token)?;
        let value = self.ahead.pop().value;
        (self.store)(self.actions, self.tables, read.terminal, token.terminal, value);
        pieces.iter().for_each(|&piece| self.ahead.put_back(piece, V::default()));
        (self.previous, self.position) = (Some(token), token.end);
        self.steps += STEPS_PER_TOKEN;
        Ok(Some(pieces.len()))
    }

    /// Shifts a token that is not in the input. One that would need made-up text has no value.
    pub(super) fn insert(&mut self, terminal: usize) -> Flow {
        self.feed(Token { terminal, start: self.position, end: self.position })?;
        self.actions.inserted();
        if self.tables.terminals[terminal].has_value && A::NEEDS_VALUES {
            self.valueless.push(self.stack.stack().top());
            self.lacks_value = true;
        }
        Ok(())
    }

    pub(super) fn feed(&mut self, token: Token) -> Flow {
        let mut tolerant = Tolerant {
            actions: &mut *self.actions,
            valueless: &mut self.valueless,
            failures: Vec::new(),
        };
        let fed = self.stack.feed(self.tables, token, &mut tolerant);
        self.lacks_value |= !tolerant.failures.is_empty();
        for failure in tolerant.failures {
            self.report(ParseError::action(failure))?;
        }
        match fed {
            Ok(_) => Ok(()),
            Err(Halt::Accepted) => Err(End::Accepted),
            Err(Halt::TooDeep) => {
                self.report(ParseError::too_deep(self.tables, token)).and(Err(End::GaveUp))
            }
            Err(Halt::Rejected | Halt::Failed(_)) => Err(End::GaveUp),
        }
    }

    pub(super) fn skip_next(&mut self) -> Flow {
        self.skip_strays()?;
        let token = self.ahead.pop().token;
        self.skip(token);
        Ok(())
    }

    fn skip(&mut self, token: Token) {
        self.actions.skipped(token);
        self.position = token.end;
        self.steps += STEPS_PER_TOKEN;
    }

    /// Reports and skips what stands before the next token and is none.
    pub(super) fn skip_strays(&mut self) -> Flow {
        if self.ahead.get(0).strays.is_empty() {
            return Ok(());
        }
        let expected = self.stack.expected(self.tables);
        let mut flow = Ok(());
        for Stray { token, cause } in core::mem::take(&mut self.ahead.get(0).strays) {
            self.skip(token);
            if flow.is_err() {
                continue;
            }
            let syntax =
                |origin| ParseError::syntax(self.tables, &origin, token, &expected).widen();
            let mut error = match (cause, self.text) {
                (Cause::Lexer(fault), _) => {
                    fault.into_error(self.tables, token.start..token.end, &expected)
                }
                (Cause::Text(fault), Some(input)) => syntax(Origin::Text {
                    input,
                    previous: self.previous.take().filter(|previous| {
                        self.errors.is_empty() || input.len() - previous.start <= REREAD_BYTES
                    }),
                    fault: Some(fault),
                }),
                _ => syntax(Origin::External),
            };
            error.add_repairs(
                self.tables,
                &[Edit { inserted: None, position: token.start, next: token }],
            );
            flow = self.report(error);
        }
        flow
    }

    /// Takes symbols off the stack until `frames` frames are left.
    pub(super) fn pop_to(&mut self, frames: usize) {
        discard_from(self.actions, &mut self.valueless, self.stack.stack(), frames);
        self.stack.truncate(frames);
    }

    /// After giving up, hands over the rest of the input, so that a tree still holds all of it.
    pub(super) fn abandon_rest(&mut self) {
        loop {
            let item = self.ahead.pop();
            item.strays.iter().for_each(|stray| self.actions.skipped(stray.token));
            if item.token.terminal == Tables::END {
                return;
            }
            self.actions.skipped(item.token);
        }
    }
}

/// Drops the values of the frames from `first` up.
fn discard_from<A: Recover>(
    actions: &mut A,
    valueless: &mut Vec<usize>,
    stack: &Stack,
    first: usize,
) {
    for (index, frame) in stack.frames().iter().enumerate().skip(first).rev() {
        if valueless.pop_if(|frame| *frame == index).is_none() {
            actions.discard(frame.state);
        }
    }
}

/// Runs each action whose symbols all have their values. The others, and one that fails, leave a
/// frame without a value, so that the actions elsewhere in the input still run and report.
struct Tolerant<'a, A: Actions> {
    actions: &'a mut A,
    valueless: &'a mut Vec<usize>,
    failures: Vec<Failure<A::Error>>,
}

impl<A: Recover> Actions for Tolerant<'_, A> {
    type Error = core::convert::Infallible;

    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<Self::Error>> {
        let first = stack.top() + 1 - tables.lengths.get(production);
        if self.valueless.last().is_some_and(|&frame| frame >= first) {
            discard_from(self.actions, self.valueless, stack, first);
        } else {
            let Err(failure) = self.actions.reduce(tables, production, stack, next) else {
                return Ok(());
            };
            self.failures.push(failure);
        }
        stack.reduce_by(tables, production, next);
        self.valueless.push(first);
        Ok(())
    }

    fn shifted(&mut self, token: Token, stack: &Stack) {
        self.actions.shifted(token, stack);
    }
}
