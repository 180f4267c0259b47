//! The plain parse under `%errors lalrpop`, in which `error` productions apply.
//!
//! No token is checked before the driver sees it, so the reductions that a wrong one calls for are
//! made. Then `error` stands in for as few tokens as can be, and for as few symbols as those allow.
//! With `List = "(" Item* ")"` and `Item = "a" "b" | error`, the input `( a a b )` goes:
//!
//! ```text
//! the stack's symbols   next
//! ( a                   a b )   the second `a` is wrong
//! (                     a b )   only this state can shift `error`, and `a` can follow that
//! ( error               a b )   so one symbol is given up, and no token is dropped
//! ```

use alloc::vec::Vec;

use super::caught::Caught;
use crate::driver::{self, Halt, Stack};
use crate::error::{Origin, ParseError};
use crate::external::LexerFault;
use crate::lexer::Token;
use crate::recover::Recover;
use crate::tables::{Action, Tables};
use crate::trial::{Expectation, Trial, TrialMemory};

/// Actions that can take a [`Caught`].
pub trait Catch: Recover {
    /// The user's type of tokens, or the display name of one that the generated lexer found.
    type Lexed: Clone;

    /// Keeps the value of the token that was just shifted.
    #[inline(always)]
    fn keep(&mut self, _token: Self::Lexed) {}

    /// The symbol `error` has just been shifted.
    fn catch(&mut self, _caught: Caught<Self::Lexed>) {}
}

/// The next token, and what the lexer gave for it. That is nothing at the end of input.
pub(super) type Next<A> =
    (Token, Result<Option<<A as Catch>::Lexed>, LexerFault<<A as driver::Actions>::Error>>);

/// The error that ends a parse, with its token if it is about one.
pub(super) type Ending<A> =
    (ParseError<<A as driver::Actions>::Error>, Option<<A as Catch>::Lexed>);

type Lookahead<A> = (Token, Option<<A as Catch>::Lexed>);

pub(super) struct Parser<'a, A, R> {
    pub tables: &'a Tables<'a>,
    pub origin: Origin<'a>,
    pub stack: Stack,
    pub actions: &'a mut A,
    pub read: R,
}

impl<A: Catch, R: FnMut() -> Next<A>> Parser<'_, A, R> {
    /// `tables` are the parser's own. Passed like this, they are constants in the loop.
    #[inline(always)]
    pub fn run(mut self, tables: &Tables<'_>) -> Result<(), Ending<A>> {
        let mut held = None;
        loop {
            let (token, lexed) = match held.take() {
                Some(lookahead) => lookahead,
                None => self.next()?,
            };
            match driver::feed(tables, &mut self.stack, token, self.actions) {
                Ok(_) => lexed.into_iter().for_each(|lexed| self.actions.keep(lexed)),
                Err(Halt::Accepted) => return Ok(()),
                Err(Halt::Rejected) => held = Some(self.catch((token, lexed))?),
                Err(Halt::TooDeep) => return Err((ParseError::too_deep(tables, token), None)),
                Err(Halt::Failed(failure)) => return Err((ParseError::action(failure), None)),
            }
        }
    }

    /// Reads a token. No `error` production takes over from what is no token of the grammar.
    #[inline(always)]
    fn next(&mut self) -> Result<Lookahead<A>, Ending<A>> {
        match (self.read)() {
            (token, Err(fault)) => {
                Err((fault.into_error(self.tables, token.start..token.end, &self.expected()), None))
            }
            (token, Ok(lexed)) if self.tables.is_invalid(token) => {
                Err((self.syntax_error(token).widen(), lexed))
            }
            (token, Ok(lexed)) => Ok((token, lexed)),
        }
    }

    #[cold]
    fn expected(&self) -> Vec<Expectation> {
        let mut memory = TrialMemory::default();
        let mut trial = Trial::new(self.tables, &self.stack, &mut memory);
        trial.expected(trial.start())
    }

    #[cold]
    fn syntax_error(&self, token: Token) -> ParseError {
        let tables = self.tables;
        let mut error = ParseError::syntax(tables, &self.origin, token, &self.expected());
        for (number, terminal) in tables.terminals.iter().enumerate().skip(1) {
            if number == token.terminal {
                error.details.found = Some(terminal.name);
            } else if tables.action(self.stack.state(), number) != Action::Error {
                error.details.in_row.push(terminal.name);
            }
        }
        error
    }

    /// Shifts `error` for a wrong token, and gives the token that follows it.
    #[cold]
    fn catch(&mut self, (wrong, lexed): Lookahead<A>) -> Result<Lookahead<A>, Ending<A>> {
        let (tables, error) = (self.tables, self.syntax_error(wrong));
        let Some(terminal) = tables.error_terminal else { return Err((error.widen(), lexed)) };
        while let Action::Reduce(production) = tables.action(self.stack.state(), terminal) {
            self.stack.look_ahead(tables, wrong);
            let outcome = self.actions.reduce(tables, production, &mut self.stack, wrong);
            outcome.map_err(|failure| (ParseError::action(failure), None))?;
        }

        let (mut next, mut dropped) = ((wrong, lexed.clone()), Vec::new());
        // Searching once for each terminal keeps a long row of tokens on a deep stack linear.
        let mut unfit = Vec::new();
        let kept = loop {
            let token = next.0;
            if !unfit.contains(&token.terminal) {
                match self.frames_to_keep(terminal, token.terminal) {
                    Some(kept) => break kept,
                    None => unfit.push(token.terminal),
                }
            }
            let Some(passed) = next.1 else { return Err((error.widen(), lexed)) };
            dropped.push((token, passed));
            next = self.next()?;
        };

        let ends = dropped.first().zip(dropped.last());
        let passed = ends.map(|((first, _), (last, _))| first.start..last.end);
        for frame in self.stack.frames()[kept..].iter().rev() {
            self.actions.discard(frame.state);
        }
        dropped.iter().for_each(|&(token, _)| self.actions.skipped(token));
        let (token, extent) = self.stack.give_up(tables, kept, passed, next.0);
        if driver::feed(tables, &mut self.stack, Token { terminal, ..token }, self.actions).is_err()
        {
            return Err((ParseError::too_deep(tables, wrong), None));
        }
        self.stack.set_extent(tables, extent);
        let dropped = dropped.into_iter().map(|(token, lexed)| (token.start, lexed, token.end));
        self.actions.catch(Caught { token: lexed, dropped: dropped.collect(), ..error.into() });
        Ok(next)
    }

    /// The most frames after which the terminal `error` can be shifted and `next` can follow it.
    fn frames_to_keep(&self, error: usize, next: usize) -> Option<usize> {
        let mut memory = TrialMemory::default();
        let mut trial = Trial::new(self.tables, &self.stack, &mut memory);
        let height = self.stack.top() + 1;
        (1..=height).rev().find(|kept| {
            let stack = trial.pop(trial.start(), height - kept);
            matches!(self.tables.action(stack.state, error), Action::Shift(_))
                && trial.shift(stack, error).and_then(|stack| trial.shift(stack, next)).is_some()
        })
    }
}
