//! Help for what people write out of habit from LALRPOP.

use super::lookahead::starts_rule;
use super::parser::Parser;
use crate::diagnostic::Diagnostic;
use crate::read::rust;
use crate::read::token::{Kind, Token, span_of, starts_with_operator};
use crate::read::tree::Tree;

const WHERE: &str = "bounds go on the line of the generics: `%generics <T> where T: Clone;`";

/// The one error for a file that has LALRPOP's header, and other errors besides.
pub fn whole_file(tree: &Tree<'_>) -> Option<Diagnostic> {
    if tree.errors.len() < 2 {
        return None;
    }
    let mut parser = Parser::new(tree.text, &tree.tokens, 0..tree.tokens.len());
    tree.root.nodes.iter().find(|item| {
        parser.position = item.tokens.start;
        is_header(&parser)
    })?;
    let help =
        "to convert it, name it `FILE.lalrpop` and run `lrgen import FILE.lalrpop -o FILE.lr`";
    Some(Diagnostic::error(parser.peek().span, "this is a grammar for LALRPOP").help(help))
}

/// What to write in place of the item at hand, if it is LALRPOP's.
pub fn item_help(parser: &Parser<'_>) -> Option<&'static str> {
    let begins_block = |word| parser.is_word(0, word) && parser.ahead(1).kind == Kind::Open('{');
    if is_header(parser) {
        Some(
            "a grammar has no `grammar` line: its parameters are `%param name: Type;` and `%generics <…>;`",
        )
    } else if begins_block("match") {
        Some(
            "declare each pattern as in `%token NUM = r\"[0-9]+\";` or `%skip r\"\\s+\";`: on a tie a literal wins, and then the earlier pattern",
        )
    } else if begins_block("extern") {
        Some(
            "write `%extern Tok, LexError;` and `%location Type;`, and each token as in `%token NUM: i64 = Tok::Num(n) => n;`",
        )
    } else {
        where_help(parser)
    }
}

/// Help for a `where` clause at hand, in a place that takes none.
pub fn where_help(parser: &Parser<'_>) -> Option<&'static str> {
    (parser.is_word(0, "where") && !starts_rule(parser)).then_some(WHERE)
}

/// What to write in place of the token at which an alternative went wrong, if it is LALRPOP's.
pub fn alternative_help(parser: &Parser<'_>) -> Option<&'static str> {
    Some(match parser.peek().kind {
        Kind::Punct('<') => {
            "a label is written `name:Symbol`, and no symbol needs `<` and `>` around it"
        }
        Kind::Punct('!') => {
            "the symbol for recovery is `error`, and the token `!` is written `\"!\"`"
        }
        Kind::Punct(',') => "`|` stands between alternatives, and the token `,` is written `\",\"`",
        _ if parser.is_operator(0, "=>?") => {
            "an action is a block, in which `?` fails the parse: `{ n.parse()? }`, with an `%error` type"
        }
        _ if parser.is_operator(0, "=>@") => "a position is a symbol: write `@L` or `@R` alone",
        _ if parser.is_operator(0, "=>") => "an action is a block, with no `=>` before it: `{ … }`",
        _ => return None,
    })
}

/// What to write in place of the attribute at hand.
pub fn attribute_help(parser: &Parser<'_>) -> &'static str {
    match parser.ahead(2).text(parser.text) {
        "inline" => "write `%inline` before the rule",
        "precedence" | "assoc" => {
            "write a rule for each level, as `lrgen import` does; a line such as `%left \"+\";` also settles conflicts, but may accept more"
        }
        "LALR" => "write `%algorithm lalr;`",
        _ => "remove it; an attribute for Rust goes on the module that includes the parser",
    }
}

/// Whether `grammar` is at hand, followed by `;` or parameters as no rule's name is.
fn is_header(parser: &Parser<'_>) -> bool {
    let follows = matches!(parser.ahead(1).kind, Kind::Punct(';' | '<') | Kind::Open('('));
    parser.is_word(0, "grammar") && (follows || parser.is_word(1, "where")) && !starts_rule(parser)
}

/// Whether a label such as `<x:`, `<mut x:` or `<(x, y):` begins `ahead` of the position.
pub fn is_label(parser: &Parser<'_>, ahead: usize) -> bool {
    let colon = ahead + 1 + parser.ahead(ahead + 1).length;
    parser.is_punct(ahead, '<')
        && (parser.is_punct(colon, ':') && !parser.is_operator(colon, "::")
            || parser.is_word(ahead + 1, "mut") && parser.is_punct(colon + 1, ':'))
}

/// The error for a condition such as `if Goal == "all"`, if one is at hand.
pub fn condition(parser: &Parser<'_>) -> Option<Diagnostic> {
    if !parser.is_word(0, "if") {
        return None;
    }
    let is_any = |operators: [&str; 2]| operators.iter().any(|it| parser.is_operator(2, it));
    let help = if is_any(["==", "!="]) {
        "write `%if` instead of `if`"
    } else if is_any(["~~", "!~"]) {
        "write `%if` with `==` or `!=`, and list the literals: `%if Goal == \"all\" \"most\"`"
    } else {
        return None;
    };
    Some(Diagnostic::error(parser.peek().span, "a condition begins with `%if`").help(help))
}

/// The error for a `<>` in the action `tokens`.
pub fn placeholder(tokens: &[Token]) -> Option<Diagnostic> {
    // After a name or `::`, it is an empty list of generics.
    let found = tokens.windows(3).find(|three| {
        !matches!(three[0].kind, Kind::Word | Kind::Punct(':'))
            && starts_with_operator(&three[1..], "<>")
    })?;
    let help = "label each symbol that it uses, as in `l:Sum \"+\" r:Term { add(l, r) }`";
    Some(Diagnostic::error(span_of(&found[1..]), "an action has no `<>`").help(help))
}

/// Whether the braces at hand hold alternatives, not an action.
pub fn has_alternatives_in_braces(parser: &Parser<'_>) -> bool {
    if parser.peek().kind != Kind::Open('{') {
        return false;
    }
    let end = parser.peek().length;
    let outer = || {
        let next = |&ahead: &usize| Some(ahead + parser.ahead(ahead).length.max(1));
        std::iter::successors(Some(1), next).take_while(|&ahead| ahead < end)
    };
    // Rust has no `=>` outside a `match`. The other signs count only if it is no Rust.
    let has_symbols = parser.is_punct(1, '<') || outer().any(|ahead| parser.is_punct(ahead, ','));
    let tokens = &parser.tokens[parser.position..][..end];
    outer().any(|ahead| parser.is_operator(ahead, "=>"))
        || has_symbols
            && !parser.follows_lexical_error
            && !outer().any(|ahead| parser.is_punct(ahead, ';'))
            && placeholder(tokens).is_none()
            && rust::check(parser.text, tokens, &rust::ACTION).is_some()
}
