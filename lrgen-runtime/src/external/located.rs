//! The forms in which a lexer with a `%location` type may hand over its tokens.

use core::convert::Infallible;
use core::ops::Range;

/// What a [`Lexeme`](crate::Lexeme) is to a grammar with `%location L`.
///
/// It has the same forms, with `L` in place of `usize`. With `%location ()`, an item may also be a
/// bare `T` or a `Result<T, E>`.
///
/// The forms that cannot fail take `Never` for their error, and so fit any `%extern` declaration.
pub trait LocatedLexeme<T, L, Never = Infallible> {
    /// What the lexer fails with.
    type Error;

    /// The token or the error, and its place if that is known.
    fn into_located(self) -> (Result<T, Self::Error>, Option<Range<L>>);
}

impl<T, L, Never, E> LocatedLexeme<T, L, Never> for (Result<T, E>, Range<L>) {
    type Error = E;

    fn into_located(self) -> (Result<T, E>, Option<Range<L>>) {
        (self.0, Some(self.1))
    }
}

impl<T, L, Never> LocatedLexeme<T, L, Never> for (T, Range<L>) {
    type Error = Never;

    fn into_located(self) -> (Result<T, Never>, Option<Range<L>>) {
        (Ok(self.0), Some(self.1))
    }
}

impl<T, L, Never> LocatedLexeme<T, L, Never> for (L, T, L) {
    type Error = Never;

    fn into_located(self) -> (Result<T, Never>, Option<Range<L>>) {
        (Ok(self.1), Some(self.0..self.2))
    }
}

impl<T, L, Never, E> LocatedLexeme<T, L, Never> for Result<(T, Range<L>), E> {
    type Error = E;

    fn into_located(self) -> (Result<T, E>, Option<Range<L>>) {
        unzipped(self)
    }
}

impl<T, L, Never, E> LocatedLexeme<T, L, Never> for Result<(L, T, L), E> {
    type Error = E;

    fn into_located(self) -> (Result<T, E>, Option<Range<L>>) {
        unzipped(self.map(|(start, token, end)| (token, start..end)))
    }
}

impl<T, Never> LocatedLexeme<T, (), Never> for T {
    type Error = Never;

    fn into_located(self) -> (Result<T, Never>, Option<Range<()>>) {
        (Ok(self), Some(()..()))
    }
}

impl<T, Never, E> LocatedLexeme<T, (), Never> for Result<T, E> {
    type Error = E;

    fn into_located(self) -> (Result<T, E>, Option<Range<()>>) {
        (self, Some(()..()))
    }
}

/// An error has no place.
pub(super) fn unzipped<T, E, P>(item: Result<(T, P), E>) -> (Result<T, E>, Option<P>) {
    match item {
        Ok((token, place)) => (Ok(token), Some(place)),
        Err(error) => (Err(error), None),
    }
}
