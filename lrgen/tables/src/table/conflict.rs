//! The contested cells that precedence did not resolve.

use std::fmt;

use super::action_goto::Table;
use super::reachable::Reachable;
use crate::algorithm::Algorithm;
use crate::collections::intern::FastSet;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::lookahead::{Lookaheads, Relations, lalr};
use crate::lr0::{CoreId, StateId};
use crate::sets::Sets;

/// The two sorts of conflict. One cell can have both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ConflictKind {
    /// A shift and a reduction.
    ShiftReduce,
    /// Two reductions.
    ReduceReduce,
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            ConflictKind::ShiftReduce => "shift/reduce",
            ConflictKind::ReduceReduce => "reduce/reduce",
        })
    }
}

/// A cell with more than one action, even after precedence. The states with one core count once.
///
/// `E -> E + E | id` has a shift/reduce conflict on `+`, in the state with these items:
///
/// ```text
/// E -> E • + E
/// E -> E + E •      on $ +
/// ```
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Its sort.
    pub kind: ConflictKind,
    /// The LR(0) items.
    pub core: CoreId,
    /// The token.
    pub token: TerminalId,
    /// The first state with that core that has the conflict.
    pub state: StateId,
    /// The productions that can be reduced there.
    pub reductions: Vec<ProductionId>,
}

/// What makes two conflicts the same, even in the tables of different algorithms.
pub type ConflictKey = (ConflictKind, CoreId, TerminalId);

impl Conflict {
    /// Its kind, core and token.
    pub fn key(&self) -> ConflictKey {
        (self.kind, self.core, self.token)
    }
}

impl Table {
    /// The conflicts, in order of state and token.
    pub fn conflicts(&self) -> Vec<Conflict> {
        self.conflicts_in(&Vec::from_iter(self.automaton.states.ids()), None)
    }

    /// The conflicts without those that precedence has made [unreachable](Reachable).
    pub fn reachable_conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        if self.conflicts().is_empty() {
            return Vec::new();
        }
        let automaton = &self.automaton;
        let states = Reachable::after_precedence(grammar, self).states.to_vec();
        let has_lookback = !matches!(self.algorithm, Algorithm::Lr0 | Algorithm::Slr);
        // A reachable state may have a lookahead only from an unreachable way into it.
        let lookaheads = (has_lookback && states.len() < automaton.states.len()).then(|| {
            let relations = Relations::from_states(grammar, &Sets::of(grammar), automaton, &states);
            lalr(grammar, automaton, &relations)
        });
        self.conflicts_in(&states, lookaheads.as_ref())
    }

    /// The number of conflicts of one kind.
    pub fn count_conflicts(&self, kind: ConflictKind) -> usize {
        self.conflicts().iter().filter(|conflict| conflict.kind == kind).count()
    }

    /// The conflicts in `states`, among the reductions that `lookaheads` has too, if it is given.
    fn conflicts_in(&self, states: &[StateId], lookaheads: Option<&Lookaheads>) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        let mut seen = FastSet::default();
        for &state in states {
            let core = self.automaton.states[state].core;
            for cell in self.resolutions[state].iter().filter(|cell| cell.is_conflict()) {
                let mut cell = cell.clone();
                if let Some(lookaheads) = lookaheads {
                    let possible = lookaheads.reductions_on(state, cell.token);
                    cell.reductions.retain(|reduction| possible.binary_search(reduction).is_ok());
                }
                for (kind, is_present) in [
                    (ConflictKind::ShiftReduce, cell.is_shift_reduce()),
                    (ConflictKind::ReduceReduce, cell.is_reduce_reduce()),
                ] {
                    if is_present && seen.insert((kind, core, cell.token)) {
                        let (token, reductions) = (cell.token, cell.reductions.clone());
                        conflicts.push(Conflict { kind, core, token, state, reductions });
                    }
                }
            }
        }
        conflicts
    }
}

/// Those of `conflicts` that are not among `others`.
pub fn not_among(mut conflicts: Vec<Conflict>, others: &[Conflict]) -> Vec<Conflict> {
    let others: FastSet<_> = others.iter().map(Conflict::key).collect();
    conflicts.retain(|conflict| !others.contains(&conflict.key()));
    conflicts
}
