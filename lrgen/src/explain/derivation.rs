//! Partial parse trees, and how they are drawn.

use indexmap::IndexMap;

use crate::analysis::{Sets, Shortest};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// Trees are built and drawn recursively, so a deeper one is given up.
pub(super) const DEEPEST: usize = 100;
/// Each level of a tree lists its leaves anew, so one with more is given up too.
pub(super) const MOST_LEAVES: usize = 1_000;
/// A longer sentence explains nothing.
const LONGEST_SENTENCE: usize = 48;
/// Nor does a drawing with more bytes of names, whose area would be their square.
const WIDEST_DRAWING: usize = 1_500;

/// Two ways to read input that is the same up to and with the conflict's token.
#[derive(Debug)]
pub struct Example {
    /// Whether they are two trees for the very same symbols.
    pub is_ambiguous: bool,
    /// One for each of the conflict's two items.
    pub derivations: [Derivation; 2],
}

impl Example {
    /// The smallest subtrees that hold the dot, the token after it, and all that differs.
    pub(super) fn differing_parts(&self) -> [&Derivation; 2] {
        let mut parts = self.derivations.each_ref();
        while let [Derivation::Node(left, lefts), Derivation::Node(right, rights)] = parts
            && left == right
        {
            let mut differing = lefts.iter().zip(rights).filter(|(left, right)| left != right);
            let has_token =
                |tree: &Derivation| tree.frontier().iter().rev().skip(1).any(Option::is_none);
            match (differing.next(), differing.next()) {
                (Some((left, right)), None) if has_token(left) && has_token(right) => {
                    parts = [left, right]
                }
                _ => break,
            }
        }
        parts
    }
}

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
    /// `production` with `inner` after its first `dot` symbols, in place of the next one unless it
    /// is the dot itself.
    pub(super) fn around(
        grammar: &Grammar,
        production: ProductionId,
        dot: usize,
        inner: Derivation,
    ) -> Derivation {
        let mut children: Vec<_> =
            grammar.productions[production].symbols.iter().copied().map(Derivation::Leaf).collect();
        if inner == Derivation::Dot {
            children.insert(dot, inner);
        } else {
            children[dot] = inner;
        }
        Derivation::Node(production, children)
    }

    /// `production` with no symbol expanded.
    pub(super) fn flat(grammar: &Grammar, production: ProductionId) -> Derivation {
        Derivation::Node(
            production,
            grammar.productions[production]
                .symbols
                .iter()
                .copied()
                .map(Derivation::Leaf)
                .collect::<Vec<_>>(),
        )
    }

    /// The tree of a shortest sentence of `symbol`, if it has at most `budget` nodes.
    pub(super) fn shortest(
        grammar: &Grammar,
        shortest: &Shortest,
        symbol: Symbol,
        budget: &mut usize,
    ) -> Option<Derivation> {
        let Symbol::Nonterminal(rule) = symbol else { return Some(Derivation::Leaf(symbol)) };
        *budget = budget.checked_sub(1)?;
        let production = shortest.production(rule)?;
        let children = grammar.productions[production]
            .symbols
            .iter()
            .map(|&inner| Self::shortest(grammar, shortest, inner, budget));
        Some(Derivation::Node(production, children.collect::<Option<_>>()?))
    }

    /// The tree in which the nullable `symbol` matches nothing.
    pub(super) fn empty(grammar: &Grammar, sets: &Sets, symbol: Symbol) -> Option<Derivation> {
        Self::shortest(grammar, &sets.shortest, symbol, &mut { DEEPEST })
    }

    /// A shallowest tree of `rule` whose first leaf is `token`.
    pub(super) fn beginning_with(
        grammar: &Grammar,
        sets: &Sets,
        rule: NonterminalId,
        token: TerminalId,
    ) -> Option<Derivation> {
        // Each symbol that can come first, with the production and the position where it does.
        let mut reached = IndexMap::from([(Symbol::Nonterminal(rule), None)]);
        let mut visited = 0;
        while !reached.contains_key(&Symbol::Terminal(token)) {
            if let (&Symbol::Nonterminal(outer), _) = reached.get_index(visited)? {
                for &production in &grammar.nonterminals[outer].productions {
                    for (dot, &symbol) in grammar.productions[production].symbols.iter().enumerate()
                    {
                        reached.entry(symbol).or_insert(Some((production, dot)));
                        if !sets.is_nullable(symbol) {
                            break;
                        }
                    }
                }
            }
            visited += 1;
        }
        let (mut symbol, mut tree) =
            (Symbol::Terminal(token), Derivation::Leaf(Symbol::Terminal(token)));
        for _ in 0..DEEPEST {
            let Some((production, dot)) = reached[&symbol] else { return Some(tree) };
            tree = Self::around(grammar, production, dot, tree);
            for leaf in tree.leaves_mut().into_iter().take(dot).collect::<Vec<_>>() {
                let &mut Derivation::Leaf(before) = leaf else { return None };
                *leaf = Self::empty(grammar, sets, before)?;
            }
            symbol = Symbol::Nonterminal(grammar.productions[production].target);
        }
        None
    }

    /// The leaves and the dot, from left to right.
    pub(super) fn leaves_mut(&mut self) -> Vec<&mut Derivation> {
        match self {
            Derivation::Node(_, children) => {
                children.iter_mut().flat_map(Derivation::leaves_mut).collect::<Vec<_>>()
            }
            _ => vec![self],
        }
    }

    /// The leaves from left to right, with none for the dot.
    pub fn frontier(&self) -> Vec<Option<Symbol>> {
        match self {
            Derivation::Leaf(symbol) => vec![Some(*symbol)],
            Derivation::Dot => vec![None],
            Derivation::Node(_, children) => {
                children.iter().flat_map(Derivation::frontier).collect::<Vec<_>>()
            }
        }
    }

    /// The frontier as text.
    pub(super) fn spell(&self, grammar: &Grammar) -> String {
        let words: Vec<_> = self
            .frontier()
            .into_iter()
            .map(|leaf| leaf.map_or("•", |symbol| grammar.name(symbol)))
            .collect();
        words.join(" ")
    }

    /// The frontier with tokens for its nonterminals, unless that is long.
    pub(super) fn sentence(&self, grammar: &Grammar, shortest: &Shortest) -> Option<String> {
        let (mut whole, mut budget) = (self.clone(), 8 * DEEPEST);
        for leaf in whole.leaves_mut() {
            if let Derivation::Leaf(symbol) = *leaf {
                *leaf = Self::shortest(grammar, shortest, symbol, &mut budget)?;
            }
        }
        (whole.frontier().len() <= LONGEST_SENTENCE).then(|| whole.spell(grammar))
    }

    /// Whether the names in it are few and short enough to be drawn.
    pub(super) fn is_drawable(&self, grammar: &Grammar) -> bool {
        self.name_bytes(grammar) <= WIDEST_DRAWING
    }

    fn name_bytes(&self, grammar: &Grammar) -> usize {
        match self {
            Derivation::Leaf(symbol) => grammar.name(*symbol).len(),
            Derivation::Dot => 0,
            Derivation::Node(production, children) => {
                let name = &grammar.nonterminals[grammar.productions[*production].target].name;
                name.len() + children.iter().map(|child| child.name_bytes(grammar)).sum::<usize>()
            }
        }
    }

    /// The leaves on one line, and under them a bracket for each production. All lines are equally
    /// long.
    pub(super) fn draw(&self, grammar: &Grammar) -> Vec<String> {
        let (production, children) = match self {
            Derivation::Node(production, children) => (production, children),
            _ => return vec![self.spell(grammar)],
        };
        let mut blocks: Vec<_> = children.iter().map(|child| child.draw(grammar)).collect();
        if grammar.productions[*production].symbols.is_empty() {
            blocks.insert(0, vec!["ε".into()]);
        }
        let row = |row: usize| {
            let piece = |block: &Vec<String>| {
                block.get(row).cloned().unwrap_or_else(|| " ".repeat(block[0].chars().count()))
            };
            blocks.iter().map(piece).collect::<Vec<_>>().join(" ")
        };
        let name = &grammar.nonterminals[grammar.productions[*production].target].name;
        let width = row(0).chars().count().max(name.chars().count() + 2);
        let height = blocks.iter().map(Vec::len).max().unwrap_or(0);
        let bracket = format!("└{name:─^0$}┘", width - 2);
        let padded = |line: String| line.clone() + &" ".repeat(width - line.chars().count());
        (0..height).map(row).chain([bracket]).map(padded).collect::<Vec<_>>()
    }
}
