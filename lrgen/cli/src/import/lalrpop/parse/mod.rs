//! Makes the syntax tree of the tokens. It stops at the first mistake.

mod attribute;
mod declaration;
mod rule;
mod symbol;

use std::mem::discriminant;

use lrgen::diagnostic::Diagnostic;
use lrgen::source::{FileId, Span};

use super::ast::{Grammar, Item, ItemKind};
use super::cursor::{Cursor, Parsed};
use super::scan;

pub fn parse(file: FileId, text: &str) -> Parsed<Grammar> {
    let scanned = scan::scan(text)
        .map_err(|(range, message)| Diagnostic::error(Span::new(file, range), message))?;
    let cursor = &mut Cursor::new(file, text, &scanned);
    let mut items = Vec::new();
    let mut has_header = false;
    loop {
        let before = cursor.lines_before();
        if cursor.kind().is_none() && has_header {
            return Ok(Grammar { items, closing: before });
        }
        let span = cursor.span();
        let kind = item(cursor, has_header)?;
        has_header |= matches!(kind, ItemKind::Header(_));
        if matches!(kind, ItemKind::Extern(_) | ItemKind::Match(_))
            && let Some(first) =
                items.iter().find(|item| discriminant(&item.kind) == discriminant(&kind))
        {
            let message = format!("a grammar has only one `{}`", cursor.text(span));
            return Err(Diagnostic::error(span, message).label(first.span, "the first is here"));
        }
        items.push(Item { kind, span: cursor.since(span), trivia: cursor.trivia(before) });
    }
}

fn item(cursor: &mut Cursor<'_>, has_header: bool) -> Parsed<ItemKind> {
    if cursor.at("use") {
        let code = cursor.code();
        cursor.expect(";")?;
        Ok(ItemKind::Use(cursor.text(code).into()))
    } else if !has_header && cursor.at("#!") {
        let code = cursor.verbatim(2 + cursor.rest().get(2).map_or(0, |opener| opener.length));
        Ok(ItemKind::InnerAttribute(cursor.text(code).into()))
    } else if !has_header {
        declaration::header(cursor).map(ItemKind::Header)
    } else if cursor.eat("extern") {
        declaration::external(cursor).map(ItemKind::Extern)
    } else if cursor.eat("match") {
        declaration::match_blocks(cursor).map(ItemKind::Match)
    } else {
        rule::rule(cursor).map(ItemKind::Rule)
    }
}
