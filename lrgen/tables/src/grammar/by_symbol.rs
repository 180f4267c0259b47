//! An array with an element for each symbol.

use std::ops::{Index, IndexMut};

use super::productions::{Grammar, Symbol};
use crate::collections::index::Id;

/// A value for each terminal and each nonterminal.
pub(crate) struct BySymbol<T> {
    terminals: Box<[T]>,
    nonterminals: Box<[T]>,
}

impl<T: Clone> BySymbol<T> {
    /// `value` for every symbol of `grammar`.
    pub fn filled(grammar: &Grammar, value: T) -> Self {
        BySymbol {
            terminals: vec![value.clone(); grammar.terminals.len()].into(),
            nonterminals: vec![value; grammar.nonterminals.len()].into(),
        }
    }
}

impl<T> Index<Symbol> for BySymbol<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, symbol: Symbol) -> &T {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}

impl<T> IndexMut<Symbol> for BySymbol<T> {
    #[inline(always)]
    fn index_mut(&mut self, symbol: Symbol) -> &mut T {
        match symbol {
            Symbol::Terminal(terminal) => &mut self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &mut self.nonterminals[nonterminal.index()],
        }
    }
}
