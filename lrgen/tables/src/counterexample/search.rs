//! Tries for a unifying counterexample, and else for a nonunifying one.

use super::choice::Choice;
use super::derivation::Derivation;
use super::nonunifying::NonunifyingSearch;
use super::unifying::UnifyingSearch;
use crate::grammar::Grammar;
use crate::lr0::Automaton;
use crate::sets::Sets;

/// Two ways to read input that is the same up to and with a conflict's token.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// Whether it is unifying: two trees for the very same symbols.
    pub is_ambiguous: bool,
    /// One for each of the two items of the [`Choice`].
    pub derivations: [Derivation; 2],
}

/// Finds counterexamples. Ambiguity is undecidable, so all searches share a fixed number of steps.
///
/// ```
/// # use lrgen_tables::{algorithm::Algorithm, budget::Budget, construction::Construction};
/// # use lrgen_tables::counterexample::{Counterexamples, choices};
/// # use lrgen_tables::{grammar::Grammar, sets::Sets};
/// let grammar: Grammar = "E -> E + E | id".parse()?;
/// let sets = Sets::of(&grammar);
/// let table = Construction::new(&grammar, &sets, Budget::unlimited())?.table(Algorithm::Lalr)?;
///
/// let choice = &choices(&grammar, &table.automaton, &table.conflicts())[0];
/// let example = Counterexamples::new(&grammar, &sets, &table.automaton).find(choice).unwrap();
/// assert!(example.is_ambiguous);
/// assert_eq!(example.derivations[0].bracketed(&grammar), "E[E[E + E •] + E]");
/// assert_eq!(example.derivations[1].bracketed(&grammar), "E[E + E[E • + E]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Counterexamples<'a> {
    unifying: UnifyingSearch<'a>,
    nonunifying: NonunifyingSearch<'a>,
}

impl<'a> Counterexamples<'a> {
    /// Prepares to explain the conflicts in the states of `automaton`.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        Counterexamples {
            unifying: UnifyingSearch::new(grammar, sets, automaton),
            nonunifying: NonunifyingSearch::new(grammar, sets, automaton),
        }
    }

    /// A counterexample for `choice`; none if the steps have run out, or the trees are too large.
    pub fn find(&mut self, choice: &Choice) -> Option<Counterexample> {
        if let Some(derivations) = self.unifying.find(choice) {
            return Some(Counterexample { is_ambiguous: true, derivations });
        }
        Some(Counterexample { is_ambiguous: false, derivations: self.nonunifying.find(choice)? })
    }
}

impl Counterexample {
    /// The smallest subtrees that hold the dot, the token after it, and all that differs.
    pub fn differing_parts(&self) -> [&Derivation; 2] {
        let has_token_after_dot =
            |tree: &Derivation| tree.frontier().iter().rev().skip(1).any(Option::is_none);
        let mut parts = self.derivations.each_ref();
        while let [Derivation::Node(left, lefts), Derivation::Node(right, rights)] = parts
            && left == right
        {
            let mut differing = lefts.iter().zip(rights).filter(|(left, right)| left != right);
            let (Some((left, right)), None) = (differing.next(), differing.next()) else { break };
            if !has_token_after_dot(left) || !has_token_after_dot(right) {
                break;
            }
            parts = [left, right];
        }
        parts
    }
}
