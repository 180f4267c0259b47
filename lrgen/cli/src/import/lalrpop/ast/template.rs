//! Rust types and patterns, as text.

use super::symbol::Symbol;
use crate::import::lalrpop::rust;

/// Rust on one line, without the parts that LALRPOP fills in.
#[derive(Clone)]
pub struct Template<T> {
    pub text: String,
    /// Those parts, each with its offset in `text`.
    pub holes: Vec<(usize, T)>,
}

impl<T> Template<T> {
    /// The text, with what `fill` gives in each hole.
    pub fn filled(&self, fill: impl IntoIterator<Item = String>) -> String {
        let edits = self.holes.iter().zip(fill).map(|(&(offset, _), text)| (offset..offset, text));
        rust::edited(&self.text, edits.collect())
    }
}

/// A Rust type. A hole is `#Symbol#`, the type of that symbol.
pub type Type = Template<Symbol>;

/// A Rust pattern. A hole is `<Type>`, a part of the token's value.
pub type Pattern = Template<Type>;
