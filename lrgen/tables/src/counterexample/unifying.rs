//! Searches for one string with two derivations that part at a conflict.
//!
//! Two trees grow outwards from the conflict's two items, cheapest [`Configuration`] first, until
//! they have the same root and the same leaves. Unlike the paper's, this search leaves the parser's
//! states out. What it finds then shows the same two items and token, but maybe in another state;
//! and it does not repeat itself for each state that could come first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::choice::Choice;
use super::configuration::{Configuration, Move, SYMBOL_COST, Side};
use super::derivation::{Derivation, MAX_DEPTH, MAX_LEAVES};
use crate::collections::bitset::BitSet;
use crate::collections::index::IdVec;
use crate::collections::intern::FastSet;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::lr0::{Automaton, Item};
use crate::sets::Sets;

/// Moves that may be tried for one conflict, and for all of a grammar.
const STEPS_PER_SEARCH: usize = 60_000;
const STEPS_IN_ALL: usize = 900_000;
/// The most symbols that may wait to be matched.
const MAX_PENDING: usize = 24;

pub struct UnifyingSearch<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each nonterminal, the items of reachable productions that have it after the dot.
    parents: IdVec<NonterminalId, Vec<Item>>,
    steps_left: usize,
}

/// The configurations of one search.
#[derive(Default)]
struct Queue {
    /// Each with the position of the one before it, and the move from there.
    found: Vec<(Configuration, Option<(usize, Move)>)>,
    /// The estimates and positions of those that have yet to be visited.
    unvisited: BinaryHeap<Reverse<(usize, usize)>>,
    seen: FastSet<([Side; 2], Option<TerminalId>)>,
}

impl<'a> UnifyingSearch<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &Automaton) -> Self {
        let reduced = automaton.cores.iter().flat_map(|core| &core.reductions).copied();
        let reachable = BitSet::of(grammar.productions.len(), reduced).to_vec();
        let mut parents = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for production in reachable.into_iter().filter(|&id| !grammar.is_start(id)) {
            for (dot, &symbol) in grammar.productions[production].rhs.iter().enumerate() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    parents[nonterminal].push(Item { production, dot });
                }
            }
        }
        UnifyingSearch { grammar, sets, parents, steps_left: STEPS_IN_ALL }
    }

    pub fn find(&mut self, choice: &Choice) -> Option<[Derivation; 2]> {
        let mut queue = Queue::default();
        self.enqueue(
            &mut queue,
            Configuration::new(self.grammar, choice.items, choice.token),
            None,
        );
        let stop_at = self.steps_left.saturating_sub(STEPS_PER_SEARCH);
        while let Some(Reverse((_, position))) = queue.unvisited.pop() {
            let current = queue.found[position].0.clone();
            if current.is_unified(self.grammar, self.sets) {
                return self.trees(choice, &queue, position);
            }
            let (moves, considered) = self.moves(&current);
            self.steps_left = self.steps_left.saturating_sub(1 + moves.len() + considered / 4);
            if self.steps_left <= stop_at {
                break;
            }
            for step in moves {
                self.enqueue(&mut queue, current.after(self.grammar, step), Some((position, step)));
            }
        }
        None
    }

    /// Queues `next`, unless it is hopeless, too large or known.
    fn enqueue(&self, queue: &mut Queue, next: Configuration, reached_by: Option<(usize, Move)>) {
        let Some(next) = next.matched_on_the_left(self.grammar) else { return };
        let is_small = next.moves < MAX_DEPTH
            && next.cost < SYMBOL_COST * MAX_LEAVES
            && next.sides.iter().all(|side| side.pending.len() <= MAX_PENDING);
        if is_small && queue.seen.insert(next.key(self.grammar)) {
            queue.unvisited.push(Reverse((next.estimate(self.sets), queue.found.len())));
            queue.found.push((next, reached_by));
        }
    }

    /// The moves worth trying, and how many were looked at.
    fn moves(&self, current: &Configuration) -> (Vec<Move>, usize) {
        let (grammar, sides) = (self.grammar, &current.sides);
        let (mut moves, mut considered) = (Vec::new(), 0);
        let next_leaves = sides.each_ref().map(|side| side.pending.last().copied());
        let may_come = |leaf| current.awaited.is_none_or(|token| leaf == Symbol::Terminal(token));
        if next_leaves[0] == next_leaves[1] && next_leaves[0].is_some_and(may_come) {
            moves.push(Move::Match);
        }
        for (side, other) in [(0, 1), (1, 0)] {
            let wanted = self.wanted(current, other);
            match next_leaves[side] {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(leaf)) => {
                    if self.sets.nullable.contains(leaf) {
                        moves.push(Move::Erase(side));
                    }
                    if next_leaves[other].is_none() {
                        continue;
                    }
                    for &production in &grammar.nonterminals[leaf].productions {
                        considered += 1;
                        if self.can_begin(&grammar.productions[production].rhs, wanted.as_ref()) {
                            moves.push(Move::Expand(side, production));
                        }
                    }
                }
                // A side with no leaves left must grow. If it has symbols on its left, the other
                // side must first grow to match them.
                None => {
                    let grown = if sides[side].root.dot == 0 { side } else { other };
                    for &parent in &self.parents[sides[grown].root.lhs(grammar)] {
                        considered += 1;
                        if grown != side || self.can_continue(parent, wanted.as_ref()) {
                            moves.push(Move::Wrap(grown, parent));
                        }
                    }
                }
            }
        }
        (moves, considered)
    }

    /// The tokens that must come next to suit the side `other`; none if any would do.
    fn wanted(&self, current: &Configuration, other: usize) -> Option<TerminalSet> {
        if let Some(token) = current.awaited {
            return Some(self.grammar.only(token));
        }
        let mut first = self.grammar.no_terminals();
        let mut leaves = current.sides[other].pending.iter().rev();
        let is_nullable = leaves.all(|&leaf| self.sets.add_first(&[leaf], &mut first));
        (!is_nullable).then_some(first)
    }

    /// Whether `symbols` can begin with a `wanted` token.
    fn can_begin(&self, symbols: &[Symbol], wanted: Option<&TerminalSet>) -> bool {
        let Some(wanted) = wanted else { return !symbols.is_empty() };
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(token) => return wanted.contains(token),
                Symbol::Nonterminal(id) if self.sets.first[id].intersects(wanted) => return true,
                Symbol::Nonterminal(id) if self.sets.nullable.contains(id) => {}
                Symbol::Nonterminal(_) => return false,
            }
        }
        false
    }

    /// Whether a `wanted` token can follow the symbol after the dot of `parent`.
    fn can_continue(&self, parent: Item, wanted: Option<&TerminalSet>) -> bool {
        let rest = parent.advanced().rest(self.grammar);
        let follow = &self.sets.follow[parent.lhs(self.grammar)];
        self.can_begin(rest, wanted)
            || self.sets.are_nullable(rest) && wanted.is_none_or(|wanted| follow.intersects(wanted))
    }

    /// Builds the two trees by the moves that led to the configuration at `position`.
    fn trees(&self, choice: &Choice, queue: &Queue, position: usize) -> Option<[Derivation; 2]> {
        let grammar = self.grammar;
        let last_move = queue.found[position].1;
        let history: Vec<_> =
            std::iter::successors(last_move, |&(before, _)| queue.found[before].1).collect();
        let mut trees = choice.items.map(|item| Derivation::of_item(grammar, item));
        for (before, step) in history.into_iter().rev() {
            let pending = |side: usize| &queue.found[before].0.sides[side].pending;
            let (side, subtree) = match step {
                Move::Match => continue,
                Move::Wrap(side, parent) => {
                    trees[side] = trees[side].clone().inside(grammar, parent);
                    continue;
                }
                Move::Expand(side, id) => (side, Derivation::of_production(grammar, id)),
                Move::Erase(side) => {
                    (side, Derivation::empty(grammar, self.sets, *pending(side).last()?)?)
                }
            };
            *trees[side].leaves_mut().into_iter().nth_back(pending(side).len() - 1)? = subtree;
        }
        Some(trees)
    }
}
