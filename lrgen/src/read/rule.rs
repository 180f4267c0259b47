//! Reads rules.

use super::ast::{Alternative, Binding, File, Name, Part, Rule};
use super::cursor::{Cursor, Read};
use super::token::Kind;
use super::{RustType, action, lalrpop, rust, term};
use crate::diagnostic::Diagnostic;

/// Whether a rule's head comes next. This is how a missing `;` is noticed.
pub fn starts_here(cursor: &Cursor<'_>) -> bool {
    if cursor.peek().kind != Kind::Word {
        return false;
    }
    let mut next = 1;
    if cursor.is_punct(next, '<') {
        while cursor.ahead(next + 1).kind == Kind::Word || cursor.is_punct(next + 1, ',') {
            next += 1;
        }
        next += 2;
    }
    if cursor.is_word(next, "as") && cursor.ahead(next + 1).kind == Kind::String {
        next += 2;
    }
    cursor.is_word(0, "pub")
        || cursor.is_punct(next, '=') && !cursor.is_operator(next, "=>")
        || cursor.is_operator(next, "::=")
        || cursor.is_punct(next, ':')
            && !cursor.is_operator(next, "::")
            && cursor.is_punct(next + 1 + rust::type_length(cursor, next + 1), '=')
}

pub fn rule(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let docs = cursor.docs();
    if let Some(help) = lalrpop::help(cursor) {
        return Err(cursor.expected("a rule, a `%` declaration or `use`").help(help));
    }
    let is_inline = cursor.eat_directive("inline");
    let public = cursor.eat_word("pub");
    let is_inline = is_inline || cursor.eat_directive("inline");
    let name = cursor.name("a rule, a `%` declaration or `use`").map_err(|error| {
        if cursor.is_punct(0, '#') { error.help("a comment begins with `//`") } else { error }
    })?;
    let parameters = parameters(cursor)?;
    let display = super::token_declaration::display(cursor)?;
    let value_type = value_type(cursor)?;
    cursor.equals()?;
    if lalrpop::has_alternatives_in_braces(cursor) {
        let help = "write `Sum: i32 = l:Sum \"+\" r:Term { l + r } | Term;`: `|` between alternatives, and each action in braces";
        return Err(Diagnostic::error(
            cursor.peek().span,
            "a rule's alternatives have no braces around them",
        )
        .help(help));
    }
    let mut alternatives = vec![alternative(cursor, &parameters)?];
    while cursor.eat_operator("|") {
        alternatives.push(alternative(cursor, &parameters)?);
    }
    if !cursor.eat_operator(";") {
        if !ends_rule(cursor) {
            return Err(unexpected(cursor, &alternatives[alternatives.len() - 1]));
        }
        cursor.report_missing_semicolon(&format!("the rule `{}`", name.value));
    }
    file.rules.push(Rule {
        docs,
        public,
        is_inline,
        name,
        parameters,
        display,
        value_type,
        alternatives,
    });
    Ok(())
}

fn parameters(cursor: &mut Cursor<'_>) -> Read<Vec<Name>> {
    if cursor.is_operator(0, "<-") || !cursor.eat_operator("<") {
        return Ok(Vec::new());
    }
    term::until_angle(cursor, &mut |cursor| cursor.name("the name of a parameter"))
}

/// Reads `: Type`, and leaves a `:` that stands for `=`, as in yacc, where it is.
fn value_type(cursor: &mut Cursor<'_>) -> Read<Option<RustType>> {
    if !cursor.is_punct(0, ':') || cursor.is_operator(0, "::=") || cursor.is_operator(0, ":=") {
        return Ok(None);
    }
    let length = rust::type_length(cursor, 1);
    if cursor.is_word(length, "as")
        && cursor.ahead(1 + length).kind == Kind::String
        && cursor.is_punct(2 + length, '=')
    {
        return Err(Diagnostic::error(
            cursor.ahead(length).span,
            "the display name goes before the type",
        )
        .help("write `Name as \"…\": Type =`"));
    }
    let is_label =
        length == 1 && cursor.ahead(1).touches(&cursor.ahead(2)) && cursor.is_punct(2, ':');
    let is_type = ["=", "->", "→", ":"].iter().any(|next| cursor.is_operator(1 + length, next));
    let has_open_angle = (1..=length).any(|ahead| cursor.is_punct(ahead, '='));
    if (!is_type || is_label) && !has_open_angle {
        return Ok(None);
    }
    let tokens = &cursor.tokens[cursor.position + 1..][..length];
    cursor.position += 1 + length;
    if !is_type {
        let angle =
            tokens.iter().find(|token| token.kind == Kind::Punct('<')).unwrap_or(&tokens[0]);
        return Err(Diagnostic::error(angle.span, "this `<` is never closed"));
    }
    rust::value_type(cursor, tokens).map(Some)
}

fn ends_rule(cursor: &Cursor<'_>) -> bool {
    cursor.peek().kind == Kind::End
        || starts_here(cursor)
        || cursor.is_punct(0, '%') && !cursor.is_word(1, "prec") && !cursor.is_word(1, "empty")
        || cursor.is_word(0, "use") && cursor.is_operator(2, "::")
}

fn alternative(cursor: &mut Cursor<'_>, parameters: &[Name]) -> Read<Alternative> {
    let (start, first) = (cursor.position, cursor.peek().span);
    let mut parts = Vec::new();
    if !cursor.eat_directive("empty") {
        while term::starts_here(cursor) && !ends_rule(cursor) {
            parts.push(part(cursor)?);
        }
    }
    let precedence = if cursor.eat_directive("prec") { Some(cursor.atom()?) } else { None };
    let is_blank = cursor.position == start;
    let span = if is_blank { first } else { first.to(cursor.previous()) };
    let action = (cursor.peek().kind == Kind::Open('{')).then(|| action::read(cursor, parameters));
    if is_blank && action.is_none() && (cursor.is_punct(0, '|') || cursor.is_punct(0, ';')) {
        let error = Diagnostic::error(span, "an alternative is missing before this");
        cursor
            .diagnostics
            .push(error.help("write `%empty` to match nothing, or remove the extra `|`"));
    }
    Ok(Alternative { span, parts, precedence, action })
}

fn part(cursor: &mut Cursor<'_>) -> Read<Part> {
    let mutable = cursor.eat_word("mut");
    let mut label = None;
    if mutable || cursor.is_punct(1, ':') {
        label = Some(Binding { name: cursor.name("a label")?, mutable });
        if !cursor.eat_operator(":") {
            return Err(cursor.expected("`:` after the label"));
        }
    }
    Ok(Part { label, term: term::read(cursor, 0)? })
}

/// The error for a token that neither continues nor ends the alternative `last`.
fn unexpected(cursor: &Cursor<'_>, last: &Alternative) -> Diagnostic {
    if last.action.is_some() {
        return cursor
            .expected("`|` or `;` after the action")
            .help("an action ends its alternative");
    }
    let error = cursor.expected("a symbol, an action, `|` or `;`");
    if let Some(help) = lalrpop::help(cursor) {
        return error.help(help);
    }
    match cursor.peek().kind {
        Kind::Open('[') => {
            error.help("an optional part is written `( … )?`, and the token `[` is written `\"[\"`")
        }
        _ if cursor.is_operator(0, "=>") => {
            error.help("an action is a block, with no `=>` before it: `{ … }`")
        }
        _ if last.precedence.is_some() => {
            error.help("`%prec` comes after all symbols of its alternative")
        }
        _ if cursor.is_punct(0, '%') || cursor.peek().kind == Kind::Word || cursor.is_literal() => {
            error.help("`%empty` stands alone in its alternative")
        }
        _ => {
            let text = cursor.peek().text(cursor.text);
            error.help(format!("if it is a token of the language, write `{text:?}`"))
        }
    }
}
