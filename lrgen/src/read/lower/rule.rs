//! Lowers a rule, with its alternatives and their terms.

use super::leaves::{Lowered, atom, display, name, value_type};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::ast::{Alternative, Binding, Name, Part, Rule, Side, Spanned, Term};
use crate::read::rust::{self, Code};
use crate::read::token::{Kind, span_of};
use crate::read::tree::{Health, Node, NodeKind, Tree};
use crate::source::printable;

pub fn rule(tree: &Tree<'_>, item: &Node, diagnostics: &mut Diagnostics) -> Lowered<Rule> {
    let parameters = item.children(NodeKind::Parameters).flat_map(|list| &list.nodes);
    let parameters: Vec<_> = parameters.map(|node| name(tree, node)).collect();
    let value_type = value_type(tree, item)?;
    let mut lowering = Lowering { tree, parameters: &parameters, health: item.health, diagnostics };
    let alternatives = item.children(NodeKind::Alternative);
    Ok(Rule {
        docs: tree.docs(item),
        public: item.child(NodeKind::Public).is_some(),
        is_inline: item.child(NodeKind::Inline).is_some(),
        name: name(tree, item.child(NodeKind::Name).expect("a rule without a name is broken")),
        display: display(tree, item),
        value_type,
        alternatives: alternatives.map(|node| lowering.alternative(node)).collect(),
        parameters,
    })
}

/// What the alternatives of one rule share.
struct Lowering<'a> {
    tree: &'a Tree<'a>,
    parameters: &'a [Name],
    health: Health,
    diagnostics: &'a mut Diagnostics,
}

impl Lowering<'_> {
    fn alternative(&mut self, node: &Node) -> Alternative {
        let tree = self.tree;
        let (mut parts, mut precedence, mut action) = (Vec::new(), None, None);
        let mut symbols = tree.tokens_of(node);
        for child in &node.nodes {
            match child.kind {
                NodeKind::Prec => precedence = Some(atom(tree, &child.nodes[0])),
                NodeKind::Block => {
                    action = Some(self.action(child));
                    symbols = &tree.tokens[node.tokens.start..child.tokens.start];
                }
                NodeKind::Labelled => {
                    let label = &child.nodes[0];
                    let mutable = label.tokens.start > child.tokens.start;
                    let label = Some(Binding { name: name(tree, label), mutable });
                    parts.push(Part { label, term: self.term(&child.nodes[1]) });
                }
                _ => parts.push(Part { label: None, term: self.term(child) }),
            }
        }
        let span = match symbols {
            [] => tree.tokens.get(node.tokens.start).map_or(tree.span(node), |next| next.span),
            _ => span_of(symbols),
        };
        Alternative { span, parts, precedence, action }
    }

    fn action(&self, block: &Node) -> Code {
        match self.health {
            Health::Sound => {
                rust::analyse(self.tree.text, self.tree.tokens_of(block), self.parameters)
            }
            // It may not be valid Rust, and no code is generated anyway.
            _ => Code::plain(self.tree.span(block)),
        }
    }

    fn term(&mut self, node: &Node) -> Spanned<Term> {
        let (tree, parts) = (self.tree, &node.nodes);
        let value = match node.kind {
            NodeKind::Instance => Term::Instance(name(tree, &parts[0]), self.terms(&parts[1..])),
            NodeKind::Group => {
                Term::Group(parts.iter().map(|choice| self.terms(&choice.nodes)).collect())
            }
            NodeKind::Position => match tree.tokens_of(node)[1].text(tree.text) {
                "L" => Term::Position(Side::After),
                _ => Term::Position(Side::Before),
            },
            NodeKind::Optional => Term::Optional(self.operand(node)),
            NodeKind::List => Term::List {
                item: self.operand(node),
                separator: parts.get(1).map(|separator| Box::new(self.term(separator))),
                may_be_empty: tree.tokens[parts[0].tokens.end].kind == Kind::Punct('*'),
            },
            _ => Term::Atom(atom(tree, node).value),
        };
        Spanned { value, span: tree.span(node) }
    }

    fn terms(&mut self, nodes: &[Node]) -> Vec<Spanned<Term>> {
        nodes.iter().map(|node| self.term(node)).collect()
    }

    /// The term that the operator of `node` applies to.
    fn operand(&mut self, node: &Node) -> Box<Spanned<Term>> {
        let operand = &node.nodes[0];
        if let (NodeKind::List, [_, separator]) = (operand.kind, &operand.nodes[..]) {
            self.diagnostics.push(operator_after_separator(self.tree, node, separator));
        }
        Box::new(self.term(operand))
    }
}

/// The warning for `NUM ++ NL+`, whose last `+` seems to belong to `NL`, and does not.
fn operator_after_separator(tree: &Tree<'_>, whole: &Node, separator: &Node) -> Diagnostic {
    const LONGEST_QUOTE: usize = 40;
    let quote = |start: usize, end: usize| match &tree.tokens[start..end] {
        tokens if tokens.len() > LONGEST_QUOTE => "…".into(),
        tokens => printable(&rust::on_one_line(tree.text, tokens)),
    };
    let start = quote(whole.tokens.start, separator.tokens.start);
    let middle = quote(separator.tokens.start, separator.tokens.end);
    let operator = quote(separator.tokens.end, whole.tokens.end);
    let space = if whole.nodes.len() > 1 { " " } else { "" };
    let span = span_of(&tree.tokens[separator.tokens.end..whole.tokens.end]);
    Diagnostic::advisory(
        span,
        format!("`{operator}` applies to the whole list, not to its separator"),
    )
    .help(format!("to keep this meaning, write `({start} {middle}){space}{operator}`"))
    .help(format!("to apply it to the separator, write `{start} ({middle}{space}{operator})`"))
}
