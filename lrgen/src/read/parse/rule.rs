//! Reads a rule, such as `pub Sum as "a sum": u32 = l:Sum "+" r:N %prec X { l + r } | N;`.

use super::lookahead::{length_until, starts_attribute, starts_item, type_length};
use super::parser::{Parsed, Parser};
use super::{attribute, lalrpop, recovery, term};
use crate::diagnostic::Diagnostic;
use crate::read::token::Kind;
use crate::read::tree::{Node, NodeKind};
use crate::read::{literal, rust};

pub fn rule(parser: &mut Parser<'_>) -> Parsed {
    const WANTED: &str = "a rule, a `%` declaration or `use`";
    if let Some(help) = lalrpop::item_help(parser) {
        return Err(parser.expected(WANTED).help(help));
    }
    modifiers(parser)?;
    parser.name(WANTED).map_err(|error| {
        if parser.is_punct(0, '#') { error.help("a comment begins with `//`") } else { error }
    })?;
    let name = literal::name(parser.text, parser.previous());
    if parser.is_punct(0, '<') && !parser.is_operator(0, "<-") {
        parser.node(NodeKind::Parameters, |parser| {
            term::angle_list(parser, |parser| parser.name("the name of a parameter"))
        })?;
    }
    parser.display()?;
    value_type(parser)?;
    if let Some(help) = lalrpop::where_help(parser) {
        return Err(parser.expected("`=`").help(help));
    }
    parser.equals()?;
    if lalrpop::has_alternatives_in_braces(parser) {
        let message = "a rule's alternatives have no braces around them";
        let help = "write `Sum: i32 = l:Sum \"+\" r:Term { l + r } | Term;`: `|` between alternatives, and each action in braces";
        return Err(Diagnostic::error(parser.peek().span, message).help(help));
    }
    alternatives(parser)?;
    if !parser.eat_operator(";") {
        parser.report_missing_semicolon(&format!("the rule `{name}`"));
    }
    Ok(())
}

/// Reads `%inline` and `pub`, in either order.
fn modifiers(parser: &mut Parser<'_>) -> Parsed {
    let is_inline = parser.is_directive("inline");
    if is_inline {
        parser.leaf(NodeKind::Inline, 2);
    }
    if parser.is_word(0, "pub") && parser.ahead(1).kind == Kind::Open('(') {
        parser.rust(NodeKind::Public, &rust::VISIBILITY, 1 + parser.ahead(1).length)?;
    } else if parser.is_word(0, "pub") {
        parser.leaf(NodeKind::Public, 1);
    }
    if !is_inline && parser.is_directive("inline") {
        parser.leaf(NodeKind::Inline, 2);
    }
    Ok(())
}

/// Reads `: Type`, and leaves a `:` that stands for `=`, as in yacc, where it is.
fn value_type(parser: &mut Parser<'_>) -> Parsed {
    if !parser.is_punct(0, ':') || parser.is_operator(0, "::=") || parser.is_operator(0, ":=") {
        return Ok(());
    }
    let length = type_length(parser, 1);
    if parser.is_word(length, "as")
        && parser.ahead(1 + length).kind == Kind::String
        && parser.is_punct(2 + length, '=')
    {
        let message = "the display name goes before the type";
        let error = Diagnostic::error(parser.ahead(length).span, message);
        return Err(error.help("write `Name as \"…\": Type =`"));
    }
    let is_label =
        length == 1 && parser.ahead(1).touches(&parser.ahead(2)) && parser.is_punct(2, ':');
    let is_type = ["=", "->", "→", ":"].iter().any(|next| parser.is_operator(1 + length, next))
        || parser.is_word(1 + length, "where") && parser.is_punct(3 + length, ':');
    let has_open_angle = (1..=length).any(|ahead| parser.is_punct(ahead, '='));
    if (!is_type || is_label) && !has_open_angle {
        return mistyped_head(parser, length);
    }
    if !is_type {
        let angle = (1..=length).find(|&ahead| parser.is_punct(ahead, '<')).unwrap_or(1);
        return Err(Diagnostic::error(parser.ahead(angle).span, "this `<` is never closed"));
    }
    parser.eat_operator(":");
    parser.rust(NodeKind::Type, &rust::TYPE, length)
}

/// At a `:` that no type and `=` follow, but `length` tokens that could begin a type. Tells a mistake
/// in the type, as in `A: Vec'a> =`, and a missing `=` from yacc's `a: b c`, which is left alone.
fn mistyped_head(parser: &mut Parser<'_>, length: usize) -> Parsed {
    let colon = parser.position;
    parser.position += 1;
    let on_line = length_until(parser, &|parser| {
        parser.starts_line()
            || matches!(parser.peek().kind, Kind::Punct('=' | '|') | Kind::Open('{'))
    });
    let tokens = &parser.tokens[parser.position..][..on_line];
    if parser.is_punct(on_line, '=') && !parser.is_operator(on_line, "=>") {
        if on_line > 0
            && !parser.follows_lexical_error
            && let Some(error) = rust::check(parser.text, tokens, &rust::TYPE)
        {
            parser.leaf(NodeKind::Type, on_line);
            return Err(error);
        }
    } else if length > 0 {
        let symbols_follow_below = on_line == length
            && matches!(parser.ahead(length).kind, Kind::Word | Kind::String | Kind::Open('('));
        if symbols_follow_below || (0..length).any(|at| parser.ahead(at).kind == Kind::Lifetime) {
            parser.leaf(NodeKind::Type, length);
            return Err(parser.expected("`=`"));
        }
    }
    parser.position = colon;
    Ok(())
}

/// Reads up to the end of the rule. Of several errors, the last is returned and the others reported.
fn alternatives(parser: &mut Parser<'_>) -> Parsed {
    let mut parsed = Ok(());
    loop {
        let start = parser.position;
        if let Err(mut error) = parser.node(NodeKind::Alternative, alternative) {
            if error.labels[0].span == parser.peek().span
                && let Some(help) = lalrpop::alternative_help(parser)
            {
                error = Diagnostic { notes: Vec::new(), ..error }.help(help);
            }
            if let Err(earlier) = std::mem::replace(&mut parsed, Err(error)) {
                parser.report(earlier);
            }
            if parser.has_too_many_errors() || !recovery::skip_to_alternative(parser, start) {
                return parsed;
            }
        }
        if !parser.eat_operator("|") {
            return parsed;
        }
    }
}

fn alternative(parser: &mut Parser<'_>) -> Parsed {
    let earlier_errors = parser.errors.len();
    while starts_attribute(parser) {
        parser.node(NodeKind::Attribute, attribute::attribute)?;
    }
    // `#[precedence(…)] #[assoc(…)]` is one mistake.
    parser.errors.truncate(earlier_errors + 1);
    if parser.is_punct(0, '|') || parser.is_punct(0, ';') {
        let error = Diagnostic::error(parser.peek().span, "an alternative is missing before this");
        parser.report(error.help("write `%empty` to match nothing, or remove the extra `|`"));
    }
    let earlier_nodes = parser.nodes.len();
    if !parser.eat_directive("empty") {
        while term::starts_here(parser) && !starts_item(parser) {
            if let Some(error) = lalrpop::condition(parser) {
                return Err(error);
            } else if parser.is_punct(1, ':') || parser.is_word(0, "mut") {
                parser.node(NodeKind::Labelled, labelled)?;
            } else {
                term::term(parser)?;
            }
        }
    }
    conditions(parser)?;
    if parser.is_directive("prec") {
        parser.node(NodeKind::Prec, |parser| {
            parser.eat_directive("prec");
            parser.atom()
        })?;
    }
    conditions(parser)?;
    if parser.peek().kind == Kind::Open('{') {
        action(parser)?;
    }
    if matches!(parser.peek().kind, Kind::Punct('|' | ';') | Kind::End) || starts_item(parser) {
        return Ok(());
    }
    Err(unexpected(parser, parser.nodes[earlier_nodes..].last()))
}

fn conditions(parser: &mut Parser<'_>) -> Parsed {
    while parser.is_directive("if") {
        parser.node(NodeKind::Condition, |parser| {
            const HELP: &str = "write it as in `%if Goal == \"all\" \"most\"`";
            parser.eat_directive("if");
            parser.name("a parameter of this rule")?;
            if !parser.eat_operator("==") && !parser.eat_operator("!=") {
                return Err(parser.expected("`==` or `!=`").help(HELP));
            }
            parser.literal().map_err(|error| error.help(HELP))?;
            while parser.is_literal() {
                parser.literal()?;
            }
            Ok(())
        })?;
    }
    lalrpop::condition(parser).map_or(Ok(()), Err)
}

fn action(parser: &mut Parser<'_>) -> Parsed {
    let tokens = &parser.tokens[parser.position..][..parser.peek().length];
    let earlier_errors = parser.errors.len();
    parser.rust(NodeKind::Block, &rust::ACTION, tokens.len())?;
    if let Some(error) = parser.errors.get_mut(earlier_errors)
        && let Some(cause) = lalrpop::placeholder(tokens)
    {
        *error = cause;
    }
    Ok(())
}

fn labelled(parser: &mut Parser<'_>) -> Parsed {
    parser.eat_word("mut");
    parser.name("a label")?;
    if !parser.eat_operator(":") {
        return Err(parser.expected("`:` after the label"));
    }
    term::term(parser)
}

/// The error for a token that neither continues nor ends an alternative, whose `last` part this is.
fn unexpected(parser: &Parser<'_>, last: Option<&Node>) -> Diagnostic {
    let last = last.map(|node| node.kind);
    if starts_attribute(parser) {
        let error = Diagnostic::error(parser.peek().span, "an attribute cannot stand here");
        return error.help("that of an alternative goes just after its `=` or `|`");
    }
    if last == Some(NodeKind::Block) {
        let error = parser.expected("`|` or `;` after the action");
        return error.help(if parser.is_directive("if") {
            "`%if` goes before the action"
        } else {
            "an action ends its alternative"
        });
    }
    let error = parser.expected("a symbol, an action, `|` or `;`");
    match parser.peek().kind {
        Kind::Open('[') => {
            error.help("an optional part is written `( … )?`, and the token `[` is written `\"[\"`")
        }
        _ if last == Some(NodeKind::Condition) => {
            error.help("`%if` comes after all symbols of its alternative")
        }
        _ if last == Some(NodeKind::Prec) => {
            error.help("`%prec` comes after all symbols of its alternative")
        }
        Kind::Punct('%') | Kind::Word | Kind::String | Kind::Character => {
            error.help("`%empty` stands alone in its alternative")
        }
        _ => {
            let text = parser.peek().text(parser.text);
            error.help(format!("if it is a token of the language, write `{text:?}`"))
        }
    }
}
