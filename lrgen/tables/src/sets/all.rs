//! The sets of a grammar in one place, and what they say of sequences of symbols.

use super::first::{add_first, first};
use super::follow::follow;
use super::nullable::{is_nullable, nullable};
use super::shortest::Shortest;
use crate::budget::{Budget, NEW_SET, TooLarge, set_steps};
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, NonterminalSet, ProductionId, Symbol, TerminalSet};

/// The sets of a grammar, over all its productions, reachable or not.
pub struct Sets {
    /// The nonterminals that derive ε.
    pub nullable: NonterminalSet,
    /// The terminals that each nonterminal can begin with.
    pub first: IdVec<NonterminalId, TerminalSet>,
    /// The terminals that can come after each nonterminal.
    pub follow: IdVec<NonterminalId, TerminalSet>,
    /// How each nonterminal derives its shortest sentence.
    pub shortest: Shortest,
}

impl Sets {
    /// Computes the sets.
    pub fn of(grammar: &Grammar) -> Sets {
        let nullable = nullable(grammar);
        let first = first(grammar, &nullable);
        let follow = follow(grammar, &nullable, &first);
        Sets { nullable, first, follow, shortest: Shortest::without(grammar, None) }
    }

    /// The same, if `budget` can pay for it.
    pub fn within(grammar: &Grammar, budget: &mut Budget) -> Result<Sets, TooLarge> {
        for (id, production) in grammar.productions.entries() {
            budget.spend((2 * NEW_SET + 4 * production.rhs.len()) * set_steps(grammar), id)?;
        }
        Ok(Sets::of(grammar))
    }

    /// Whether `symbol` derives ε.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        is_nullable(&self.nullable, symbol)
    }

    /// Whether the sequence `symbols` derives ε.
    pub fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// Adds FIRST of the sequence `symbols` to `set`, and tells whether the sequence is nullable.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            add_first(&self.first, symbol, set);
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }

    /// The guide set of `A -> α`, on which an LL(1) parser would choose it: FIRST(α), and FOLLOW(A)
    /// too if `α` is nullable.
    pub fn guide(&self, grammar: &Grammar, production: ProductionId) -> TerminalSet {
        let production = &grammar.productions[production];
        let mut guide = grammar.no_terminals();
        if self.add_first(&production.rhs, &mut guide) {
            guide.union_with(&self.follow[production.lhs]);
        }
        guide
    }
}
