//! From lookaheads to a table.

use super::action_goto::Table;
use super::endless::forbid_endless_reductions;
use crate::budget::{Budget, Stage, TooLarge};
use crate::collections::index::IdVec;
use crate::grammar::Grammar;
use crate::lookahead::Lookaheads;
use crate::lr0::StateId;
use crate::precedence::Resolution;
use crate::sets::Sets;

impl Table {
    /// Resolves the cells that `lookaheads` leaves contested.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        lookaheads: Lookaheads,
        budget: &mut Budget,
    ) -> Result<Table, TooLarge> {
        let states = lookaheads.sets.ids();
        let resolutions = states
            .map(|state| resolve_state(grammar, &lookaheads, state, budget))
            .collect::<Result<IdVec<_, _>, _>>()
            .map_err(|error| error.during(Stage::Precedence))?;
        let Lookaheads { algorithm, automaton, sets: lookaheads } = lookaheads;
        let mut table = Table { algorithm, automaton, lookaheads, resolutions, endless: vec![] };
        forbid_endless_reductions(grammar, sets, &mut table, budget)?;
        Ok(table)
    }
}

fn resolve_state(
    grammar: &Grammar,
    lookaheads: &Lookaheads,
    state: StateId,
    budget: &mut Budget,
) -> Result<Vec<Resolution>, TooLarge> {
    let core = lookaheads.automaton.core(state);
    let mut resolutions = Vec::new();
    for token in lookaheads.contested(state) {
        let reductions = lookaheads.reductions_on(state, token);
        let resolution = Resolution::of(grammar, token, core.shifts.contains(token), &reductions);
        let mut steps = 200 + 10 * core.reductions.len() + 20 * reductions.len();
        if resolution.is_conflict() {
            // A conflict will also be counted, compared and explained.
            steps += 1_000 + 4 * core.kernel.len() + 100 * reductions.len();
        }
        budget.spend(steps, reductions[0])?;
        resolutions.push(resolution);
    }
    Ok(resolutions)
}
