//! Regular expressions, with all that `regex-syntax` offers brought down to four forms.

use super::charsets::SetId;

/// A regular expression.
#[derive(Clone, Debug)]
pub enum Regex {
    /// One character of a set.
    Set(SetId),
    /// Each part in turn.
    Sequence(Vec<Regex>),
    /// Any one part; there is at least one.
    Choice(Vec<Regex>),
    /// A repetition.
    Repeat {
        /// What is repeated.
        body: Box<Regex>,
        /// The least number of times.
        min: u32,
        /// The greatest number of times, if there is one.
        max: Option<u32>,
        /// Whether it repeats as little as it can, like `*?`.
        is_lazy: bool,
    },
}

impl Regex {
    pub(super) fn matches_empty(&self) -> bool {
        match self {
            Regex::Set(_) => false,
            Regex::Sequence(parts) => parts.iter().all(Regex::matches_empty),
            Regex::Choice(parts) => parts.iter().any(Regex::matches_empty),
            Regex::Repeat { body, min, .. } => *min == 0 || body.matches_empty(),
        }
    }

    pub(super) fn has_lazy_part(&self) -> bool {
        match self {
            Regex::Set(_) => false,
            Regex::Sequence(parts) | Regex::Choice(parts) => parts.iter().any(Regex::has_lazy_part),
            Regex::Repeat { body, is_lazy, .. } => *is_lazy || body.has_lazy_part(),
        }
    }
}
