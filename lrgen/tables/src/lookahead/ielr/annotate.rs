//! The first half of IELR(1): traces each contested cell of the LALR(1) table backwards through the
//! automaton, as far as its outcome depends on the way there.

use super::annotation::{Annotation, Condition};
use crate::budget::{Budget, TooLarge};
use crate::collections::index::{Id, IdVec};
use crate::collections::intern::FastSet;
use crate::grammar::{TerminalId, TerminalSet};
use crate::lookahead::lookaheads::Lookaheads;
use crate::lookahead::propagation::{Origin, Propagation};
use crate::lookahead::relations::{GotoId, Relations};
use crate::lr0::{CoreId, Item, StateId};

/// For each core, the contested cells whose outcome depends on its lookaheads.
pub fn annotate(
    propagation: &Propagation<'_>,
    relations: &Relations,
    lalr: &Lookaheads,
    budget: &mut Budget,
) -> Result<IdVec<CoreId, Vec<Annotation>>, TooLarge> {
    let lr0 = propagation.lr0;
    let mut tracer =
        Tracer { propagation, relations, known: FastSet::default(), pending: Vec::new(), budget };
    for state in lr0.states.ids() {
        tracer.annotate_own_cells(lalr, state)?;
    }
    let mut annotations: IdVec<CoreId, _> = IdVec::filled(Vec::new(), lr0.cores.len());
    if tracer.pending.is_empty() {
        return Ok(annotations);
    }
    let predecessors = lr0.predecessors();
    while let Some((core, annotation)) = tracer.pending.pop() {
        for &predecessor in &predecessors[core] {
            tracer.add(predecessor, tracer.seen_from(predecessor, core, &annotation))?;
        }
        annotations[core].push(annotation);
    }
    Ok(annotations)
}

struct Tracer<'a> {
    propagation: &'a Propagation<'a>,
    relations: &'a Relations,
    known: FastSet<(CoreId, Annotation)>,
    /// Annotations that have yet to be traced to their state's predecessors.
    pending: Vec<(CoreId, Annotation)>,
    budget: &'a mut Budget,
}

impl Tracer<'_> {
    /// Annotates `state` with its own contested cells.
    fn annotate_own_cells(&mut self, lalr: &Lookaheads, state: StateId) -> Result<(), TooLarge> {
        let Propagation { grammar, lr0, .. } = *self.propagation;
        let contested = lalr.contested(state);
        if contested.is_empty() {
            return Ok(());
        }
        let (id, core) = (lr0.states[state].core, lr0.core(state));
        // Tracing would find these too, but only after a visit to every state on the way.
        let lookbacks = self.relations.lookback[state].iter();
        let certain: Vec<_> = lookbacks.map(|gotos| self.spontaneous_in_all(gotos)).collect();
        for token in contested {
            self.budget.spend(10 * core.reductions.len(), core.reductions[0])?;
            let mut reductions = Vec::new();
            for ((production, tokens), certain) in lalr.reductions(state).zip(&certain) {
                let condition = if !tokens.contains(token) {
                    None
                } else if certain.contains(token) {
                    Some(Condition::Always)
                } else {
                    self.condition(id, token, [Item::complete(grammar, production)])
                };
                if let Some(condition) = condition {
                    reductions.push((production, condition));
                }
            }
            self.add(id, Annotation { token, shifts: core.shifts.contains(token), reductions })?;
        }
        Ok(())
    }

    /// The tokens that follow every one of `gotos` spontaneously; none if there are no gotos.
    fn spontaneous_in_all(&self, gotos: &[GotoId]) -> TerminalSet {
        let Propagation { grammar, spontaneous, .. } = self.propagation;
        let Some((&first, others)) = gotos.split_first() else { return grammar.no_terminals() };
        let mut tokens = spontaneous[first].clone();
        for &goto in others {
            tokens.intersect_with(&spontaneous[goto]);
        }
        tokens
    }

    /// An `annotation` of `core`, in terms of the kernel of its `predecessor`.
    fn seen_from(&self, predecessor: CoreId, core: CoreId, annotation: &Annotation) -> Annotation {
        let kernel = &self.propagation.lr0.cores[core].kernel;
        let reductions = annotation.reductions.iter().filter_map(|(production, condition)| {
            let Condition::Kernel(positions) = condition else {
                return Some((*production, Condition::Always));
            };
            let items = positions.iter().map(|&position| kernel[position].retreated());
            Some((*production, self.condition(predecessor, annotation.token, items)?))
        });
        Annotation { reductions: reductions.collect(), ..*annotation }
    }

    /// When `token` is a lookahead of one of the `items` of `core`; none if never.
    fn condition(
        &self,
        core: CoreId,
        token: TerminalId,
        items: impl IntoIterator<Item = Item>,
    ) -> Option<Condition> {
        let Propagation { spontaneous, propagated_from, .. } = self.propagation;
        let mut positions = Vec::new();
        for item in items {
            match self.propagation.origin(core, item) {
                Origin::Kernel(position) => positions.push(position),
                Origin::Closure(goto) if spontaneous[goto].contains(token) => {
                    return Some(Condition::Always);
                }
                Origin::Closure(goto) if self.relations.follow[goto].contains(token) => {
                    positions.extend_from_slice(&propagated_from[goto]);
                }
                Origin::Closure(_) => {}
            }
        }
        positions.sort_unstable();
        positions.dedup();
        (!positions.is_empty()).then_some(Condition::Kernel(positions))
    }

    /// Queues `annotation` if it matters and is new.
    fn add(&mut self, core: CoreId, annotation: Annotation) -> Result<(), TooLarge> {
        let Propagation { grammar, lr0, .. } = self.propagation;
        let steps = annotation.steps() * (3 + annotation.reductions.len() / 2);
        self.budget.spend(steps, lr0.cores[core].production())?;
        // A start state has no predecessors, and so is never split.
        let is_start = core.index() < lr0.starts;
        if !is_start && annotation.matters(grammar) && self.known.insert((core, annotation.clone()))
        {
            self.pending.push((core, annotation));
        }
        Ok(())
    }
}
