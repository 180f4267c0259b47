//! The parser and the lexer together.

use super::lexer::PackedLexer;
use super::parser::PackedParser;

/// All tables of a grammar.
pub struct Packed {
    /// ACTION and GOTO.
    pub parser: PackedParser,
    /// The DFA.
    pub lexer: PackedLexer,
}
