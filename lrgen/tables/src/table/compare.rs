//! Whether a weak table behaves as canonical LR(1) does.

use super::action_goto::{Action, Table};
use super::conflict::not_among;
use crate::grammar::{Grammar, TerminalId};
use crate::lr0::CoreId;

/// A cell in which a weak table departs from canonical LR(1).
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    /// The LR(0) items.
    pub core: CoreId,
    /// The token.
    pub token: TerminalId,
    /// Whether it has a conflict of its own there. If not, it silently takes the wrong action.
    pub is_conflict: bool,
}

impl Table {
    /// The first cell in which this table, whose states are the LR(0) ones, departs from `exact`,
    /// a table that behaves as canonical LR(1) does.
    ///
    /// To compare conflicts is not enough. A weak table may reduce on a token that cannot follow
    /// there, and precedence may then prefer that reduction to the right shift.
    pub fn first_difference(&self, grammar: &Grammar, exact: &Table) -> Option<Difference> {
        let mut added = not_among(self.conflicts(), &exact.conflicts());
        if added.is_empty() {
            // It may also have, where the parser can reach it, a conflict that is else unreachable.
            let reachable = |table: &Table| table.reachable_conflicts(grammar);
            added = not_among(reachable(self), &reachable(exact));
        }
        if let Some(conflict) = added.first() {
            let (core, token) = (conflict.core, conflict.token);
            return Some(Difference { core, token, is_conflict: true });
        }
        if let (Some(&(state, token)), []) = (self.endless.first(), &exact.endless[..]) {
            let core = self.automaton.states[state].core;
            return Some(Difference { core, token, is_conflict: false });
        }
        // In other cells, a weak table can only add reductions that end in the same syntax error.
        for exact_state in exact.automaton.states.ids() {
            let core = exact.automaton.states[exact_state].core;
            let state = core.lr0_state();
            for token in self.resolutions[state].iter().map(|contested| contested.token) {
                let differs = match (self.action(state, token), exact.action(exact_state, token)) {
                    (Some(Action::Shift(_)), Some(Action::Shift(_))) => false,
                    (_, None) if exact.resolution(exact_state, token).is_none() => false,
                    (own, right) => own != right,
                };
                if differs {
                    return Some(Difference { core, token, is_conflict: false });
                }
            }
        }
        None
    }
}
