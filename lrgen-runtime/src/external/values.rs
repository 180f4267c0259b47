//! The tokens of the user's lexer and their values, as a generated module hands them over.

use core::ops::Range;

use super::lexeme::LexerFault;
use crate::driver::Actions;
use crate::tables::Tables;

/// Actions that also keep the values of tokens.
pub trait Consumer: Actions {
    /// The value of any token. The default is that of a token without one.
    type Value: Default;

    /// Keeps the value of the token that was just shifted.
    fn store(&mut self, value: Self::Value);

    /// The value that a token of `terminal` has after one step of falling back.
    fn fall_back(terminal: usize, value: Self::Value) -> Self::Value;

    /// Hears of a token that is not shifted as it is, and may take what the parse has no use for.
    #[inline(always)]
    fn note(&mut self, _fate: Fate, _value: &mut Self::Value) {}
}

/// What has become of a token, other than a plain shift.
#[derive(Clone, Copy, Debug)]
pub enum Fate {
    /// It is split into tokens without values.
    Split,
    /// It is the cause of the error with this number.
    Rejected { error: usize },
}

/// A token as the grammar sees it: its terminal and its value. `None` if it is skipped.
pub type Classified<V> = Option<(usize, V)>;

/// One item from the user's lexer, with its place if that is known.
pub type Read<V, E> = (Result<Classified<V>, LexerFault<E>>, Option<Range<usize>>);

/// Changes `value` along the fallbacks from the terminal `from` to `to`.
#[inline(always)]
pub(crate) fn value_after_fallbacks<A: Consumer>(
    tables: &Tables<'_>,
    mut from: usize,
    to: usize,
    mut value: A::Value,
) -> A::Value {
    while let Some(first) = tables.fallback(from).first().filter(|_| from != to) {
        value = A::fall_back(from, value);
        from = first.terminal;
    }
    value
}
