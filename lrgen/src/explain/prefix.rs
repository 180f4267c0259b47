//! Finds two sentences that are the same up to and with a conflict's token, one for each choice.
//!
//! A shortest path to the state would not do: along it, the token may be unable to follow the
//! reduction. So the first search goes backwards until both choices have a place for the token,
//! and the second builds each tree along the path that it found.

use super::cause::Case;
use super::derivation::{DEEPEST, Derivation, MOST_LEAVES};
use crate::analysis::Sets;
use crate::automaton::{Automaton, Closure, CoreId, ItemId};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::index::IdVec;
use crate::intern::Interner;

/// Items that may be looked at, for all conflicts of a grammar.
const STEPS_IN_ALL: usize = 20_000_000;
const STEPS_PER_NODE: usize = 20;
/// In a search node, a side that has found its place for the token.
const SERVED: u32 = u32::MAX;

pub struct Prefixes<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    closure: Closure<'a>,
    predecessors: IdVec<CoreId, Vec<CoreId>>,
    steps_left: usize,
}

/// A breadth-first search over triples of numbers.
#[derive(Default)]
struct Search {
    nodes: Interner,
    reached_from: Vec<Option<usize>>,
}

impl Search {
    fn offer(&mut self, node: [u32; 3], from: Option<usize>) {
        if self.nodes.intern(&node).1 {
            self.reached_from.push(from);
        }
    }

    fn node(&self, index: usize) -> Option<[u32; 3]> {
        (index < self.nodes.count()).then(|| [0, 1, 2].map(|part| self.nodes.get(index)[part]))
    }

    /// The nodes from `index` back to the first.
    fn path(&self, index: usize) -> Vec<[u32; 3]> {
        std::iter::successors(Some(index), |&index| self.reached_from[index])
            .filter_map(|index| self.node(index))
            .collect::<Vec<_>>()
    }
}

impl<'a> Prefixes<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let closure = Closure::new(grammar, &automaton.items);
        Prefixes {
            grammar,
            sets,
            automaton,
            closure,
            predecessors: automaton.predecessors(),
            steps_left: STEPS_IN_ALL,
        }
    }

    pub fn search(&mut self, case: &Case) -> Option<[Derivation; 2]> {
        let path = self.path(case)?;
        Some([
            self.tree(&path, case.items[0], case.token)?,
            self.tree(&path, case.items[1], case.token)?,
        ])
    }

    /// States from a start state to the conflict, along which the token can follow both items.
    ///
    /// A node is a state and, for each side, the item that still needs the token as its lookahead.
    fn path(&mut self, case: &Case) -> Option<Vec<CoreId>> {
        let items = &*self.automaton.items;
        let [first, second] =
            case.items.map(|item| if items.next[item].is_some() { SERVED } else { item.0 });
        let mut search = Search::default();
        search.offer([case.core.0, first, second], None);
        let mut index = 0;
        loop {
            let node @ [core, first, second] = search.node(index)?;
            if (first, second) == (SERVED, SERVED) {
                break;
            }
            match [1, 2]
                .into_iter()
                .find(|&side| node[side] != SERVED && items.dot(ItemId(node[side])) == 0)
            {
                Some(side) => {
                    for (parent, is_served) in
                        self.parents(CoreId(core), ItemId(node[side]), Some(case.token))?
                    {
                        let mut next = node;
                        next[side] = if is_served { SERVED } else { parent.0 };
                        search.offer(next, Some(index));
                    }
                }
                None => {
                    let [first, second] =
                        [first, second].map(|item| if item == SERVED { item } else { item - 1 });
                    self.spend(STEPS_PER_NODE * self.predecessors[CoreId(core)].len())?;
                    self.predecessors[CoreId(core)]
                        .iter()
                        .for_each(|earlier| search.offer([earlier.0, first, second], Some(index)));
                }
            }
            index += 1;
        }
        // Within one state a side goes from item to item; a step back moves every dot.
        let nodes = search.path(index);
        let steps_back = |pair: &&[[u32; 3]]| {
            (1..3).all(|side| pair[1][side] == SERVED || items.dot(ItemId(pair[1][side])) > 0)
        };
        let mut path: Vec<_> =
            nodes.windows(2).filter(steps_back).map(|pair| CoreId(pair[0][0])).collect();
        path.push(case.core);
        // States are numbered breadth first, so the lowest predecessor is nearest to a start.
        while let Some(&earlier) = self.predecessors[path[0]].iter().min() {
            path.insert(0, earlier);
        }
        Some(path)
    }

    /// The items of `core` that have the rule of `item` after the dot, each with whether it serves
    /// `token` next. Those after which the token cannot come at all are left out.
    fn parents(
        &mut self,
        core: CoreId,
        item: ItemId,
        token: Option<TerminalId>,
    ) -> Option<Vec<(ItemId, bool)>> {
        let (grammar, items) = (self.grammar, &*self.automaton.items);
        let rule = Some(Symbol::Nonterminal(grammar.productions[items.production[item]].target));
        let all = self.closure.of(&self.automaton.cores[core].kernel);
        self.spend(STEPS_PER_NODE + all.len())?;
        let judge = |parent: ItemId| {
            let Some(token) = token else { return Some((parent, true)) };
            if grammar.is_start(items.production[parent]) {
                return (token == TerminalId::END).then_some((parent, true));
            }
            let mut first = grammar.no_terminals();
            let is_nullable =
                self.sets.add_first(items.rest(grammar, parent.advanced()), &mut first);
            (is_nullable || first.contains(token)).then_some((parent, first.contains(token)))
        };
        Some(
            all.into_iter()
                .filter(|&parent| items.next[parent] == rule)
                .filter_map(judge)
                .collect::<Vec<_>>(),
        )
    }

    /// A tree from the start rule down to `item` at the end of `path`, with `token` after the dot.
    ///
    /// A node is a position on the path, an item, and whether the token has its place.
    fn tree(&mut self, path: &[CoreId], item: ItemId, token: TerminalId) -> Option<Derivation> {
        let (grammar, items) = (self.grammar, &*self.automaton.items);
        let mut search = Search::default();
        search.offer([path.len() as u32 - 1, item.0, items.next[item].is_some().into()], None);
        let mut index = 0;
        loop {
            let [position, item, is_served] = search.node(index)?;
            if grammar.is_start(items.production[ItemId(item)]) {
                break;
            }
            let begin = (position as usize).checked_sub(items.dot(ItemId(item)))?;
            for (parent, is_served) in
                self.parents(path[begin], ItemId(item), (is_served == 0).then_some(token))?
            {
                search.offer([begin as u32, parent.0, is_served.into()], Some(index));
            }
            index += 1;
        }
        let chain = search.path(index);
        let length = |&[_, item, _]: &[u32; 3]| {
            grammar.productions[items.production[ItemId(item)]].symbols.len()
        };
        if chain.len() > DEEPEST || chain.iter().map(length).sum::<usize>() > MOST_LEAVES {
            return None;
        }
        let mut tree = Derivation::Dot;
        for &[_, item, _] in chain[1..].iter().rev() {
            tree = Derivation::around(
                grammar,
                items.production[ItemId(item)],
                items.dot(ItemId(item)),
                tree,
            );
        }
        self.bring_forward(&mut tree, token)?;
        Some(tree)
    }

    /// Expands the leaves after the dot until `token` is the first of them.
    fn bring_forward(&self, tree: &mut Derivation, token: TerminalId) -> Option<()> {
        for leaf in
            tree.leaves_mut().into_iter().skip_while(|leaf| **leaf != Derivation::Dot).skip(1)
        {
            let Derivation::Leaf(symbol @ Symbol::Nonterminal(rule)) = *leaf else { break };
            if self.sets.first[rule].contains(token) {
                *leaf = Derivation::beginning_with(self.grammar, self.sets, rule, token)?;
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
