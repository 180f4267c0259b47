//! Which value stack holds each symbol, and what a reduction does to the stacks.

use lrgen_tables::grammar::{ProductionId, Symbol};

use super::flat::Grammar;
use super::semantics::{TypeId, Value};

impl Grammar {
    /// The type of a symbol's value; none for `()`.
    pub fn value_type(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal].value_type,
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].value_type,
        }
    }

    /// The value stack that holds a symbol's value while the symbol is on the parser's stack.
    pub fn stack_of(&self, symbol: Symbol) -> Option<TypeId> {
        let is_text = matches!(symbol, Symbol::Terminal(terminal) if Some(terminal) != self.error_terminal)
            && self.semantics.external.is_none();
        self.value_type(symbol).filter(|_| !is_text)
    }

    /// Whether reducing by `production` can end the parse.
    pub fn is_fallible(&self, production: ProductionId) -> bool {
        self.productions[production]
            .calls
            .iter()
            .any(|call| self.semantics.actions[call.action].is_fallible)
    }

    /// Whether `production` has an action that can fail and that is for only a part of it.
    pub fn has_fallible_part(&self, production: ProductionId) -> bool {
        let production = &self.productions[production];
        production.calls.iter().any(|call| {
            let is_whole = call.covers.len() == production.symbols.len()
                && call.inner_calls + 1 == production.calls.len();
            self.semantics.actions[call.action].is_fallible && !is_whole
        })
    }

    /// Whether reducing by `production` leaves every value stack as it is.
    pub fn is_silent(&self, production: ProductionId) -> bool {
        let production = &self.productions[production];
        let stacked =
            production.symbols.iter().filter(|&&symbol| self.stack_of(symbol).is_some()).count();
        match production.value {
            _ if !production.calls.is_empty() => false,
            Value::Unit => stacked == 0,
            Value::Symbol(position) => {
                stacked == 1 && self.stack_of(production.symbols[position]).is_some()
            }
            _ => false,
        }
    }
}
