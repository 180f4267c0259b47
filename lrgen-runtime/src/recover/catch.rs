//! The two ways to recover by giving up part of the input: `error` productions, and skipping ahead.

use super::limited::{Cursor, Limited};
use super::search::CONFIRMING_TOKENS;
use super::{End, FEWEST_STEPS, Flow, Recover, Recovery};
use crate::error::ParseError;
use crate::lexer::Token;
use crate::tables::{Action, Tables};

/// When skipping ahead, how many symbols may be given up to make a token fit.
const MOST_POPPED: usize = 12;

/// A way to use an `error` production.
#[derive(Clone, Copy)]
pub(super) struct Catch {
    terminal: usize,
    /// How many frames stay.
    frames: usize,
    /// How many tokens are skipped.
    skipped: usize,
}

impl<A: Recover, V: Default> Recovery<'_, A, V> {
    /// As in yacc: the nearest state that can shift `error`, and the first token that can follow.
    /// Where none can before the input ends, the next such state is tried.
    pub(super) fn find_catch(&mut self) -> Option<Catch> {
        let (tables, terminal, allowance) =
            (self.tables, self.tables.error_terminal?, self.allowance());
        let frames = self.stack.stack().frames().len();
        let mut trial = Limited { trial: self.stack.trial(tables), steps: allowance };
        let mut found = None;
        'frames: for kept in (1..=frames).rev() {
            let Some(steps) = trial.steps.checked_sub(1) else { break };
            trial.steps = steps;
            // Further down, a reduction would pass off part of the faulty construct as a whole one.
            if kept < frames
                && !matches!(
                    tables.action(trial.trial.lowest(kept).state, terminal),
                    Action::Shift(_)
                )
            {
                continue;
            }
            let Some(cursor) = trial.shift(trial.trial.lowest(kept).into(), terminal) else {
                continue;
            };
            for skipped in 0..trial.steps {
                let next = self.ahead.get(skipped).token.terminal;
                if trial.take(cursor, next).is_some() {
                    found = Some(Catch { terminal, frames: kept, skipped });
                    break 'frames;
                }
                if next == Tables::END {
                    break;
                }
            }
        }
        self.steps = self.steps.saturating_sub(allowance - trial.steps);
        found
    }

    /// Shifts `error` in place of what it gives up, which begins at `start` if no symbol is popped.
    pub(super) fn catch(&mut self, catch: Catch, error: ParseError, start: usize) -> Flow {
        let start =
            self.stack.stack().frames().get(catch.frames).map_or(start, |first| first.start);
        self.pop_to(catch.frames);
        for _ in 0..catch.skipped {
            self.skip_next()?;
        }
        self.skip_strays()?;
        self.feed(Token {
            terminal: catch.terminal,
            start: start.min(self.position),
            end: self.position,
        })?;
        self.actions.caught(error);
        self.shift_many(1)
    }

    /// Skips tokens, and gives up a few symbols if that helps, until some tokens in a row parse.
    pub(super) fn skip_ahead(&mut self) -> Flow {
        while self.ahead.get(0).token.terminal != Tables::END {
            let frames = self.stack.stack().frames().len();
            let mut trial = Limited { trial: self.stack.trial(self.tables), steps: FEWEST_STEPS };
            let resumes = |&kept: &usize| {
                let start = trial.trial.lowest(kept).into();
                let next = |cursor: Cursor, index| {
                    if cursor.has_accepted {
                        Some(cursor)
                    } else {
                        trial.take(cursor, self.ahead.get(index).token.terminal)
                    }
                };
                (0..CONFIRMING_TOKENS).try_fold(start, next).is_some()
            };
            if let Some(kept) = (1..=frames).rev().take(MOST_POPPED).find(resumes) {
                self.pop_to(kept);
                return self.shift_many(1);
            }
            self.skip_next()?;
        }
        self.skip_strays()?;
        let frames = self.stack.stack().frames().len();
        let mut trial = self.stack.trial(self.tables);
        let may_end = |&kept: &usize| trial.shift(trial.lowest(kept), Tables::END).is_some();
        let kept = (1..=frames).rev().find(may_end).ok_or(End::GaveUp)?;
        self.pop_to(kept);
        self.shift_many(1)
    }
}
