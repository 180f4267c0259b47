//! Reads rules and their alternatives.

use lrgen::diagnostic::Diagnostic;

use super::attribute::attributes;
use super::symbol::{rule_name, rust_type, string, symbol};
use crate::import::lalrpop::ast::{
    Action, Alternative, Block, Condition, Line, Rule, Symbol, SymbolKind, Trivia,
};
use crate::import::lalrpop::cursor::{Cursor, Parsed};
use crate::import::lalrpop::scan::Kind;

pub fn rule(cursor: &mut Cursor<'_>) -> Parsed<Rule> {
    let attributes = attributes(cursor, &["inline", "cfg"])?;
    let visibility = cursor.at("pub").then(|| {
        let restriction = cursor.rest().get(1).filter(|token| token.text == "(");
        let span = cursor.verbatim(1 + restriction.map_or(0, |opener| opener.length));
        cursor.text(span).replace("pub (", "pub(")
    });
    let name = rule_name(cursor)?;
    let mut parameters = Vec::new();
    if cursor.eat("<") {
        parameters = cursor.list(">", |cursor| Ok(cursor.name()?.value))?;
    }
    let value_type = if cursor.eat(":") { Some(rust_type(cursor)?) } else { None };
    cursor.expect("=")?;
    // The comments so far are about the rule, and not about its first alternative.
    let comments = cursor.take_passed();
    let has_braces = cursor.eat("{");
    let is_compact = !cursor.gap().contains('\n');
    let Block { entries: alternatives, closing } = if has_braces {
        let block = cursor.block("}", alternative, |alternative| &mut alternative.trivia)?;
        cursor.eat(";");
        block
    } else {
        let before = cursor.lines_before();
        let mut only = alternative(cursor)?;
        cursor.expect(";")?;
        only.trivia.before = [before, cursor.take_passed()].concat();
        Block { entries: vec![only], closing: Vec::new() }
    };
    cursor.put_back(comments);
    let (is_inline, cfgs) = (attributes.is_inline, attributes.cfgs);
    Ok(Rule {
        visibility,
        name,
        parameters,
        value_type,
        is_inline,
        cfgs,
        alternatives,
        closing,
        is_compact,
    })
}

fn alternative(cursor: &mut Cursor<'_>) -> Parsed<Alternative> {
    let attributes = attributes(cursor, &["precedence", "assoc", "cfg"])?;
    let first = cursor.span();
    let mut symbols = symbols(cursor)?;
    let condition = if cursor.eat("if") { Some(condition(cursor)?) } else { None };
    let mut action = None;
    let arrow = cursor.span();
    if cursor.eat("=>@") {
        if !symbols.is_empty() {
            let message = "`=>@L` and `=>@R` are for an alternative without symbols";
            return Err(Diagnostic::error(arrow, message).help("write `<@L>` among the symbols"));
        }
        let kind = if cursor.at("L") { SymbolKind::Start } else { SymbolKind::End };
        if !cursor.eat("L") && !cursor.eat("R") {
            return Err(cursor.expected("`L` or `R`"));
        }
        symbols.push(Symbol::new(kind, cursor.since(arrow)));
    } else if cursor.at("=>") {
        action = Some(self::action(cursor, !symbols.is_empty()));
    } else if symbols.is_empty() {
        return Err(cursor.expected("a symbol or `=>`"));
    }
    Ok(Alternative {
        condition,
        action,
        level: attributes.level,
        side: attributes.side,
        cfgs: attributes.cfgs,
        ..Alternative::new(symbols, cursor.since(first))
    })
}

fn symbols(cursor: &mut Cursor<'_>) -> Parsed<Vec<Symbol>> {
    let is_over = |cursor: &Cursor<'_>| {
        matches!(cursor.kind(), None | Some(Kind::Close))
            || [",", ";", "=>", "if"].iter().any(|end| cursor.at(end))
    };
    let mut symbols = Vec::new();
    while !is_over(cursor) {
        let is_first = symbols.is_empty();
        let starts_line = !is_first && cursor.gap().contains('\n');
        let mut before = if is_first { Vec::new() } else { cursor.lines_before() };
        before.retain(|line| *line != Line::Blank);
        let symbol = symbol(cursor, 0)?;
        let is_followed = !is_over(cursor) || cursor.at("=>");
        let after = if is_followed { cursor.comments_after() } else { None };
        symbols.push(Symbol { trivia: Trivia { before, after }, starts_line, ..symbol });
    }
    Ok(symbols)
}

/// What follows `if`.
fn condition(cursor: &mut Cursor<'_>) -> Parsed<Condition> {
    let name = cursor.name()?;
    let Some(operator) = ["==", "!=", "~~", "!~"].into_iter().find(|it| cursor.eat(it)) else {
        return Err(cursor.expected("`==`, `!=`, `~~` or `!~`"));
    };
    Ok(Condition {
        parameter: name.value,
        is_negated: operator.starts_with('!'),
        is_regex: operator.ends_with('~'),
        text: string(cursor)?,
        span: cursor.since(name.span),
    })
}

fn action(cursor: &mut Cursor<'_>, follows_symbols: bool) -> Action {
    let before = cursor.gap();
    let is_fallible = cursor.eat("=>?");
    if !is_fallible {
        cursor.eat("=>");
    }
    let starts_line = follows_symbols && (before.contains('\n') || cursor.gap().contains('\n'));
    let is_aligned = follows_symbols && !starts_line && before.ends_with("  ");
    let span = cursor.code();
    Action { code: cursor.text(span).into(), is_fallible, span, starts_line, is_aligned }
}
