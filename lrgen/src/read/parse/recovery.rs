//! Goes on after an error, at the next item or the next alternative.
//!
//! ```text
//! A = "a" , "b"      an error at `,`; the rest of the line is skipped
//!   | "c" => 1;      an error at `=>`; the rest of the rule is skipped
//! B = "d";
//! ```

use super::lookahead::starts_item;
use super::parser::{Parsed, Parser};
use crate::read::token::Kind;
use crate::read::tree::{Health, NodeKind};

/// A function that reads what is inside one item, and tells which kind it is.
pub type ItemReader = fn(&mut Parser<'_>) -> (NodeKind, Parsed);

/// Reads items up to the token at `end`, and makes a node of each.
pub fn each_item(parser: &mut Parser<'_>, end: usize, read: ItemReader) {
    while parser.position < end {
        let (start, earlier_errors) = (parser.mark(), parser.errors.len());
        let (kind, parsed) = read(parser);
        let mut health = if parser.follows_lexical_error {
            Health::Broken
        } else if parser.errors.len() > earlier_errors {
            Health::Understood
        } else {
            Health::Sound
        };
        if let Err(error) = parsed {
            health = Health::Broken;
            parser.report(error);
            skip_rest_of_item(parser, start.token, end);
        }
        parser.finish(start, kind).health = health;
        if parser.has_too_many_errors() && parser.position < end {
            let rest = parser.mark();
            parser.position = end;
            parser.finish(rest, NodeKind::Skipped).health = Health::Broken;
        }
    }
}

/// Skips past the next `;`, or up to an item that begins a line.
fn skip_rest_of_item(parser: &mut Parser<'_>, item_start: usize, end: usize) {
    let skipped = parser.mark();
    leave_brackets(parser, item_start);
    while parser.position < end
        && !(parser.position > item_start && parser.starts_line() && starts_item(parser))
        && !parser.eat_operator(";")
    {
        parser.skip_tree();
    }
    if parser.position > skipped.token {
        parser.finish(skipped, NodeKind::Skipped);
    }
}

/// Skips to the next `|` of this rule that begins a line, and tells whether there is one. Any
/// other `|` might be part of the mistake.
pub fn skip_to_alternative(parser: &mut Parser<'_>, alternative_start: usize) -> bool {
    let skipped = parser.mark();
    leave_brackets(parser, alternative_start);
    while !(parser.starts_line() && parser.is_punct(0, '|')) {
        if matches!(parser.peek().kind, Kind::End | Kind::Punct(';'))
            || parser.starts_line() && starts_item(parser)
        {
            parser.position = skipped.token;
            return false;
        }
        parser.skip_tree();
    }
    if parser.position > skipped.token {
        parser.finish(skipped, NodeKind::Skipped);
    }
    true
}

/// Moves past the ends of all brackets that were entered since the token at `start`.
fn leave_brackets(parser: &mut Parser<'_>, start: usize) {
    let reached = std::mem::replace(&mut parser.position, start);
    while parser.position < reached {
        parser.skip_tree();
    }
}
