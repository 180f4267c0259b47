//! Builds the table of each algorithm, and finds the weakest one that is right.

use std::cell::OnceCell;
use std::sync::Arc;

use indexmap::IndexMap;

use super::{Action, Table};
use crate::algorithm::Algorithm;
use crate::analysis::Sets;
use crate::automaton::{Automaton, CoreId, StateId};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TerminalId};
use crate::limits;
use crate::lookahead::{self, Follows, Lookaheads, cost};

/// The one way to all algorithms. It keeps what they have in common.
pub struct Construction<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    lr0: Arc<Automaton>,
    follows: OnceCell<Follows>,
    /// What the automaton has left for each table.
    budget: Budget<'a>,
}

/// Where a weaker table departs from canonical LR(1).
#[derive(Clone, Copy)]
pub struct Flaw {
    /// The LR(0) state.
    pub core: CoreId,
    /// The token.
    pub token: TerminalId,
    /// Whether it has a conflict of its own there. If not, it silently takes the wrong action.
    pub is_conflict: bool,
}

impl<'a> Construction<'a> {
    /// Builds the LR(0) automaton.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Result<Self, Diagnostic> {
        Self::within(grammar, sets, limits::TABLE_STEPS)
    }

    /// The same, for tables that may each take only so many `steps`.
    pub(crate) fn within(
        grammar: &'a Grammar,
        sets: &'a Sets,
        steps: usize,
    ) -> Result<Self, Diagnostic> {
        let mut budget = Budget::new(grammar, steps);
        let lr0 = Arc::new(Automaton::lr0(grammar, &mut budget)?);
        Ok(Construction { grammar, sets, lr0, follows: OnceCell::new(), budget })
    }

    /// The table by `algorithm`.
    pub fn table(&self, algorithm: Algorithm) -> Result<Table, Diagnostic> {
        let budget = &mut self.budget.clone();
        if algorithm != Algorithm::Auto {
            return self.build(algorithm, budget);
        }
        let slr = self.find(Algorithm::Slr, budget)?;
        if slr.is_deterministic() {
            return self.settle(Algorithm::Slr, slr, budget);
        }
        // IELR(1) behaves as canonical LR(1) does, so it can be the judge of the other two. Where
        // LALR(1) is wrong, states must be split, and SLR(1) is wrong too. A weaker table that is
        // past the budget is not needed.
        let ielr = self.build(Algorithm::Ielr, budget).map_err(|error| {
            error.help("many conflicts are the usual cause: `%algorithm lalr;` may show them")
        })?;
        let is_right = |table: &Table| table.flaw(self.grammar, &ielr).is_none();
        let Some(lalr) = self.build(Algorithm::Lalr, budget).ok().filter(is_right) else {
            return Ok(ielr);
        };
        Ok(self.settle(Algorithm::Slr, slr, budget).ok().filter(is_right).unwrap_or(lalr))
    }

    /// The lookaheads by `algorithm`, before precedence. `Auto` gives those of IELR(1).
    pub fn lookaheads(&self, algorithm: Algorithm) -> Result<Lookaheads, Diagnostic> {
        self.find(algorithm, &mut self.budget.clone())
    }

    fn build(&self, algorithm: Algorithm, budget: &mut Budget<'_>) -> Result<Table, Diagnostic> {
        self.settle(algorithm, self.find(algorithm, budget)?, budget)
    }

    fn find(
        &self,
        algorithm: Algorithm,
        budget: &mut Budget<'_>,
    ) -> Result<Lookaheads, Diagnostic> {
        let Construction { grammar, sets, lr0, .. } = self;
        cost::reductions(lr0, budget)?;
        match algorithm {
            Algorithm::Lr0 => Ok(lookahead::lr0(grammar, lr0)),
            Algorithm::Slr => Ok(lookahead::slr(grammar, sets, lr0)),
            Algorithm::Lalr => Ok(self.follows(budget)?.lookaheads(grammar, lr0)),
            Algorithm::Ielr | Algorithm::Auto => {
                lookahead::ielr(grammar, sets, lr0, self.follows(budget)?, budget)
            }
            Algorithm::Lr1 => lookahead::canonical(grammar, sets, lr0, budget),
        }
    }

    fn follows(&self, budget: &mut Budget<'_>) -> Result<&Follows, Diagnostic> {
        let Construction { grammar, sets, lr0, follows, .. } = self;
        if follows.get().is_none() {
            cost::follows(grammar, sets, lr0, budget)?;
        }
        Ok(follows.get_or_init(|| Follows::of(grammar, sets, lr0)))
    }

    fn settle(
        &self,
        algorithm: Algorithm,
        lookaheads: Lookaheads,
        budget: &mut Budget<'_>,
    ) -> Result<Table, Diagnostic> {
        Table::new(self.grammar, self.sets, algorithm, lookaheads, budget)
    }
}

impl Table {
    /// The first place where this table, whose states are the LR(0) ones, departs from `judge`.
    pub fn flaw(&self, grammar: &Grammar, judge: &Table) -> Option<Flaw> {
        let genuine: IndexMap<_, _> =
            judge.conflicts().iter().map(|conflict| (conflict.key(), ())).collect();
        if let Some(conflict) =
            self.conflicts().iter().find(|conflict| !genuine.contains_key(&conflict.key()))
        {
            return Some(Flaw { core: conflict.core, token: conflict.token, is_conflict: true });
        }
        if let (Some(&(state, token)), []) = (self.endless.first(), &judge.endless[..]) {
            return Some(Flaw { core: CoreId(state.0), token, is_conflict: false });
        }
        // Outside its contests, a weaker table can only add reductions that end in the same error.
        for (state, copy) in judge.automaton.states.entries() {
            let own_state = StateId(copy.core.0);
            for token in self.contests[own_state].iter().map(|contest| contest.token) {
                let is_wrong = match (
                    self.action(grammar, own_state, token),
                    judge.action(grammar, state, token),
                ) {
                    (Some(Action::Shift(_)), Some(Action::Shift(_))) => false,
                    (_, None) if judge.contest(state, token).is_none() => false,
                    (own, right) => own != right,
                };
                if is_wrong {
                    return Some(Flaw { core: copy.core, token, is_conflict: false });
                }
            }
        }
        None
    }
}
