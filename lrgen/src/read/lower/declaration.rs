//! Puts each declaration and `use` in its place in the AST.

use lrgen_tables::algorithm::Algorithm;

use super::leaves::{Lowered, atoms, name, number, rust_type};
use super::{signature, token_declaration};
use crate::diagnostic::Diagnostics;
use crate::read::ast::{Associativity, File, PrecedenceLine, Setting, Spanned};
use crate::read::rust;
use crate::read::token::Kind;
use crate::read::tree::{Node, NodeKind, Tree};
use crate::source::Span;

pub fn declaration(
    tree: &Tree<'_>,
    item: &Node,
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Lowered {
    let parts = &item.nodes;
    let span = span_without_semicolon(tree, item);
    let setting = |value| Spanned { value, span };
    let level = |associativity| PrecedenceLine { associativity, symbols: atoms(tree, &parts[0]) };
    match item.kind {
        NodeKind::Use => {
            let tokens = &tree.tokens[item.tokens.start..parts[0].tokens.end];
            file.imports
                .push(Spanned { value: rust::spelled(tree.text, tokens, None) + ";", span });
        }
        NodeKind::Token | NodeKind::Skip => token_declaration::token(tree, item, None, file)?,
        NodeKind::Mode => token_declaration::mode(tree, item, file, diagnostics),
        NodeKind::MayEndIn => file.final_modes.extend(parts.iter().map(|part| name(tree, part))),
        NodeKind::Code => file.code.push(rust::verbatim(tree.text, tree.tokens_of(&parts[0]))),
        NodeKind::Fallback => token_declaration::fallbacks(tree, item, file)?,
        NodeKind::Reserved => file.reserved.extend(atoms(tree, &parts[0])),
        NodeKind::Left => file.precedence.push(level(Associativity::Left)),
        NodeKind::Right => file.precedence.push(level(Associativity::Right)),
        NodeKind::Nonassoc => file.precedence.push(level(Associativity::NonAssociative)),
        NodeKind::Precedence => file.precedence.push(level(Associativity::Unspecified)),
        NodeKind::Param => file.context.push(signature::parameter(tree, item, &file.context)?),
        _ => file.settings.extend(lower_setting(tree, item)?.map(setting)),
    }
    Ok(())
}

/// A declaration that may stand once.
fn lower_setting(tree: &Tree<'_>, item: &Node) -> Lowered<Option<Setting>> {
    let parts = &item.nodes;
    Ok(Some(match item.kind {
        NodeKind::Tree => Setting::Tree,
        NodeKind::NoRepairs => Setting::NoRepairs,
        NodeKind::Source => Setting::Source(name(tree, &parts[0])),
        NodeKind::Errors => Setting::LalrpopErrors,
        NodeKind::IgnoreCase => Setting::IgnoreCase,
        NodeKind::Input => Setting::Bytes(name(tree, &parts[0]).value == "bytes"),
        NodeKind::Expect => Setting::ExpectShiftReduce(number(tree, &parts[0])),
        NodeKind::ExpectRr => Setting::ExpectReduceReduce(number(tree, &parts[0])),
        NodeKind::MaxDepth => Setting::MaxDepth(number(tree, &parts[0])),
        NodeKind::MaxErrors => Setting::MaxErrors(number(tree, &parts[0])),
        NodeKind::ErrorType => Setting::ErrorType(rust_type(tree, &parts[0])?),
        NodeKind::Location => Setting::Location(rust_type(tree, &parts[0])?),
        NodeKind::Generics => Setting::Generics(
            signature::generics(tree, &parts[0])?,
            parts.get(1).and_then(|clause| signature::bounds(tree, clause)),
        ),
        NodeKind::Extern => Setting::External(signature::external_lexer(tree, item)?),
        NodeKind::Algorithm => {
            let word = name(tree, &parts[0]).value;
            let algorithm = Algorithm::ALL.into_iter().find(|known| known.keyword() == word);
            Setting::Algorithm(algorithm.expect("an unknown algorithm breaks its item"))
        }
        NodeKind::UnknownDeclaration => return Ok(None),
        kind => unreachable!("{kind:?} is not a declaration"),
    }))
}

fn span_without_semicolon(tree: &Tree<'_>, item: &Node) -> Span {
    match tree.tokens_of(item) {
        [first, .., last, end] if end.kind == Kind::Punct(';') => first.span.to(last.span),
        _ => tree.span(item),
    }
}
