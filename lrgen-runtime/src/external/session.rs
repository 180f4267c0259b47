//! A parse that is given its tokens. They cannot be read twice, so each is checked before it is fed.

use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering};

use super::values::{Classified, Consumer, Fate, Read, value_after_fallbacks};
use crate::checked::CheckedStack;
use crate::driver::Halt;
use crate::error::words::names;
use crate::error::{ErrorKind, Origin, ParseError};
use crate::lexer::Token;
use crate::tables::Tables;
use crate::trial::{Expectation, Trial, TrialMemory};

/// From this many frames on, the expected tokens may be too costly to work out from scratch.
const DEEP_STACK: usize = 64;
/// A parse without recovery has one error at a time.
const REJECTED: Fate = Fate::Rejected { error: 0 };

/// A parse that is given its tokens one at a time.
#[derive(Debug)]
pub struct Session {
    pub(crate) stack: CheckedStack,
    /// What is left of a token that was split.
    pieces: Vec<Token>,
    /// Where the last token ended.
    pub(crate) end: usize,
    /// An action has failed or the stack is full, with reductions half done, so the parse cannot go on.
    is_broken: bool,
    /// Whether [`Session::expected`] has been called. It is atomic so that a session is `Sync`.
    is_asked: AtomicBool,
    /// The answer to that, if [`Session::feed`] has prepared it.
    expected: Option<Vec<Expectation>>,
}

impl Session {
    /// A parse from the start state `entry`.
    #[inline]
    pub fn new(entry: usize) -> Self {
        Session {
            stack: CheckedStack::new(entry),
            pieces: Vec::new(),
            end: 0,
            is_broken: false,
            is_asked: AtomicBool::new(false),
            expected: None,
        }
    }

    /// Takes one token.
    ///
    /// # Errors
    ///
    /// If it cannot stand here, which changes nothing, or if an action fails.
    #[inline(always)]
    pub fn feed<A: Consumer>(
        &mut self,
        tables: &Tables<'_>,
        actions: &mut A,
        mut classified: Classified<A::Value>,
        span: Range<usize>,
    ) -> Result<(), ParseError<A::Error>> {
        self.check_unbroken(span.clone())?;
        if let Some((terminal, value)) = &mut classified
            && !tables.fallback(*terminal).is_empty()
        {
            let token = Token { terminal: *terminal, start: span.start, end: span.end };
            if let Err(error) = self.check_pieces(tables, token) {
                actions.note(REJECTED, value);
                return Err(error.widen());
            }
        }
        let outcome = self.take(tables, actions, classified, span);
        if *self.is_asked.get_mut() {
            self.prepare_expected(tables);
        }
        outcome
    }

    /// Trials on a deep stack are quick only if they can add to what earlier ones remember, which
    /// [`Session::expected`] cannot do through `&self`.
    #[cold]
    fn prepare_expected(&mut self, tables: &Tables<'_>) {
        let is_deep = self.stack.stack().top() >= DEEP_STACK;
        self.expected = (is_deep && !self.is_broken).then(|| self.stack.expected(tables));
    }

    /// Fails, at `span`, if the parse cannot go on.
    #[inline(always)]
    pub(crate) fn check_unbroken<E>(&self, span: Range<usize>) -> Result<(), ParseError<E>> {
        if self.is_broken {
            let message = "the parse cannot go on after its last error";
            return Err(ParseError::new(ErrorKind::Action, span, message.into()));
        }
        Ok(())
    }

    /// Tries all pieces of a token before any is fed, so that a wrong one changes nothing.
    fn check_pieces(&mut self, tables: &Tables<'_>, token: Token) -> Result<(), ParseError> {
        let mut trial = self.stack.trial(tables);
        let Err((stack, piece)) = trial.take(trial.start(), token) else { return Ok(()) };
        Err(ParseError::syntax(tables, &Origin::External, piece, &trial.expected(stack)))
    }

    /// [`Session::feed`] for a parse that ends at its first error, and so may keep part of a token.
    #[inline(always)]
    fn take<A: Consumer>(
        &mut self,
        tables: &Tables<'_>,
        actions: &mut A,
        classified: Classified<A::Value>,
        span: Range<usize>,
    ) -> Result<(), ParseError<A::Error>> {
        let Some((terminal, mut value)) = classified else {
            self.end = span.end;
            return Ok(());
        };
        let mut read = Token { terminal, start: span.start, end: span.end };
        loop {
            let Some(token) = self.stack.check(tables, read, &mut self.pieces) else {
                actions.note(REJECTED, &mut value);
                return Err(self.rejection(tables, read).widen());
            };
            match self.stack.feed(tables, token, actions) {
                Ok(()) => {}
                Err(Halt::Accepted) => return Ok(()),
                Err(Halt::Rejected) => return Err(self.rejection(tables, read).widen()),
                Err(Halt::TooDeep) => {
                    self.is_broken = true;
                    return Err(ParseError::too_deep(tables, token));
                }
                Err(Halt::Failed(failure)) => {
                    self.is_broken = true;
                    return Err(ParseError::action(failure));
                }
            }
            if !self.pieces.is_empty() {
                actions.note(Fate::Split, &mut value);
            }
            actions.store(value_after_fallbacks::<A>(tables, read.terminal, token.terminal, value));
            self.end = token.end;
            let Some(piece) = self.pieces.pop() else { return Ok(()) };
            (read, value) = (piece, A::Value::default());
        }
    }

    #[cold]
    fn rejection(&mut self, tables: &Tables<'_>, token: Token) -> ParseError {
        ParseError::syntax(tables, &Origin::External, token, &self.stack.expected(tables))
    }

    /// The end of input, for [`Session::feed`].
    #[inline]
    pub fn end<V: Default>(&self) -> (Classified<V>, Range<usize>) {
        (Some((Tables::END, V::default())), self.end..self.end)
    }

    /// The display names of the tokens that could come next.
    pub fn expected(&self, tables: &Tables<'_>) -> Vec<&'static str> {
        if self.is_broken {
            return Vec::new();
        }
        self.is_asked.store(true, Ordering::Relaxed);
        if let Some(expected) = &self.expected {
            return names(tables, expected);
        }
        let mut memory = TrialMemory::default();
        let mut trial = Trial::new(tables, self.stack.stack(), &mut memory);
        names(tables, &trial.expected(trial.start()))
    }

    /// Parses `tokens` and then the end of input, and gives where the last one ends.
    #[inline(always)]
    pub(super) fn finish<A: Consumer>(
        mut self,
        tables: &Tables<'_>,
        mut tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
        actions: &mut A,
    ) -> Result<usize, ParseError<A::Error>> {
        self.check_unbroken(self.end..self.end)?;
        loop {
            let next = tokens.next();
            let is_end = next.is_none();
            let (classified, span) = match next {
                None => self.end(),
                Some((Ok(classified), span)) => (classified, span.unwrap_or(self.end..self.end)),
                Some((Err(fault), span)) => {
                    let span = span.unwrap_or(self.end..self.end);
                    return Err(fault.into_error(tables, span, &self.stack.expected(tables)));
                }
            };
            self.take(tables, actions, classified, span)?;
            if is_end {
                return Ok(self.end);
            }
        }
    }
}

/// Parses all of `tokens` from the start state `entry`, and gives where the last one ends.
///
/// # Errors
///
/// At the first error of the lexer, wrong token, or failed action.
#[inline(always)]
pub fn parse_tokens<A: Consumer>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
    actions: &mut A,
) -> Result<usize, ParseError<A::Error>> {
    Session::new(entry).finish(tables, tokens, actions)
}
