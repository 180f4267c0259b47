//! Lowers `%token`, `%skip`, `%mode` and `%fallback`.
//!
//! One declaration may stand for several: `%token "(" "[" push(inner);` is two tokens.

use super::cfg::{Enabled, enabled_items};
use super::leaves::{
    Lowered, atom, atoms, display, leave_unread, literal, name, snippet, value_type,
};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::ast::{Atom, ExternalToken, Fallback, File, Matcher, Spanned, TokenDeclaration};
use crate::read::literal::pattern;
use crate::read::token::Kind;
use crate::read::tree::{Health, Node, NodeKind, Tree};

/// Where a declaration's text is copied for each of its tokens, how much of it counts as a token.
const TOKEN_BYTES: usize = 64;

/// A `%token` or a `%skip`, which may stand in a `mode`.
pub fn token(tree: &Tree<'_>, item: &Node, mode: Option<&str>, file: &mut File) -> Lowered {
    let has_name = item.kind == NodeKind::Token;
    let name = has_name.then(|| atom(tree, &item.nodes[0]));
    if let Some(pattern) = item.child(NodeKind::RustPattern) {
        if mode.is_some() {
            let message = "expected a pattern `r\"…\"` or a literal `\"…\"`";
            return Err(Diagnostic::error(tree.span(pattern), message));
        }
        file.external_tokens.push(external(tree, item, name, pattern)?);
        return Ok(());
    }
    if let Some(node) = item.child(NodeKind::Type) {
        return Err(Diagnostic::error(
            tree.span(node),
            "only a token of your own lexer has a type",
        )
        .help("this token's value is its text: convert it in the action of a rule"));
    }
    let is_text = |node: &&Node| matches!(node.kind, NodeKind::Literal | NodeKind::Pattern);
    let texts: Vec<_> = item.nodes.iter().filter(is_text).collect();
    let shared = TokenDeclaration {
        name,
        display: display(tree, item),
        matcher: matcher(tree, texts[0]),
        mode: mode.map(String::from),
        change: item.child(NodeKind::ModeChange).map(|node| mode_change(tree, node)),
        scanner: item.child(NodeKind::RustPath).map(|node| snippet(tree, node)),
    };
    let Some(Spanned { value: Atom::Literal(_), span }) = shared.name else {
        file.tokens.push(shared);
        return Ok(());
    };
    let follows_equals =
        |node: &&Node| matches!(tree.tokens[node.tokens.start - 1].kind, Kind::Punct(_));
    if texts.iter().any(follows_equals) {
        let error = Diagnostic::error(span, "a literal is its own text");
        return Err(error.help("give the token a name instead"));
    }
    let copied = shared.display.iter().chain(shared.scanner.iter().map(|path| &path.value));
    let bytes: usize = copied.map(String::len).sum();
    file.lengthen(texts.len() * (bytes / TOKEN_BYTES), tree.span(item))?;
    file.tokens.extend(texts.into_iter().map(|node| TokenDeclaration {
        name: Some(atom(tree, node)),
        matcher: matcher(tree, node),
        ..shared.clone()
    }));
    Ok(())
}

fn matcher(tree: &Tree<'_>, node: &Node) -> Spanned<Matcher> {
    let value = match node.kind {
        NodeKind::Literal => Matcher::Literal(literal(tree, node).value),
        _ => Matcher::Pattern(pattern(tree.text, tree.tokens[node.tokens.start]).into()),
    };
    Spanned { value, span: tree.span(node) }
}

fn mode_change(tree: &Tree<'_>, node: &Node) -> Spanned<Option<String>> {
    match node.child(NodeKind::Name).map(|target| name(tree, target)) {
        Some(target) => Spanned { value: Some(target.value), span: target.span },
        None => Spanned { value: None, span: tree.span(node) },
    }
}

fn external(
    tree: &Tree<'_>,
    item: &Node,
    name: Option<Spanned<Atom>>,
    pattern: &Node,
) -> Lowered<ExternalToken> {
    let pattern = snippet(tree, pattern);
    let value = match (value_type(tree, item)?, item.child(NodeKind::Expression)) {
        (Some(value_type), Some(value)) => Some((value_type, snippet(tree, value))),
        (None, None) => None,
        // What is missing may be part of a mistake that has been reported.
        _ if item.health != Health::Sound => None,
        (value_type, _) => {
            let missing =
                if value_type.is_some() { "a type but no value" } else { "a value but no type" };
            return Err(Diagnostic::error(pattern.span, format!("this token has {missing}"))
                .help("write both, as in `%token NUM: i64 = Tok::Num(n) => n;`"));
        }
    };
    Ok(ExternalToken { name, display: display(tree, item), pattern, value })
}

pub fn mode(tree: &Tree<'_>, item: &Node, file: &mut File, diagnostics: &mut Diagnostics) {
    let name = name(tree, &item.nodes[0]);
    for Enabled { item: inner, .. } in enabled_items(tree, &item.nodes[1..], file, diagnostics) {
        if let Err(error) = token(tree, inner, Some(&name.value), file) {
            diagnostics.push(error);
            leave_unread(tree, inner, file);
        }
    }
    file.modes.push(name);
}

/// Several tokens before `=>` each fall back to the same.
pub fn fallbacks(tree: &Tree<'_>, item: &Node, file: &mut File) -> Lowered {
    let (tokens, pieces) = (atoms(tree, &item.nodes[0]), atoms(tree, &item.nodes[1]));
    let value = item.child(NodeKind::Block).map(|block| snippet(tree, block));
    let shared = pieces[0].span.to(tree.span(&item.nodes[item.nodes.len() - 1]));
    let copy = pieces.len() + (shared.end() - shared.start()) / TOKEN_BYTES;
    file.lengthen((tokens.len() - 1).saturating_mul(copy), shared)?;
    let fallback = |token| Fallback { token, pieces: pieces.clone(), value: value.clone() };
    file.fallbacks.extend(tokens.into_iter().map(fallback));
    Ok(())
}
