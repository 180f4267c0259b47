//! CLOSURE(I).

use super::item::Item;
use crate::collections::bitset::BitSet;
use crate::grammar::{Grammar, NonterminalSet, Symbol};

/// The items of `kernel`, and then all that they imply, in the order of the productions.
///
/// A parser at `A -> α • B β` is about to read a `B`, so it is also at `B -> • γ` for each
/// production of `B`. That `γ` may begin with a nonterminal in turn.
///
/// ```
/// # use lrgen_tables::grammar::{Grammar, ProductionId};
/// # use lrgen_tables::lr0::{Item, closure};
/// let grammar: Grammar = "E -> E + T | T
///                         T -> T * F | F
///                         F -> ( E ) | id".parse()?;
/// let items = closure(&grammar, &[Item { production: ProductionId(1), dot: 2 }]);
/// assert_eq!(Vec::from_iter(items.iter().map(|item| item.spell(&grammar))), [
///     "E -> E + • T", // the kernel
///     "T -> • T * F", // for its `T`
///     "T -> • F",
///     "F -> • ( E )", // for the `F` of `T -> • F`
///     "F -> • id",
/// ]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let mut items = kernel.to_vec();
    let mut pending: Vec<_> =
        kernel.iter().filter_map(|item| item.next_symbol(grammar)?.nonterminal()).collect();
    if pending.is_empty() {
        return items;
    }
    let mut expanded = NonterminalSet::new(grammar.nonterminals.len());
    let mut added = BitSet::new(grammar.productions.len());
    while let Some(nonterminal) = pending.pop() {
        if expanded.insert(nonterminal) {
            for &production in &grammar.nonterminals[nonterminal].productions {
                added.insert(production);
                if let [Symbol::Nonterminal(first), ..] = *grammar.productions[production].rhs {
                    pending.push(first);
                }
            }
        }
    }
    items.extend(added.to_vec().into_iter().map(Item::initial));
    items
}
