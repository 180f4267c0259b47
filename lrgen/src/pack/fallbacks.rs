//! Packs the `%fallback` declarations.

use lrgen_tables::collections::index::Id;

use super::format::Piece;
use crate::grammar::Grammar;

/// For each terminal, what it falls back to; empty if none does.
pub fn fallbacks(grammar: &Grammar) -> Vec<Vec<Piece>> {
    if grammar.fallbacks.is_empty() {
        return Vec::new();
    }
    let mut table = vec![Vec::new(); grammar.terminals.len()];
    for fallback in &grammar.fallbacks {
        let pieces = fallback.pieces.iter();
        table[fallback.token.index()] = pieces
            .map(|&(terminal, length)| Piece { terminal: terminal.index(), length })
            .collect();
    }
    table
}
