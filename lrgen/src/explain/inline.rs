//! Finds out whether inlining some rules would remove a conflict, by trying it.

use super::cause::Cause;
use crate::algorithm::Algorithm;
use crate::analysis::Sets;
use crate::bitset::BitSet;
use crate::grammar::{Grammar, NonterminalId, Production, Symbol};
use crate::table::{Construction, Table};

/// The size of all tables that may be built on trial, in transitions.
const TRANSITIONS_IN_ALL: usize = 200_000;
/// The steps that a trial may take for each of those.
const STEPS_PER_TRANSITION: usize = 1_000;
/// How many productions inlining may add.
const MOST_ADDED: usize = 500;

pub struct Inliner<'a> {
    grammar: &'a Grammar,
    conflicts: usize,
    trials_left: usize,
    steps_per_trial: usize,
}

impl<'a> Inliner<'a> {
    pub fn new(grammar: &'a Grammar, table: &Table) -> Self {
        let size: usize = table.automaton.states.iter().map(|state| 8 + state.targets.len()).sum();
        // A trial copies the grammar, unreachable rules and all.
        let size = size.max(table.automaton.items.next.len() + grammar.terminals.len());
        Inliner {
            steps_per_trial: STEPS_PER_TRANSITION * (size + MOST_ADDED),
            grammar,
            conflicts: table.conflicts().len(),
            trials_left: TRANSITIONS_IN_ALL / size,
        }
    }

    /// The rules to inline so that the conflicts of `cause` go and no others come.
    pub fn cure(&mut self, cause: &Cause) -> Option<Vec<NonterminalId>> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        let mut rules: Vec<_> =
            cause.reductions().iter().map(|&id| self.grammar.productions[id].target).collect();
        rules.sort_unstable();
        rules.dedup();
        let mut trial = self.grammar.clone();
        for &rule in &rules {
            inline(&mut trial, rule)?;
        }
        let table = Construction::within(&trial, &Sets::of(&trial), self.steps_per_trial)
            .and_then(|construction| construction.table(Algorithm::Ielr))
            .ok()?;
        (table.conflicts().len() + cause.cases.len() <= self.conflicts).then_some(rules)
    }
}

/// Rewrites the symbols and precedence of `grammar`, which is all that its table depends on.
fn inline(grammar: &mut Grammar, rule: NonterminalId) -> Option<()> {
    let symbol = Symbol::Nonterminal(rule);
    let bodies: Vec<_> = grammar.nonterminals[rule]
        .productions
        .iter()
        .map(|&id| grammar.productions[id].symbols.clone())
        .collect();
    if contains_itself(grammar, rule) || grammar.entries.iter().any(|entry| entry.rule == rule) {
        return None;
    }
    let most = grammar.productions.len() + MOST_ADDED;
    let mut pending: Vec<_> =
        std::mem::take(&mut grammar.productions).iter().rev().cloned().collect();
    grammar.nonterminals.as_mut_slice().iter_mut().for_each(|rule| rule.productions.clear());
    while let Some(production) = pending.pop() {
        let Some(position) = production.symbols.iter().position(|&used| used == symbol) else {
            let id = grammar.productions.push(production.clone());
            grammar.nonterminals[production.target].productions.push(id);
            // An inlined token brings its precedence with it.
            let of_last =
                grammar.last_terminal(id).and_then(|token| grammar.terminals[token].precedence);
            grammar.productions[id].precedence = production.precedence.or(of_last);
            continue;
        };
        for body in bodies.iter().rev() {
            let symbols =
                [&production.symbols[..position], body, &production.symbols[position + 1..]]
                    .concat();
            pending.push(Production { symbols, ..production.clone() });
        }
        if pending.len() + grammar.productions.len() > most {
            return None;
        }
    }
    Some(())
}

/// Whether `rule` is written in its own alternatives, be it in a list or as an argument.
fn contains_itself(grammar: &Grammar, rule: NonterminalId) -> bool {
    let (mut seen, mut pending) = (BitSet::new(grammar.nonterminals.len()), vec![rule]);
    while let Some(outer) = pending.pop() {
        for &id in &grammar.nonterminals[outer].productions {
            for &symbol in &grammar.productions[id].symbols {
                let Symbol::Nonterminal(inner) = symbol else { continue };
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
