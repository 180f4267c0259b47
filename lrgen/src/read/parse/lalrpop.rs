//! Help for what people write out of habit from LALRPOP.

use super::parser::Parser;
use crate::read::token::Kind;

/// What to write in place of the next tokens, if they are LALRPOP's.
pub fn help(parser: &Parser<'_>) -> Option<&'static str> {
    Some(match parser.peek().kind {
        Kind::Word if parser.is_word(0, "grammar") && is_header(parser) => {
            "a grammar has no `grammar` line: its parameters are `%param name: Type;` and `%generics <…>;`"
        }
        Kind::Punct('#') if parser.ahead(1).kind == Kind::Open('[') => {
            "there are no attributes: write `%inline` before a rule, or a line such as `%left \"+\";`"
        }
        Kind::Punct('<')
            if parser.is_punct(2, ':') || parser.is_punct(2, '>') || parser.is_word(1, "mut") =>
        {
            "a label is written `name:Symbol`, and no symbol needs `<` and `>` around it"
        }
        Kind::Punct('!') => {
            "the symbol for recovery is `error`, and the token `!` is written `\"!\"`"
        }
        _ => return None,
    })
}

/// Whether the word at hand is followed by `;` or parameters, as no rule's name is.
fn is_header(parser: &Parser<'_>) -> bool {
    parser.is_punct(1, ';')
        || parser.ahead(1).kind == Kind::Open('(')
        || parser.is_punct(1, '<') && !matches!(parser.ahead(2).kind, Kind::Word)
}

/// Whether the braces at hand hold alternatives, not an action: Rust has no `=>` outside a `match`.
pub fn has_alternatives_in_braces(parser: &Parser<'_>) -> bool {
    let (mut ahead, end) = (1, parser.peek().length);
    while ahead < end && !parser.is_operator(ahead, "=>") {
        ahead += parser.ahead(ahead).length;
    }
    parser.peek().kind == Kind::Open('{') && ahead < end
}
