//! Lowers a rule, with its alternatives and their terms.

use super::cfg;
use super::leaves::{Lowered, atom, display, name, value_type};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::read::ast::{
    Alternative, Binding, Condition, File, Name, Part, Rule, Side, Spanned, Term,
};
use crate::read::parse::placeholder;
use crate::read::rust::{self, Code};
use crate::read::token::{Kind, Token, span_of};
use crate::read::tree::{Health, Node, NodeKind, Tree};
use crate::source::printable;

pub fn rule(
    tree: &Tree<'_>,
    attributes: &[Node],
    item: &Node,
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Lowered {
    let parameters = item.children(NodeKind::Parameters).flat_map(|list| &list.nodes);
    let parameters: Vec<_> = parameters.map(|node| name(tree, node)).collect();
    let value_type = value_type(tree, item)?;
    let mut lowering = Lowering { tree, parameters: &parameters, health: item.health, diagnostics };
    let alternatives = item
        .children(NodeKind::Alternative)
        .filter(|node| cfg::is_enabled(tree, node.children(NodeKind::Attribute), node, file));
    let rule = Rule {
        docs: attributes.iter().chain([item]).flat_map(|node| tree.docs(node)).collect(),
        visibility: item.child(NodeKind::Public).map(|node| visibility(tree, node)),
        is_inline: item.child(NodeKind::Inline).is_some(),
        name: name(tree, item.child(NodeKind::Name).expect("a rule without a name is broken")),
        display: display(tree, item),
        value_type,
        alternatives: alternatives.map(|node| lowering.alternative(node)).collect(),
        parameters,
    };
    file.rules.push(rule);
    Ok(())
}

/// `pub(in crate::a)`, spaced just so.
fn visibility(tree: &Tree<'_>, node: &Node) -> String {
    let text = |token: &Token| match token.text(tree.text) {
        "in" => "in ",
        text => text,
    };
    tree.tokens_of(node).iter().map(text).collect()
}

fn condition(tree: &Tree<'_>, node: &Node) -> Condition {
    let parameter = &node.nodes[0];
    Condition {
        parameter: name(tree, parameter),
        is_equal: tree.tokens[parameter.tokens.end].kind == Kind::Punct('='),
        literals: node.nodes[1..].iter().map(|literal| atom(tree, literal)).collect(),
    }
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
        let (mut conditions, mut symbols) = (Vec::new(), node.tokens.clone());
        for child in &node.nodes {
            match child.kind {
                NodeKind::Attribute => symbols.start = child.tokens.end,
                NodeKind::Condition => conditions.push(condition(tree, child)),
                NodeKind::Prec => precedence = Some(atom(tree, &child.nodes[0])),
                NodeKind::Block => {
                    action = Some(self.action(child));
                    symbols.end = child.tokens.start;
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
        let span = match &tree.tokens[symbols.clone()] {
            [] => tree.tokens.get(symbols.start).map_or(tree.span(node), |next| next.span),
            tokens => span_of(tokens),
        };
        Alternative { span, parts, precedence, conditions, action }
    }

    fn action(&mut self, block: &Node) -> Code {
        match self.health {
            Health::Sound => {
                let tokens = self.tree.tokens_of(block);
                // It passed for Rust, so it is in a macro's arguments, as in `vec![<>]`.
                if let Some(error) = placeholder(tokens) {
                    self.diagnostics.push(Diagnostic {
                        severity: Severity::Warning,
                        is_advisory: true,
                        ..error
                    });
                }
                rust::analyse(self.tree.text, tokens, self.parameters)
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
