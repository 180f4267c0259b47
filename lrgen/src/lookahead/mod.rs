//! Decides on which tokens each complete item is reduced. Every algorithm gives [`Lookaheads`].

mod annotate;
mod canonical;
pub(crate) mod cost;
mod flow;
mod ielr;
mod lalr;
mod simple;

use std::sync::Arc;

pub use lalr::Follows;
pub use simple::{lr0, slr};

use crate::analysis::Sets;
use crate::automaton::{Automaton, StateId, position};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use crate::index::IdVec;

/// An automaton with a set of tokens for each reduction.
pub struct Lookaheads {
    /// The automaton.
    pub automaton: Arc<Automaton>,
    /// For each state, a set for each of its core's `reductions`.
    pub sets: IdVec<StateId, Vec<TerminalSet>>,
}

/// IELR(1), from the LR(0) automaton and its `follows`.
pub(crate) fn ielr(
    grammar: &Grammar,
    sets: &Sets,
    lr0: &Arc<Automaton>,
    follows: &Follows,
    budget: &mut Budget<'_>,
) -> Result<Lookaheads, Diagnostic> {
    let lalr = follows.lookaheads(grammar, lr0);
    if lalr.is_deterministic() {
        return Ok(lalr);
    }
    cost::flow(grammar, sets, lr0, budget)?;
    let flow = flow::Flow::of(grammar, sets, lr0);
    let annotations = annotate::annotate(&flow, follows, &lalr, budget)?;
    let split = ielr::split(&flow, &annotations, budget)?;
    split.map_or(Ok(lalr), |automaton| of_split(grammar, sets, automaton, budget))
}

/// Canonical LR(1), from the LR(0) automaton.
pub(crate) fn canonical(
    grammar: &Grammar,
    sets: &Sets,
    lr0: &Automaton,
    budget: &mut Budget<'_>,
) -> Result<Lookaheads, Diagnostic> {
    cost::flow(grammar, sets, lr0, budget)?;
    let split = canonical::split(&flow::Flow::of(grammar, sets, lr0), budget);
    split.and_then(|automaton| of_split(grammar, sets, automaton, budget)).map_err(|error| {
        error.help(
            "canonical LR(1) is rarely needed: `auto` and `ielr` behave the same, with far fewer \
             states",
        )
    })
}

fn of_split(
    grammar: &Grammar,
    sets: &Sets,
    automaton: Automaton,
    budget: &mut Budget<'_>,
) -> Result<Lookaheads, Diagnostic> {
    cost::follows(grammar, sets, &automaton, budget)?;
    cost::reductions(&automaton, budget)?;
    Ok(Follows::of(grammar, sets, &automaton).lookaheads(grammar, &Arc::new(automaton)))
}

impl Lookaheads {
    /// Whether no cell has more than one action, so that precedence is not needed.
    pub fn is_deterministic(&self) -> bool {
        self.sets.ids().all(|state| self.contested(state).is_empty())
    }

    /// The tokens on which `state` has more than one action.
    pub fn contested(&self, state: StateId) -> Vec<TerminalId> {
        let shifts = &self.automaton.core(state).shifts;
        let Some((first, others)) = self.sets[state].split_first() else { return Vec::new() };
        if others.is_empty() {
            return shifts
                .iter()
                .copied()
                .filter(|&token| first.contains(token))
                .collect::<Vec<_>>();
        }
        let mut claimed = first.clone();
        let mut contested = first.clone();
        contested.clear();
        for set in others {
            contested.add_common(&claimed, set);
            claimed.union_with(set);
        }
        for &token in shifts.iter().filter(|&&token| claimed.contains(token)) {
            contested.insert(token);
        }
        contested.to_vec()
    }

    /// Whether `state` can shift `token`, and the productions that it can reduce before it.
    pub fn claims(&self, state: StateId, token: TerminalId) -> (bool, Vec<ProductionId>) {
        let core = self.automaton.core(state);
        let claimants =
            core.reductions.iter().zip(&self.sets[state]).filter(|(_, set)| set.contains(token));
        (
            position(&core.shifts, token).is_some(),
            claimants.map(|(&production, _)| production).collect::<Vec<_>>(),
        )
    }
}
