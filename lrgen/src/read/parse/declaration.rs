//! Reads the declarations that begin with `%`, such as `%left "+" "-";`.

use lrgen_tables::algorithm::Algorithm;

use super::lalrpop;
use super::lookahead::{length_to_semicolon, starts_rule};
use super::parser::{Parsed, Parser, Reader};
use super::token_declaration::{fallback, mode, skip, symbols, token};
use crate::diagnostic::{Diagnostic, closest};
use crate::read::token::Kind;
use crate::read::tree::NodeKind;
use crate::read::{literal, rust};
use crate::source::Span;

/// Each declaration's word, its node, and the reader of what is between that word and the `;`.
const DECLARATIONS: &[(&str, NodeKind, Reader)] = &[
    ("token", NodeKind::Token, token),
    ("skip", NodeKind::Skip, skip),
    ("reserved", NodeKind::Reserved, symbols),
    ("fallback", NodeKind::Fallback, fallback),
    ("mode", NodeKind::Mode, mode),
    ("may_end_in", NodeKind::MayEndIn, mode_names),
    ("ignore_case", NodeKind::IgnoreCase, nothing),
    ("input", NodeKind::Input, input),
    ("extern", NodeKind::Extern, external_lexer),
    ("location", NodeKind::Location, rust_type),
    ("left", NodeKind::Left, symbols),
    ("right", NodeKind::Right, symbols),
    ("nonassoc", NodeKind::Nonassoc, symbols),
    ("precedence", NodeKind::Precedence, symbols),
    ("include", NodeKind::Include, |parser| parser.literal()),
    ("error", NodeKind::ErrorType, rust_type),
    ("param", NodeKind::Param, parameter),
    ("generics", NodeKind::Generics, generics),
    ("tree", NodeKind::Tree, nothing),
    ("source", NodeKind::Source, |parser| parser.name("a name for the input")),
    ("code", NodeKind::Code, items),
    ("expect", NodeKind::Expect, number),
    ("expect_rr", NodeKind::ExpectRr, number),
    ("algorithm", NodeKind::Algorithm, algorithm),
    ("max_depth", NodeKind::MaxDepth, limit),
    ("max_errors", NodeKind::MaxErrors, limit),
    ("no_repairs", NodeKind::NoRepairs, nothing),
    ("errors", NodeKind::Errors, errors),
];

pub fn declaration(parser: &mut Parser<'_>) -> (NodeKind, Parsed) {
    let word = literal::name(parser.text, parser.ahead(1));
    // These only look like declarations: `%r#include`, and the `%expect-rr` of yacc.
    let is_refused = word == "include" && !parser.is_directive(word)
        || word == "expect" && parser.is_punct(2, '-') && parser.is_word(3, "rr");
    let known = DECLARATIONS.iter().find(|(known, ..)| *known == word);
    let Some(&(_, kind, read)) = known.filter(|_| !is_refused) else {
        return (NodeKind::UnknownDeclaration, unknown(parser));
    };
    parser.position += 2;
    let parsed = read(parser).and_then(|()| match kind {
        NodeKind::Mode | NodeKind::Code => Ok(()),
        _ => match lalrpop::where_help(parser) {
            Some(help) => Err(parser.expected("`;`").help(help)),
            None => parser.semicolon("this declaration"),
        },
    });
    (kind, parsed)
}

fn unknown(parser: &mut Parser<'_>) -> Parsed {
    let (percent, next) = (parser.peek().span, parser.ahead(1));
    parser.position += 1;
    match next.kind {
        Kind::Punct('%') | Kind::Open('{') => {
            parser.skip_tree();
            let error = Diagnostic::error(percent.to(next.span), "this is yacc's notation");
            parser.report(error.help("remove it: a `.lr` file has no sections"));
            Ok(())
        }
        Kind::Word if parser.is_word(0, "expect") => {
            Err(no_such_declaration("expect-rr", percent.to(parser.ahead(2).span)))
        }
        Kind::Word => {
            parser.position += 1;
            Err(no_such_declaration(next.text(parser.text), percent.to(next.span)))
        }
        _ => Err(parser.expected("a directive such as `%token`")),
    }
}

fn no_such_declaration(name: &str, span: Span) -> Diagnostic {
    let known: Vec<_> = DECLARATIONS.iter().map(|(word, ..)| *word).chain(["inline"]).collect();
    let error = Diagnostic::error(span, format!("there is no declaration `%{name}`"));
    error.help(match (name, closest(name, &mut known.iter().copied())) {
        ("start", _) => "put `pub` before each rule that a parse may start from".into(),
        ("type" | "union", _) => "give each rule its type: `Name: Type = …;`".into(),
        ("prec" | "empty" | "if", _) => format!("`%{name}` belongs in an alternative of a rule"),
        (_, Some(meant)) => format!("did you mean `%{meant}`?"),
        (_, None) => format!("the declarations are `%{}`", known.join("`, `%")),
    })
}

fn nothing(_: &mut Parser<'_>) -> Parsed {
    Ok(())
}

fn mode_names(parser: &mut Parser<'_>) -> Parsed {
    parser.name("the name of a mode")?;
    while parser.peek().kind == Kind::Word && !starts_rule(parser) {
        parser.name("the name of a mode")?;
    }
    Ok(())
}

fn items(parser: &mut Parser<'_>) -> Parsed {
    if parser.peek().kind != Kind::Open('{') {
        return Err(parser.expected("Rust items in braces"));
    }
    parser.rust(NodeKind::Block, &rust::ITEMS, parser.peek().length)?;
    parser.eat_operator(";");
    Ok(())
}

fn number(parser: &mut Parser<'_>) -> Parsed {
    if literal::number(parser.text, parser.peek()).is_none() {
        return Err(parser.expected("a whole number below 2³²"));
    }
    parser.leaf(NodeKind::Number, 1);
    Ok(())
}

fn limit(parser: &mut Parser<'_>) -> Parsed {
    number(parser)?;
    if literal::number(parser.text, parser.previous()) == Some(0) {
        return Err(Diagnostic::error(parser.previous().span, "this limit must be at least 1"));
    }
    Ok(())
}

fn input(parser: &mut Parser<'_>) -> Parsed {
    one_of(parser, &["bytes", "text"], "`bytes` or `text`")
}

fn errors(parser: &mut Parser<'_>) -> Parsed {
    let help = "for the type of the actions' errors, write `%error`";
    one_of(parser, &["lalrpop"], "`lalrpop`").map_err(|error| error.help(help))
}

fn algorithm(parser: &mut Parser<'_>) -> Parsed {
    let words = Algorithm::ALL.map(Algorithm::keyword);
    one_of(parser, &words, &format!("one of `{}`", words.join("`, `")))
}

fn one_of(parser: &mut Parser<'_>, words: &[&str], wanted: &str) -> Parsed {
    if !words.iter().any(|word| parser.is_word(0, word)) {
        return Err(parser.expected(wanted));
    }
    parser.name(wanted)
}

fn rust_type(parser: &mut Parser<'_>) -> Parsed {
    let length = length_to_semicolon(parser);
    parser.rust(NodeKind::Type, &rust::TYPE, length)
}

fn parameter(parser: &mut Parser<'_>) -> Parsed {
    parser.name("the parameter's name")?;
    if !parser.eat_operator(":") {
        return Err(parser.expected("`:` and the parameter's type"));
    }
    rust_type(parser)
}

fn generics(parser: &mut Parser<'_>) -> Parsed {
    if !parser.is_punct(0, '<') {
        let help = "write them as Rust does: `%generics <'ast, T: Clone>;`";
        return Err(parser.expected("`<`").help(help));
    }
    let length = length_to_semicolon(parser);
    parser.rust(NodeKind::RustGenerics, &rust::GENERICS, length)?;
    if parser.is_word(0, "where") && !starts_rule(parser) {
        let length = length_to_semicolon(parser);
        parser.rust(NodeKind::RustWhere, &rust::WHERE, length)?;
    }
    Ok(())
}

fn external_lexer(parser: &mut Parser<'_>) -> Parsed {
    let length = length_to_semicolon(parser);
    let types = rust::split_at_commas(&parser.tokens[parser.position..][..length]);
    if types.len() > 2 {
        let message = "`%extern` takes the type of the tokens, and at most that of the errors";
        return Err(Diagnostic::error(parser.peek().span, message));
    }
    for tokens in types {
        parser.rust(NodeKind::Type, &rust::TYPE, tokens.len())?;
        parser.eat_operator(",");
    }
    Ok(())
}
