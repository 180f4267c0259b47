//! Writes the pattern of a rule so that lrgen matches the text that lrlex does.

use std::fmt;

use lrgen::diagnostic::Diagnostic;
use lrgen::limits;
use regex_syntax::hir::{Hir, HirKind};

use super::contest::{self, raw_string};
use super::regex::{meaning, split_flags};
use super::{anchors, nonempty};
use crate::import::grmtools::syntax::{Flags, LexRule};

pub enum Matcher {
    Literal(String),
    Pattern(String),
}

impl Matcher {
    pub fn literal(&self) -> Option<&str> {
        match self {
            Matcher::Literal(text) => Some(text),
            Matcher::Pattern(_) => None,
        }
    }

    pub(super) fn as_pattern(&self) -> String {
        let escaped = |character| match character {
            'a'..='z' | 'A'..='Z' => character.to_string(),
            _ => format!("\\x{{{:x}}}", u32::from(character)),
        };
        match self {
            Matcher::Literal(text) => text.chars().map(escaped).collect(),
            Matcher::Pattern(text) => text.clone(),
        }
    }
}

impl fmt::Display for Matcher {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Matcher::Literal(text) => write!(formatter, "{text:?}"),
            Matcher::Pattern(text) => formatter.write_str(&raw_string(text)),
        }
    }
}

/// None if the pattern matches only the empty string, so that lrlex never chooses it.
pub fn translate(rule: &LexRule, flags: &Flags) -> Result<Option<Matcher>, Diagnostic> {
    let span = rule.pattern.span;
    if rule.pattern.value.len() > limits::PATTERN_BYTES {
        return Err(Diagnostic::limit(
            span,
            "this pattern is too long",
            limits::PATTERN_BYTES,
            "bytes",
        ));
    }
    let invalid = |why| Diagnostic::error(span, format!("this pattern is not valid: {why}"));
    let body = unescaped(rule, flags).map_err(invalid)?;
    let all_flags = flag_group(&letters(flags));
    let anchorless = anchors::removed(&format!("{all_flags}{body}")).map_err(invalid)?;
    let body = &anchorless[all_flags.len()..];
    let hir = meaning(&anchorless).map_err(invalid)?;
    if !hir.properties().look_set().is_empty() {
        return Err(Diagnostic::error(span, "this anchor or word boundary cannot be carried over")
            .note("a token is matched by its own characters alone")
            .help("remove it: the longest match keeps `iffy` from being `if`, and `[^\\n]*` stops at the end of a line"));
    }
    if let HirKind::Literal(bytes) = hir.kind() {
        return Ok(Some(Matcher::Literal(String::from_utf8_lossy(&bytes.0).into())));
    }
    let pattern = with_needed_flags(body, letters(flags), &hir);
    let is_ordered = depends_on_order(&pattern);
    if hir.properties().minimum_len() != Some(0) {
        // A lazy repetition makes lrgen end the whole pattern where `regex` does.
        let pattern = if is_ordered { format!("(?:{pattern}){{1}}?") } else { pattern };
        return Ok(Some(Matcher::Pattern(pattern)));
    } else if hir.properties().maximum_len() == Some(0) {
        return Ok(None);
    }
    let nonempty = nonempty::of(&pattern).filter(|_| !is_ordered && !is_lazy(&hir));
    nonempty.map(|pattern| Some(Matcher::Pattern(pattern))).ok_or_else(|| {
        Diagnostic::error(span, "this pattern can match the empty string")
            .help("make it take at least one character: write `+` for `*`, or drop a `?`")
    })
}

/// The pattern in the spelling of `regex`. lrlex takes a backslash before a character that it does
/// not know for that character, but only in a rule without start states.
fn unescaped(rule: &LexRule, flags: &Flags) -> Result<String, String> {
    let (mut result, mut rest) = (String::new(), rule.pattern.value.as_str());
    let is_rewritten = rule.states.is_empty();
    while let Some((before, after)) = rest.split_once('\\') {
        let escaped = after.chars().next().ok_or("it ends in a backslash")?;
        result += before;
        rest = &after[escaped.len_utf8()..];
        let is_known = regex_syntax::is_meta_character(escaped)
            || "0123456789abfnrtvpPdDsSwWAz".contains(escaped)
            || "xuU".contains(escaped) && rest.starts_with(|next: char| next.is_ascii_hexdigit());
        let octal_digits =
            after.bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte)).count();
        if let Ok(code) = u32::from_str_radix(&after[..octal_digits], 8) {
            if !flags.octal {
                return Err("octal escapes are turned off".into());
            }
            result += &format!("\\x{{{code:x}}}");
            rest = &after[octal_digits..];
        } else if is_rewritten && escaped == 'b' && flags.posix_escapes {
            result += "\\x08";
        } else {
            result.extend((is_known || !is_rewritten).then_some('\\').into_iter().chain([escaped]));
        }
    }
    Ok(result + rest)
}

/// The flags that differ from those of `regex`, where `u` is on and the others are off.
fn letters(flags: &Flags) -> Vec<&'static str> {
    let is_set = |letter: &&str| match letter.strip_prefix('-') {
        Some(_) => !flags.letters.contains(&'u'),
        None => flags.letters.iter().any(|&set| letter.starts_with(set)),
    };
    ["i", "m", "s", "x", "U", "-u"].into_iter().filter(is_set).collect()
}

fn flag_group(letters: &[&str]) -> String {
    if letters.is_empty() { String::new() } else { format!("(?{})", letters.concat()) }
}

/// `body` after those flags without which it would not mean `hir`.
fn with_needed_flags(body: &str, mut letters: Vec<&str>, hir: &Hir) -> String {
    for index in (0..letters.len()).rev() {
        let letter = letters.remove(index);
        if meaning(&(flag_group(&letters) + body)).as_ref() != Ok(hir) {
            letters.insert(index, letter);
        }
    }
    flag_group(&letters) + body
}

/// Whether `regex`, which prefers earlier alternatives, can stop short of the longest match, as it
/// does with `<|<=`. The `x` keeps both entrants from matching the empty string.
fn depends_on_order(pattern: &str) -> bool {
    let has_choice = split_flags(pattern).1.contains(['|', '?', '*', '+', '{']);
    has_choice && contest::wins(&[format!("x(?:{pattern}){{1}}?"), format!("x(?:{pattern})")])[1]
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
