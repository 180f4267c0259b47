//! Parses with the generated lexer, stopping at the first error.
//!
//! The first pass keeps nothing for the sake of error messages. Once it has failed, a second pass
//! without actions finds the stack as it was before the failing token caused any reduction.

use alloc::vec::Vec;

use crate::checked::CheckedStack;
use crate::driver::{Actions, Failure, Halt, NoActions, Stack, feed};
use crate::error::{Origin, ParseError};
use crate::fallback;
use crate::lexer::{Input, Lexer, Token};
use crate::tables::Tables;
use crate::trial::{Trial, TrialMemory};

/// Parses `input` from the start state `entry`. The values stay in `actions`.
///
/// # Errors
///
/// At the first token that cannot stand where it does, or the first action that fails.
#[inline(always)]
pub fn parse<A: Actions>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Result<(), ParseError<A::Error>> {
    parse_by_shortcut(tables, tables, entry, input, actions)
}

/// Like [`parse`], but the first pass reads `shortcut`: tables with the same verdict on every
/// token, which leave out reductions that mean nothing to `actions`.
///
/// # Errors
///
/// As [`parse`].
#[inline(always)]
pub fn parse_by_shortcut<A: Actions>(
    tables: &Tables<'_>,
    shortcut: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Result<(), ParseError<A::Error>> {
    run(shortcut, entry, input, actions).map_err(|stop| explain(tables, entry, input, stop))
}

/// Where and why the first pass stopped.
#[derive(Debug)]
pub enum Stop<E> {
    /// At a wrong token, which the second pass finds. Keeping it would cost the first a register.
    Rejected,
    /// The stack had no room for this token.
    TooDeep(Token),
    /// An action failed before this token, on this stack.
    Failed(Token, Stack, Failure<E>),
}

impl<E> Stop<E> {
    #[inline(always)]
    pub(crate) fn token(&self) -> Option<Token> {
        match *self {
            Stop::Rejected => None,
            Stop::TooDeep(token) | Stop::Failed(token, ..) => Some(token),
        }
    }
}

/// The first pass.
///
/// # Errors
///
/// As [`parse`], but as a [`Stop`] for [`explain`] or for recovery.
#[inline(always)]
pub fn run<A: Actions>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Result<(), Stop<A::Error>> {
    let mut lexer = Lexer::new(input);
    let mut stack = Stack::new(entry);
    // These serve fallbacks alone, and vanish from a parser that has none.
    let (mut memory, mut pieces) = (TrialMemory::default(), Vec::new());
    let has_fallbacks = !tables.fallbacks.is_empty();
    loop {
        let piece = if has_fallbacks { pieces.pop() } else { None };
        let mut token = match piece {
            Some(piece) => piece,
            None => lexer.next(&tables.lexer),
        };
        if !tables.fallback(token.terminal).is_empty() {
            let mut trial = Trial::new(tables, &stack, &mut memory);
            let fits = |terminal| trial.fits(terminal);
            token = fallback::choose(tables, token, &mut pieces, fits).unwrap_or(token);
        }
        match feed(tables, &mut stack, token, actions) {
            Ok(lowest) if has_fallbacks => memory.forget_from(lowest),
            Ok(_) => {}
            Err(Halt::Accepted) => return Ok(()),
            Err(Halt::Rejected) => return Err(Stop::Rejected),
            Err(Halt::TooDeep) => return Err(Stop::TooDeep(token)),
            Err(Halt::Failed(failure)) => return Err(Stop::Failed(token, stack, failure)),
        }
    }
}

/// The error for `stop`.
///
/// Each parser gets a copy for its own constant tables, which is a fraction of the size of one
/// that could read any tables.
#[cold]
#[inline]
pub fn explain<E>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    stop: Stop<E>,
) -> ParseError<E> {
    // Canonical LR(1) would not have run an action before a wrong token. Putting that token
    // first keeps the error the same under every algorithm.
    match (syntax_error(tables, entry, input, stop.token()), stop) {
        (Some(error), _) => error,
        (None, Stop::Failed(.., failure)) => ParseError::action(failure),
        (None, Stop::TooDeep(token)) => ParseError::too_deep(tables, token),
        (None, Stop::Rejected) => unreachable!("both passes have the same verdict"),
    }
}

/// The second pass: the first syntax error, if there is one up to the `last` token.
#[inline(always)]
fn syntax_error<E>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    last: Option<Token>,
) -> Option<ParseError<E>> {
    let mut lexer = Lexer::new(input);
    let mut stack = CheckedStack::new(entry);
    let (mut pieces, mut previous) = (Vec::new(), None);
    // What could stand where a comment or a string begins that is never closed.
    let mut before_unclosed = None;
    loop {
        let read = match pieces.pop() {
            Some(piece) => piece,
            None => lexer.next(&tables.lexer),
        };
        if tables.lexer.overshoots && lexer.has_run_out() && before_unclosed.is_none() {
            before_unclosed = Some(stack.expected(tables));
        }
        let Some(token) = stack.check(tables, read, &mut pieces) else {
            let (token, fault, expected) =
                match lexer.unclosed(&tables.lexer, read).zip(before_unclosed) {
                    Some(((token, fault), expected)) => (token, fault, expected),
                    None => (read, lexer.fault(), stack.expected(tables)),
                };
            let origin = Origin::Text { input: input.bytes(), previous, fault: Some(fault) };
            return Some(ParseError::syntax(tables, &origin, token, &expected).widen());
        };
        if Some(token) == last {
            return None;
        }
        stack.feed(tables, token, &mut NoActions).ok()?;
        previous = Some(token);
    }
}
