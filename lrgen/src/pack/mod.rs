//! Encodes the parse table and the lexer as the arrays that the runtime interprets.

mod interpret;
mod keywords;
mod lexer;
mod matrix;
mod names;
mod overlay;
mod parser;
mod shortcut;

use lrgen_runtime::v1 as runtime;

pub use interpret::Names;
pub use keywords::PackedKeywords;
pub use lexer::PackedLexer;
pub use matrix::{Array, Layout, PackedMatrix};
pub use names::{NamedRule, has_value};
pub use parser::{PackedParser, goto_row};
pub use shortcut::Shortcut;

use crate::grammar::Grammar;
use crate::index::Id;

/// All tables of a grammar.
pub struct Packed {
    /// ACTION and GOTO.
    pub parser: PackedParser,
    /// The DFA.
    pub lexer: PackedLexer,
}

/// For each terminal, what it falls back to; empty if none does.
pub fn fallbacks(grammar: &Grammar) -> Vec<Vec<runtime::Piece>> {
    let mut table =
        vec![Vec::new(); if grammar.fallbacks.is_empty() { 0 } else { grammar.terminals.len() }];
    for fallback in &grammar.fallbacks {
        let pieces = fallback
            .pieces
            .iter()
            .map(|&(terminal, length)| runtime::Piece { terminal: terminal.index(), length });
        table[fallback.token.index()] = pieces.collect::<Vec<_>>();
    }
    table
}
