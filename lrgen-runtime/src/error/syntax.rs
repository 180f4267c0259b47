//! Makes the error for a token that the parser cannot take.

use alloc::format;

use super::lexical;
use super::parse_error::{ErrorKind, ParseError};
use super::words::{mismatch, names, quote, spelled};
use crate::lexer::{Fault, Token};
use crate::tables::Tables;
use crate::trial::Expectation;

/// Where a wrong token came from.
pub(crate) enum Origin<'a> {
    /// The generated lexer cut it from `input`, after the token `previous`.
    Text { input: &'a [u8], previous: Option<Token>, fault: Option<Fault> },
    /// The user's lexer made it.
    External,
}

impl ParseError {
    /// The error for `token`, where only the terminals in `expected` could stand.
    ///
    /// This and the functions for text that is no token are inline, so that a parser has only the
    /// messages that its tables can lead to.
    #[inline]
    pub(crate) fn syntax(
        tables: &Tables<'_>,
        origin: &Origin<'_>,
        token: Token,
        expected: &[Expectation],
    ) -> Self {
        let found = |found: &str| mismatch(tables, expected, found);
        let (kind, message, incomplete) = match (origin, tables.terminals.get(token.terminal)) {
            _ if token.terminal == Tables::END => {
                (ErrorKind::UnexpectedEnd, found("end of input"), true)
            }
            (Origin::External, Some(terminal)) => {
                (ErrorKind::UnexpectedToken, found(&spelled(terminal)), false)
            }
            (Origin::External, None) => {
                (ErrorKind::UnexpectedToken, found("a token that the grammar does not use"), false)
            }
            (Origin::Text { input, .. }, Some(_)) => {
                (ErrorKind::UnexpectedToken, found(&quote(&input[token.start..token.end])), false)
            }
            (&Origin::Text { input, previous, fault }, None) => {
                let (message, incomplete) = lexical::describe(
                    tables,
                    expected,
                    input,
                    previous,
                    token,
                    fault.unwrap_or(Fault::Stuck { mode: 0 }),
                );
                (ErrorKind::InvalidToken, message, incomplete)
            }
        };
        let mut error =
            ParseError::new(kind, token.start..token.end, message).expecting(tables, expected);
        error.details.incomplete = incomplete;
        error
    }
}

impl<E> ParseError<E> {
    #[cold]
    pub(crate) fn too_deep(tables: &Tables<'_>, token: Token) -> Self {
        let message = format!(
            "the input is nested too deeply: the parser's stack is limited to {} symbols",
            tables.max_depth
        );
        ParseError::new(ErrorKind::TooDeep, token.start..token.end, message)
    }

    pub(crate) fn expecting(mut self, tables: &Tables<'_>, expected: &[Expectation]) -> Self {
        self.details.expected = names(tables, expected);
        self.details.expected_terminals =
            expected.iter().map(|expected| expected.terminal).collect();
        self
    }
}
