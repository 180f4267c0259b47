//! The parts of messages: tokens by name, lists of them, and quoted input.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::{characters, first_character};
use super::width::width;
use crate::tables::{Tables, Terminal};
use crate::trial::Expectation;

/// How many expected tokens a message lists.
const LISTED_TOKENS: usize = 12;
/// How many characters of the input a message quotes.
const QUOTED_CHARACTERS: usize = 32;

/// The display names of the `expected` tokens, each once.
pub(crate) fn names(tables: &Tables<'_>, expected: &[Expectation]) -> Vec<&'static str> {
    let mut names = Vec::new();
    for &Expectation { terminal, .. } in expected {
        if !names.contains(&tables.terminals[terminal].name) {
            names.push(tables.terminals[terminal].name);
        }
    }
    names
}

/// ``expected `)` or `+`, found …``.
pub(crate) fn mismatch(tables: &Tables<'_>, expected: &[Expectation], found: &str) -> String {
    let is_operator = |expected: &Expectation| {
        let text = tables.terminals[expected.terminal].literal.filter(|&text| text != "=");
        let is_operator = |text: &str| text.bytes().all(|byte| b"+-*/%^&|~!<>=".contains(&byte));
        expected.rule.is_none() && text.is_some_and(is_operator)
    };
    // In a long list, the operators would crowd out the token that is missing.
    let operators = expected.iter().filter(|expected| is_operator(expected)).count();
    let sums_up = expected.len() > LISTED_TOKENS && operators > LISTED_TOKENS / 2;
    let mut names = Vec::new();
    let (of_rules, others) = (
        expected.iter().filter(|expected| expected.rule.is_some()),
        expected.iter().filter(|expected| expected.rule.is_none()),
    );
    for expected in of_rules.chain(others) {
        let name = match expected.rule {
            Some(rule) => rule.into(),
            None if sums_up && is_operator(expected) => continue,
            None => spelled(&tables.terminals[expected.terminal]),
        };
        // Only those that will be listed need be distinct.
        if !names.iter().take(LISTED_TOKENS).any(|known| *known == name) {
            names.push(name);
        }
    }
    if sums_up {
        names.push("an operator".into());
    }
    if names.len() > LISTED_TOKENS {
        let others = names.len() - (LISTED_TOKENS - 1);
        names.truncate(LISTED_TOKENS - 1);
        names.push(format!("one of {others} other tokens"));
    }
    if names.is_empty() {
        format!("unexpected {found}")
    } else {
        format!("expected {}, found {found}", either(names))
    }
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn either(names: Vec<String>) -> String {
    list(&names, " or ")
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn together(names: Vec<String>) -> String {
    list(&names, " and ")
}

fn list(names: &[String], before_last: &str) -> String {
    let mut list = String::new();
    for (index, name) in names.iter().enumerate() {
        if index > 0 {
            list.push_str(if index + 1 == names.len() { before_last } else { ", " });
        }
        list.push_str(name);
    }
    list
}

/// A terminal as a message shows it: its display name, or else its text.
pub(crate) fn spelled(terminal: &Terminal) -> String {
    match terminal.literal {
        Some(text) if terminal.name.starts_with('"') => quote(text.as_bytes()),
        _ => terminal.name.into(),
    }
}

/// Some input in backticks, on one line. A lone character that cannot be seen is named instead.
pub(crate) fn quote(text: &[u8]) -> String {
    if let Some((length, character)) = first_character(text)
        && length == text.len()
    {
        if character == char::REPLACEMENT_CHARACTER && length != 3 {
            return format!("the byte 0x{:02X}", text[0]);
        }
        if let Some(name) = invisible(character) {
            return format!("{name} (U+{:04X})", u32::from(character));
        }
    }
    let mut quoted = String::from("`");
    for (count, (_, character)) in characters(text).enumerate() {
        match character {
            _ if count == QUOTED_CHARACTERS => {
                quoted.push('…');
                break;
            }
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            _ if character != ' ' && invisible(character).is_some() => {
                quoted.push_str(&format!("\\u{{{:x}}}", u32::from(character)));
            }
            _ => quoted.push(character),
        }
    }
    quoted.push('`');
    quoted
}

/// What to call a character that shows as nothing, or as a blank.
fn invisible(character: char) -> Option<&'static str> {
    Some(match character {
        ' ' => "a space",
        '\t' => "a tab",
        '\n' => "a line break",
        '\r' => "a carriage return",
        '\0' => "a null character",
        '\u{a0}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{feff}' => "a byte-order mark",
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a text direction mark"
        }
        '\u{115f}' | '\u{2800}' | '\u{3164}' | '\u{ffa0}' => "a blank character",
        _ if character.is_control() => "a control character",
        _ if character.is_whitespace() => "an unusual space",
        _ if width(character) == 0 => "an invisible or combining character",
        _ => return None,
    })
}
