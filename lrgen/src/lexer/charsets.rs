//! Numbers the sets of characters that patterns mention, so that each is worked on once.

use lrgen_tables::collections::index::{Id, id_type};
use lrgen_tables::collections::intern::Interner;

use super::effort::too_many_steps;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

id_type! {
    /// One of the [`CharSets`].
    SetId
}

/// The distinct sets of characters in all patterns.
#[derive(Default)]
pub struct CharSets {
    edges: Interner,
    /// Where each is first written.
    pub(super) origins: Vec<Span>,
    /// The work of reading the patterns so far.
    steps: usize,
}

impl CharSets {
    pub(super) fn intern(&mut self, edges: &[u32]) -> SetId {
        self.steps += 20 + edges.len();
        SetId::new(self.edges.intern(edges).0)
    }

    /// Counts `steps` of reading the pattern at `span`.
    pub(super) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Diagnostic> {
        self.steps = self.steps.saturating_add(steps);
        if self.is_over_budget() { Err(too_many_steps(span)) } else { Ok(()) }
    }

    /// Whether no more patterns can be read.
    pub(super) fn is_over_budget(&self) -> bool {
        self.steps > limits::LEXER_STEPS
    }

    pub(super) fn count(&self) -> usize {
        self.edges.count()
    }

    /// The set's ranges in order, each as its first character and the one after its last. So
    /// `[0-9a-f]` is `'0', ':', 'a', 'g'`.
    pub fn edges(&self, set: SetId) -> &[u32] {
        self.edges.get(set.index())
    }
}
