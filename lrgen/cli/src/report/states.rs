//! The page's data on states. It stays as sparse as [`Table`]; `model.js` reads cells from it.

use lrgen::grammar::Grammar;
use lrgen::pipeline::Analysed;
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::Table;
use serde_json::{Value, json};

use super::grammar::symbol_number;
use super::pool::Pool;
use crate::items::{Item, StateItems};
use crate::spelling;

/// Each state as an array of lists in the pool. A list of pairs or triples is kept flat.
pub fn describe(analysed: &Analysed, table: &Table, pool: &mut Pool) -> Value {
    let (grammar, state_items) = (&analysed.grammar, StateItems::new(analysed, table));
    let describe_state = |state| {
        let [kernel, closure, lookaheads] = items(&state_items.of(state), pool);
        let [symbols, targets] = transitions(grammar, table, state, pool);
        let reductions = reductions(table, state, pool);
        let resolutions = resolutions(grammar, table, state, pool);
        let decisions = decisions(grammar, table, state, pool);
        json!([kernel, closure, lookaheads, symbols, targets, reductions, resolutions, decisions])
    };
    table.automaton.states.ids().map(describe_state).collect()
}

/// The kernel's (production, dot), the closure's productions, and (item, set) for each lookahead.
fn items(items: &[Item], pool: &mut Pool) -> [usize; 3] {
    let (kernel, closure) = items.split_at(items.partition_point(|item| item.is_kernel));
    let mut lookaheads = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if let Some(tokens) = &item.lookahead {
            lookaheads.extend([index, pool.set(tokens)]);
        }
    }
    [
        pool.list(kernel.iter().flat_map(|item| [item.production.index(), item.dot])),
        pool.list(closure.iter().map(|item| item.production.index())),
        pool.list(lookaheads),
    ]
}

/// The symbols and their targets, apart, because more states share the symbols than the targets.
fn transitions(grammar: &Grammar, table: &Table, state: StateId, pool: &mut Pool) -> [usize; 2] {
    let transitions = table.automaton.transitions(state).iter().copied();
    let (symbols, targets): (Vec<_>, Vec<_>) =
        transitions.map(|(symbol, target)| (symbol_number(grammar, symbol), target)).unzip();
    [pool.list(symbols), pool.ids(&targets)]
}

/// (production, set), before precedence.
fn reductions(table: &Table, state: StateId, pool: &mut Pool) -> usize {
    let reductions = table.reductions(state);
    let pairs: Vec<_> =
        reductions.flat_map(|(production, set)| [production.index(), pool.set(set)]).collect();
    pool.list(pairs)
}

/// (token, text), where the text is what is left in the cell: `s4/r2`, `r2` or nothing.
fn resolutions(grammar: &Grammar, table: &Table, state: StateId, pool: &mut Pool) -> usize {
    let mut pairs = Vec::new();
    for resolution in &table.resolutions[state] {
        let actions = table.cell(state, resolution.token).into_iter();
        let actions: Vec<_> = actions.map(|action| spelling::action(grammar, action)).collect();
        pairs.extend([resolution.token.index(), pool.text(actions.join("/"))]);
    }
    pool.list(pairs)
}

/// (token, production, text).
fn decisions(grammar: &Grammar, table: &Table, state: StateId, pool: &mut Pool) -> usize {
    let mut triples = Vec::new();
    for decision in spelling::decisions(grammar, table, state) {
        let text = pool.text(format!("{}, as {}", decision.outcome, decision.reason));
        triples.extend([decision.token.index(), decision.production.index(), text]);
    }
    pool.list(triples)
}
