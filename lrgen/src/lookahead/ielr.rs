//! The second half of IELR(1): builds the states again, and merges two with one core only if no
//! [`Annotation`] tells them apart.

use std::collections::VecDeque;

use super::annotate::{Annotation, Condition};
use super::flow::Flow;
use crate::automaton::{Automaton, CoreId, State, StateId};
use crate::budget::{Budget, NEW_SET};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TerminalSet};
use crate::index::{Id, IdVec};

/// The automaton with the splits that `annotations` call for; none if they call for none.
pub fn split(
    flow: &Flow<'_>,
    annotations: &IdVec<CoreId, Vec<Annotation>>,
    budget: &mut Budget<'_>,
) -> Result<Option<Automaton>, Diagnostic> {
    if annotations.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    for (core, _) in annotations.entries().filter(|(_, annotations)| !annotations.is_empty()) {
        let filters = flow.lr0.cores[core].kernel.len();
        budget.spend_on_sets(filters * NEW_SET, flow.lr0.production(core))?;
    }
    let mut splitter = Splitter {
        flow,
        annotations,
        filters: annotations
            .entries()
            .map(|(core, annotations)| filter(flow, core, annotations))
            .collect(),
        copies: IdVec::filled(Vec::new(), annotations.len()),
        states: IdVec::default(),
        kernels: IdVec::default(),
        pending: VecDeque::new(),
        is_pending: IdVec::default(),
    };
    (0..flow.grammar.entries.len())
        .for_each(|entry| _ = splitter.add(CoreId::new(entry), Vec::new()));
    while let Some(state) = splitter.pending.pop_front() {
        splitter.expand(state, budget)?;
    }
    if splitter.states.len() == annotations.len() {
        return Ok(None);
    }
    Ok(Some(flow.lr0.with_states(renumbered(flow, splitter.states))))
}

/// For each kernel item, the tokens that some annotation asks about. Empty if there is none.
fn filter(flow: &Flow<'_>, core: CoreId, annotations: &[Annotation]) -> Vec<TerminalSet> {
    let items = if annotations.is_empty() { 0 } else { flow.lr0.cores[core].kernel.len() };
    let mut filter = vec![flow.grammar.no_terminals(); items];
    for annotation in annotations {
        for (_, condition) in &annotation.claims {
            if let Condition::Kernel(positions) = condition {
                positions.iter().for_each(|&index| _ = filter[index].insert(annotation.token));
            }
        }
    }
    filter
}

struct Splitter<'a> {
    flow: &'a Flow<'a>,
    annotations: &'a IdVec<CoreId, Vec<Annotation>>,
    filters: IdVec<CoreId, Vec<TerminalSet>>,
    copies: IdVec<CoreId, Vec<StateId>>,
    states: IdVec<StateId, State>,
    /// The lookaheads of each state's kernel, filtered.
    kernels: IdVec<StateId, Vec<TerminalSet>>,
    /// States that are new, or whose lookaheads have grown since they were passed on.
    pending: VecDeque<StateId>,
    is_pending: IdVec<StateId, bool>,
}

impl Splitter<'_> {
    fn add(&mut self, core: CoreId, kernel: Vec<TerminalSet>) -> StateId {
        let state = self.states.push(State { core, targets: Box::default() });
        self.kernels.push(kernel);
        self.copies[core].push(state);
        self.is_pending.push(true);
        self.pending.push_back(state);
        state
    }

    fn expand(&mut self, state: StateId, budget: &mut Budget<'_>) -> Result<(), Diagnostic> {
        self.is_pending[state] = false;
        let (flow, core) = (self.flow, self.states[state].core);
        let order = flow.lr0.cores[core].edge_order.as_slice();
        let mut targets = vec![StateId(0); order.len()].into_boxed_slice();
        let mut index = 0;
        while index < order.len() {
            let edge = order[index] as usize;
            let successor = flow.successor(core, edge);
            targets[edge] =
                match (self.filters[successor].as_slice(), self.copies[successor].as_slice()) {
                    ([], &[only]) => only,
                    ([], _) => self.add(successor, Vec::new()),
                    (filter, _) => {
                        let mut kernel =
                            flow.pass_on(core, &self.kernels[state], successor, budget)?;
                        kernel
                            .iter_mut()
                            .zip(filter)
                            .for_each(|(tokens, wanted)| tokens.intersect_with(wanted));
                        self.merge(successor, kernel, budget)?
                    }
                };
            index += 1;
        }
        self.states[state].targets = targets;
        budget.spend(100 + 10 * order.len(), flow.lr0.production(core))?;
        budget.check_states(self.states.len(), flow.lr0.production(core))
    }

    /// A copy of `core` that has been given the lookaheads `kernel`.
    fn merge(
        &mut self,
        core: CoreId,
        kernel: Vec<TerminalSet>,
        budget: &mut Budget<'_>,
    ) -> Result<StateId, Diagnostic> {
        let Some(copy) = self.fitting_copy(core, &kernel, budget)? else {
            return Ok(self.add(core, kernel));
        };
        let mut has_grown = false;
        for (known, tokens) in self.kernels[copy].iter_mut().zip(&kernel) {
            has_grown |= known.union_with(tokens);
        }
        if has_grown && !std::mem::replace(&mut self.is_pending[copy], true) {
            self.pending.push_back(copy);
        }
        Ok(copy)
    }

    fn fitting_copy(
        &self,
        core: CoreId,
        kernel: &[TerminalSet],
        budget: &mut Budget<'_>,
    ) -> Result<Option<StateId>, Diagnostic> {
        for &copy in &self.copies[core] {
            let (known, mut steps) = (&self.kernels[copy], 20 + kernel.len() * budget.set);
            let fits = known == kernel
                || self.annotations[core].iter().all(|annotation| {
                    steps += annotation.steps();
                    agree(self.flow.grammar, annotation, known, kernel)
                });
            budget.spend(steps, self.flow.lr0.production(core))?;
            if fits {
                return Ok(Some(copy));
            }
        }
        Ok(None)
    }
}

/// Whether one state can stand for both kernels in the annotated cell.
///
/// The paper asks only for the same winner. Asking also that merging adds no conflict keeps two
/// reductions that each lose to a shift from becoming a reduce/reduce conflict.
fn agree(
    grammar: &Grammar,
    annotation: &Annotation,
    left: &[TerminalSet],
    right: &[TerminalSet],
) -> bool {
    let (left, right) = (annotation.claimants(left), annotation.claimants(right));
    if left == right || !annotation.shifts && (left.is_empty() || right.is_empty()) {
        return true;
    }
    let mut both = [&left[..], &right[..]].concat();
    both.sort_unstable();
    both.dedup();
    let [left, right, both] =
        [left, right, both].map(|claimants| annotation.settle(grammar, &claimants));
    left.winner == right.winner
        && both.is_shift_reduce() == (left.is_shift_reduce() || right.is_shift_reduce())
        && both.is_reduce_reduce() == (left.is_reduce_reduce() || right.is_reduce_reduce())
}

/// Numbers the states breadth first, and drops those that lost their last transition to a split.
fn renumbered(flow: &Flow<'_>, mut states: IdVec<StateId, State>) -> IdVec<StateId, State> {
    let mut order: Vec<_> = (0..flow.grammar.entries.len()).map(StateId::new).collect();
    let mut numbers: IdVec<StateId, _> = IdVec::filled(None, states.len());
    let mut renumbered = IdVec::default();
    while let Some(&old) = order.get(renumbered.len()) {
        let (core, mut targets) = (states[old].core, std::mem::take(&mut states[old].targets));
        for &edge in &flow.lr0.cores[core].edge_order {
            let target = &mut targets[edge as usize];
            if numbers[*target].is_none() {
                numbers[*target] = Some(StateId::new(order.len()));
                order.push(*target);
            }
            if let Some(number) = numbers[*target] {
                *target = number;
            }
        }
        renumbered.push(State { core, targets });
    }
    renumbered
}
