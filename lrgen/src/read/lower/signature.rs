//! Lowers `%param`, `%generics` and `%extern`, which shape the generated functions.

use super::leaves::{Lowered, name, rust_type};
use crate::diagnostic::Diagnostic;
use crate::read::ast::{ContextParameter, ExternalLexer, Generic, Spanned};
use crate::read::parse::check_count;
use crate::read::rust::{self, RustType};
use crate::read::token::{Token, span_of};
use crate::read::tree::{Node, Tree};

/// `%param names: &mut Vec<&str>;`, whose two lifetimes are given names.
pub fn parameter(
    tree: &Tree<'_>,
    item: &Node,
    earlier: &[ContextParameter],
) -> Lowered<ContextParameter> {
    let name = name(tree, &item.nodes[0]);
    check_count(earlier.len() + 1, name.span, "parameters")?;
    let (tokens, span) = (tree.tokens_of(&item.nodes[1]), rust_type(tree, &item.nodes[1])?.span);
    if let Some(token) = tokens.iter().find(|token| token.text(tree.text) == "impl") {
        return Err(Diagnostic::error(token.span, "a parameter cannot be `impl Trait`")
            .help("name the type with `%generics <T: Trait>;`, or write `&mut dyn Trait`"));
    }
    let mut lifetimes = Vec::new();
    let mut fresh = || {
        lifetimes.push(format!("'__{}_{}", name.value, lifetimes.len()));
        lifetimes[lifetimes.len() - 1].clone()
    };
    let stored = rust::spelled(tree.text, tokens, Some(&mut fresh));
    let earlier: usize = earlier.iter().map(|parameter| parameter.lifetimes.len()).sum();
    check_count(earlier + lifetimes.len(), span, "lifetimes")?;
    let text =
        lifetimes.iter().rev().fold(stored.clone(), |text, lifetime| text.replace(lifetime, "'_"));
    Ok(ContextParameter { name, written: RustType { text, span }, stored, lifetimes })
}

/// The parts of `<'a, T: Clone, const N: usize>`.
pub fn generics(tree: &Tree<'_>, node: &Node) -> Lowered<Vec<Generic>> {
    let tokens = tree.tokens_of(node);
    let parts = rust::split_at_commas(tokens.get(1..tokens.len() - 1).unwrap_or_default());
    check_count(parts.len(), tokens[0].span, "generics")?;
    let generic = |tokens: &[Token]| {
        let name =
            tokens.iter().map(|token| token.text(tree.text)).find(|&word| word != "const")?;
        let declaration = rust::spelled(tree.text, tokens, None);
        Some(Generic { name: name.into(), declaration, span: span_of(tokens) })
    };
    Ok(parts.into_iter().filter_map(generic).collect())
}

/// What follows `where`, if anything does.
pub fn bounds(tree: &Tree<'_>, clause: &Node) -> Option<Spanned<String>> {
    let tokens = &tree.tokens_of(clause)[1..];
    (!tokens.is_empty())
        .then(|| Spanned { value: rust::on_one_line(tree.text, tokens), span: span_of(tokens) })
}

pub fn external_lexer(tree: &Tree<'_>, item: &Node) -> Lowered<ExternalLexer> {
    Ok(ExternalLexer {
        token: rust_type(tree, &item.nodes[0])?,
        error: item.nodes.get(1).map(|node| rust_type(tree, node)).transpose()?,
    })
}
