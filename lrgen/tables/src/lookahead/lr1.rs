//! Canonical LR(1): a state for each distinct kernel with lookaheads.

use super::lalr::of_split_states;
use super::lookaheads::Lookaheads;
use super::propagation::{KernelLookaheads, Propagation};
use crate::algorithm::Algorithm;
use crate::budget::{Budget, Stage, TooLarge};
use crate::collections::index::{Id, IdVec};
use crate::collections::intern::FastSet;
use crate::grammar::Grammar;
use crate::lr0::{Automaton, CoreId, State, StateId};
use crate::sets::Sets;

/// Canonical LR(1), from the `lr0` automaton: two states are one only if their items have the same
/// lookaheads too.
///
/// In the grammar below, `a c` and `b c` lead to one LR(0) state. LALR(1) gives both its items both
/// `d` and `e`, which is a conflict. Here there are two states:
///
/// ```text
/// after a c:   A -> c •   on d        after b c:   A -> c •   on e
///              B -> c •   on e                     B -> c •   on d
/// ```
///
/// ```
/// # use lrgen_tables::{budget::Budget, grammar::Grammar, lr0::canonical_collection, sets::Sets};
/// # use lrgen_tables::lookahead::lr1;
/// let grammar: Grammar = "S -> a A d | a B e | b A e | b B d
///                         A -> c
///                         B -> c".parse()?;
/// let budget = &mut Budget::unlimited();
/// let lr0 = canonical_collection(&grammar, budget)?;
/// let lr1 = lr1(&grammar, &Sets::of(&grammar), &lr0, budget)?;
/// assert!(lr1.is_deterministic());
/// assert_eq!(lr1.automaton.states.len(), lr0.states.len() + 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lr1(
    grammar: &Grammar,
    sets: &Sets,
    lr0: &Automaton,
    budget: &mut Budget,
) -> Result<Lookaheads, TooLarge> {
    let propagation = Propagation::new(grammar, sets, lr0, budget)?;
    lr1_collection(&propagation, budget)
        .and_then(|automaton| of_split_states(grammar, sets, Algorithm::Lr1, &automaton, budget))
        .map_err(|error| error.during(Stage::Lr1States))
}

/// The canonical collection of sets of LR(1) items.
fn lr1_collection(
    propagation: &Propagation<'_>,
    budget: &mut Budget,
) -> Result<Automaton, TooLarge> {
    let Propagation { grammar, lr0, .. } = propagation;
    let mut kernels: FastSet<(CoreId, KernelLookaheads)> =
        lr0.start_states().map(|start| (lr0.states[start].core, Vec::new())).collect();
    let mut states: IdVec<StateId, State> = IdVec::default();
    while let Some((core, lookaheads)) = kernels.get_index(states.len()).cloned() {
        let mut transitions = lr0.transitions(core.lr0_state()).to_vec();
        for (_, target) in &mut transitions {
            let successor = lr0.states[*target].core;
            let kernel = (successor, propagation.propagate(core, &lookaheads, successor, budget)?);
            *target = StateId::new(kernels.insert_full(kernel).0);
        }
        budget.check_states(grammar, kernels.len(), lr0.cores[core].production())?;
        states.push(State { core, transitions });
    }
    Ok(lr0.with_states(states))
}
