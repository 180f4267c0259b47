//! The contests that precedence did not settle.

use indexmap::IndexMap;

use super::Table;
use crate::automaton::{CoreId, StateId};
use crate::grammar::{ProductionId, TerminalId};

/// The two sorts of conflict. One cell can have both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ConflictKind {
    /// A shift and a reduction.
    ShiftReduce,
    /// Two reductions.
    ReduceReduce,
}

impl std::fmt::Display for ConflictKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            ConflictKind::ShiftReduce => "shift/reduce",
            ConflictKind::ReduceReduce => "reduce/reduce",
        })
    }
}

/// A conflict: a pair of LR(0) state and token, so that the copies of a split state count once.
pub struct Conflict {
    /// Its sort.
    pub kind: ConflictKind,
    /// The LR(0) state.
    pub core: CoreId,
    /// The token.
    pub token: TerminalId,
    /// The first copy of the state that has the conflict.
    pub state: StateId,
    /// The productions that can be reduced there.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// What makes it the same conflict in the table of another algorithm.
    pub fn key(&self) -> (ConflictKind, CoreId, TerminalId) {
        (self.kind, self.core, self.token)
    }
}

impl Table {
    /// The number of conflicts of one kind.
    pub fn count_conflicts(&self, kind: ConflictKind) -> usize {
        self.conflicts().iter().filter(|conflict| conflict.kind == kind).count()
    }

    /// The conflicts, in order of state and token.
    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut conflicts = IndexMap::new();
        for (state, contests) in self.contests.entries() {
            let core = self.automaton.states[state].core;
            for super::Contest { token, settlement } in contests {
                let kinds = [
                    (ConflictKind::ShiftReduce, settlement.is_shift_reduce()),
                    (ConflictKind::ReduceReduce, settlement.is_reduce_reduce()),
                ];
                for (kind, _) in kinds.into_iter().filter(|&(_, is_present)| is_present) {
                    let reductions = settlement.reductions.clone();
                    conflicts.entry((kind, core, *token)).or_insert(Conflict {
                        kind,
                        core,
                        token: *token,
                        state,
                        reductions,
                    });
                }
            }
        }
        conflicts.into_values().collect::<Vec<_>>()
    }
}
