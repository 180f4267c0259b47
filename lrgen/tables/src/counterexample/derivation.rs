//! Partial parse trees.

use crate::collections::intern::FastMap;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::lr0::Item;
use crate::sets::{Sets, Shortest};

/// Trees are built and read recursively, so a deeper one is given up.
pub(super) const MAX_DEPTH: usize = 100;
/// Each level of a tree lists its leaves anew, so one with more is given up too.
pub(super) const MAX_LEAVES: usize = 1_000;

/// A parse tree whose leaves may be nonterminals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A symbol that is not expanded.
    Leaf(Symbol),
    /// Where the parser must choose.
    Dot,
    /// A production with a tree for each symbol, and perhaps the dot among them.
    Node(ProductionId, Vec<Derivation>),
}

impl Derivation {
    /// The leaves from left to right, with none for the dot.
    pub fn frontier(&self) -> Vec<Option<Symbol>> {
        match self {
            Derivation::Leaf(symbol) => vec![Some(*symbol)],
            Derivation::Dot => vec![None],
            Derivation::Node(_, children) => children.iter().flat_map(Self::frontier).collect(),
        }
    }

    /// The tree with a `shortest` sentence for each nonterminal leaf, unless that is very large.
    pub fn completed(&self, grammar: &Grammar, shortest: &Shortest) -> Option<Derivation> {
        let (mut whole, mut nodes_left) = (self.clone(), 8 * MAX_DEPTH);
        for leaf in whole.leaves_mut() {
            if let Derivation::Leaf(symbol) = *leaf {
                *leaf = Self::shortest(grammar, shortest, symbol, &mut nodes_left)?;
            }
        }
        Some(whole)
    }

    /// `E[E + E[E • + E]]`.
    pub fn bracketed(&self, grammar: &Grammar) -> String {
        match self {
            Derivation::Leaf(symbol) => grammar.name(*symbol).into(),
            Derivation::Dot => "•".into(),
            Derivation::Node(production, children) => {
                let lhs = &grammar.nonterminals[grammar.productions[*production].lhs].name;
                let children: Vec<_> = children.iter().map(|it| it.bracketed(grammar)).collect();
                format!("{lhs}[{}]", children.join(" "))
            }
        }
    }

    /// `production` with no symbol expanded.
    pub(super) fn of_production(grammar: &Grammar, production: ProductionId) -> Derivation {
        Derivation::Node(production, leaves(grammar, production))
    }

    /// The production of `item`, with its dot.
    pub(super) fn of_item(grammar: &Grammar, item: Item) -> Derivation {
        let mut children = leaves(grammar, item.production);
        children.insert(item.dot, Derivation::Dot);
        Derivation::Node(item.production, children)
    }

    /// The production of `parent`, with this tree for the symbol after its dot.
    pub(super) fn inside(self, grammar: &Grammar, parent: Item) -> Derivation {
        let mut children = leaves(grammar, parent.production);
        children[parent.dot] = self;
        Derivation::Node(parent.production, children)
    }

    /// The tree in which the nullable `symbol` derives ε.
    pub(super) fn empty(grammar: &Grammar, sets: &Sets, symbol: Symbol) -> Option<Derivation> {
        let mut nodes_left = MAX_DEPTH;
        Self::shortest(grammar, &sets.shortest, symbol, &mut nodes_left)
    }

    /// A shallowest tree of `root` whose first leaf is `token`.
    pub(super) fn beginning_with(
        grammar: &Grammar,
        sets: &Sets,
        root: NonterminalId,
        token: TerminalId,
    ) -> Option<Derivation> {
        // Breadth first: each symbol that can come first, with the item that has it after the dot.
        let mut parents = FastMap::default();
        parents.insert(Symbol::Nonterminal(root), None);
        let mut visited = 0;
        while !parents.contains_key(&Symbol::Terminal(token)) {
            if let (&Symbol::Nonterminal(lhs), _) = parents.get_index(visited)? {
                for &production in &grammar.nonterminals[lhs].productions {
                    for (dot, &symbol) in grammar.productions[production].rhs.iter().enumerate() {
                        parents.entry(symbol).or_insert(Some(Item { production, dot }));
                        if !sets.is_nullable(symbol) {
                            break;
                        }
                    }
                }
            }
            visited += 1;
        }
        let mut symbol = Symbol::Terminal(token);
        let mut tree = Derivation::Leaf(symbol);
        for _ in 0..MAX_DEPTH {
            let Some(parent) = parents[&symbol] else { return Some(tree) };
            tree = tree.inside(grammar, parent);
            let before = &grammar.productions[parent.production].rhs[..parent.dot];
            for (leaf, &nullable) in tree.leaves_mut().into_iter().zip(before) {
                *leaf = Self::empty(grammar, sets, nullable)?;
            }
            symbol = Symbol::Nonterminal(parent.lhs(grammar));
        }
        None
    }

    /// The leaves and the dot, from left to right.
    pub(super) fn leaves_mut(&mut self) -> Vec<&mut Derivation> {
        match self {
            Derivation::Node(_, children) => {
                children.iter_mut().flat_map(Derivation::leaves_mut).collect()
            }
            _ => vec![self],
        }
    }

    /// The tree of a shortest sentence of `symbol`, if it takes no more than `nodes_left`.
    fn shortest(
        grammar: &Grammar,
        shortest: &Shortest,
        symbol: Symbol,
        nodes_left: &mut usize,
    ) -> Option<Derivation> {
        let Symbol::Nonterminal(lhs) = symbol else { return Some(Derivation::Leaf(symbol)) };
        *nodes_left = nodes_left.checked_sub(1)?;
        let production = shortest.production(lhs)?;
        let rhs = grammar.productions[production].rhs.iter();
        let children = rhs.map(|&symbol| Self::shortest(grammar, shortest, symbol, nodes_left));
        Some(Derivation::Node(production, children.collect::<Option<_>>()?))
    }
}

fn leaves(grammar: &Grammar, production: ProductionId) -> Vec<Derivation> {
    grammar.productions[production].rhs.iter().copied().map(Derivation::Leaf).collect()
}
