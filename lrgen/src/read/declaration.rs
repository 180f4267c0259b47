//! Reads `use` items and `%` directives.

use super::ast::{Associativity, File, PrecedenceLine, Setting, Spanned};
use super::cursor::{Cursor, Read};
use super::token::Kind;
use super::{context, rust, token_declaration};
use crate::algorithm::Algorithm;
use crate::diagnostic::{Diagnostic, closest};
use crate::source::Span;

const DIRECTIVES: &str = "token skip reserved fallback mode ignore_case input extern left right nonassoc \
    precedence inline include error param generics tree expect expect_rr algorithm \
    max_depth max_errors";

pub fn import(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let start = cursor.position;
    cursor.advance();
    let tokens = rust::until_semicolon(cursor, start);
    let span = tokens[0].span.to(cursor.previous());
    let value = rust::import(cursor, tokens);
    file.imports.push(Spanned { value, span });
    cursor.semicolon("this `use`")
}

pub fn directive(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let percent = cursor.advance().span;
    if cursor.is_punct(0, '%') || cursor.peek().kind == Kind::Open('{') {
        let error =
            Diagnostic::error(percent.to(cursor.skip_tree().span), "this is yacc's notation");
        cursor.diagnostics.push(error.help("remove it: a `.lr` file has no sections"));
        return Ok(());
    }
    let name = cursor.name("a directive such as `%token`")?;
    let span = percent.to(name.span);
    match name.value.as_str() {
        "token" => token_declaration::token(cursor, None, file)?,
        "skip" => token_declaration::skip(cursor, None, file)?,
        "mode" => return token_declaration::mode(cursor, file),
        "fallback" => token_declaration::fallbacks(cursor, file)?,
        "param" => file.context.push(context::parameter(cursor, &file.context)?),
        "reserved" => loop {
            file.reserved.push(cursor.literal()?);
            if !cursor.is_literal() {
                break;
            }
        },
        "left" => file.precedence.push(precedence(cursor, Associativity::Left)?),
        "right" => file.precedence.push(precedence(cursor, Associativity::Right)?),
        "nonassoc" => file.precedence.push(precedence(cursor, Associativity::NonAssociative)?),
        "precedence" => file.precedence.push(precedence(cursor, Associativity::Unspecified)?),
        other => {
            let value = setting(cursor, other, span)?;
            file.settings.push(Spanned { value, span: span.to(cursor.previous()) });
        }
    }
    cursor.semicolon("this declaration")
}

fn setting(cursor: &mut Cursor<'_>, name: &str, span: Span) -> Read<Setting> {
    Ok(match name {
        "error" => {
            let tokens = rust::until_semicolon(cursor, cursor.position);
            Setting::ErrorType(rust::value_type(cursor, tokens)?)
        }
        "expect" if cursor.is_punct(0, '-') && cursor.is_word(1, "rr") => {
            return Err(unknown_directive("expect-rr", span.to(cursor.ahead(1).span)));
        }
        "expect" => Setting::ExpectShiftReduce(number(cursor)?),
        "expect_rr" => Setting::ExpectReduceReduce(number(cursor)?),
        "max_depth" | "max_errors" => match number(cursor)? {
            0 => return Err(Diagnostic::error(cursor.previous(), "this limit must be at least 1")),
            limit if name == "max_depth" => Setting::MaxDepth(limit),
            limit => Setting::MaxErrors(limit),
        },
        "tree" => Setting::Tree,
        "ignore_case" => Setting::IgnoreCase,
        "input" if cursor.eat_word("bytes") => Setting::Bytes(true),
        "input" if cursor.eat_word("text") => Setting::Bytes(false),
        "input" => return Err(cursor.expected("`bytes` or `text`")),
        "generics" => Setting::Generics(context::generics(cursor)?),
        "extern" => Setting::External(context::external_lexer(cursor)?),
        "algorithm" => {
            let known = Algorithm::ALL.into_iter().find(|known| cursor.is_word(0, known.keyword()));
            let names = Algorithm::ALL.map(Algorithm::keyword).join("`, `");
            let algorithm = known.ok_or_else(|| cursor.expected(&format!("one of `{names}`")))?;
            cursor.advance();
            Setting::Algorithm(algorithm)
        }
        _ => return Err(unknown_directive(name, span)),
    })
}

fn unknown_directive(name: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, format!("there is no declaration `%{name}`"));
    error.help(match (name, closest(name, &mut DIRECTIVES.split(' '))) {
        ("start", _) => "put `pub` before each rule that a parse may start from".into(),
        ("type" | "union", _) => "give each rule its type: `Name: Type = …;`".into(),
        ("prec" | "empty", _) => format!("`%{name}` belongs in an alternative of a rule"),
        (_, Some(meant)) => format!("did you mean `%{meant}`?"),
        (_, None) => format!("the declarations are `%{}`", DIRECTIVES.replace(' ', "`, `%")),
    })
}

fn precedence(cursor: &mut Cursor<'_>, associativity: Associativity) -> Read<PrecedenceLine> {
    Ok(PrecedenceLine { associativity, symbols: token_declaration::atoms(cursor)? })
}

fn number(cursor: &mut Cursor<'_>) -> Read<usize> {
    let digits = cursor.peek().text(cursor.text).replace('_', "");
    let number = digits.parse::<u32>().map_err(|_| cursor.expected("a whole number below 2³²"))?;
    cursor.advance();
    Ok(number as usize)
}
