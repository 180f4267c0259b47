//! Finds the cells from which the parser would reduce forever.
//!
//! Take `S -> A S x | y` with `A -> ε`, and this state, whose goto on `A` leads back to itself:
//!
//! ```text
//! S -> A • S x
//! S -> • A S x
//! S -> • y
//! A -> •           on y
//! ```
//!
//! If precedence prefers the reduction to shifting `y`, the parser pushes one `A` after another.
//! No nonterminal derives itself, so every endless run is of this sort: it goes round a cycle of
//! gotos on nullable nonterminals.

use super::action_goto::{Action, Table};
use crate::budget::{Budget, TooLarge};
use crate::collections::digraph::Digraph;
use crate::collections::index::Id;
use crate::grammar::{Grammar, TerminalId};
use crate::lr0::StateId;
use crate::precedence::{Resolution, Winner};
use crate::sets::Sets;

/// Makes each such cell a syntax error, so that even a table with conflicts is safe to run.
pub fn forbid_endless_reductions(
    grammar: &Grammar,
    sets: &Sets,
    table: &mut Table,
    budget: &mut Budget,
) -> Result<(), TooLarge> {
    let mut on_nullable = Digraph::new(table.automaton.states.len());
    for state in table.automaton.states.ids() {
        for (nonterminal, target) in table.automaton.gotos(state) {
            if sets.nullable.contains(nonterminal) {
                on_nullable.add(state, target);
            }
        }
    }
    let mut on_cycles = on_nullable.cycles().concat();
    on_cycles.sort_unstable();
    for state in on_cycles.into_iter().map(StateId::new) {
        let mut tokens = grammar.no_terminals();
        for lookaheads in &table.lookaheads[state] {
            tokens.union_with(lookaheads);
        }
        for token in tokens.to_vec() {
            if never_ends(grammar, table, state, token, budget)? {
                forbid(table, state, token);
            }
        }
    }
    Ok(())
}

/// Whether `token` takes the parser from `start` to a state that is already on its stack.
fn never_ends(
    grammar: &Grammar,
    table: &Table,
    start: StateId,
    token: TerminalId,
    budget: &mut Budget,
) -> Result<bool, TooLarge> {
    let (mut stack, mut top) = (vec![start], start);
    while let Some(Action::Reduce(production)) = table.action(top, token) {
        budget.spend(80 + 2 * (stack.len() + table.lookaheads[top].len()), production)?;
        let production = &grammar.productions[production];
        stack.truncate(stack.len().saturating_sub(production.rhs.len()));
        match stack.last().and_then(|&uncovered| table.goto(uncovered, production.lhs)) {
            Some(next) if stack.contains(&next) => return Ok(true),
            Some(next) => top = next,
            None => return Ok(false),
        }
        stack.push(top);
    }
    Ok(false)
}

fn forbid(table: &mut Table, state: StateId, token: TerminalId) {
    table.endless.push((state, token));
    let resolutions = &mut table.resolutions[state];
    match resolutions.binary_search_by_key(&token, |resolution| resolution.token) {
        Ok(index) => resolutions[index].winner = Winner::Error,
        Err(index) => resolutions.insert(index, Resolution::error(token)),
    }
}
