//! Further places that an error points at.

use alloc::string::String;
use core::ops::Range;

/// A remark on a place other than that of the error itself, such as the bracket that is never
/// closed. See [`ParseError::labels`](crate::ParseError::labels).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

impl Label {
    /// Its bytes. The span is empty where it marks the place of something that is missing.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The remark, on one line.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}
