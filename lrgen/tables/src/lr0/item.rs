//! LR(0) items.

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// A production with a dot in it. `E -> E • + T` says that the parser has seen an `E`, and that if
/// `+` and a `T` come next, it can reduce the three.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// The number of symbols before the dot.
    pub dot: usize,
}

/// The items that identify a state, in order. The state's other items are their closure.
pub type Kernel = Vec<Item>;

impl Item {
    /// `A -> • α`.
    pub fn initial(production: ProductionId) -> Item {
        Item { production, dot: 0 }
    }

    /// `A -> α •`.
    pub fn complete(grammar: &Grammar, production: ProductionId) -> Item {
        Item { production, dot: grammar.productions[production].rhs.len() }
    }

    /// The `A` of `A -> α • β`.
    pub fn lhs(self, grammar: &Grammar) -> NonterminalId {
        grammar.productions[self.production].lhs
    }

    /// The `β` of `A -> α • β`.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].rhs[self.dot..]
    }

    /// The `X` of `A -> α • X β`; none if the item is complete.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.productions[self.production].rhs.get(self.dot).copied()
    }

    /// Whether the dot is at the end.
    pub fn is_complete(self, grammar: &Grammar) -> bool {
        self.dot == grammar.productions[self.production].rhs.len()
    }

    /// The item with the dot one symbol further on.
    #[must_use]
    pub fn advanced(self) -> Item {
        Item { dot: self.dot + 1, ..self }
    }

    /// The item with the dot one symbol further back.
    #[must_use]
    pub fn retreated(self) -> Item {
        Item { dot: self.dot - 1, ..self }
    }

    /// `E -> E • + T`.
    pub fn spell(self, grammar: &Grammar) -> String {
        let mut words = grammar.names(&grammar.productions[self.production].rhs);
        words.insert(self.dot, "•");
        format!("{} -> {}", grammar.nonterminals[self.lhs(grammar)].name, words.join(" "))
    }
}
