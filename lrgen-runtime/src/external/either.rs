//! What `%extern T, E` takes: the items of a lexer that fails with `E`, or of one that cannot fail.
//!
//! A bound such as `Error: Into<E>` would say that too, but rustc could then no longer infer the
//! error type of `[(Ok(token), 0..1)]`. So each kind has an `impl`, and rustc infers which `Kind`
//! it is. Where `E` is `Infallible` both would apply, and `CAN_FAIL` rules the second out.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use super::lexeme::{Lexeme, PlainLexeme};

/// A [`Lexeme`] whose error is `E`, or one that cannot fail.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no `Lexeme<{T}>` that fails with `{E}` or cannot fail",
    note = "an item may be `Result<(usize, {T}, usize), {E}>` or `(usize, {T}, usize)`, for example"
)]
pub trait LexemeOf<T, E, Kind, const CAN_FAIL: bool> {
    /// The same item, with `E` for its error.
    fn into_plain(self) -> PlainLexeme<T, E>;
}

/// The kind of the items whose error is `E`.
#[derive(Debug)]
pub enum Exact {}

impl<T, E, L: Lexeme<T, Error = E>, const CAN_FAIL: bool> LexemeOf<T, E, Exact, CAN_FAIL> for L {
    #[inline(always)]
    fn into_plain(self) -> PlainLexeme<T, E> {
        let (token, span) = self.into_parts();
        PlainLexeme(token, span)
    }
}

impl<T, E> LexemeOf<T, E, Infallible, true> for (T, Range<usize>) {
    #[inline(always)]
    fn into_plain(self) -> PlainLexeme<T, E> {
        PlainLexeme(Ok(self.0), Some(self.1))
    }
}

impl<T, E> LexemeOf<T, E, Infallible, true> for (usize, T, usize) {
    #[inline(always)]
    fn into_plain(self) -> PlainLexeme<T, E> {
        PlainLexeme(Ok(self.1), Some(self.0..self.2))
    }
}

/// `ErrorType::<E>::CAN_FAIL` tells `Infallible`, under any name, from other types. An inherent
/// constant wins over that of [`OtherError`].
#[derive(Debug)]
pub struct ErrorType<E>(PhantomData<E>);

impl ErrorType<Infallible> {
    /// It cannot.
    pub const CAN_FAIL: bool = false;
}

/// See [`ErrorType`].
pub trait OtherError {
    /// It can.
    const CAN_FAIL: bool = true;
}

impl<E> OtherError for ErrorType<E> {}
