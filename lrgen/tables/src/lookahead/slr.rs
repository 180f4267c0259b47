//! LR(0) and SLR(1), where a reduction's tokens do not depend on the state.

use super::lookaheads::Lookaheads;
use crate::algorithm::Algorithm;
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use crate::lr0::Automaton;
use crate::sets::Sets;

/// LR(0): reduces on every token, and accepts at the end of input.
///
/// That is too eager for `E -> id + E | id`. After an `id`, this state shifts `+` and also reduces
/// on it:
///
/// ```text
/// E -> id • + E
/// E -> id •          on $ id +
/// ```
pub fn lr0(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let used = grammar.terminals.ids().filter(|&terminal| grammar.terminals[terminal].is_used);
    let all = TerminalSet::of(grammar.terminals.len(), used);
    by_production(Algorithm::Lr0, automaton, |production| {
        if grammar.is_start(production) { grammar.only(TerminalId::END) } else { all.clone() }
    })
}

/// SLR(1): reduces by `A -> α` on the tokens in FOLLOW(A).
///
/// In `E -> id + E | id`, only `$` follows `E`, so the state that [`lr0`] fails on has one action
/// for each token:
///
/// ```text
/// E -> id • + E
/// E -> id •          on $
/// ```
///
/// ```
/// # use lrgen_tables::{budget::Budget, grammar::Grammar, lr0::canonical_collection, sets::Sets};
/// # use lrgen_tables::lookahead::{lr0, slr};
/// let grammar: Grammar = "E -> id + E | id".parse()?;
/// let automaton = canonical_collection(&grammar, &mut Budget::unlimited())?;
/// assert!(!lr0(&grammar, &automaton).is_deterministic());
/// assert!(slr(&grammar, &Sets::of(&grammar), &automaton).is_deterministic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn slr(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Lookaheads {
    by_production(Algorithm::Slr, automaton, |production| {
        sets.follow[grammar.productions[production].lhs].clone()
    })
}

fn by_production(
    algorithm: Algorithm,
    automaton: &Automaton,
    tokens: impl Fn(ProductionId) -> TerminalSet,
) -> Lookaheads {
    let of_state = |state| automaton.core(state).reductions.iter().copied().map(&tokens).collect();
    let sets = automaton.states.ids().map(of_state).collect();
    Lookaheads { algorithm, automaton: automaton.clone(), sets }
}
