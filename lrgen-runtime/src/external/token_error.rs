//! An error with the token of the user's lexer that caused it.

use core::convert::Infallible;
use core::fmt;

use crate::error::ParseError;

/// A [`ParseError`] with the token that it is about, as your lexer made it.
///
/// The methods `offer`, `parse` and `parse_recovering` of a generated `PushParser` give it. `T` is
/// the `%extern` type, and `E` the `%error` type. `Debug` leaves the token out, so that it needs no
/// traits.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenError<T, E = Infallible> {
    /// What went wrong, and where.
    pub error: ParseError<E>,
    /// The token, if the error is of the kind [`UnexpectedToken`](crate::ErrorKind::UnexpectedToken).
    pub token: Option<T>,
}

impl<T, E: fmt::Debug> fmt::Debug for TokenError<T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("TokenError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T, E: fmt::Display> fmt::Display for TokenError<T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(formatter)
    }
}

impl<T, E: fmt::Debug + fmt::Display> core::error::Error for TokenError<T, E> {}
