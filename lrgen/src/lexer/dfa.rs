//! The deterministic automaton that the lexer runs.

use lrgen_tables::collections::digraph::Digraph;
use lrgen_tables::collections::index::{IdVec, id_type};

use super::alphabet::ClassId;
use super::rule::RuleId;

id_type! {
    /// A state of the lexer. They are numbered breadth first.
    DfaStateId
}

/// A deterministic automaton over classes of characters.
pub struct Dfa {
    /// The start state of each mode.
    pub starts: Vec<DfaStateId>,
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
}

/// A state of the lexer.
pub struct DfaState {
    /// The transitions, in order of class.
    pub edges: Vec<(ClassId, DfaStateId)>,
    /// The rules that match here, in order; the first wins.
    pub accepts: Vec<RuleId>,
}

impl DfaState {
    /// The state after a character of `class`.
    pub fn next(&self, class: ClassId) -> Option<DfaStateId> {
        let found = self.edges.binary_search_by_key(&class, |&(class, _)| class);
        found.ok().map(|index| self.edges[index].1)
    }

    /// The rule that takes the text if the match ends here.
    pub fn winner(&self) -> Option<RuleId> {
        self.accepts.first().copied()
    }

    /// Whether `rule` matches here, even if another wins.
    pub fn matches(&self, rule: RuleId) -> bool {
        self.accepts.binary_search(&rule).is_ok()
    }
}

impl Dfa {
    /// The state that `classes` lead to from `start`.
    pub fn walk(&self, start: DfaStateId, classes: &[ClassId]) -> Option<DfaStateId> {
        classes.iter().try_fold(start, |state, &class| self.states[state].next(class))
    }

    /// The transitions into states that pass `keep`, as a graph.
    pub fn graph(&self, keep: &dyn Fn(&DfaState) -> bool) -> Digraph {
        let mut graph = Digraph::new(self.states.len());
        for (id, state) in self.states.entries() {
            for &(_, next) in state.edges.iter().filter(|&&(_, next)| keep(&self.states[next])) {
                graph.add(id, next);
            }
        }
        graph
    }
}
