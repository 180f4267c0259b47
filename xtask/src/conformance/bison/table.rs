//! A parse table in a form that both generators' can be put in, and how two are compared.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use lrgen_tables::table::ConflictKind;

/// Pairs of production number and dot, in order. They identify an LR(0) state.
pub type Kernel = Vec<(usize, usize)>;
pub type Conflicts = BTreeSet<(ConflictKind, Kernel, String)>;

/// What is left in a cell after precedence.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    /// Accepting counts as shifting `$`.
    pub shifts: bool,
    pub reductions: BTreeSet<usize>,
    /// Whether `%nonassoc` overrules the reductions.
    pub is_error: bool,
}

impl Cell {
    /// The cell without the actions that lose.
    fn winner(&self) -> (bool, Option<&usize>) {
        (self.shifts, self.reductions.first().filter(|_| !self.shifts && !self.is_error))
    }
}

#[derive(Debug, Default)]
pub struct State {
    pub kernel: Kernel,
    pub cells: BTreeMap<String, Cell>,
    /// The gotos, and the shifts that precedence has left.
    pub targets: BTreeMap<String, usize>,
}

pub struct Table {
    /// By number; 0 is the start. There is no state after `$`.
    pub states: BTreeMap<usize, State>,
}

impl Table {
    /// The conflicts, with the copies of a split state counted once.
    pub fn conflicts(&self) -> Conflicts {
        let mut conflicts = Conflicts::new();
        for state in self.states.values() {
            for (token, cell) in &state.cells {
                if cell.shifts && !cell.reductions.is_empty() {
                    conflicts.insert((
                        ConflictKind::ShiftReduce,
                        state.kernel.clone(),
                        token.clone(),
                    ));
                }
                if cell.reductions.len() > 1 {
                    conflicts.insert((
                        ConflictKind::ReduceReduce,
                        state.kernel.clone(),
                        token.clone(),
                    ));
                }
            }
        }
        conflicts
    }

    /// Checks that the tables differ only in how their states are numbered.
    pub fn check_equals(&self, bisons: &Table) -> Result<()> {
        let (count, wanted) = (self.states.len(), bisons.states.len());
        ensure!(count == wanted, "{count} states, but Bison has {wanted}");
        self.walk(bisons, |ours, theirs| ours.cells == theirs.cells)?;
        // No walk leads to the states that precedence has cut off.
        let [ours, theirs] = [self, bisons].map(|table| {
            let mut rows: Vec<_> =
                table.states.values().map(|state| (&state.kernel, &state.cells)).collect();
            rows.sort();
            rows
        });
        for (ours, theirs) in ours.iter().zip(&theirs) {
            ensure!(ours == theirs, "an unreachable state is {ours:?}, but Bison has {theirs:?}");
        }
        Ok(())
    }

    /// Checks that the parser does what the `canonical` one does, wherever that has an entry. Where
    /// it has none, a merged state may still reduce, but not shift.
    pub fn check_acts_as(&self, canonical: &Table) -> Result<()> {
        self.walk(canonical, |ours, theirs| {
            let agrees = |(token, cell): (&String, &Cell)| {
                ours.cells.get(token).map(Cell::winner) == Some(cell.winner())
            };
            theirs.cells.iter().all(agrees) && ours.targets.keys().eq(theirs.targets.keys())
        })
    }

    /// Visits each pair of states that the same symbols lead to.
    fn walk(&self, bisons: &Table, agree: impl Fn(&State, &State) -> bool) -> Result<()> {
        let (mut pending, mut seen) = (vec![(0, 0)], BTreeSet::new());
        while let Some(pair) = pending.pop() {
            if !seen.insert(pair) {
                continue;
            }
            let (ours, theirs) = (&self.states[&pair.0], &bisons.states[&pair.1]);
            let difference =
                || format!("state {} is\n{ours:?}\nbut Bison's {} is\n{theirs:?}", pair.0, pair.1);
            ensure!(ours.kernel == theirs.kernel && agree(ours, theirs), difference());
            for (symbol, &target) in &theirs.targets {
                pending.push((*ours.targets.get(symbol).with_context(difference)?, target));
            }
        }
        Ok(())
    }
}
