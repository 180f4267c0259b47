//! Errors and warnings, as data.

mod render;
mod suggest;

pub use render::Style;
pub use suggest::closest;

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

/// The diagnostics of one run.
#[derive(Default)]
pub struct Diagnostics {
    all: Vec<Diagnostic>,
    errors: usize,
}

impl Diagnostics {
    /// Records one.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.severity == Severity::Error);
        self.all.push(diagnostic);
    }

    /// Records one, unless the same has been said of its place, as it is for each expansion of a rule.
    pub fn push_once(&mut self, diagnostic: Diagnostic) {
        let place = |diagnostic: &Diagnostic| diagnostic.labels.first().map(|label| label.span);
        let is_same = |known: &Diagnostic| {
            place(known) == place(&diagnostic) && known.message == diagnostic.message
        };
        // There may be any number of warnings before the errors.
        let mut recent = self.all.iter().rev().take(2 * crate::limits::SHOWN_DIAGNOSTICS);
        if !self.is_full() && !recent.any(is_same) {
            self.push(diagnostic);
        }
    }

    /// How many are errors.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether there are more errors than are printed, so that effort on another is wasted.
    pub fn is_full(&self) -> bool {
        self.errors > crate::limits::SHOWN_DIAGNOSTICS
    }

    /// Makes every warning an error, but for the advisory ones.
    pub fn deny_warnings(&mut self) {
        self.errors = 0;
        for diagnostic in self.all.iter_mut().filter(|diagnostic| !diagnostic.is_advisory) {
            diagnostic.severity = Severity::Error;
            self.errors += 1;
        }
    }

    /// The errors and then the warnings, each in file order.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.all.iter().collect();
        sorted.sort_by_key(|diagnostic| {
            let place = diagnostic.labels.first().map(|label| label.span);
            (diagnostic.severity == Severity::Warning, place)
        });
        sorted
    }
}

/// `a`, `a and b`, `a, b and c`; a long list is cut short.
pub fn listed(items: &[String]) -> String {
    const SHOWN: usize = 16;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > SHOWN + 1 => {
            format!("{} and {} more", items[..SHOWN].join(", "), items.len() - SHOWN)
        }
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
