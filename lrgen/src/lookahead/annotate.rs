//! The first half of IELR(1): finds which lookaheads of which states can change a decision.
//!
//! See Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010). Each contested cell of the LALR(1) table is
//! traced backwards through the automaton, as far as its outcome depends on the way there.

use super::Lookaheads;
use super::flow::{Flow, Origin};
use super::lalr::Follows;
use crate::automaton::{CoreId, ItemId, position};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use crate::index::{Id, IdVec};
use crate::intern::Interner;
use crate::precedence::Settlement;

/// What one state's lookaheads mean for a contested cell at or after it.
#[derive(Clone)]
pub struct Annotation {
    pub token: TerminalId,
    /// Whether the cell has a shift.
    pub shifts: bool,
    /// The reductions that can claim the cell, in order.
    pub claims: Vec<(ProductionId, Condition)>,
}

/// When a reduction claims the cell.
#[derive(Clone)]
pub enum Condition {
    Always,
    /// If the token is in the lookahead of a kernel item at one of these positions.
    Kernel(Vec<usize>),
}

impl Annotation {
    /// The reductions that claim the cell when the kernel has these lookaheads.
    pub fn claimants(&self, kernel: &[TerminalSet]) -> Vec<ProductionId> {
        self.claimants_if(&|_, positions| {
            positions.iter().any(|&index| kernel[index].contains(self.token))
        })
    }

    fn claimants_if(&self, holds: &dyn Fn(ProductionId, &[usize]) -> bool) -> Vec<ProductionId> {
        let claims = self.claims.iter().filter(|(production, condition)| match condition {
            Condition::Always => true,
            Condition::Kernel(positions) => holds(*production, positions),
        });
        claims.map(|&(production, _)| production).collect::<Vec<_>>()
    }

    pub fn settle(&self, grammar: &Grammar, claimants: &[ProductionId]) -> Settlement {
        Settlement::of(grammar, self.token, self.shifts, claimants)
    }

    /// What it costs to go through the claims.
    pub fn steps(&self) -> usize {
        let of_claim = |(_, condition): &(_, Condition)| match condition {
            Condition::Always => 20,
            Condition::Kernel(positions) => 40 + 10 * positions.len(),
        };
        60 + self.claims.iter().map(of_claim).sum::<usize>()
    }

    /// Whether some lookaheads would settle the cell otherwise than others.
    fn matters(&self, grammar: &Grammar) -> bool {
        let mut uncertain = self
            .claims
            .iter()
            .filter(|(_, condition)| matches!(condition, Condition::Kernel(_)))
            .peekable();
        if uncertain.peek().is_none() {
            return false;
        }
        let without = self.settle(grammar, &self.claimants_if(&|_, _| false));
        uncertain.any(|&(added, _)| {
            let with =
                self.settle(grammar, &self.claimants_if(&|production, _| production == added));
            with.winner != without.winner || with.reductions != without.reductions
        })
    }

    fn key(&self, core: CoreId) -> Vec<u32> {
        let mut key = vec![core.0, self.token.0, self.shifts.into()];
        for (production, condition) in &self.claims {
            let positions =
                if let Condition::Kernel(positions) = condition { &positions[..] } else { &[] };
            key.extend_from_slice(&[production.0, positions.len() as u32]);
            key.extend(positions.iter().map(|&index| index as u32));
        }
        key
    }
}

pub fn annotate(
    flow: &Flow<'_>,
    follows: &Follows,
    lalr: &Lookaheads,
    budget: &mut Budget<'_>,
) -> Result<IdVec<CoreId, Vec<Annotation>>, Diagnostic> {
    let (grammar, lr0) = (flow.grammar, flow.lr0);
    let mut tracer = Tracer { flow, follows, known: Interner::default(), pending: Vec::new() };
    for state in lr0.states.ids() {
        let (contested, all) = (lalr.contested(state), &lr0.core(state).reductions);
        if contested.is_empty() {
            continue;
        }
        // Tracing would find these too, but only after a visit to every state on the way.
        let certain: Vec<_> =
            (0..all.len()).map(|index| follows.certain(state, index, &flow.always)).collect();
        for token in contested {
            budget.spend(10 * all.len(), all[0])?;
            let (shifts, reductions) = lalr.claims(state, token);
            let claim = |production| {
                if certain[position(all, production)?].as_ref().is_some_and(|it| it.contains(token))
                {
                    return Some((production, Condition::Always));
                }
                let complete = lr0.items.complete(grammar, production);
                Some((
                    production,
                    tracer.condition(CoreId(state.0), token, &mut [complete].into_iter())?,
                ))
            };
            let claims: Vec<_> = reductions.into_iter().filter_map(claim).collect();
            tracer.add(CoreId(state.0), Annotation { token, shifts, claims }, budget)?;
        }
    }

    let predecessors =
        if tracer.pending.is_empty() { IdVec::default() } else { lr0.predecessors() };
    let mut annotations: IdVec<CoreId, _> = IdVec::filled(Vec::new(), lr0.cores.len());
    while let Some((core, annotation)) = tracer.pending.pop() {
        let kernel = &lr0.cores[core].kernel;
        for &predecessor in &predecessors[core] {
            let claim = |(production, condition): &(ProductionId, Condition)| {
                let Condition::Kernel(positions) = condition else {
                    return Some((*production, Condition::Always));
                };
                let mut items = positions.iter().map(|&index| kernel[index].retreated());
                Some((*production, tracer.condition(predecessor, annotation.token, &mut items)?))
            };
            let claims: Vec<_> = annotation.claims.iter().filter_map(claim).collect();
            tracer.add(
                predecessor,
                Annotation { token: annotation.token, shifts: annotation.shifts, claims },
                budget,
            )?;
        }
        annotations[core].push(annotation);
    }
    Ok(annotations)
}

struct Tracer<'a> {
    flow: &'a Flow<'a>,
    follows: &'a Follows,
    known: Interner,
    /// Annotations that have yet to be traced to their state's predecessors.
    pending: Vec<(CoreId, Annotation)>,
}

impl Tracer<'_> {
    fn add(
        &mut self,
        core: CoreId,
        annotation: Annotation,
        budget: &mut Budget<'_>,
    ) -> Result<(), Diagnostic> {
        let steps = annotation.steps() * (3 + annotation.claims.len() / 2);
        budget.spend(steps, self.flow.lr0.production(core))?;
        // A start state has no predecessors, and so is never split.
        let is_start = core.index() < self.flow.grammar.entries.len();
        if !is_start
            && annotation.matters(self.flow.grammar)
            && self.known.intern(&annotation.key(core)).1
        {
            self.pending.push((core, annotation));
        }
        Ok(())
    }

    /// When `token` is in the lookahead of one of `items` of `core`; none if never.
    fn condition(
        &self,
        core: CoreId,
        token: TerminalId,
        items: &mut dyn Iterator<Item = ItemId>,
    ) -> Option<Condition> {
        let mut positions = Vec::new();
        for item in items {
            match self.flow.origin(core, item) {
                Origin::Kernel(index) => positions.push(index),
                Origin::Closure(goto) if self.flow.always[goto].contains(token) => {
                    return Some(Condition::Always);
                }
                Origin::Closure(goto) if self.follows.tokens[goto].contains(token) => {
                    positions.extend_from_slice(&self.flow.inherits[goto])
                }
                Origin::Closure(_) => {}
            }
        }
        positions.sort_unstable();
        positions.dedup();
        (!positions.is_empty()).then_some(Condition::Kernel(positions))
    }
}
