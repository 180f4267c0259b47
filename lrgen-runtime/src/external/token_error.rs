//! An error with the token of the user's lexer that caused it.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::error::ParseError;

/// A [`ParseError`] with the token that it is about, as your lexer made it.
///
/// The methods `offer`, `parse` and `parse_recovering` of a generated `PushParser` give it. `T` is
/// the `%extern` type, `E` the `%error` type and `L` the `%location` type. `Debug` leaves the token
/// and the location out, so that they need no traits.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenError<T, E = Infallible, L = usize> {
    /// What went wrong, and where.
    pub error: ParseError<E>,
    /// The token, if the error is of the kind [`UnexpectedToken`](crate::ErrorKind::UnexpectedToken).
    pub token: Option<T>,
    /// [`ParseError::span`] in the positions that your lexer gave.
    pub location: Range<L>,
}

impl<T, E: fmt::Debug, L> fmt::Debug for TokenError<T, E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("TokenError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T, E: fmt::Display, L> fmt::Display for TokenError<T, E, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(formatter)
    }
}

impl<T, E: fmt::Debug + fmt::Display, L> core::error::Error for TokenError<T, E, L> {}
