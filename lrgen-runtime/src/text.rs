//! Parses with the generated lexer, stopping at the first error.
//!
//! The first pass keeps nothing for the sake of error messages. Once it has failed, a second pass
//! without actions finds the stack as it was before the failing token caused any reduction.

use alloc::vec::Vec;

use crate::checked::CheckedStack;
use crate::driver::{Actions, Halt, NoActions, Stack, feed};
use crate::error::{Origin, ParseError};
use crate::fallback;
use crate::lexer::{Input, Lexer};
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
    let mut lexer = Lexer::new(input);
    let mut stack = Stack::new(entry);
    // These serve fallbacks alone, and vanish from a parser that has none.
    let (mut memory, mut pieces) = (TrialMemory::default(), Vec::new());
    let has_fallbacks = !tables.fallbacks.is_empty();
    let (last_start, failure) = loop {
        let piece = if has_fallbacks { pieces.pop() } else { None };
        let mut token = match piece {
            Some(piece) => piece,
            None => lexer.next(&tables.lexer),
        };
        if !tables.fallback(token.terminal).is_empty() {
            let mut trial = Trial::new(shortcut, &stack, &mut memory);
            let fits = |terminal| trial.fits(terminal);
            token = fallback::choose(tables, token, &mut pieces, fits).unwrap_or(token);
        }
        match feed(shortcut, &mut stack, token, actions) {
            Ok(lowest) if has_fallbacks => memory.forget_from(lowest),
            Ok(_) => {}
            Err(Halt::Accepted) => return Ok(()),
            Err(Halt::Rejected) => break (usize::MAX, None),
            Err(Halt::TooDeep) => return Err(ParseError::too_deep(tables, token)),
            Err(Halt::Failed(failure)) => break (token.start, Some(failure)),
        }
    };
    // Canonical LR(1) would not have run an action before a wrong token. Putting that token
    // first keeps the error the same under every algorithm.
    Err(match syntax_error::<A>(tables, entry, input, last_start) {
        Some(wrong_token) => wrong_token,
        None => ParseError::action(failure.expect("both passes have the same verdict")),
    })
}

/// The first syntax error among the tokens that start at or before `last_start`.
///
/// Each parser gets a copy for its own constant tables, which is a fraction of the size of one
/// that could read any tables.
#[cold]
#[inline]
fn syntax_error<A: Actions>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    last_start: usize,
) -> Option<ParseError<A::Error>> {
    let mut lexer = Lexer::new(input);
    let mut stack = CheckedStack::new(entry);
    let mut pieces = Vec::new();
    let mut previous = None;
    loop {
        let token = match pieces.pop() {
            Some(piece) => piece,
            None => lexer.next(&tables.lexer),
        };
        if token.start > last_start {
            return None;
        }
        let Some(token) = stack.check(tables, token, &mut pieces) else {
            let origin =
                Origin::Text { input: input.bytes(), previous, fault: Some(lexer.fault()) };
            let expected = stack.expected(tables);
            return Some(ParseError::syntax(tables, &origin, token, &expected).widen());
        };
        stack.feed(tables, token, &mut NoActions).ok()?;
        previous = Some(token);
    }
}
