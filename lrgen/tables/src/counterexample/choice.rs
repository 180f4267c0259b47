//! A conflict as a choice between two items.

use crate::collections::intern::FastMap;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr0::{Automaton, CoreId, Item, closure};
use crate::table::{Conflict, ConflictKind};

/// A conflict with the two items that a counterexample will show.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The sort of conflict.
    pub kind: ConflictKind,
    /// The LR(0) items of the state.
    pub core: CoreId,
    /// The next token.
    pub token: TerminalId,
    /// A complete item, and then one that shifts the token or is complete too.
    pub items: [Item; 2],
    /// All productions that can be reduced.
    pub reductions: Vec<ProductionId>,
}

/// The choice in each of `conflicts`.
pub fn choices(grammar: &Grammar, automaton: &Automaton, conflicts: &[Conflict]) -> Vec<Choice> {
    let mut choices = Vec::new();
    for of_one_core in conflicts.chunk_by(|left, right| left.core == right.core) {
        let kernel = &automaton.cores[of_one_core[0].core].kernel;
        let mut first_to_shift = FastMap::default();
        for item in closure(grammar, kernel) {
            if let Some(Symbol::Terminal(token)) = item.next_symbol(grammar) {
                first_to_shift.entry(token).or_insert(item);
            }
        }
        for Conflict { kind, core, token, reductions, .. } in of_one_core.iter().cloned() {
            let other = match kind {
                // No item shifts the end of input: the start item, which comes first, accepts it.
                ConflictKind::ShiftReduce => *first_to_shift.get(&token).unwrap_or(&kernel[0]),
                ConflictKind::ReduceReduce => Item::complete(grammar, reductions[1]),
            };
            let items = [Item::complete(grammar, reductions[0]), other];
            choices.push(Choice { kind, core, token, items, reductions });
        }
    }
    choices
}
