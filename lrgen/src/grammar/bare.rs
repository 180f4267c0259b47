//! Strips a grammar to what its parse table depends on.

use lrgen_tables::grammar as bare;

use super::flat::{Grammar, PrecedenceId};

/// Symbols, productions and precedence alone. They have the same numbers as in the [`Grammar`].
pub type BareGrammar = bare::Grammar;

impl Grammar {
    /// The grammar without its Rust, its lexer and its places in files.
    pub fn bare(&self) -> BareGrammar {
        let terminals = self.terminals.iter().map(|terminal| bare::Terminal {
            name: terminal.name.clone(),
            precedence: terminal.precedence.map(|id| self.bare_precedence(id)),
            is_used: terminal.is_used,
        });
        let nonterminals = self.nonterminals.iter().map(|nonterminal| bare::Nonterminal {
            name: nonterminal.name.clone(),
            productions: nonterminal.productions.clone(),
        });
        let productions = self.productions.iter().map(|production| bare::Production {
            lhs: production.target,
            rhs: production.symbols.clone(),
            precedence: production.precedence.map(|id| self.bare_precedence(id)),
        });
        BareGrammar {
            terminals: terminals.collect(),
            nonterminals: nonterminals.collect(),
            productions: productions.collect(),
            starts: self.entries.len(),
        }
    }

    fn bare_precedence(&self, id: PrecedenceId) -> bare::Precedence {
        let line = &self.precedences[id];
        bare::Precedence { level: line.level, associativity: line.associativity }
    }
}
