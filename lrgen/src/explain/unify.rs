//! Searches for one sentence with two derivations that part at a conflict.
//!
//! These are the unifying counterexamples of Isradisaikul and Myers, "Finding counterexamples from
//! parsing conflicts" (2015). Two trees grow outwards from the conflict's two items until they have
//! the same root and the same leaves. Unlike the paper's, this search leaves the parser's states
//! out. What it finds then shows the same two items and token, but maybe in another state, which is
//! a conflict of the same cause; and it does not repeat itself for each state that could come first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cause::Case;
use super::derivation::{DEEPEST, Derivation, MOST_LEAVES};
use crate::analysis::Sets;
use crate::automaton::{Automaton, ItemId, Items};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::index::IdVec;
use crate::intern::Interner;

/// Moves that may be tried for one conflict, and for all of a grammar.
const STEPS_PER_SEARCH: usize = 60_000;
const STEPS_IN_ALL: usize = 900_000;
/// The most symbols that may wait to be matched.
const LONGEST_PENDING: usize = 24;
/// What one more symbol in the example costs. A move costs one, and an expansion a little more.
const SYMBOL_COST: usize = 4;

/// One of the two trees.
#[derive(Clone)]
struct Side {
    /// The root's production. The symbols before the dot are not yet matched with the other side.
    root: ItemId,
    /// The leaves on the right that are not yet matched, last first.
    pending: Vec<Symbol>,
}

#[derive(Clone, Copy)]
enum Move {
    /// Both sides have the same next leaf.
    Match,
    /// A side's next leaf matches nothing.
    Erase(usize),
    /// A side's next leaf is expanded.
    Expand(usize, ProductionId),
    /// A side's root becomes the symbol after the dot of this item.
    Wrap(usize, ItemId),
}

#[derive(Clone)]
struct Configuration {
    sides: [Side; 2],
    /// The conflict's token, until it has been matched: it must be the first leaf after the dot.
    awaited: Option<TerminalId>,
    cost: usize,
    moves: usize,
    reached_by: Option<(usize, Move)>,
}

pub struct Unifier<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    items: &'a Items,
    /// For each rule, the items of reachable rules that have it after the dot.
    uses: IdVec<NonterminalId, Vec<ItemId>>,
    steps_left: usize,
}

#[derive(Default)]
struct Frontier {
    configurations: Vec<Configuration>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: Interner,
}

impl<'a> Unifier<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let items = &*automaton.items;
        let mut uses = IdVec::filled(Vec::new(), grammar.nonterminals.len());
        let mut is_reachable = crate::bitset::BitSet::new(grammar.productions.len());
        automaton
            .cores
            .iter()
            .flat_map(|core| &core.reductions)
            .for_each(|&production| _ = is_reachable.insert(production));
        for (item, &production) in items.production.entries() {
            if let Some(Symbol::Nonterminal(rule)) = items.next[item]
                && is_reachable.contains(production)
                && !grammar.is_start(production)
            {
                uses[rule].push(item);
            }
        }
        Unifier { grammar, sets, items, uses, steps_left: STEPS_IN_ALL }
    }

    pub fn search(&mut self, case: &Case) -> Option<[Derivation; 2]> {
        let side = |root| Side {
            root,
            pending: self.items.rest(self.grammar, root).iter().rev().copied().collect::<Vec<_>>(),
        };
        let mut frontier = Frontier::default();
        let start = Configuration {
            sides: case.items.map(side),
            awaited: Some(case.token),
            cost: 0,
            moves: 0,
            reached_by: None,
        };
        self.offer(start, &mut frontier);
        let stop_at = self.steps_left.saturating_sub(STEPS_PER_SEARCH);
        while let Some(Reverse((_, index))) = frontier.queue.pop() {
            let current = frontier.configurations[index].clone();
            if self.is_unified(&current) {
                return self.replay(case, &frontier.configurations, index);
            }
            let (moves, considered) = self.moves(&current);
            self.steps_left = self.steps_left.saturating_sub(1 + moves.len() + considered / 4);
            if self.steps_left <= stop_at {
                break;
            }
            for step in moves {
                self.offer(self.apply(&current, index, step), &mut frontier);
            }
        }
        None
    }

    fn rule(&self, item: ItemId) -> NonterminalId {
        self.grammar.productions[self.items.production[item]].target
    }

    fn is_unified(
        &self,
        Configuration { sides: [left, right], awaited, .. }: &Configuration,
    ) -> bool {
        [left, right].iter().all(|side| side.pending.is_empty() && self.items.dot(side.root) == 0)
            && self.rule(left.root) == self.rule(right.root)
            && awaited.is_none_or(|token| self.sets.follow[self.rule(left.root)].contains(token))
    }

    /// The moves worth trying, and how many were looked at.
    fn moves(&self, current: &Configuration) -> (Vec<Move>, usize) {
        let sides = &current.sides;
        let (mut moves, mut considered) = (Vec::new(), 0);
        let fronts = [0, 1].map(|side| sides[side].pending.last().copied());
        let is_awaited =
            |front| current.awaited.is_none_or(|token| front == Symbol::Terminal(token));
        if fronts[0] == fronts[1] && fronts[0].is_some_and(is_awaited) {
            moves.push(Move::Match);
        }
        for (side, other) in [(0, 1), (1, 0)] {
            let wanted = self.wanted(current, other);
            match fronts[side] {
                Some(front @ Symbol::Nonterminal(rule)) => {
                    if self.sets.is_nullable(front) {
                        moves.push(Move::Erase(side));
                    }
                    if fronts[other].is_some() {
                        let productions = &self.grammar.nonterminals[rule].productions;
                        considered += productions.len();
                        let fits = |&&id: &&ProductionId| {
                            self.can_begin(&self.grammar.productions[id].symbols, wanted.as_ref())
                        };
                        moves.extend(
                            productions.iter().filter(fits).map(|&id| Move::Expand(side, id)),
                        );
                    }
                }
                Some(Symbol::Terminal(_)) => {}
                // A side with no leaves left must grow. If it has symbols on its left, the other
                // side must first grow to match them.
                None => {
                    let grown = if self.items.dot(sides[side].root) == 0 { side } else { other };
                    let parents = &self.uses[self.rule(sides[grown].root)];
                    considered += parents.len();
                    let fits = |&&parent: &&ItemId| {
                        grown != side || self.can_continue(parent, wanted.as_ref())
                    };
                    moves.extend(
                        parents.iter().filter(fits).map(|&parent| Move::Wrap(grown, parent)),
                    );
                }
            }
        }
        (moves, considered)
    }

    /// The tokens that must come next to suit the side `other`; none if any would do.
    fn wanted(&self, current: &Configuration, other: usize) -> Option<TerminalSet> {
        let mut tokens = self.grammar.no_terminals();
        if let Some(token) = current.awaited {
            tokens.insert(token);
            return Some(tokens);
        }
        let is_open = current.sides[other]
            .pending
            .iter()
            .rev()
            .all(|&symbol| self.sets.add_first(&[symbol], &mut tokens));
        (!is_open).then_some(tokens)
    }

    fn can_begin(&self, symbols: &[Symbol], wanted: Option<&TerminalSet>) -> bool {
        let Some(wanted) = wanted else { return !symbols.is_empty() };
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(token) => return wanted.contains(token),
                Symbol::Nonterminal(rule) if self.sets.first[rule].intersects(wanted) => {
                    return true;
                }
                Symbol::Nonterminal(_) if self.sets.is_nullable(symbol) => {}
                Symbol::Nonterminal(_) => return false,
            }
        }
        false
    }

    fn can_continue(&self, parent: ItemId, wanted: Option<&TerminalSet>) -> bool {
        let rest = self.items.rest(self.grammar, parent.advanced());
        self.can_begin(rest, wanted)
            || rest.iter().all(|&symbol| self.sets.is_nullable(symbol))
                && wanted
                    .is_none_or(|wanted| self.sets.follow[self.rule(parent)].intersects(wanted))
    }

    fn apply(&self, current: &Configuration, index: usize, step: Move) -> Configuration {
        let mut next = Configuration {
            cost: current.cost + 1,
            moves: current.moves + 1,
            reached_by: Some((index, step)),
            ..current.clone()
        };
        match step {
            Move::Match => {
                next.sides.iter_mut().for_each(|side| _ = side.pending.pop());
                next.awaited = None;
                next.cost += SYMBOL_COST;
            }
            Move::Erase(side) => _ = next.sides[side].pending.pop(),
            Move::Expand(side, production) => {
                next.sides[side].pending.pop();
                next.sides[side]
                    .pending
                    .extend(self.grammar.productions[production].symbols.iter().rev());
                next.cost += 1;
            }
            Move::Wrap(side, parent) => {
                let mut pending: Vec<_> = self
                    .items
                    .rest(self.grammar, parent.advanced())
                    .iter()
                    .rev()
                    .copied()
                    .collect();
                pending.append(&mut next.sides[side].pending);
                next.sides[side] = Side { root: parent, pending };
            }
        }
        next
    }

    /// Matches the two sides' symbols on the left, and queues the result unless it is hopeless.
    fn offer(&self, mut next: Configuration, frontier: &mut Frontier) {
        let [left, right] = &mut next.sides;
        while self.items.dot(left.root) > 0 && self.items.dot(right.root) > 0 {
            (left.root, right.root) = (left.root.retreated(), right.root.retreated());
            if self.items.next[left.root] != self.items.next[right.root] {
                return;
            }
            next.cost += SYMBOL_COST;
        }
        let mut key = vec![u32::from(next.awaited.is_some())];
        let mut unmatched = [0; 2];
        for (side, unmatched) in next.sides.iter().zip(&mut unmatched) {
            if side.pending.len() > LONGEST_PENDING {
                return;
            }
            // Once its left is matched, only the root's rule matters, not its production.
            let dot = self.items.dot(side.root);
            key.extend([
                dot as u32,
                if dot == 0 { self.rule(side.root).0 } else { side.root.0 },
                side.pending.len() as u32,
            ]);
            *unmatched = SYMBOL_COST * dot;
            for &symbol in &side.pending {
                *unmatched += if self.sets.is_nullable(symbol) { 1 } else { SYMBOL_COST + 1 };
                key.push(match symbol {
                    Symbol::Terminal(token) => 2 * token.0,
                    Symbol::Nonterminal(rule) => 2 * rule.0 + 1,
                });
            }
        }
        let is_small = next.moves < DEEPEST && next.cost < SYMBOL_COST * MOST_LEAVES;
        if is_small && frontier.seen.intern(&key).1 {
            frontier.queue.push(Reverse((
                next.cost + unmatched[0] + unmatched[1],
                frontier.configurations.len(),
            )));
            frontier.configurations.push(next);
        }
    }

    /// Builds the two trees by the moves that led to the configuration at `index`.
    fn replay(
        &self,
        case: &Case,
        configurations: &[Configuration],
        index: usize,
    ) -> Option<[Derivation; 2]> {
        let history = std::iter::successors(configurations[index].reached_by, |&(earlier, _)| {
            configurations[earlier].reached_by
        });
        let around = |item, inner| {
            Derivation::around(
                self.grammar,
                self.items.production[item],
                self.items.dot(item),
                inner,
            )
        };
        let mut trees = case.items.map(|item| around(item, Derivation::Dot));
        for (before, step) in history.collect::<Vec<_>>().into_iter().rev() {
            let (side, subtree) = match step {
                Move::Match => continue,
                Move::Wrap(side, parent) => {
                    trees[side] =
                        around(parent, std::mem::replace(&mut trees[side], Derivation::Dot));
                    continue;
                }
                Move::Expand(side, production) => {
                    (side, Derivation::flat(self.grammar, production))
                }
                Move::Erase(side) => (
                    side,
                    Derivation::empty(
                        self.grammar,
                        self.sets,
                        *configurations[before].sides[side].pending.last()?,
                    )?,
                ),
            };
            let pending = configurations[before].sides[side].pending.len();
            *trees[side].leaves_mut().into_iter().nth_back(pending - 1)? = subtree;
        }
        Some(trees)
    }
}
