//! LALR(1): the LR(0) states, each with the tokens that can follow there.

use super::cost;
use super::lookaheads::Lookaheads;
use super::relations::{GotoId, Relations};
use crate::algorithm::Algorithm;
use crate::budget::{Budget, TooLarge};
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::lr0::Automaton;
use crate::sets::Sets;

/// LALR(1): reduces on the Follow sets of the gotos that the reduction [looks back](Relations) to.
///
/// In the grammar below, `=` is in FOLLOW(R) because of `* R = R`. So SLR(1) both shifts it and
/// reduces on it in the state after a first `L`:
///
/// ```text
/// S -> L • = R
/// R -> L •
/// ```
///
/// But this reduction looks back only to the goto on `R` from the start state, and only `$` can
/// follow an `R` that began there.
///
/// ```
/// # use lrgen_tables::{budget::Budget, grammar::Grammar, lr0::canonical_collection, sets::Sets};
/// # use lrgen_tables::lookahead::{Relations, lalr, slr};
/// let grammar: Grammar = "S -> L = R | R
///                         L -> * R | id
///                         R -> L".parse()?;
/// let sets = Sets::of(&grammar);
/// let automaton = canonical_collection(&grammar, &mut Budget::unlimited())?;
/// assert!(!slr(&grammar, &sets, &automaton).is_deterministic());
/// let relations = Relations::of(&grammar, &sets, &automaton);
/// assert!(lalr(&grammar, &automaton, &relations).is_deterministic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lalr(grammar: &Grammar, automaton: &Automaton, relations: &Relations) -> Lookaheads {
    let tokens = |production: ProductionId, lookback: &[GotoId]| {
        if grammar.is_start(production) {
            return grammar.only(TerminalId::END);
        }
        let mut tokens = grammar.no_terminals();
        for &goto in lookback {
            tokens.union_with(&relations.follow[goto]);
        }
        tokens
    };
    let mut sets = IdVec::default();
    for (state, lookbacks) in relations.lookback.entries() {
        let reductions = automaton.core(state).reductions.iter().zip(lookbacks);
        sets.push(reductions.map(|(&production, gotos)| tokens(production, gotos)).collect());
    }
    Lookaheads { algorithm: Algorithm::Lalr, automaton: automaton.clone(), sets }
}

/// The lookaheads of an `automaton` whose states `algorithm` has split.
pub(super) fn of_split_states(
    grammar: &Grammar,
    sets: &Sets,
    algorithm: Algorithm,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<Lookaheads, TooLarge> {
    cost::relations(grammar, sets, automaton, budget)?;
    cost::reductions(grammar, automaton, budget)?;
    let relations = Relations::of(grammar, sets, automaton);
    Ok(Lookaheads { algorithm, ..lalr(grammar, automaton, &relations) })
}
