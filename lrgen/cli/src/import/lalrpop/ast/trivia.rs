//! Comments and blank lines.

/// The comments and blank lines around something.
#[derive(Clone, Default)]
pub struct Trivia {
    pub before: Vec<Line>,
    /// The comments on the rest of its last line.
    pub after: Option<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Line {
    Blank,
    /// With its `//` or `/* */`.
    Comment(String),
}

/// Entries between braces.
pub struct Block<T> {
    pub entries: Vec<T>,
    /// What follows the last entry.
    pub closing: Vec<Line>,
}
