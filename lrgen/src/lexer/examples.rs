//! Finds texts for messages: a shortest one that leads to each state of the DFA.

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Dfa, DfaStateId};

/// The tree of a breadth-first search.
pub struct Paths {
    /// For each state that was reached, the step into it; none for a start.
    steps: IndexMap<DfaStateId, Option<(DfaStateId, ClassId)>>,
}

impl Paths {
    /// Searches from `starts`, along the transitions that pass `may_take`.
    pub fn search(
        dfa: &Dfa,
        starts: &[DfaStateId],
        may_take: &dyn Fn(ClassId, DfaStateId) -> bool,
    ) -> Paths {
        let mut steps: IndexMap<_, _> = starts.iter().map(|&start| (start, None)).collect();
        let mut queue: VecDeque<_> = starts.iter().copied().collect();
        while let Some(state) = queue.pop_front() {
            for &(class, next) in &dfa.states[state].edges {
                if may_take(class, next) && !steps.contains_key(&next) {
                    steps.insert(next, Some((state, class)));
                    queue.push_back(next);
                }
            }
        }
        Paths { steps }
    }

    /// The states that were reached, the nearest first.
    pub fn states(&self) -> impl Iterator<Item = DfaStateId> {
        self.steps.keys().copied()
    }

    /// The classes that lead to `state`.
    pub fn to(&self, mut state: DfaStateId) -> Vec<ClassId> {
        let mut classes = Vec::new();
        while let Some((previous, class)) = self.steps[&state] {
            classes.push(class);
            state = previous;
        }
        classes.reverse();
        classes
    }
}

/// A character of each of `classes`.
pub fn text(classes: &[ClassId], alphabet: &Alphabet) -> String {
    // A path may be long, and choosing a character is slow.
    let mut chosen = IndexMap::new();
    let character = |&class| *chosen.entry(class).or_insert_with(|| alphabet.example(class));
    classes.iter().map(character).collect()
}
