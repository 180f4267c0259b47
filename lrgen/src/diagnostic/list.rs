//! The errors and warnings of one run.

use super::message::{Diagnostic, Severity};
use crate::limits::SHOWN_DIAGNOSTICS;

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

    /// Records one, unless it repeats a recent one. A mistake in a rule that is expanded many times
    /// would otherwise be reported for each.
    pub fn push_once(&mut self, diagnostic: Diagnostic) {
        let place = |diagnostic: &Diagnostic| diagnostic.labels.first().map(|label| label.span);
        let is_same = |known: &Diagnostic| {
            place(known) == place(&diagnostic) && known.message == diagnostic.message
        };
        // There may be any number of warnings before the errors.
        let mut recent = self.all.iter().rev().take(2 * SHOWN_DIAGNOSTICS);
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
        self.errors > SHOWN_DIAGNOSTICS
    }

    /// Makes every warning an error, except the advisory ones.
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
