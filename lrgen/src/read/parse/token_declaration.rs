//! Reads what follows `%token`, `%skip`, `%mode` and `%fallback`.
//!
//! ```text
//! %token NUM as "a number" = r"[0-9]+";      a pattern, or a literal
//! %token "{" "${" push(code);                literals, which are their own text
//! %token NUM: i64 = Tok::Num(n) => n;        a token of the user's own lexer
//! ```

use super::lookahead::{length_until, starts_attribute, starts_rule, type_length};
use super::parser::{Parsed, Parser};
use super::{attribute, recovery};
use crate::diagnostic::Diagnostic;
use crate::read::rust;
use crate::read::token::Kind;
use crate::read::tree::NodeKind;
use crate::source::printable;

pub fn token(parser: &mut Parser<'_>) -> Parsed {
    let (name, is_literal) = (parser.peek(), parser.is_literal());
    if is_literal { parser.literal() } else { parser.name("the token's name") }?;
    let has_display = parser.is_word(0, "as");
    parser.display()?;
    let has_type = value_type(parser)?;
    if !has_display {
        parser.display()?;
    }
    if is_literal && !has_type && !parser.is_punct(0, '=') {
        while parser.is_literal() {
            parser.literal()?;
        }
        return effects(parser);
    }
    parser.equals().map_err(|error| {
        error.help(format!(
            "a token needs its text: `%token {0} = \"text\";` or `%token {0} = r\"pattern\";`",
            printable(name.text(parser.text))
        ))
    })?;
    skip(parser)
}

/// Reads what a token matches and does, which is all that `%skip` has.
pub fn skip(parser: &mut Parser<'_>) -> Parsed {
    match parser.peek().kind {
        Kind::String => parser.literal()?,
        Kind::RawString => parser.leaf(NodeKind::Pattern, 1),
        Kind::Punct(';' | '/') | Kind::End | Kind::Close => {
            return Err(parser.expected("a pattern `r\"…\"` or a literal `\"…\"`"));
        }
        _ => return external(parser),
    }
    effects(parser)
}

/// Reads `: Type` and tells whether it is there. A `:` that stands for `=` is left where it is.
fn value_type(parser: &mut Parser<'_>) -> Result<bool, Diagnostic> {
    if !parser.is_punct(0, ':') || parser.is_operator(0, "::") {
        return Ok(false);
    }
    let mut length = type_length(parser, 1);
    length -= usize::from(parser.is_word(length, "as"));
    if length > 0 {
        parser.eat_operator(":");
        parser.rust(NodeKind::Type, &rust::TYPE, length)?;
    }
    Ok(length > 0)
}

/// Reads a change of mode and a scanner, in either order.
fn effects(parser: &mut Parser<'_>) -> Parsed {
    let (mut has_change, mut has_scanner) = (false, false);
    loop {
        let is_change = parser.is_word(0, "push") || parser.is_word(0, "pop");
        if !has_change && is_change && !starts_rule(parser) {
            has_change = true;
            parser.node(NodeKind::ModeChange, mode_change)?;
        } else if !has_scanner && parser.eat_operator("=>") {
            has_scanner = true;
            scanner(parser)?;
        } else {
            return Ok(());
        }
    }
}

fn mode_change(parser: &mut Parser<'_>) -> Parsed {
    if parser.eat_word("pop") {
        return Ok(());
    }
    parser.eat_word("push");
    if !parser.eat_kind(Kind::Open('(')) {
        return Err(parser.expected("a mode in brackets, as in `push(string)`"));
    }
    parser.name("the name of a mode")?;
    if parser.eat_kind(Kind::Close) { Ok(()) } else { Err(parser.expected("`)`")) }
}

fn scanner(parser: &mut Parser<'_>) -> Parsed {
    let start = parser.position;
    parser.eat_operator("::");
    loop {
        if !parser.eat_kind(Kind::Word) {
            return Err(parser.expected("the path of a function"));
        }
        if !parser.eat_operator("::") {
            let length = std::mem::replace(&mut parser.position, start) - start;
            return parser.rust(NodeKind::RustPath, &rust::PATH, length);
        }
    }
}

/// Reads `Tok::Num(n) => n`.
fn external(parser: &mut Parser<'_>) -> Parsed {
    let ends_declaration = |parser: &Parser<'_>| {
        parser.starts_line() && (parser.is_punct(0, '%') || starts_rule(parser))
    };
    let length =
        length_until(parser, &|parser| parser.is_operator(0, "=>") || ends_declaration(parser));
    parser.rust(NodeKind::RustPattern, &rust::PATTERN, length)?;
    if parser.eat_operator("=>") {
        let length = length_until(parser, &ends_declaration);
        parser.rust(NodeKind::Expression, &rust::EXPRESSION, length)?;
    }
    Ok(())
}

pub fn mode(parser: &mut Parser<'_>) -> Parsed {
    parser.name("the name of the mode")?;
    let closer = parser.position + parser.peek().length - 1;
    if !parser.eat_kind(Kind::Open('{')) {
        return Err(parser.expected("`{`"));
    }
    recovery::each_item(parser, closer, |parser| {
        let (kind, parsed) = if starts_attribute(parser) {
            return (NodeKind::Attribute, attribute::attribute(parser));
        } else if parser.eat_directive("token") {
            (NodeKind::Token, token(parser))
        } else if parser.eat_directive("skip") {
            (NodeKind::Skip, skip(parser))
        } else {
            let help = "rules and all other declarations go outside the `%mode`";
            (NodeKind::Skipped, Err(parser.expected("`%token`, `%skip` or `}`").help(help)))
        };
        (kind, parsed.and_then(|()| parser.semicolon("this declaration")))
    });
    parser.position = parser.position.max(closer + 1);
    parser.eat_operator(";");
    Ok(())
}

pub fn fallback(parser: &mut Parser<'_>) -> Parsed {
    symbols(parser)?;
    if !parser.eat_operator("=>") {
        return Err(parser.expected("`=>`").help("write it as in `%fallback \"type\" => IDENT;`"));
    }
    symbols(parser)?;
    if parser.peek().kind == Kind::Open('{') {
        parser.rust(NodeKind::Block, &rust::BLOCK, parser.peek().length)?;
    }
    Ok(())
}

/// Reads one or more names and literals.
pub fn symbols(parser: &mut Parser<'_>) -> Parsed {
    parser.node(NodeKind::Symbols, |parser| {
        parser.atom()?;
        while parser.is_literal() || parser.peek().kind == Kind::Word && !starts_rule(parser) {
            parser.atom()?;
        }
        if parser.is_punct(0, ',') {
            let help = "separate the tokens with spaces alone";
            return Err(parser.expected("a token or `;`").help(help));
        }
        Ok(())
    })
}
