//! Help for what people write out of habit from LALRPOP.

use super::cursor::Cursor;
use super::token::Kind;

/// What to write in place of the next tokens, if they are LALRPOP's.
pub fn help(cursor: &Cursor<'_>) -> Option<&'static str> {
    Some(match cursor.peek().kind {
        Kind::Word if cursor.is_word(0, "grammar") && is_header(cursor) => {
            "a grammar has no `grammar` line: its parameters are `%param name: Type;` and `%generics <…>;`"
        }
        Kind::Punct('#') if cursor.ahead(1).kind == Kind::Open('[') => {
            "there are no attributes: write `%inline` before a rule, or a line such as `%left \"+\";`"
        }
        Kind::Punct('<')
            if cursor.is_punct(2, ':') || cursor.is_punct(2, '>') || cursor.is_word(1, "mut") =>
        {
            "a label is written `name:Symbol`, and no symbol needs `<` and `>` around it"
        }
        Kind::Punct('@') if cursor.is_word(1, "L") || cursor.is_word(1, "R") => {
            "an action gets its place from `span!()`, and a symbol's from `span!(label)`"
        }
        Kind::Punct('!') => {
            "the symbol for recovery is `error`, and the token `!` is written `\"!\"`"
        }
        _ => return None,
    })
}

/// Whether the word at hand is followed by `;` or parameters, as no rule's name is.
fn is_header(cursor: &Cursor<'_>) -> bool {
    cursor.is_punct(1, ';')
        || cursor.ahead(1).kind == Kind::Open('(')
        || cursor.is_punct(1, '<') && !matches!(cursor.ahead(2).kind, Kind::Word)
}

/// Whether the braces at hand hold alternatives, not an action: Rust has no `=>` outside a `match`.
pub fn has_alternatives_in_braces(cursor: &Cursor<'_>) -> bool {
    let (mut ahead, end) = (1, cursor.peek().length);
    while ahead < end && !cursor.is_operator(ahead, "=>") {
        ahead += cursor.ahead(ahead).length;
    }
    cursor.peek().kind == Kind::Open('{') && ahead < end
}
