//! Packs ACTION, which has a row for each state and a column for each terminal.

use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::{Action, Table};

use super::format::Action as Cell;
use super::matrix::{Layout, PackedMatrix};
use super::row::Row;
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The matrix. Its last column is for text that is no token, and holds only errors.
pub fn action_matrix(grammar: &Grammar, table: &Table, layout: Layout) -> PackedMatrix {
    let (height, width) = (table.automaton.states.len(), grammar.terminals.len() + 1);
    PackedMatrix::new(height, width, layout, |state| row(grammar, table, StateId::new(state)))
}

/// The row whose usual value is the reduction with the most lookaheads.
fn row<'a>(grammar: &Grammar, table: &'a Table, state: StateId) -> Row<'a> {
    let encode = |cell: Cell| cell.encode(grammar.productions.len()) as u32;
    let reduce = |production: ProductionId| {
        let is_start = grammar.is_start(production);
        encode(if is_start { Cell::Accept } else { Cell::Reduce(production.index()) })
    };
    let mut row = Row::default();
    let mut reductions: Vec<_> = table.reductions(state).collect();
    reductions.sort_by_key(|(_, tokens)| tokens.len());
    if let Some((production, tokens)) = reductions.pop() {
        row.usual = reduce(production);
        row.usual_columns = Some(tokens.words());
    }
    for (production, tokens) in reductions {
        let cell = reduce(production);
        row.cells.extend(tokens.to_vec().iter().map(|token| (token.0, cell)));
    }
    let first_shift = encode(Cell::Shift(0));
    for &(symbol, target) in table.automaton.transitions(state) {
        if let Symbol::Terminal(token) = symbol {
            row.cells.push((token.0, first_shift + target.0));
        }
    }
    for contested in &table.resolutions[state] {
        let cell = match table.action(state, contested.token) {
            None => Cell::Error,
            Some(Action::Accept) => Cell::Accept,
            Some(Action::Reduce(production)) => Cell::Reduce(production.index()),
            Some(Action::Shift(target)) => Cell::Shift(target.index()),
        };
        row.cells.push((contested.token.0, encode(cell)));
    }
    row
}
