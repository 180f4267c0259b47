//! Packs GOTO, which has a row for each rule and a column for each state.

use lrgen_tables::collections::index::Id;
use lrgen_tables::table::Table;

use super::matrix::{Layout, PackedMatrix};
use crate::grammar::{Grammar, NonterminalId};

/// A nonterminal's row of GOTO. The start symbols have none, since reducing to one accepts.
pub fn goto_row(grammar: &Grammar, nonterminal: NonterminalId) -> usize {
    nonterminal.index() - grammar.entries.len()
}

/// The matrix, which ends at the last state that has a goto.
pub(super) fn goto_matrix(grammar: &Grammar, table: &Table, layout: Layout) -> PackedMatrix {
    let mut rows = vec![Vec::new(); grammar.rules().count()];
    let mut width = 0;
    for state in table.automaton.states.ids() {
        for (nonterminal, target) in table.automaton.gotos(state) {
            rows[goto_row(grammar, nonterminal)].push((state.0, target.0));
            width = state.index() + 1;
        }
    }
    PackedMatrix::sparse(&rows, width, layout)
}
