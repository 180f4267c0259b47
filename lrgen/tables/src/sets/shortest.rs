//! The shortest sentence of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::nullable::uses;
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// For each nonterminal that derives a sentence, the production that leads to a shortest one.
///
/// A production's length is known once those of its nonterminals are, and the least known length
/// is final. In `S -> A A | a b c` with `A -> a`, `A` comes first with 1. That makes `S -> A A`
/// known with 2, which is taken before the 3 of `S -> a b c`.
pub struct Shortest {
    best: IdVec<NonterminalId, Option<(usize, ProductionId)>>,
    order: Vec<NonterminalId>,
}

/// How much is known of a production's length.
struct Partial {
    /// The length of its terminals, and of the nonterminals whose length is known.
    length: usize,
    /// How many of its symbols have no known length.
    unknown: usize,
}

impl Shortest {
    /// Searches the sentences that do not hold `banned`.
    pub fn without(grammar: &Grammar, banned: Option<TerminalId>) -> Shortest {
        let mut partial: IdVec<ProductionId, Partial> = IdVec::default();
        let mut known = BinaryHeap::new();
        for (id, production) in grammar.productions.entries() {
            // The length of the banned terminal never becomes known.
            let is_known = |symbol: &&Symbol| match **symbol {
                Symbol::Terminal(terminal) => Some(terminal) != banned,
                Symbol::Nonterminal(_) => false,
            };
            let length = production.rhs.iter().filter(is_known).count();
            partial.push(Partial { length, unknown: production.rhs.len() - length });
            if partial[id].unknown == 0 {
                known.push(Reverse((length, id)));
            }
        }

        let uses = uses(grammar);
        let mut best = IdVec::filled(None, grammar.nonterminals.len());
        let mut order = Vec::new();
        while let Some(Reverse((length, id))) = known.pop() {
            let lhs = grammar.productions[id].lhs;
            if best[lhs].is_some() {
                continue;
            }
            best[lhs] = Some((length, id));
            order.push(lhs);
            for &user in &uses[lhs] {
                let partial = &mut partial[user];
                partial.length = partial.length.saturating_add(length);
                partial.unknown -= 1;
                if partial.unknown == 0 {
                    known.push(Reverse((partial.length, user)));
                }
            }
        }
        Shortest { best, order }
    }

    /// The nonterminals that derive a sentence, shortest first, each after those that it uses.
    pub(super) fn order(&self) -> &[NonterminalId] {
        &self.order
    }

    /// The number of tokens in the shortest sentence, if there is any sentence.
    pub fn length(&self, nonterminal: NonterminalId) -> Option<usize> {
        self.best[nonterminal].map(|(length, _)| length)
    }

    /// The production to begin that sentence with. Following these always ends.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.best[nonterminal].map(|(_, production)| production)
    }
}
