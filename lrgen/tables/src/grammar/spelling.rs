//! From names to symbols and back, for examples and tests.

use super::productions::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

impl Grammar {
    /// The symbol of this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let nonterminals = self.nonterminals.ids().map(Symbol::Nonterminal);
        let terminals = self.terminals.ids().map(Symbol::Terminal);
        nonterminals.chain(terminals).find(|&symbol| self.name(symbol) == name)
    }

    /// The terminal of this name.
    ///
    /// # Panics
    ///
    /// If there is none.
    pub fn terminal(&self, name: &str) -> TerminalId {
        self.symbol(name).and_then(Symbol::terminal).expect("a terminal has this name")
    }

    /// The nonterminal of this name.
    ///
    /// # Panics
    ///
    /// If there is none.
    pub fn nonterminal(&self, name: &str) -> NonterminalId {
        self.symbol(name).and_then(Symbol::nonterminal).expect("a nonterminal has this name")
    }

    /// The name of `symbol`.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The names of `symbols`.
    pub fn names(&self, symbols: &[Symbol]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.name(symbol)).collect()
    }

    /// The names in `set`, in the order in which the terminals are numbered.
    pub fn spell_set(&self, set: &TerminalSet) -> Vec<&str> {
        set.to_vec().into_iter().map(|terminal| self.name(Symbol::Terminal(terminal))).collect()
    }

    /// `E -> E + T`, or `A -> ε`.
    pub fn spell_production(&self, production: ProductionId) -> String {
        let production = &self.productions[production];
        let rhs = if production.rhs.is_empty() { vec!["ε"] } else { self.names(&production.rhs) };
        format!("{} -> {}", self.nonterminals[production.lhs].name, rhs.join(" "))
    }
}
