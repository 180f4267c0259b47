//! The parse of [`super::catch`], with the generated lexer and with the user's own.

use super::catch::{Catch, Ending, Parser};
use crate::driver::Stack;
use crate::error::{Origin, ParseError};
use crate::external::{Classifier, Lexeme, LexerFault, Session, TokenError};
use crate::lexer::{Input, Lexer, Token};
use crate::tables::Tables;

/// Parses `input` from the start state `entry`.
///
/// # Errors
///
/// At text that is no token, a failed action, or a syntax error that no `error` takes over.
#[inline(always)]
pub fn catch_in_text<A: Catch<Lexed = &'static str>>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Result<(), ParseError<A::Error>> {
    let (mut lexer, mut end) = (Lexer::new(input), 0);
    let read = || {
        let token = lexer.next(&tables.lexer);
        if token.terminal == Tables::END {
            return (Token { start: end, end, ..token }, Ok(None));
        }
        end = token.end;
        (token, Ok(tables.terminals.get(token.terminal).map(|terminal| terminal.name)))
    };
    let origin = Origin::Text { input: input.bytes(), previous: None, fault: None };
    let parser = Parser { tables, origin, stack: Stack::new(entry), actions, read };
    parser.run(tables).map_err(|(error, _)| error)
}

/// Parses the rest of a `session` from `lexemes`, and gives a wrong token back.
///
/// # Errors
///
/// At an error of the lexer, a token that matches no pattern, a failed action, or a syntax error
/// that no `error` takes over.
#[inline(always)]
pub fn catch_in_tokens<A: Classifier + Catch<Lexed = A::Token>, L: Lexeme<A::Token>>(
    tables: &Tables<'_>,
    session: Session,
    actions: &mut A,
    lexemes: impl IntoIterator<Item = L>,
    fault: impl Fn(L::Error) -> LexerFault<A::Error>,
) -> Result<(), TokenError<A::Token, A::Error>> {
    let (mut lexemes, mut end) = (lexemes.into_iter(), session.end);
    let with_token =
        |(error, token): Ending<A>| TokenError { location: error.span(), error, token };
    session.check_unbroken(end..end).map_err(|error| with_token((error, None)))?;
    let read = || loop {
        let Some((lexed, span)) = lexemes.next().map(Lexeme::into_parts) else {
            return (Token { terminal: Tables::END, start: end, end }, Ok(None));
        };
        let span = span.unwrap_or(end..end);
        end = span.end;
        if let Some(terminal) = lexed.as_ref().map_or(Some(tables.terminals.len()), A::terminal) {
            return (Token { terminal, start: span.start, end }, lexed.map(Some).map_err(&fault));
        }
    };
    let stack = session.stack.into_stack();
    let parser = Parser { tables, origin: Origin::External, stack, actions, read };
    parser.run(tables).map_err(with_token)
}
