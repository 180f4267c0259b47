//! One error or warning.

use crate::source::Span;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// A remark on a stretch of the grammar.
#[derive(Clone, Debug)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark; may be empty.
    pub text: String,
}

/// Text under the excerpt.
#[derive(Clone, Debug)]
pub enum Note {
    /// A fact.
    Note(String),
    /// What to do.
    Help(String),
}

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// Whether it stays a warning when warnings are denied.
    pub is_advisory: bool,
    /// The headline.
    pub message: String,
    /// The places; the first is the main one. Empty only if the file could not be read.
    pub labels: Vec<Label>,
    /// Facts and advice.
    pub notes: Vec<Note>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message.into()).label(span, "")
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// A warning that never fails a build. Every warning that the first release lacked is one, so
    /// that a grammar which built under `warnings_as_errors` always will.
    pub fn advisory(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { is_advisory: true, ..Self::warning(span, message) }
    }

    /// An error that has no place in a file.
    pub fn unplaced(message: String) -> Self {
        Diagnostic {
            severity: Severity::Error,
            is_advisory: false,
            message,
            labels: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// An error for going past one of the [`limits`](crate::limits).
    pub fn limit(span: Span, message: impl Into<String>, limit: usize, unit: &str) -> Self {
        Self::error(span, message).note(format!("the limit is {limit} {unit}"))
    }

    /// Puts a remark on the main place.
    #[must_use]
    pub fn here(mut self, text: impl Into<String>) -> Self {
        self.labels[0].text = text.into();
        self
    }

    /// Adds a further place.
    #[must_use]
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Adds a fact.
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Note(text.into()));
        self
    }

    /// Adds advice.
    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Help(text.into()));
        self
    }
}
