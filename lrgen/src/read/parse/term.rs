//! Reads the terms of an alternative.
//!
//! ```text
//! term    = primary ("?" | "*" | "+" | "**" primary | "++" primary)*
//! primary = Literal | Name | Name "<" term ++ "," ","? ">" | "(" choice ++ "|" ")" | "@L" | "@R"
//! choice  = "%empty" | term+
//! ```

use super::lalrpop;
use super::parser::{Parsed, Parser, Reader};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::read::token::Kind;
use crate::read::tree::NodeKind;
use crate::source::{Span, printable};

pub fn starts_here(parser: &Parser<'_>) -> bool {
    matches!(
        parser.peek().kind,
        Kind::Word | Kind::String | Kind::Character | Kind::RawString | Kind::Open('(')
    ) || is_position(parser)
}

fn is_position(parser: &Parser<'_>) -> bool {
    parser.is_punct(0, '@') && (parser.is_word(1, "L") || parser.is_word(1, "R"))
}

pub fn term(parser: &mut Parser<'_>) -> Parsed {
    let depth = parser.depth;
    let parsed = primary_and_operators(parser);
    parser.depth = depth;
    parsed
}

fn primary_and_operators(parser: &mut Parser<'_>) -> Parsed {
    let start = parser.mark();
    primary(parser)?;
    while let Kind::Punct('?' | '*' | '+') = parser.peek().kind {
        let kind = if parser.is_punct(0, '?') { NodeKind::Optional } else { NodeKind::List };
        let mut parsed = Ok(());
        if parser.eat_operator("**") || parser.eat_operator("++") {
            parsed = separator(parser);
        } else {
            parser.position += 1;
        }
        parser.finish(start, kind);
        parsed?;
        deepen(parser)?;
    }
    Ok(())
}

fn separator(parser: &mut Parser<'_>) -> Parsed {
    if !starts_here(parser) {
        let error = parser.expected("a separator");
        return Err(error.help("a list without one is written `X*` or `X+`"));
    }
    primary(parser)
}

/// Counts a level of nesting, since every later stage recurses over terms.
pub fn deepen(parser: &mut Parser<'_>) -> Parsed {
    if parser.depth >= limits::NESTING {
        let message = "this is nested too deeply";
        return Err(Diagnostic::limit(parser.previous().span, message, limits::NESTING, "levels"));
    }
    parser.depth += 1;
    Ok(())
}

fn primary(parser: &mut Parser<'_>) -> Parsed {
    let (token, depth) = (parser.peek(), parser.depth);
    let parsed = match token.kind {
        Kind::Open('(') => parser.node(NodeKind::Group, group),
        Kind::Word if parser.is_punct(1, '<') && !lalrpop::is_label(parser, 1) => {
            parser.node(NodeKind::Instance, instance)
        }
        Kind::RawString => {
            let pattern = printable(token.text(parser.text));
            Err(Diagnostic::error(token.span, "a pattern cannot stand in a rule").help(format!(
                "declare it, as in `%token NAME = {pattern};`, and write `NAME` here"
            )))
        }
        _ if is_position(parser) => {
            parser.leaf(NodeKind::Position, 2);
            Ok(())
        }
        _ => parser.atom(),
    };
    parser.depth = depth;
    parsed
}

fn instance(parser: &mut Parser<'_>) -> Parsed {
    parser.name("a rule")?;
    deepen(parser)?;
    angle_list(parser, |parser| {
        term(parser)?;
        if starts_here(parser) {
            let help = "to pass several symbols as one argument, put them in `( … )`";
            return Err(parser.expected("`,` or `>`").help(help));
        }
        Ok(())
    })
}

/// Reads `<`, one or more items with commas between, and `>`.
pub fn angle_list(parser: &mut Parser<'_>, item: Reader) -> Parsed {
    parser.eat_operator("<");
    item(parser)?;
    let mut count = 1;
    while parser.eat_operator(",") && !parser.is_punct(0, '>') {
        count += 1;
        check_count(count, parser.peek().span, "parameters")?;
        item(parser)?;
    }
    if parser.eat_operator(">") { Ok(()) } else { Err(parser.expected("`,` or `>`")) }
}

/// Refuses the one at `span` if it makes `count` of `what`, and that is too many.
pub fn check_count(count: usize, span: Span, what: &str) -> Parsed {
    if count <= limits::PARAMETERS {
        return Ok(());
    }
    Err(Diagnostic::limit(span, format!("there are too many {what}"), limits::PARAMETERS, what))
}

fn group(parser: &mut Parser<'_>) -> Parsed {
    deepen(parser)?;
    parser.eat_kind(Kind::Open('('));
    parser.node(NodeKind::Choice, choice)?;
    while parser.eat_operator("|") {
        parser.node(NodeKind::Choice, choice)?;
    }
    if !parser.eat_kind(Kind::Close) {
        let help = "a group has no labels, action, `%prec` or `%if`: label the whole group, or make it an `%inline` rule";
        return Err(parser.expected("a symbol, `|` or `)`").help(help));
    }
    Ok(())
}

fn choice(parser: &mut Parser<'_>) -> Parsed {
    if parser.eat_directive("empty") {
        return Ok(());
    }
    if !starts_here(parser) {
        let help = "the tokens `(` and `)` are written `\"(\"` and `\")\"`";
        return Err(parser.expected("a symbol or `%empty`").help(help));
    }
    while starts_here(parser) {
        term(parser)?;
    }
    Ok(())
}
