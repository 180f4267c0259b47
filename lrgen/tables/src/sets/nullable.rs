//! The nonterminals that derive the empty string.

use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, NonterminalSet, ProductionId, Symbol};

/// The nonterminals that derive ε: those with a production whose symbols are all nullable.
///
/// Each production counts its symbols that are not known to be nullable. Below, `A -> ε` starts at
/// zero, so `A` is nullable. That takes `B -> A A` to zero too, while `S -> A B c` stops at one.
///
/// ```
/// # use lrgen_tables::{grammar::Grammar, sets::nullable};
/// let grammar: Grammar = "S -> A B c
///                         A -> a | ε
///                         B -> b | A A".parse()?;
/// assert_eq!(nullable(&grammar).to_vec(), ["A", "B"].map(|name| grammar.nonterminal(name)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn nullable(grammar: &Grammar) -> NonterminalSet {
    let mut unknown: IdVec<ProductionId, usize> =
        grammar.productions.iter().map(|production| production.rhs.len()).collect();
    let uses = uses(grammar);
    let mut nullable = NonterminalSet::new(grammar.nonterminals.len());
    let mut at_zero: Vec<_> = unknown.ids().filter(|&id| unknown[id] == 0).collect();
    while let Some(production) = at_zero.pop() {
        let lhs = grammar.productions[production].lhs;
        if nullable.insert(lhs) {
            for &user in &uses[lhs] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    at_zero.push(user);
                }
            }
        }
    }
    nullable
}

/// For each nonterminal, the productions that have it on the right, once for each time.
pub(super) fn uses(grammar: &Grammar) -> IdVec<NonterminalId, Vec<ProductionId>> {
    let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    for (id, production) in grammar.productions.entries() {
        for nonterminal in production.nonterminals() {
            uses[nonterminal].push(id);
        }
    }
    uses
}

/// Whether `symbol` is among the `nullable` nonterminals.
#[inline(always)]
pub(super) fn is_nullable(nullable: &NonterminalSet, symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(nonterminal) if nullable.contains(nonterminal))
}
