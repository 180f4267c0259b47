//! The states and reductions that the parser can still get to, once some actions have lost.

use super::action_goto::Table;
use crate::collections::bitset::BitSet;
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::lr0::StateId;
use crate::precedence::{Resolution, Winner};

/// The part of a table that is in use. What it leaves out, no input gets to.
///
/// In this start state, say that precedence prefers the reduction to shifting `k`:
///
/// ```text
/// S -> • A k
/// S -> • k B
/// A -> •         on k
/// ```
///
/// Then the parser never gets to `S -> k • B`, and never reduces a `B`.
pub struct Reachable {
    /// The states that the parser may enter.
    pub states: BitSet<StateId>,
    /// The productions that it may reduce by.
    pub reductions: BitSet<ProductionId>,
}

impl Reachable {
    /// Follows every action that precedence has left, so both sides of a conflict. A goto is
    /// followed once its nonterminal is reduced somewhere.
    pub fn after_precedence(grammar: &Grammar, table: &Table) -> Reachable {
        let waiting = IdVec::filled(Some(Vec::new()), grammar.nonterminals.len());
        search(grammar, table, waiting, |cell, production| {
            cell.winner != Winner::Error && cell.reductions.contains(&production)
        })
    }

    /// Follows only the winner of each conflict, and every goto.
    pub fn after_conflicts(grammar: &Grammar, table: &Table) -> Reachable {
        let waiting = IdVec::filled(None, grammar.nonterminals.len());
        search(grammar, table, waiting, |cell, production| {
            cell.winner == Winner::Reduce(production)
        })
    }
}

/// `waiting` has a list for each nonterminal whose gotos wait for its first reduction, and collects
/// their targets there. `is_reduced` says whether a contested cell reduces by a production.
fn search(
    grammar: &Grammar,
    table: &Table,
    mut waiting: IdVec<NonterminalId, Option<Vec<StateId>>>,
    is_reduced: fn(&Resolution, ProductionId) -> bool,
) -> Reachable {
    let mut states = BitSet::new(table.automaton.states.len());
    let mut reductions = BitSet::new(grammar.productions.len());
    let mut pending: Vec<_> = table.automaton.start_states().collect();
    while let Some(state) = pending.pop() {
        if !states.insert(state) {
            continue;
        }
        let contested = &table.resolutions[state];
        for (production, tokens) in table.reductions(state) {
            let lost = contested
                .iter()
                .filter(|cell| tokens.contains(cell.token) && !is_reduced(cell, production));
            if lost.count() < tokens.len() {
                reductions.insert(production);
                let lhs = grammar.productions[production].lhs;
                pending.extend(waiting[lhs].take().unwrap_or_default());
            }
        }
        for &(symbol, target) in table.automaton.transitions(state) {
            match symbol {
                _ if states.contains(target) => {}
                Symbol::Terminal(token) => {
                    let cell = table.resolution(state, token);
                    if cell.is_none_or(|cell| cell.winner == Winner::Shift) {
                        pending.push(target);
                    }
                }
                Symbol::Nonterminal(nonterminal) => {
                    waiting[nonterminal].as_mut().unwrap_or(&mut pending).push(target);
                }
            }
        }
    }
    Reachable { states, reductions }
}
