//! The values of the smallest nodes. The parser has checked each.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::read::ast::{Atom, File, Name, Spanned};
use crate::read::literal;
use crate::read::rust::{self, RustType};
use crate::read::token::Kind;
use crate::read::tree::{Node, NodeKind, Tree};

pub type Lowered<T = ()> = Result<T, Diagnostic>;

pub fn name(tree: &Tree<'_>, node: &Node) -> Name {
    let token = tree.tokens[node.tokens.start];
    Name { value: literal::name(tree.text, token).into(), span: token.span }
}

pub fn literal(tree: &Tree<'_>, node: &Node) -> Spanned<String> {
    let token = tree.tokens[node.tokens.start];
    let value = literal::string(tree.text, token).expect("a bad literal breaks its item");
    Spanned { value, span: token.span }
}

pub fn number(tree: &Tree<'_>, node: &Node) -> usize {
    literal::number(tree.text, tree.tokens[node.tokens.start])
        .expect("a bad number breaks its item")
}

pub fn atom(tree: &Tree<'_>, node: &Node) -> Spanned<Atom> {
    let value = match node.kind {
        NodeKind::Literal => Atom::Literal(literal(tree, node).value),
        _ => Atom::Name(name(tree, node).value),
    };
    Spanned { value, span: tree.span(node) }
}

/// The names and literals in a `Symbols` node.
pub fn atoms(tree: &Tree<'_>, symbols: &Node) -> Vec<Spanned<Atom>> {
    symbols.nodes.iter().map(|node| atom(tree, node)).collect()
}

/// The text after the `as` of a rule or a token.
pub fn display(tree: &Tree<'_>, item: &Node) -> Option<String> {
    item.child(NodeKind::Display).map(|display| literal(tree, &display.nodes[0]).value)
}

/// Some Rust, without its line breaks and comments.
pub fn snippet(tree: &Tree<'_>, node: &Node) -> Spanned<String> {
    Spanned { value: rust::on_one_line(tree.text, tree.tokens_of(node)), span: tree.span(node) }
}

/// A type, in which a lifetime that is left out becomes `'input`.
pub fn rust_type(tree: &Tree<'_>, node: &Node) -> Lowered<RustType> {
    let text = rust::spelled(tree.text, tree.tokens_of(node), Some(&mut || "'input".into()));
    let span = tree.span(node);
    if text.len() > limits::TEXT_BYTES {
        let error = Diagnostic::limit(span, "this type is too long", limits::TEXT_BYTES, "bytes");
        return Err(error.help("name it with a type alias"));
    }
    Ok(RustType { text, span })
}

/// The type of a rule or a token.
pub fn value_type(tree: &Tree<'_>, item: &Node) -> Lowered<Option<RustType>> {
    item.child(NodeKind::Type).map(|node| rust_type(tree, node)).transpose()
}

/// Notes that `item` is left out, so that no name or literal in it is reported as undefined.
pub fn leave_unread(tree: &Tree<'_>, item: &Node, file: &mut File) {
    for &token in tree.tokens_of(item) {
        let atom = match token.kind {
            Kind::Word => Some(Atom::Name(literal::name(tree.text, token).into())),
            Kind::String => literal::string(tree.text, token).ok().map(Atom::Literal),
            _ => None,
        };
        file.unread_names.extend(atom.map(|atom| atom.to_string()));
    }
}
