//! Runs the steps for any algorithm, and finds the weakest one that is right.

use std::cell::OnceCell;

use crate::algorithm::Algorithm;
use crate::budget::{Budget, TooLarge};
use crate::grammar::Grammar;
use crate::lookahead::{self, Lookaheads, Relations, cost};
use crate::lr0::{Automaton, canonical_collection};
use crate::sets::Sets;
use crate::table::Table;

/// Builds the tables of one grammar, and keeps what they have in common.
///
/// ```
/// # use lrgen_tables::{algorithm::Algorithm, budget::Budget, construction::Construction};
/// # use lrgen_tables::{grammar::Grammar, sets::Sets};
/// let grammar: Grammar = "S -> L = R | R
///                         L -> * R | id
///                         R -> L".parse()?;
/// let sets = Sets::of(&grammar);
/// let construction = Construction::new(&grammar, &sets, Budget::unlimited())?;
/// assert_eq!(construction.table(Algorithm::Slr)?.conflicts().len(), 1);
/// assert_eq!(construction.table(Algorithm::Auto)?.algorithm, Algorithm::Lalr);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Construction<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    lr0: Automaton,
    relations: OnceCell<Relations>,
    /// What the LR(0) automaton has left for each table.
    budget: Budget,
}

impl<'a> Construction<'a> {
    /// Builds the LR(0) automaton. Each table may spend what that leaves of `budget`.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, mut budget: Budget) -> Result<Self, TooLarge> {
        let lr0 = canonical_collection(grammar, &mut budget)?;
        Ok(Construction { grammar, sets, lr0, relations: OnceCell::new(), budget })
    }

    /// The table by `algorithm`.
    pub fn table(&self, algorithm: Algorithm) -> Result<Table, TooLarge> {
        let budget = &mut self.budget.clone();
        match algorithm {
            Algorithm::Auto => self.weakest_right_table(budget),
            _ => self.table_within(algorithm, budget),
        }
    }

    /// The lookaheads by `algorithm`, before precedence. `Auto` gives those of IELR(1).
    pub fn lookaheads(&self, algorithm: Algorithm) -> Result<Lookaheads, TooLarge> {
        self.lookaheads_within(algorithm, &mut self.budget.clone())
    }

    /// The first of SLR(1), LALR(1) and IELR(1) that behaves as canonical LR(1) does.
    fn weakest_right_table(&self, budget: &mut Budget) -> Result<Table, TooLarge> {
        let Construction { grammar, sets, .. } = self;
        let slr = self.lookaheads_within(Algorithm::Slr, budget)?;
        if slr.is_deterministic() {
            return Table::new(grammar, sets, slr, budget);
        }
        // IELR(1) always does, so the other two are compared with it. Where LALR(1) is wrong,
        // SLR(1) is wrong too. A weaker table that is past the budget is not needed.
        let ielr = self.table_within(Algorithm::Ielr, budget)?;
        let is_right = |table: &Table| table.first_difference(grammar, &ielr).is_none();
        let Some(lalr) = self.table_within(Algorithm::Lalr, budget).ok().filter(is_right) else {
            return Ok(ielr);
        };
        Ok(Table::new(grammar, sets, slr, budget).ok().filter(is_right).unwrap_or(lalr))
    }

    fn table_within(&self, algorithm: Algorithm, budget: &mut Budget) -> Result<Table, TooLarge> {
        self.lookaheads_within(algorithm, budget)
            .and_then(|lookaheads| Table::new(self.grammar, self.sets, lookaheads, budget))
            .map_err(|error| TooLarge { algorithm: Some(algorithm), ..error })
    }

    fn lookaheads_within(
        &self,
        algorithm: Algorithm,
        budget: &mut Budget,
    ) -> Result<Lookaheads, TooLarge> {
        let Construction { grammar, sets, lr0, .. } = self;
        cost::reductions(grammar, lr0, budget)?;
        match algorithm {
            Algorithm::Lr0 => Ok(lookahead::lr0(grammar, lr0)),
            Algorithm::Slr => Ok(lookahead::slr(grammar, sets, lr0)),
            Algorithm::Lalr => Ok(lookahead::lalr(grammar, lr0, self.relations(budget)?)),
            Algorithm::Ielr | Algorithm::Auto => {
                lookahead::ielr(grammar, sets, lr0, self.relations(budget)?, budget)
            }
            Algorithm::Lr1 => lookahead::lr1(grammar, sets, lr0, budget),
        }
    }

    fn relations(&self, budget: &mut Budget) -> Result<&Relations, TooLarge> {
        let Construction { grammar, sets, lr0, relations, .. } = self;
        if relations.get().is_none() {
            cost::relations(grammar, sets, lr0, budget)?;
        }
        Ok(relations.get_or_init(|| Relations::of(grammar, sets, lr0)))
    }
}
