//! Builds the parse tree from the steps. It is kept flat, so that no depth of nesting needs recursion.

use lrgen::grammar::{NonterminalId, ProductionId};
use lrgen_tables::collections::index::Id;

use super::parsed::Parsed;
use crate::interpreter::{Step, Token};

pub struct Node<'a> {
    pub kind: Kind<'a>,
    /// Their places in the list of nodes.
    pub children: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Token(&'a Token),
    /// Only the root lacks a production, where recovery gave up.
    Rule(NonterminalId, Option<ProductionId>),
    /// What recovery passed over or gave up.
    Skipped,
    /// The same, where the symbol `error` stands for it.
    Error,
}

/// The nodes, each after its children. The items of a list are children of the rule around it.
pub fn of<'a>(parsed: &Parsed<'a>) -> Vec<Node<'a>> {
    let Parsed { grammar, parse, .. } = parsed;
    let (mut builder, mut tokens) = (Builder::default(), &parse.tokens[..]);
    for step in &parse.steps {
        match *step {
            Step::Shift(_) if tokens[0].terminal == grammar.error_terminal => builder.shift_error(),
            Step::Shift(_) => builder.shift(&tokens[0]),
            Step::Reduce(id, _) => {
                let production = &grammar.productions[id];
                let is_written = grammar.nonterminals[production.target].rule.is_some();
                let kind = is_written.then_some(Kind::Rule(production.target, Some(id)));
                builder.reduce(production.symbols.len(), kind);
            }
            Step::Skip => builder.skipped.push(&tokens[0]),
            Step::Pop => builder.popped = builder.symbol_starts.pop(),
        }
        if matches!(step, Step::Shift(_) | Step::Skip) {
            tokens = &tokens[1..];
        }
    }
    builder.finish(grammar.entries[parse.start.index()].rule, parse.has_accepted)
}

#[derive(Default)]
struct Builder<'a> {
    nodes: Vec<Node<'a>>,
    /// The nodes that have no parent yet.
    orphans: Vec<usize>,
    /// For each symbol on the stack, where its nodes start in `orphans`.
    symbol_starts: Vec<usize>,
    /// Where the nodes start in `orphans` of the symbols that recovery has just popped.
    popped: Option<usize>,
    /// Tokens that it has just skipped. They wait for the next shift, so as to stay out of the rules
    /// that end before them.
    skipped: Vec<&'a Token>,
}

impl<'a> Builder<'a> {
    /// Adds a node around the orphans from `first` on.
    fn add(&mut self, kind: Kind<'a>, first: usize) {
        let children = self.orphans.split_off(first);
        self.orphans.push(self.nodes.len());
        self.nodes.push(Node { kind, children });
    }

    /// Puts what recovery has just left out into one node.
    fn wrap_skipped(&mut self, kind: Kind<'a>) {
        let first = self.popped.take().unwrap_or(self.orphans.len());
        for token in std::mem::take(&mut self.skipped) {
            self.add(Kind::Token(token), self.orphans.len());
        }
        self.add(kind, first);
    }

    fn wrap_any_skipped(&mut self) {
        if self.popped.is_some() || !self.skipped.is_empty() {
            self.wrap_skipped(Kind::Skipped);
        }
    }

    fn shift(&mut self, token: &'a Token) {
        self.wrap_any_skipped();
        self.symbol_starts.push(self.orphans.len());
        self.add(Kind::Token(token), self.orphans.len());
    }

    fn shift_error(&mut self) {
        self.wrap_skipped(Kind::Error);
        self.symbol_starts.push(self.orphans.len() - 1);
    }

    /// Replaces the top `length` symbols by one, which gets a node if it has a `kind`.
    fn reduce(&mut self, length: usize, kind: Option<Kind<'a>>) {
        if let Some(first) = self.popped.take() {
            self.add(Kind::Skipped, first);
        }
        let below = self.symbol_starts.len() - length;
        self.symbol_starts.resize(below + 1, self.orphans.len());
        if let Some(kind) = kind {
            self.add(kind, self.symbol_starts[below]);
        }
    }

    /// Makes a root around all nodes, including those that recovery left outside the start rule.
    fn finish(mut self, rule: NonterminalId, has_accepted: bool) -> Vec<Node<'a>> {
        self.wrap_any_skipped();
        if !has_accepted {
            self.add(Kind::Rule(rule, None), 0);
        } else if self.orphans.len() > 1 {
            let place = self.symbol_starts[0];
            let root = self.orphans[place];
            let Node { kind, children } = self.nodes.remove(root);
            self.orphans.splice(place..=place, children);
            self.add(kind, 0);
            let children = self.nodes[root..].iter_mut().flat_map(|node| &mut node.children);
            children.filter(|child| **child > root).for_each(|child| *child -= 1);
        }
        self.nodes
    }
}
