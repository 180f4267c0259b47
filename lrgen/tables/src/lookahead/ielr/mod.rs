//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).

mod annotate;
mod annotation;
mod split;

use super::lalr::{lalr, of_split_states};
use super::lookaheads::Lookaheads;
use super::propagation::Propagation;
use super::relations::Relations;
use crate::algorithm::Algorithm;
use crate::budget::{Budget, TooLarge};
use crate::grammar::Grammar;
use crate::lr0::Automaton;
use crate::sets::Sets;

/// IELR(1), from the `lr0` automaton and its `relations`: LALR(1), with a state split wherever
/// merging would change what the parser does.
///
/// In the grammar below, LALR(1) has two reductions on `d`, and on `e`, in this state:
///
/// ```text
/// A -> c •
/// B -> c •
/// ```
///
/// 1. *Annotate*: trace each contested cell backwards, and note in each state on the way which
///    lookaheads of its kernel bring which reductions into the cell. Here, `A -> c` is in the cell
///    for `d` only if the first item has the lookahead `d`, and `B -> c` only if the second has.
/// 2. *Split*: build the states again with lookaheads, as canonical LR(1) does, but keep two states
///    apart only if an annotation gives them different actions. `a c` and `b c` get a state each.
///    The states of `C -> x •`, which differ only in harmless lookaheads, stay one.
///
/// ```
/// # use lrgen_tables::{budget::Budget, grammar::Grammar, lr0::canonical_collection, sets::Sets};
/// # use lrgen_tables::lookahead::{Relations, ielr, lr1};
/// let grammar: Grammar = "S -> a A d | a B e | b A e | b B d | C C
///                         A -> c
///                         B -> c
///                         C -> x".parse()?;
/// let (sets, budget) = (Sets::of(&grammar), &mut Budget::unlimited());
/// let lr0 = canonical_collection(&grammar, budget)?;
/// let ielr = ielr(&grammar, &sets, &lr0, &Relations::of(&grammar, &sets, &lr0), budget)?;
/// assert!(ielr.is_deterministic());
/// assert_eq!(ielr.automaton.states.len(), lr0.states.len() + 1);
/// assert_eq!(lr1(&grammar, &sets, &lr0, budget)?.automaton.states.len(), lr0.states.len() + 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ielr(
    grammar: &Grammar,
    sets: &Sets,
    lr0: &Automaton,
    relations: &Relations,
    budget: &mut Budget,
) -> Result<Lookaheads, TooLarge> {
    let unsplit = Lookaheads { algorithm: Algorithm::Ielr, ..lalr(grammar, lr0, relations) };
    if unsplit.is_deterministic() {
        return Ok(unsplit);
    }
    let propagation = Propagation::new(grammar, sets, lr0, budget)?;
    let annotations = annotate::annotate(&propagation, relations, &unsplit, budget)?;
    match split::split(&propagation, &annotations, budget)? {
        Some(automaton) => of_split_states(grammar, sets, Algorithm::Ielr, &automaton, budget),
        None => Ok(unsplit),
    }
}
