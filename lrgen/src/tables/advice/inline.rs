//! Finds out whether inlining some rules would remove a conflict, by trying it.

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::collections::bitset::BitSet;
use lrgen_tables::construction::Construction;
use lrgen_tables::grammar::inline;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use crate::grammar::{BareGrammar, Grammar, NonterminalId};
use crate::tables::build::budget;
use crate::tables::cause::Cause;

/// The size of all tables that may be built on trial, in transitions.
const TRANSITIONS_IN_ALL: usize = 200_000;
/// The steps that a trial may take for each of those.
const STEPS_PER_TRANSITION: usize = 1_000;
/// How many productions inlining may add.
const MOST_ADDED: usize = 500;

pub struct Inliner<'a> {
    grammar: &'a Grammar,
    bare: &'a BareGrammar,
    conflicts: usize,
    trials_left: usize,
    steps_per_trial: usize,
}

impl<'a> Inliner<'a> {
    pub fn new(grammar: &'a Grammar, bare: &'a BareGrammar, table: &Table) -> Self {
        let states = table.automaton.states.iter();
        let size: usize = states.map(|state| 8 + state.transitions.len()).sum();
        // A trial copies the grammar, unreachable rules and all.
        let items: usize = bare.productions.iter().map(|production| production.rhs.len() + 1).sum();
        let size = size.max(items + grammar.terminals.len());
        Inliner {
            grammar,
            bare,
            conflicts: table.reachable_conflicts(bare).len(),
            trials_left: TRANSITIONS_IN_ALL / size,
            steps_per_trial: STEPS_PER_TRANSITION * (size + MOST_ADDED),
        }
    }

    /// The rules to inline so that the conflicts of `cause` go and no others come.
    pub fn rules_to_inline(&mut self, cause: &Cause) -> Option<Vec<NonterminalId>> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        let grammar = self.grammar;
        let mut rules: Vec<_> =
            cause.reductions().iter().map(|&id| grammar.productions[id].target).collect();
        rules.sort_unstable();
        rules.dedup();
        let mut trial = self.bare.clone();
        for &rule in &rules {
            let is_public = grammar.entries.iter().any(|entry| entry.rule == rule);
            if is_public || contains_itself(grammar, &trial, rule) {
                return None;
            }
            trial = inline(&trial, rule, MOST_ADDED)?;
        }
        let table = Construction::new(&trial, &Sets::of(&trial), budget(self.steps_per_trial))
            .and_then(|construction| construction.table(Algorithm::Ielr))
            .ok()?;
        let left = table.reachable_conflicts(&trial).len();
        (left + cause.cases.len() <= self.conflicts).then_some(rules)
    }
}

/// Whether `rule` is written in its own alternatives, be it in a list or as an argument.
fn contains_itself(grammar: &Grammar, trial: &BareGrammar, rule: NonterminalId) -> bool {
    let (mut seen, mut pending) = (BitSet::new(grammar.nonterminals.len()), vec![rule]);
    while let Some(outer) = pending.pop() {
        for &id in &trial.nonterminals[outer].productions {
            for inner in trial.productions[id].nonterminals() {
                if inner == rule {
                    return true;
                }
                let used = &grammar.nonterminals[inner];
                if used.rule.as_ref() != Some(&used.name) && seen.insert(inner) {
                    pending.push(inner);
                }
            }
        }
    }
    false
}
