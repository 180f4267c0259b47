//! Finds two strings that are the same up to and with a conflict's token, one for each item.
//!
//! With `S -> A x y | B x z`, `A -> a` and `B -> a`, the items `A -> a •` and `B -> a •` give:
//!
//! ```text
//! S[A[a •] x y]
//! S[B[a •] x z]
//! ```
//!
//! A shortest path to the state would not do: along it, the token may be unable to follow the
//! reduction. So the first search goes backwards until both items have a place for the token, and
//! the second builds each tree along the path that it found.

use std::hash::Hash;

use super::choice::Choice;
use super::derivation::{Derivation, MAX_DEPTH, MAX_LEAVES};
use crate::collections::index::IdVec;
use crate::collections::intern::FastMap;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lr0::{Automaton, CoreId, Item, closure};
use crate::sets::Sets;

/// Items that may be looked at, for all conflicts of a grammar.
const STEPS_IN_ALL: usize = 20_000_000;
const STEPS_PER_NODE: usize = 20;

pub struct NonunifyingSearch<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    predecessors: IdVec<CoreId, Vec<CoreId>>,
    steps_left: usize,
}

/// A point on the way back from the conflict.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PathNode {
    core: CoreId,
    /// For each side, the item that needs the token as its lookahead; none once it has a place.
    needing: [Option<Item>; 2],
}

/// A point on the way up from one of the conflict's items to the start production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TreeNode {
    /// The position on the path of the state that has the item.
    position: usize,
    item: Item,
    /// Whether the token has its place, in this item or in one below.
    has_token: bool,
}

impl<'a> NonunifyingSearch<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let predecessors = automaton.predecessors();
        NonunifyingSearch { grammar, sets, automaton, predecessors, steps_left: STEPS_IN_ALL }
    }

    pub fn find(&mut self, choice: &Choice) -> Option<[Derivation; 2]> {
        let path = self.path(choice)?;
        let [first, second] = choice.items;
        Some([self.tree(&path, first, choice.token)?, self.tree(&path, second, choice.token)?])
    }

    /// States from a start state to the conflict, along which the token can follow both items.
    fn path(&mut self, choice: &Choice) -> Option<Vec<CoreId>> {
        let is_complete = |item: &Item| item.is_complete(self.grammar);
        let needing = choice.items.map(|item| Some(item).filter(is_complete));
        let nodes = breadth_first(
            PathNode { core: choice.core, needing },
            |node| node.needing == [None, None],
            |node| self.steps_back(node, choice.token),
        )?;
        // Only the steps that moved the dots went from one state to another.
        let moves = nodes.windows(2).filter(|pair| pair[1].side_at_start().is_none());
        let mut path: Vec<_> = moves.map(|pair| pair[0].core).collect();
        path.push(choice.core);
        // States are numbered breadth first, so the lowest predecessor is nearest to a start.
        while let Some(&earlier) = self.predecessors[path[0]].iter().min() {
            path.insert(0, earlier);
        }
        Some(path)
    }

    /// From an item `A -> • α` to its parents in the same state, or else to the states before.
    fn steps_back(&mut self, node: PathNode, token: TerminalId) -> Option<Vec<PathNode>> {
        if let Some((side, item)) = node.side_at_start() {
            let step = |(parent, has_token): (Item, bool)| {
                let mut next = node;
                next.needing[side] = (!has_token).then_some(parent);
                next
            };
            return Some(
                self.parents(node.core, item, Some(token))?.into_iter().map(step).collect(),
            );
        }
        self.spend(STEPS_PER_NODE * self.predecessors[node.core].len())?;
        let needing = node.needing.map(|item| item.map(Item::retreated));
        Some(self.predecessors[node.core].iter().map(|&core| PathNode { core, needing }).collect())
    }

    /// The items `B -> γ • A β` of `core`, where `A` is the left-hand side of `item`, each with
    /// whether `β` can begin with `token`. Those that rule the token out are left out.
    fn parents(
        &mut self,
        core: CoreId,
        item: Item,
        token: Option<TerminalId>,
    ) -> Option<Vec<(Item, bool)>> {
        let grammar = self.grammar;
        let mut items = closure(grammar, &self.automaton.cores[core].kernel);
        self.spend(STEPS_PER_NODE + items.len())?;
        let lhs = Some(Symbol::Nonterminal(item.lhs(grammar)));
        items.retain(|parent| parent.next_symbol(grammar) == lhs);
        let with_token = |parent: Item| {
            let Some(token) = token else { return Some((parent, true)) };
            if grammar.is_start(parent.production) {
                return (token == TerminalId::END).then_some((parent, true));
            }
            let mut first = grammar.no_terminals();
            let is_nullable = self.sets.add_first(parent.advanced().rest(grammar), &mut first);
            (is_nullable || first.contains(token)).then_some((parent, first.contains(token)))
        };
        Some(items.into_iter().filter_map(with_token).collect())
    }

    /// A tree from the start symbol down to `item` at the end of `path`, with `token` after the dot.
    fn tree(&mut self, path: &[CoreId], item: Item, token: TerminalId) -> Option<Derivation> {
        let grammar = self.grammar;
        let has_token = !item.is_complete(grammar);
        let nodes = breadth_first(
            TreeNode { position: path.len() - 1, item, has_token },
            |node| grammar.is_start(node.item.production),
            |node| {
                let position = node.position.checked_sub(node.item.dot)?;
                let needed = (!node.has_token).then_some(token);
                let parents = self.parents(path[position], node.item, needed)?.into_iter();
                Some(
                    parents
                        .map(|(item, has_token)| TreeNode { position, item, has_token })
                        .collect(),
                )
            },
        )?;
        let length = |node: &TreeNode| grammar.productions[node.item.production].rhs.len();
        if nodes.len() > MAX_DEPTH || nodes.iter().map(length).sum::<usize>() > MAX_LEAVES {
            return None;
        }
        // The start production is left out. If it is the item itself, only the dot remains.
        let mut items = nodes[1..].iter().rev().map(|node| node.item);
        let innermost = items.next().map_or(Derivation::Dot, |it| Derivation::of_item(grammar, it));
        let mut tree = items.fold(innermost, |tree, parent| tree.inside(grammar, parent));
        self.bring_forward(&mut tree, token)?;
        Some(tree)
    }

    /// Expands the leaves after the dot until `token` is the first of them.
    fn bring_forward(&self, tree: &mut Derivation, token: TerminalId) -> Option<()> {
        let from_dot = tree.leaves_mut().into_iter().skip_while(|leaf| **leaf != Derivation::Dot);
        for leaf in from_dot.skip(1) {
            let Derivation::Leaf(symbol @ Symbol::Nonterminal(nonterminal)) = *leaf else { break };
            if self.sets.first[nonterminal].contains(token) {
                *leaf = Derivation::beginning_with(self.grammar, self.sets, nonterminal, token)?;
                break;
            }
            *leaf = Derivation::empty(self.grammar, self.sets, symbol)?;
        }
        Some(())
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.saturating_sub(steps);
        (self.steps_left > 0).then_some(())
    }
}

impl PathNode {
    /// The first side whose item has the dot at the start, with that item.
    fn side_at_start(&self) -> Option<(usize, Item)> {
        (0..2).find_map(|side| Some((side, self.needing[side].filter(|item| item.dot == 0)?)))
    }
}

/// A shortest path from `start` to a goal, listed from the goal; none if `successors` gives up.
fn breadth_first<Node: Copy + Eq + Hash>(
    start: Node,
    is_goal: impl Fn(Node) -> bool,
    mut successors: impl FnMut(Node) -> Option<Vec<Node>>,
) -> Option<Vec<Node>> {
    let mut reached_from = FastMap::default();
    reached_from.insert(start, None);
    let mut visited = 0;
    loop {
        let (&node, _) = reached_from.get_index(visited)?;
        if is_goal(node) {
            return Some(std::iter::successors(Some(node), |node| reached_from[node]).collect());
        }
        for successor in successors(node)? {
            reached_from.entry(successor).or_insert(Some(node));
        }
        visited += 1;
    }
}
