//! The contested cells that precedence did not resolve.

use std::fmt;

use super::action_goto::Table;
use super::reachable::Reachable;
use crate::collections::intern::FastSet;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::lr0::{CoreId, StateId};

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
        self.conflicts_in(&self.automaton.states.ids().collect::<Vec<_>>())
    }

    /// The conflicts without those in states that precedence has made [unreachable](Reachable).
    pub fn reachable_conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        if self.conflicts().is_empty() {
            return Vec::new();
        }
        self.conflicts_in(&Reachable::after_precedence(grammar, self).states.to_vec())
    }

    /// The number of conflicts of one kind.
    pub fn count_conflicts(&self, kind: ConflictKind) -> usize {
        self.conflicts().iter().filter(|conflict| conflict.kind == kind).count()
    }

    fn conflicts_in(&self, states: &[StateId]) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        let mut seen = FastSet::default();
        for &state in states {
            let core = self.automaton.states[state].core;
            for cell in &self.resolutions[state] {
                let mut add = |kind| {
                    if seen.insert((kind, core, cell.token)) {
                        let reductions = cell.reductions.clone();
                        conflicts.push(Conflict {
                            kind,
                            core,
                            token: cell.token,
                            state,
                            reductions,
                        });
                    }
                };
                if cell.is_shift_reduce() {
                    add(ConflictKind::ShiftReduce);
                }
                if cell.is_reduce_reduce() {
                    add(ConflictKind::ReduceReduce);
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
