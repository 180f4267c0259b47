//! What every algorithm gives: an automaton with a set of tokens for each reduction.

use crate::algorithm::Algorithm;
use crate::collections::index::IdVec;
use crate::grammar::{ProductionId, TerminalId, TerminalSet};
use crate::lr0::{Automaton, StateId};

/// An automaton with a set of tokens for each reduction.
///
/// A cell of the table is *contested* if this gives it more than one action. Precedence may yet
/// resolve it; if not, it is a conflict.
pub struct Lookaheads {
    /// The algorithm that found them; never `Auto`.
    pub algorithm: Algorithm,
    /// The automaton.
    pub automaton: Automaton,
    /// For each state, a set for each of its core's `reductions`.
    pub sets: IdVec<StateId, Vec<TerminalSet>>,
}

impl Lookaheads {
    /// The reductions of `state`, each with its tokens.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &TerminalSet)> {
        self.automaton.core(state).reductions.iter().copied().zip(&self.sets[state])
    }

    /// The productions that `state` can reduce before `token`.
    pub fn reductions_on(&self, state: StateId, token: TerminalId) -> Vec<ProductionId> {
        let reductions = self.reductions(state).filter(|(_, tokens)| tokens.contains(token));
        reductions.map(|(production, _)| production).collect()
    }

    /// The tokens on which `state` has more than one action.
    pub fn contested(&self, state: StateId) -> Vec<TerminalId> {
        let mut taken = self.automaton.core(state).shifts.clone();
        let mut contested = Vec::new();
        for tokens in &self.sets[state] {
            if tokens.intersects(&taken) {
                let mut common = tokens.clone();
                common.intersect_with(&taken);
                contested.push(common);
            }
            taken.union_with(tokens);
        }
        let Some(mut all) = contested.pop() else { return Vec::new() };
        for tokens in &contested {
            all.union_with(tokens);
        }
        all.to_vec()
    }

    /// Whether no cell is contested: the grammar is then in the algorithm's class.
    pub fn is_deterministic(&self) -> bool {
        self.sets.ids().all(|state| self.sets[state].is_empty() || self.contested(state).is_empty())
    }
}
