//! Says what is wrong with text that is no token.

use alloc::format;
use alloc::string::String;

use super::characters::first_character;
use super::words::{mismatch, quote, spelled};
use crate::lexer::{Fault, Token, begins_string, completions};
use crate::tables::Tables;
use crate::trial::Expectation;

/// The message for the text at `token`, and whether more input could make a token of it.
#[inline]
pub(super) fn describe(
    tables: &Tables<'_>,
    expected: &[Expectation],
    input: &[u8],
    previous: Option<Token>,
    token: Token,
    fault: Fault,
) -> (String, bool) {
    let (text, rest) = (&input[token.start..token.end], &input[token.end..]);
    let fits = |meant: &Option<usize>| {
        meant.is_none_or(|terminal| expected.iter().any(|expected| expected.terminal == terminal))
    };
    match fault {
        Fault::WrongEnd => {
            (format!("the scanner for {} gave an end that is not in the input", quote(text)), false)
        }
        Fault::Unclosed { terminal } => {
            (invalid(tables, expected, text, &[terminal], rest), fits(&terminal))
        }
        Fault::Stuck { mode } => {
            let mut meant = completions(&tables.lexer, mode, text);
            // A string is one even where none may stand, but more input would not mend it.
            let could_fit = meant.iter().any(fits);
            if could_fit || !begins_string(text) {
                meant.retain(fits);
            }
            // In `1.` the lexer backed up to `1`, though more digits would have made one number.
            let could_grow = match previous {
                Some(Token { terminal, start, .. }) => {
                    completions(&tables.lexer, mode, &input[start..]).contains(&Some(terminal))
                }
                None => false,
            };
            let is_incomplete = rest.is_empty() && could_fit || could_grow;
            // A lexer of bytes gives up inside a character, which says more when it is whole.
            let first = first_character(&input[token.start..]);
            let whole = first.filter(|_| meant.is_empty()).map_or(0, |(length, _)| length);
            let text = &input[token.start..token.end.max(token.start + whole)];
            (invalid(tables, expected, text, &meant, rest), is_incomplete)
        }
    }
}

/// The message for `text`, which is no token but may be the beginning of those in `meant`.
#[inline]
fn invalid(
    tables: &Tables<'_>,
    expected: &[Expectation],
    text: &[u8],
    meant: &[Option<usize>],
    rest: &[u8],
) -> String {
    let is_spelled = |expected: &Expectation| {
        tables.terminals[expected.terminal]
            .literal
            .is_some_and(|literal| literal.as_bytes() == text)
    };
    let ending = match first_character(rest) {
        None => Some("input"),
        Some((_, '\n' | '\r')) => Some("line"),
        Some(_) => None,
    };
    if let Some((kind, ending)) = kind(tables, text, meant).zip(ending) {
        return format!("this {kind} is never closed: the {ending} ends inside it");
    }
    let unfinished = match meant {
        [] if tables.lexer.modes.len() > 1 && expected.iter().any(is_spelled) => {
            return format!(
                "{} could stand here, but the lexer's current mode lacks that token",
                quote(text)
            );
        }
        [] => return mismatch(tables, expected, &quote(text)),
        [Some(terminal)] => {
            format!("{} begins {}, but", quote(text), spelled(&tables.terminals[*terminal]))
        }
        _ => format!("{} is unfinished:", quote(text)),
    };
    match ending {
        Some(ending) => format!("{unfinished} the {ending} ends there"),
        None => {
            let length = first_character(rest).map_or(0, |(length, _)| length);
            format!("{unfinished} {} cannot continue it", quote(&rest[..length]))
        }
    }
}

/// What to call the unfinished `text`, if it is of a kind that has a closer.
fn kind(tables: &Tables<'_>, text: &[u8], meant: &[Option<usize>]) -> Option<&'static str> {
    let is_called = |kind: &str| {
        meant.iter().flatten().all(|&terminal| {
            let mut words = tables.terminals[terminal]
                .name
                .as_bytes()
                .split(|byte| matches!(byte, b' ' | b'_'));
            words.any(|word| word.eq_ignore_ascii_case(kind.as_bytes()))
        })
    };
    match meant {
        [] => None,
        // A lone `/` or `\` is not yet a comment.
        _ if is_called("comment") => (text.len() > 1 || text == b"{").then_some("comment"),
        _ => (begins_string(text) || is_called("string")).then_some("string"),
    }
}
