//! The second half of IELR(1): builds the states again, and merges two with one core only if no
//! [`Annotation`] tells them apart.

use std::collections::VecDeque;

use super::annotation::{Annotation, Condition};
use crate::budget::{Budget, NEW_SET, TooLarge, set_steps};
use crate::collections::index::{Id, IdVec};
use crate::grammar::{Grammar, TerminalSet};
use crate::lookahead::propagation::{KernelLookaheads, Propagation};
use crate::lr0::{Automaton, Core, CoreId, State, StateId};

/// The automaton with the splits that `annotations` call for; none if they call for none.
pub fn split(
    propagation: &Propagation<'_>,
    annotations: &IdVec<CoreId, Vec<Annotation>>,
    budget: &mut Budget,
) -> Result<Option<Automaton>, TooLarge> {
    let Propagation { grammar, lr0, .. } = propagation;
    if annotations.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    let mut relevant = IdVec::default();
    for (id, core) in lr0.cores.entries() {
        relevant.push(relevant_lookaheads(grammar, core, &annotations[id], budget)?);
    }
    let mut splitter = Splitter {
        propagation,
        annotations,
        relevant,
        with_core: IdVec::filled(Vec::new(), lr0.cores.len()),
        states: IdVec::default(),
        lookaheads: IdVec::default(),
        pending: VecDeque::new(),
        is_pending: IdVec::default(),
        budget,
    };
    for start in lr0.start_states() {
        splitter.add(lr0.states[start].core, Vec::new());
    }
    while let Some(state) = splitter.pending.pop_front() {
        splitter.find_successors(state)?;
    }
    let is_split = splitter.states.len() > lr0.states.len();
    Ok(is_split.then(|| lr0.with_states(renumbered(lr0, splitter.states))))
}

/// For each kernel item of `core`, the tokens that its `annotations` ask about.
fn relevant_lookaheads(
    grammar: &Grammar,
    core: &Core,
    annotations: &[Annotation],
    budget: &mut Budget,
) -> Result<KernelLookaheads, TooLarge> {
    if annotations.is_empty() {
        return Ok(Vec::new());
    }
    budget.spend(core.kernel.len() * NEW_SET * set_steps(grammar), core.production())?;
    let mut relevant = vec![grammar.no_terminals(); core.kernel.len()];
    for annotation in annotations {
        for (_, condition) in &annotation.reductions {
            let Condition::Kernel(positions) = condition else { continue };
            for &position in positions {
                relevant[position].insert(annotation.token);
            }
        }
    }
    Ok(relevant)
}

struct Splitter<'a> {
    propagation: &'a Propagation<'a>,
    annotations: &'a IdVec<CoreId, Vec<Annotation>>,
    /// The lookaheads that can make a difference in each core. No others are kept.
    relevant: IdVec<CoreId, KernelLookaheads>,
    /// The states that have each core.
    with_core: IdVec<CoreId, Vec<StateId>>,
    states: IdVec<StateId, State>,
    lookaheads: IdVec<StateId, KernelLookaheads>,
    /// States that are new, or whose lookaheads have grown since they were propagated.
    pending: VecDeque<StateId>,
    is_pending: IdVec<StateId, bool>,
    budget: &'a mut Budget,
}

impl Splitter<'_> {
    fn add(&mut self, core: CoreId, lookaheads: KernelLookaheads) -> StateId {
        let state = self.states.push(State { core, transitions: Vec::new() });
        self.lookaheads.push(lookaheads);
        self.with_core[core].push(state);
        self.is_pending.push(true);
        self.pending.push_back(state);
        state
    }

    /// Points each transition of `state` at a state that suits the lookaheads which it brings.
    fn find_successors(&mut self, state: StateId) -> Result<(), TooLarge> {
        self.is_pending[state] = false;
        let Propagation { grammar, lr0, .. } = self.propagation;
        let core = self.states[state].core;
        let mut transitions = lr0.transitions(core.lr0_state()).to_vec();
        for (_, target) in &mut transitions {
            *target = self.successor(state, lr0.states[*target].core)?;
        }
        let production = lr0.cores[core].production();
        self.budget.spend(100 + 10 * transitions.len(), production)?;
        self.states[state].transitions = transitions;
        self.budget.check_states(grammar, self.states.len(), production)
    }

    /// The state with `core` that `from` leads to.
    fn successor(&mut self, from: StateId, core: CoreId) -> Result<StateId, TooLarge> {
        if self.relevant[core].is_empty() {
            return Ok(match *self.with_core[core] {
                [only] => only,
                _ => self.add(core, Vec::new()),
            });
        }
        let (from_core, given) = (self.states[from].core, &self.lookaheads[from]);
        let mut lookaheads = self.propagation.propagate(from_core, given, core, self.budget)?;
        for (tokens, relevant) in lookaheads.iter_mut().zip(&self.relevant[core]) {
            tokens.intersect_with(relevant);
        }
        match self.compatible_state(core, &lookaheads)? {
            Some(state) => {
                self.merge(state, &lookaheads);
                Ok(state)
            }
            None => Ok(self.add(core, lookaheads)),
        }
    }

    /// The first state with `core` that can take `lookaheads` and still act as it does.
    fn compatible_state(
        &mut self,
        core: CoreId,
        lookaheads: &[TerminalSet],
    ) -> Result<Option<StateId>, TooLarge> {
        let Propagation { grammar, lr0, .. } = self.propagation;
        for &state in &self.with_core[core] {
            let known = &self.lookaheads[state];
            let mut steps = 20 + lookaheads.len() * set_steps(grammar);
            let is_compatible = known == lookaheads
                || self.annotations[core].iter().all(|annotation| {
                    steps += annotation.steps();
                    annotation.allows_merging(grammar, known, lookaheads)
                });
            self.budget.spend(steps, lr0.cores[core].production())?;
            if is_compatible {
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    /// Adds `lookaheads` to those of `state`, whose successors must then hear of any new ones.
    fn merge(&mut self, state: StateId, lookaheads: &[TerminalSet]) {
        let mut has_grown = false;
        for (known, tokens) in self.lookaheads[state].iter_mut().zip(lookaheads) {
            has_grown |= known.union_with(tokens);
        }
        if has_grown && !self.is_pending[state] {
            self.is_pending[state] = true;
            self.pending.push_back(state);
        }
    }
}

/// Numbers the states breadth first, and drops those that lost their last transition to a split.
fn renumbered(lr0: &Automaton, mut states: IdVec<StateId, State>) -> IdVec<StateId, State> {
    let mut order: Vec<_> = lr0.start_states().collect();
    let mut numbers: IdVec<StateId, _> = IdVec::filled(None, states.len());
    let mut renumbered = IdVec::default();
    while let Some(&old) = order.get(renumbered.len()) {
        let mut transitions = std::mem::take(&mut states[old].transitions);
        for (_, target) in &mut transitions {
            *target = *numbers[*target].get_or_insert_with(|| {
                order.push(*target);
                StateId::new(order.len() - 1)
            });
        }
        renumbered.push(State { core: states[old].core, transitions });
    }
    renumbered
}
