//! Turns lrgen's errors into `lalrpop_util`'s. These are macros, since this crate does not depend on
//! that one, and so they fit whichever version the caller has.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::ParseError;

/// For each token, its display name, and its name and number in LALRPOP.
pub type Terminals = [(&'static str, &'static str, usize)];

/// The tokens that `error` expected, by the names and in the order of `terminals`. If there are
/// none of those, by their display names.
#[doc(hidden)]
pub fn expected<E>(error: &ParseError<E>, terminals: &Terminals) -> Vec<String> {
    if terminals.is_empty() {
        let names = error.expected().iter().filter(|&&name| name != "end of input");
        return names.map(|&name| name.into()).collect();
    }
    let rows = terminals.iter().filter(|(name, ..)| error.expected().contains(name));
    rows.map(|&(_, name, _)| name.into()).collect()
}

/// The number of the token with this display `name`, or 0 if `terminals` do not have it.
#[doc(hidden)]
pub fn number(name: &str, terminals: &Terminals) -> usize {
    terminals.iter().find(|row| row.0 == name).map_or(0, |row| row.2)
}

/// The display name of the wrong token, if `error` has one.
#[doc(hidden)]
pub fn found<E>(error: &ParseError<E>) -> Option<&'static str> {
    error.details.found
}

/// The `lalrpop_util::ParseError` for the error of a parse.
///
/// | Call | `error` is |
/// |---|---|
/// | `lalrpop_error!(error, terminals, cause)` | A [`TokenError`](crate::TokenError) |
/// | `lalrpop_error!(text input, error, terminals, cause)` | A [`ParseError`] in the text `input` |
///
/// `cause` is a function that converts the grammar's `%error` type.
#[macro_export]
macro_rules! lalrpop_error {
    (text $input:ident, $error:expr, $terminals:expr, $cause:expr) => {{
        let error = $error;
        let token = $crate::lalrpop::found(&error).map(|name| {
            let number = $crate::lalrpop::number(name, $terminals);
            ::lalrpop_util::lexer::Token(number, &$input[error.span()])
        });
        let location = error.span();
        $crate::lalrpop_error!(@parts error, token, location, $terminals, $cause)
    }};
    (@parts $error:expr, $token:expr, $location:expr, $terminals:expr, $cause:expr) => {{
        use ::core::option::Option::{self, None, Some};
        let (error, ::core::ops::Range { start, end }) = ($error, $location);
        let expected = $crate::lalrpop::expected(&error, $terminals);
        match (error.kind(), $token, error.into_user_error()) {
            (_, _, Some(cause)) => ($cause)(cause),
            (_, Some(token), None) => {
                let token = (start, token, end);
                ::lalrpop_util::ParseError::UnrecognizedToken { token, expected }
            }
            ($crate::ErrorKind::UnexpectedEnd, None, None) => {
                // The variant was renamed in 0.20. The inner import hides the one of these two that
                // the caller's version has, and the other turns into `None`.
                #[allow(dead_code)]
                enum Absent<L, N> {
                    UnrecognizedEOF { location: L, expected: N },
                    UnrecognizedEof { location: L, expected: N },
                }
                impl<L, N, T, E> ::core::convert::From<Absent<L, N>>
                    for Option<::lalrpop_util::ParseError<L, T, E>>
                {
                    fn from(_: Absent<L, N>) -> Self {
                        None
                    }
                }
                use Absent::*;
                {
                    use ::lalrpop_util::ParseError::*;
                    let location = ::core::clone::Clone::clone(&start);
                    let old = UnrecognizedEOF { location, expected: expected.clone() };
                    let new = UnrecognizedEof { location: start, expected };
                    let old: Option<::lalrpop_util::ParseError<_, _, _>> = old.into();
                    $crate::v1::present(old.or(new.into()))
                }
            }
            _ => ::lalrpop_util::ParseError::InvalidToken { location: start },
        }
    }};
    ($error:expr, $terminals:expr, $cause:expr) => {{
        let $crate::TokenError { error, token, location, .. } = $error;
        $crate::lalrpop_error!(@parts error, token, location, $terminals, $cause)
    }};
}

/// The `lalrpop_util::ErrorRecovery` for a [`Caught`](crate::lalrpop::Caught):
/// `lalrpop_recovery!(caught, terminals)`, or with the generated lexer
/// `lalrpop_recovery!(text caught, terminals)`.
#[macro_export]
macro_rules! lalrpop_recovery {
    (text $caught:ident, $terminals:expr) => {
        $crate::lalrpop_recovery!(@with $caught, $terminals, |(name, text)| {
            ::lalrpop_util::lexer::Token($crate::lalrpop::number(name, $terminals), text)
        })
    };
    (@with $caught:expr, $terminals:expr, $convert:expr) => {{
        let $crate::lalrpop::Caught { error, token, location, dropped, .. } = $caught;
        let dropped = dropped.into_iter().map(|(start, token, end)| (start, ($convert)(token), end));
        ::lalrpop_util::ErrorRecovery {
            error: $crate::lalrpop_error!(
                @parts error, token.map($convert), location, $terminals, |never| match never {}
            ),
            dropped_tokens: dropped.collect(),
        }
    }};
    ($caught:expr, $terminals:expr) => {
        $crate::lalrpop_recovery!(@with $caught, $terminals, ::core::convert::identity)
    };
}
