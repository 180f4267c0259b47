//! Counts the steps of building a parse table, so that no grammar takes long or fills the memory.
//!
//! A step is about the work on one word of a set. Each stage weighs its own work in that unit, and
//! pays before it allocates. Unlike a clock, this gives the same answer on every machine.

use std::fmt;

use crate::algorithm::Algorithm;
use crate::grammar::{Grammar, ProductionId};

/// How many passes over a set of terminals it counts as to keep a new one.
pub(crate) const NEW_SET: usize = 8;

/// What a construction may still spend, and how large its table may grow.
#[derive(Clone, Debug)]
pub struct Budget {
    /// The steps that are left.
    pub steps: usize,
    /// The most states.
    pub states: usize,
    /// The most states times symbols.
    pub cells: usize,
}

/// A construction went past its [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// Which part of the budget.
    pub limit: Limit,
    /// The production that was being worked on.
    pub production: ProductionId,
    /// The table that was being built; none for the work that all tables share.
    pub algorithm: Option<Algorithm>,
    /// The stage, if it is one that hints at a remedy.
    pub stage: Option<Stage>,
}

/// A part of a [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`Budget::steps`].
    Steps,
    /// [`Budget::states`].
    States,
    /// [`Budget::cells`].
    Cells,
}

/// A stage of construction that is costly for a reason of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Building the states of canonical LR(1), which IELR(1) would merge.
    Lr1States,
    /// Resolving the cells that have several actions.
    Precedence,
}

impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Budget {
        Budget { steps: usize::MAX, states: usize::MAX, cells: usize::MAX }
    }

    /// Pays for work on `production`.
    pub(crate) fn spend(&mut self, steps: usize, production: ProductionId) -> Result<(), TooLarge> {
        if steps > self.steps {
            return Err(TooLarge::new(Limit::Steps, production));
        }
        self.steps -= steps;
        Ok(())
    }

    /// Refuses a table that has grown to too many `states` with work on `production`.
    pub(crate) fn check_states(
        &self,
        grammar: &Grammar,
        states: usize,
        production: ProductionId,
    ) -> Result<(), TooLarge> {
        if states > self.states {
            Err(TooLarge::new(Limit::States, production))
        } else if states.saturating_mul(grammar.symbol_count()) > self.cells {
            Err(TooLarge::new(Limit::Cells, production))
        } else {
            Ok(())
        }
    }
}

/// The steps of one pass over a set of terminals.
pub(crate) fn set_steps(grammar: &Grammar) -> usize {
    4 + grammar.terminals.len() / 64
}

impl TooLarge {
    fn new(limit: Limit, production: ProductionId) -> TooLarge {
        TooLarge { limit, production, algorithm: None, stage: None }
    }

    pub(crate) fn during(self, stage: Stage) -> TooLarge {
        TooLarge { stage: Some(stage), ..self }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.limit {
            Limit::Steps => "the table takes too many steps to build",
            Limit::States => "the table has too many states",
            Limit::Cells => "the table has too many cells",
        })
    }
}

impl std::error::Error for TooLarge {}
