//! The value of `error` under `%errors lalrpop`.

use alloc::vec::Vec;
use core::ops::{Index, Range};

use crate::error::ParseError;
use crate::external::Locations;

/// A syntax error that an `error` production has taken over, with the tokens that it cost.
///
/// `T` is the `%extern` type and `L` the `%location` type. With the generated lexer, a token is its
/// display name and its text. `parse_…_recovering` keeps no tokens, and fills in only the error and
/// its location.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caught<T, L = usize> {
    /// What was wrong.
    pub error: ParseError,
    /// The wrong token. None at the end of input.
    pub token: Option<T>,
    /// Where that stands. The end of input is at the end of the last token.
    pub location: Range<L>,
    /// The tokens that were passed over, each between its start and its end.
    pub dropped: Vec<(L, T, L)>,
}

impl<T> From<ParseError> for Caught<T> {
    fn from(error: ParseError) -> Self {
        Caught { location: error.span(), error, token: None, dropped: Vec::new() }
    }
}

impl<T> Caught<T> {
    /// The same, with its `locations`.
    #[doc(hidden)]
    pub fn located<L: Clone + Default>(self, locations: &Locations<L>) -> Caught<T, L> {
        let Caught { error, token, location, dropped } = self;
        let dropped = dropped.into_iter().map(|(start, token, end)| {
            let Range { start, end } = locations.range(start..end);
            (start, token, end)
        });
        let (error, location) = (error.counting_tokens(), locations.range(location));
        Caught { error, token, location, dropped: dropped.collect() }
    }

    /// The same, with each token's part of the `input` beside it.
    #[doc(hidden)]
    pub fn with_text<I>(self, input: &I) -> Caught<(T, &I)>
    where
        I: Index<Range<usize>, Output = I> + ?Sized,
    {
        let Caught { error, token, location, dropped } = self;
        let token = token.map(|name| (name, &input[location.clone()]));
        let with_text = |(start, name, end)| (start, (name, &input[start..end]), end);
        Caught { error, token, location, dropped: dropped.into_iter().map(with_text).collect() }
    }
}
