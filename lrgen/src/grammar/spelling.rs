//! Writes symbols and productions as the user would.

use lrgen_tables::grammar::{ProductionId, Symbol};

use super::flat::Grammar;
use crate::diagnostic::Diagnostic;

impl Grammar {
    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// `wanted`, with underscores added until the grammar has no such name.
    pub fn unused_name(&self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        let terminals = self.terminals.iter().map(|terminal| &terminal.name);
        let taken = terminals
            .chain(self.nonterminals.iter().map(|rule| &rule.name))
            .chain(self.precedences.iter().map(|marker| &marker.name));
        while taken.clone().any(|taken| *taken == name) {
            name.push('_');
        }
        name
    }

    /// Symbols with spaces between.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// `E = E "+" T`, or `A = %empty`.
    pub fn spell_production(&self, production: ProductionId) -> String {
        let production = &self.productions[production];
        let right = if production.symbols.is_empty() {
            "%empty".into()
        } else {
            self.spell(&production.symbols)
        };
        format!("{} = {right}", self.nonterminals[production.target].name)
    }

    /// The alternative that `production` comes from, with its options and groups.
    pub fn spell_written(&self, production: ProductionId) -> String {
        self.productions[production]
            .written
            .as_deref()
            .map_or_else(|| self.spell_production(production), String::from)
    }

    /// Points `diagnostic` also at the uses of rules that `production` was expanded for.
    pub fn with_uses(&self, mut diagnostic: Diagnostic, production: ProductionId) -> Diagnostic {
        for &span in &self.productions[production].uses {
            if diagnostic.labels.iter().all(|label| label.span != span) {
                diagnostic = diagnostic.label(span, "expanded for this use");
            }
        }
        diagnostic
    }

    /// `E = E • "+" T`.
    pub fn spell_item(&self, production: ProductionId, dot: usize) -> String {
        let production = &self.productions[production];
        let mut words: Vec<_> =
            production.symbols.iter().map(|&symbol| self.name(symbol)).collect();
        words.insert(dot, "•");
        format!("{} = {}", self.nonterminals[production.target].name, words.join(" "))
    }
}
