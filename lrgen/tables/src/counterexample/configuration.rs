//! The state of the search for a unifying counterexample: two trees that grow until they match.
//!
//! For `E -> E + E | id` and the token `+`, with each side as its root item and pending leaves:
//!
//! ```text
//! move                          reduce side             shift side
//! the conflict's items          E -> E + E •            E -> E • + E    + E
//! both end in E on the left     E -> E + • E            E -> • E + E    + E
//! Wrap the shift side           E -> E + • E            E -> E + • E    + E
//! both end in E + on the left   E -> • E + E            E -> • E + E    + E
//! Wrap the reduce side          E -> • E + E    + E     E -> • E + E    + E
//! Match, Match                  E -> • E + E            E -> • E + E
//! ```

use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr0::Item;
use crate::sets::Sets;

/// What one more symbol in the example costs. A move costs one, and an expansion a little more.
pub const SYMBOL_COST: usize = 4;

/// What is still to be matched of one of the two trees.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Side {
    /// The root's production. The symbols before the dot are not yet matched with the other side.
    pub root: Item,
    /// The leaves on the right that are not yet matched, last first.
    pub pending: Vec<Symbol>,
}

/// A step of the search. The number is that of a side.
#[derive(Clone, Copy)]
pub enum Move {
    /// Both sides have the same next leaf.
    Match,
    /// A side's next leaf derives ε.
    Erase(usize),
    /// A side's next leaf is expanded.
    Expand(usize, ProductionId),
    /// A side's root becomes the symbol after the dot of this item.
    Wrap(usize, Item),
}

#[derive(Clone)]
pub struct Configuration {
    pub sides: [Side; 2],
    /// The conflict's token, until it has been matched: it must be the first leaf after the dot.
    pub awaited: Option<TerminalId>,
    pub cost: usize,
    pub moves: usize,
}

impl Configuration {
    /// The two `items` of a conflict on `token`.
    pub fn new(grammar: &Grammar, items: [Item; 2], token: TerminalId) -> Configuration {
        let side = |root| Side { root, pending: last_first(root.rest(grammar)) };
        Configuration { sides: items.map(side), awaited: Some(token), cost: 0, moves: 0 }
    }

    /// The configuration after `step`.
    pub fn after(&self, grammar: &Grammar, step: Move) -> Configuration {
        let mut next = self.clone();
        next.cost += 1;
        next.moves += 1;
        match step {
            Move::Match => {
                for side in &mut next.sides {
                    side.pending.pop();
                }
                next.awaited = None;
                next.cost += SYMBOL_COST;
            }
            Move::Erase(side) => _ = next.sides[side].pending.pop(),
            Move::Expand(side, production) => {
                let pending = &mut next.sides[side].pending;
                pending.pop();
                pending.extend(grammar.productions[production].rhs.iter().rev());
                next.cost += 1;
            }
            Move::Wrap(side, parent) => {
                let mut pending = last_first(parent.advanced().rest(grammar));
                pending.append(&mut next.sides[side].pending);
                next.sides[side] = Side { root: parent, pending };
            }
        }
        next
    }

    /// Moves both dots back over the symbols before them; none if those differ.
    pub fn matched_on_the_left(mut self, grammar: &Grammar) -> Option<Configuration> {
        let [first, second] = &mut self.sides;
        while first.root.dot > 0 && second.root.dot > 0 {
            (first.root, second.root) = (first.root.retreated(), second.root.retreated());
            if first.root.next_symbol(grammar) != second.root.next_symbol(grammar) {
                return None;
            }
            self.cost += SYMBOL_COST;
        }
        Some(self)
    }

    /// Whether the two trees have the same root and the same leaves.
    pub fn is_unified(&self, grammar: &Grammar, sets: &Sets) -> bool {
        let [first, second] = self.sides.each_ref().map(|side| side.root.lhs(grammar));
        self.sides.iter().all(|side| side.pending.is_empty() && side.root.dot == 0)
            && first == second
            && self.awaited.is_none_or(|token| sets.follow[first].contains(token))
    }

    /// The cost so far, and a guess at that of matching the rest.
    pub fn estimate(&self, sets: &Sets) -> usize {
        let mut estimate = self.cost;
        for side in &self.sides {
            estimate += SYMBOL_COST * side.root.dot;
            for &symbol in &side.pending {
                estimate += if sets.is_nullable(symbol) { 1 } else { SYMBOL_COST + 1 };
            }
        }
        estimate
    }

    /// What two configurations have in common if the same moves unify them.
    pub fn key(&self, grammar: &Grammar) -> ([Side; 2], Option<TerminalId>) {
        let mut sides = self.sides.clone();
        for Side { root, .. } in &mut sides {
            // Once its left is matched, only the root's nonterminal matters, not its production.
            if root.dot == 0 {
                root.production = grammar.nonterminals[root.lhs(grammar)].productions[0];
            }
        }
        (sides, self.awaited)
    }
}

fn last_first(symbols: &[Symbol]) -> Vec<Symbol> {
    symbols.iter().rev().copied().collect()
}
