//! Decides `#[cfg(…)]`. What is disabled is left out of the AST, which keeps only its names.

use super::leaves::{atom, leave_unread, literal, name};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::ast::{Disabled, File};
use crate::read::features::Features;
use crate::read::tree::{Health, Node, NodeKind, Tree};

/// An item that is sound and enabled.
pub struct Enabled<'a> {
    pub attributes: &'a [Node],
    pub item: &'a Node,
}

/// Those of `nodes`, which are items and their attributes, that belong in the AST.
pub fn enabled_items<'a>(
    tree: &Tree<'_>,
    nodes: &'a [Node],
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Vec<Enabled<'a>> {
    let mut enabled = Vec::new();
    for group in nodes.split_inclusive(|node| node.kind != NodeKind::Attribute) {
        let Some((item, attributes)) = group.split_last() else { continue };
        if group.iter().any(|node| node.health == Health::Broken) {
            leave_unread(tree, item, file);
        } else if item.kind == NodeKind::Attribute {
            let message = "expected a rule or a declaration after this attribute";
            diagnostics.push(Diagnostic::error(tree.span(item), message));
        } else if is_enabled(tree, attributes.iter(), item, file) {
            enabled.push(Enabled { attributes, item });
        }
    }
    enabled
}

/// Whether all `attributes` of `node` hold. If not, its names are noted.
pub fn is_enabled<'a>(
    tree: &Tree<'_>,
    attributes: impl Iterator<Item = &'a Node>,
    node: &Node,
    file: &mut File,
) -> bool {
    let mut predicates = attributes.flat_map(|attribute| &attribute.nodes).peekable();
    file.depends_on_features |= predicates.peek().is_some();
    if predicates.all(|predicate| holds(tree, predicate, &file.features)) {
        return true;
    }
    if matches!(node.kind, NodeKind::Rule | NodeKind::Token)
        && let Some(defined) = node.child(NodeKind::Name).map(|node| name(tree, node))
    {
        file.disabled.definitions.insert(defined.value, defined.span);
    }
    file.disabled.has_include |= node.kind == NodeKind::Include;
    note_uses(tree, node, &mut file.disabled);
    false
}

fn holds(tree: &Tree<'_>, predicate: &Node, features: &Features) -> bool {
    let mut operands = predicate.nodes.iter().map(|operand| holds(tree, operand, features));
    match tree.tokens[predicate.tokens.start].text(tree.text) {
        "all" => operands.all(|holds| holds),
        "any" => operands.any(|holds| holds),
        "not" => !operands.any(|holds| holds),
        _ => features.contains(&literal(tree, &predicate.nodes[0]).value),
    }
}

fn note_uses(tree: &Tree<'_>, node: &Node, disabled: &mut Disabled) {
    match node.kind {
        NodeKind::Name | NodeKind::Literal => {
            disabled.uses.insert(atom(tree, node).value.to_string());
        }
        _ if node.health == Health::Broken => {}
        NodeKind::Attribute => {}
        NodeKind::Labelled => note_uses(tree, &node.nodes[1], disabled),
        _ => node.nodes.iter().for_each(|inner| note_uses(tree, inner, disabled)),
    }
}
