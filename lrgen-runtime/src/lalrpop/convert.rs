//! Turns lrgen's errors into `lalrpop_util`'s. These are macros, since this crate does not depend on
//! that one, and so they fit whichever version the caller has.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::ParseError;

/// For each token, its display name, and its name and number in LALRPOP.
pub type Terminals = [(&'static str, &'static str, usize)];

/// The type of `expected`.
#[doc(hidden)]
pub type Names = Vec<String>;

/// The tokens that `error` expected, by the names and in the order of `terminals`. If there are
/// none of those, by their display names. A release that `is_before_0_20` lists a whole row of ACTION.
#[doc(hidden)]
pub fn expected<E>(error: &ParseError<E>, terminals: &Terminals, is_before_0_20: bool) -> Names {
    if terminals.is_empty() {
        let names = error.expected().iter().filter(|&&name| name != "end of input");
        return names.map(|&name| name.into()).collect();
    }
    let names = if is_before_0_20 { &error.details.in_row } else { error.expected() };
    let rows = terminals.iter().filter(|(name, ..)| names.contains(name));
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
        use ::lalrpop_util::ParseError as Theirs;

        // One variant was renamed in 0.20. Under the inner import, the name that the caller's
        // version has is theirs. The other is still ours, and turns into `None`.
        #[allow(dead_code)]
        enum Absent<L, N> {
            UnrecognizedEOF { location: L, expected: N },
            UnrecognizedEof { location: L, expected: N },
        }
        impl<L, N, T, E> ::core::convert::From<Absent<L, N>> for Option<Theirs<L, T, E>> {
            fn from(_: Absent<L, N>) -> Self {
                None
            }
        }
        use Absent::*;
        {
            use ::lalrpop_util::ParseError::*;
            let (error, ::core::ops::Range { start, end }) = ($error, $location);
            let old = UnrecognizedEOF { location: (), expected: $crate::lalrpop::Names::new() };
            let is_old = Option::<Theirs<(), (), ()>>::from(old).is_some();
            let expected = $crate::lalrpop::expected(&error, $terminals, is_old);
            let converted: Option<Theirs<_, _, _>> =
                match (error.kind(), $token, error.into_user_error()) {
                    (_, _, Some(cause)) => Some(($cause)(cause)),
                    (_, Some(token), _) => Some(UnrecognizedToken { token: (start, token, end), expected }),
                    ($crate::ErrorKind::UnexpectedEnd, ..) if is_old => {
                        UnrecognizedEOF { location: start, expected }.into()
                    }
                    ($crate::ErrorKind::UnexpectedEnd, ..) => {
                        UnrecognizedEof { location: start, expected }.into()
                    }
                    _ => Some(InvalidToken { location: start }),
                };
            $crate::v1::present(converted)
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
