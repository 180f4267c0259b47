//! Looks ahead, and takes nothing: where the next item begins, and where a piece of Rust ends.
//!
//! In `A = B C: u8 = "c";` this is how `C` is known to be a rule after a missing `;`, and no label.

use super::parser::Parser;
use crate::read::token::Kind;

/// Whether the start of a rule, a declaration or a `use` comes next.
pub fn starts_item(parser: &Parser<'_>) -> bool {
    starts_rule(parser)
        || parser.is_punct(0, '%')
            && !["prec", "empty", "if"].iter().any(|word| parser.is_word(1, word))
        || parser.is_operator(2, "::") && parser.is_word(0, "use")
        || starts_attribute(parser) && parser.starts_line() && !is_before_alternative(parser)
}

/// Whether `#[` or `#![` comes next.
pub fn starts_attribute(parser: &Parser<'_>) -> bool {
    let opener = if parser.is_punct(1, '!') { 2 } else { 1 };
    parser.is_punct(0, '#') && parser.ahead(opener).kind == Kind::Open('[')
}

/// Whether the attribute at hand stands next to the `=` or the `|` of an alternative.
fn is_before_alternative(parser: &Parser<'_>) -> bool {
    matches!(parser.previous().kind, Kind::Punct('=' | '|'))
        || parser.is_punct(1 + parser.ahead(1).length, '|')
}

/// Whether `pub` comes next, or the head of a rule up to its `=`.
pub fn starts_rule(parser: &Parser<'_>) -> bool {
    if parser.peek().kind != Kind::Word {
        return false;
    }
    let mut next = 1;
    if parser.is_punct(next, '<') {
        while parser.ahead(next + 1).kind == Kind::Word || parser.is_punct(next + 1, ',') {
            next += 1;
        }
        next += 2;
    }
    if parser.is_word(next, "as") && parser.ahead(next + 1).kind == Kind::String {
        next += 2;
    }
    parser.is_word(0, "pub")
        || parser.is_punct(next, '=') && !parser.is_operator(next, "=>")
        || parser.is_operator(next, "::=")
        || parser.is_punct(next, ':')
            && !parser.is_operator(next, "::")
            && parser.is_punct(next + 1 + type_length(parser, next + 1), '=')
}

/// How many tokens, beginning `ahead` of the position, could make up a type.
pub fn type_length(parser: &Parser<'_>, ahead: usize) -> usize {
    /// Bounds, as in `Iterator<Item: Clone>`. Each may be the head of a rule, which is measured too.
    const MOST_COLONS: usize = 16;
    let (mut index, mut colons) = (ahead, 0);
    let mut angles = 0_usize;
    let mut is_complete = false;
    let mut takes_arrow = false;
    loop {
        let token = parser.ahead(index);
        let follows_word = index > ahead && parser.ahead(index - 1).kind == Kind::Word;
        let (length, completes) = match token.kind {
            Kind::Word if is_complete && angles == 0 && !is_keyword(token.text(parser.text)) => {
                break;
            }
            Kind::Word => (1, !is_keyword(token.text(parser.text))),
            Kind::Open('(' | '[') => (token.length, true),
            Kind::Open('{') if index > ahead && parser.is_punct(index - 1, '!') => {
                (token.length, true)
            }
            Kind::Punct('-') if takes_arrow && parser.is_operator(index, "->") => (2, false),
            Kind::Punct(':')
                if parser.is_operator(index, "::") && !parser.is_punct(index + 2, '=') =>
            {
                (2, false)
            }
            Kind::Punct(':') if angles > 0 => {
                colons += 1;
                if colons > MOST_COLONS {
                    break;
                }
                (1, false)
            }
            Kind::Punct('<') => {
                angles += 1;
                (1, false)
            }
            Kind::Punct('>') if angles > 0 => {
                angles -= 1;
                (1, false)
            }
            Kind::Lifetime | Kind::Punct('&' | '*' | '!' | '+') => (1, false),
            Kind::String if index > ahead && parser.is_word(index - 1, "extern") => (1, false),
            Kind::Punct(';') | Kind::End | Kind::Close => break,
            _ if angles > 0 => (token.length, false),
            _ => break,
        };
        takes_arrow = token.kind == Kind::Open('(') && follows_word;
        is_complete = completes;
        index += length;
    }
    index - ahead
}

/// Whether more of a type follows `word`.
fn is_keyword(word: &str) -> bool {
    matches!(word, "dyn" | "impl" | "mut" | "const" | "as" | "for" | "unsafe" | "extern" | "fn")
}

/// How many tokens there are before a `;`, or before the place where one is evidently missing.
/// A `where` ends them too, unless it is the first.
pub fn length_to_semicolon(parser: &mut Parser<'_>) -> usize {
    let start = parser.position;
    length_until(parser, &|parser| {
        parser.is_punct(0, '%')
            || parser.position > start && parser.is_word(0, "where")
            || parser.position > start
                && parser.starts_line()
                && (parser.is_word(0, "use") || starts_rule(parser) || starts_attribute(parser))
    })
}

/// How many tokens there are before a `;`, the end of the brackets around them, or a place outside
/// brackets that `is_end` accepts.
pub fn length_until(parser: &mut Parser<'_>, is_end: &dyn Fn(&Parser<'_>) -> bool) -> usize {
    let start = parser.position;
    while !matches!(parser.peek().kind, Kind::Punct(';') | Kind::End | Kind::Close)
        && !is_end(parser)
    {
        parser.skip_tree();
    }
    std::mem::replace(&mut parser.position, start) - start
}
