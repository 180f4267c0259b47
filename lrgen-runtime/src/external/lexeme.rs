//! The forms in which a lexer may hand over its tokens.

use alloc::format;
use alloc::string::String;
use core::convert::Infallible;
use core::fmt::Debug;
use core::ops::Range;

use super::located::unzipped;
use crate::error::words::mismatch;
use crate::error::{ErrorKind, ParseError};
use crate::tables::Tables;
use crate::trial::Expectation;

/// An item of the iterator that a parser with `%extern` takes: a token `T` or an error, with a span.
///
/// | Form | As given by |
/// |---|---|
/// | `(Result<T, E>, Range<usize>)` | logos' `spanned()` |
/// | `Result<(usize, T, usize), E>` | lexers written for LALRPOP |
/// | `Result<(T, Range<usize>), E>` | |
/// | `(T, Range<usize>)`, `(usize, T, usize)` | lexers that cannot fail |
///
/// An error without a span is placed at the end of the token before it.
pub trait Lexeme<T> {
    /// What the lexer fails with.
    type Error;

    /// The token or the error, and its place in bytes if that is known.
    fn into_parts(self) -> (Result<T, Self::Error>, Option<Range<usize>>);
}

impl<T, E> Lexeme<T> for (Result<T, E>, Range<usize>) {
    type Error = E;

    fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
        (self.0, Some(self.1))
    }
}

impl<T> Lexeme<T> for (T, Range<usize>) {
    type Error = Infallible;

    fn into_parts(self) -> (Result<T, Infallible>, Option<Range<usize>>) {
        (Ok(self.0), Some(self.1))
    }
}

impl<T> Lexeme<T> for (usize, T, usize) {
    type Error = Infallible;

    fn into_parts(self) -> (Result<T, Infallible>, Option<Range<usize>>) {
        (Ok(self.1), Some(self.0..self.2))
    }
}

impl<T, E> Lexeme<T> for Result<(T, Range<usize>), E> {
    type Error = E;

    fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
        unzipped(self)
    }
}

impl<T, E> Lexeme<T> for Result<(usize, T, usize), E> {
    type Error = E;

    fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
        Lexeme::<T>::into_parts(self.map(|(start, token, end)| (token, start..end)))
    }
}

/// What the other forms are turned into.
#[derive(Debug)]
pub struct PlainLexeme<T, E>(pub(crate) Result<T, E>, pub(crate) Option<Range<usize>>);

impl<T, E> Lexeme<T> for PlainLexeme<T, E> {
    type Error = E;

    #[inline(always)]
    fn into_parts(self) -> (Result<T, E>, Option<Range<usize>>) {
        (self.0, self.1)
    }
}

/// An error of the user's lexer, as a [`ParseError`] keeps it.
#[derive(Debug)]
pub enum LexerFault<E> {
    /// As `Debug` prints it.
    Described(String),
    /// As a value of the grammar's error type.
    Kept(E),
}

impl<E> LexerFault<E> {
    /// For a grammar that does not name the type of its lexer's errors.
    #[cold]
    pub fn describe(error: impl Debug) -> Self {
        LexerFault::Described(format!("{error:?}"))
    }

    /// The error for this fault at `span`.
    #[cold]
    pub(crate) fn into_error(
        self,
        tables: &Tables<'_>,
        span: Range<usize>,
        expected: &[Expectation],
    ) -> ParseError<E> {
        let error = |message| {
            ParseError::new(ErrorKind::InvalidToken, span, message).expecting(tables, expected)
        };
        match self {
            LexerFault::Kept(cause) => error("this is no token".into()).caused_by(cause),
            LexerFault::Described(text) if text == "()" => {
                error(mismatch(tables, expected, "text that is no token"))
            }
            LexerFault::Described(text) => error(format!("this is no token: {text}")),
        }
    }
}
