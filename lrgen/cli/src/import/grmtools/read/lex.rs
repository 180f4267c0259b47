//! A `.l` file, in which each line is a declaration, a rule or a comment.

use std::collections::HashSet;
use std::mem::take;

use lrgen::diagnostic::Diagnostic;
use lrgen::limits;
use lrgen::source::{FileId, Spanned};

use super::cursor::{Cursor, Read, line_comments};
use super::header::Header;
use crate::import::grmtools::syntax::{
    Commented, Flags, LexFile, LexRule, State, StateChange, StateId, Text,
};

const COMMENTS: &str = "allow_wholeline_comments";

pub fn lex_file(file: FileId, text: &str) -> Read<LexFile> {
    let mut cursor = Cursor::new(file, text);
    cursor.skip_blanks()?;
    let header = Header::read(&mut cursor)?;
    let has_comments =
        header.entries.iter().any(|entry| entry.key.value == COMMENTS && !entry.is_negated);
    let mut states = vec![State { name: "INITIAL".into(), is_exclusive: false }];
    cursor.skip_blanks()?;
    while !cursor.eat("%%") {
        if cursor.rest().is_empty() {
            return Err(cursor.expected("`%%` and the rules"));
        }
        declare(&line(&mut cursor), &mut states)?;
        cursor.skip_blanks()?;
    }

    let (mut rules, mut above, mut names) = (Vec::new(), cursor.take_comments(), HashSet::new());
    while !cursor.rest().trim_start().is_empty() {
        let line = line(&mut cursor);
        if line.value == "%%" {
            cursor.skip_blanks()?;
            if !cursor.rest().is_empty() {
                return Err(cursor.expected("nothing after the second `%%` of a `.l` file"));
            }
            break;
        }
        // A build script may have allowed comments, so a line that is no rule is taken for one.
        let rule = rule(&line, &states);
        if line.value.starts_with("//") && (has_comments || rule.is_err()) {
            above.extend(line_comments(&line.value));
            continue;
        }
        let rule = rule?;
        if rule.token.clone().is_some_and(|name| !names.insert(name)) {
            let error = Diagnostic::error(line.span, "an earlier rule gives this token too");
            return Err(error.help("join the patterns with `|`"));
        }
        rules.push(Commented { above: take(&mut above), value: rule, beside: Vec::new() });
    }
    Ok(LexFile { flags: flags(&header)?, states, rules, closing: above })
}

/// The next line that is not blank, trimmed.
fn line(cursor: &mut Cursor<'_>) -> Text {
    cursor.take(cursor.rest().len() - cursor.rest().trim_start().len());
    cursor.take(cursor.rest().lines().next().unwrap_or_default().trim_end().len())
}

fn flags(header: &Header) -> Read<Flags> {
    let mut flags = Flags { letters: ['s', 'm', 'u'].into(), octal: true, posix_escapes: false };
    for entry in &header.entries {
        let is_on = !entry.is_negated;
        let mut set = |letter| {
            flags.letters.shift_remove(&letter);
            flags.letters.extend(is_on.then_some(letter));
        };
        match entry.key.value.as_str() {
            "size_limit" | "dfa_size_limit" | "nest_limit" | "lexerkind" => continue,
            "dot_matches_new_line" => set('s'),
            "multi_line" => set('m'),
            "unicode" => set('u'),
            "case_insensitive" => set('i'),
            "ignore_whitespace" => set('x'),
            "swap_greed" => set('U'),
            "octal" => flags.octal = is_on,
            "posix_escapes" => flags.posix_escapes = is_on,
            COMMENTS => {}
            key => {
                let error = Diagnostic::error(entry.key.span, format!("lrlex has no flag `{key}`"));
                return Err(error.help("correct it, or remove it"));
            }
        }
        if !entry.words.is_empty() {
            let error = Diagnostic::error(entry.key.span, "this flag takes no value");
            return Err(error.help("write it alone to turn it on, or after `!` to turn it off"));
        }
    }
    Ok(flags)
}

fn declare(line: &Text, states: &mut Vec<State>) -> Read<()> {
    let mut words = line.value.split_whitespace();
    let is_exclusive = match words.next().unwrap_or_default().as_bytes() {
        [b'%', b's' | b'S', ..] => false,
        [b'%', b'x' | b'X', ..] => true,
        _ => {
            let error = Diagnostic::error(line.span, "expected `%s`, `%x` or `%%`");
            return Err(
                error.note("`--lexer` takes a file for lrlex, which has no other declarations")
            );
        }
    };
    for name in words {
        if states.len() == limits::MODES {
            return Err(Diagnostic::limit(
                line.span,
                "there are too many start states",
                limits::MODES,
                "states",
            ));
        } else if states.iter().any(|state| state.name == name) {
            return Err(Diagnostic::error(line.span, format!("`{name}` is declared twice")));
        }
        states.push(State { name: name.into(), is_exclusive });
    }
    Ok(())
}

/// `<STATES>pattern <+STATE>"NAME"`, where the name is all after the last blank.
fn rule(line: &Text, states: &[State]) -> Read<LexRule> {
    let text = line.value.as_str();
    let malformed = || {
        Diagnostic::error(
            line.span,
            "expected a pattern, a blank, and a token's name in quotes or `;`",
        )
    };
    let state = |name: &str| {
        let unknown = || Diagnostic::error(line.span, format!("there is no start state `{name}`"));
        states.iter().position(|state| state.name == name).map(StateId).ok_or_else(unknown)
    };
    let (before, last) = text.rsplit_once([' ', '\t']).ok_or_else(malformed)?;
    let (change, name) = match bracketed(last) {
        Some((target, name)) => {
            let change = match target.split_at_checked(1) {
                Some(("+", pushed)) => StateChange::Push(state(pushed)?),
                Some(("-", popped)) => state(popped).map(|_| StateChange::Pop)?,
                _ => StateChange::Replace(state(target)?),
            };
            (Some(change), name)
        }
        None => (None, last),
    };
    let unquoted = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let name =
        if name == ";" { "" } else { unquoted('"').or(unquoted('\'')).ok_or_else(malformed)? };

    // After an odd number of backslashes, the first blank belongs to the pattern.
    let trimmed = before.trim_end_matches([' ', '\t']);
    let backslashes = trimmed.bytes().rev().take_while(|&byte| byte == b'\\').count();
    let end = trimmed.len() + backslashes % 2;
    // Before lrlex had start states, a pattern could begin with `<`.
    let prefix =
        bracketed(&text[..end]).filter(|(names, _)| states.len() > 1 || *names == "INITIAL");
    let (names, pattern) = prefix.map_or((None, &text[..end]), |(names, rest)| (Some(names), rest));
    let names = names.into_iter().flat_map(|names| names.split(','));
    Ok(LexRule {
        states: names.map(|name| state(name.trim())).collect::<Read<_>>()?,
        pattern: Spanned { value: pattern.into(), span: line.span.part(end - pattern.len()..end) },
        token: (!name.is_empty()).then(|| name.into()),
        change,
    })
}

/// Of `<a>b`, `a` and `b`.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('<')?.split_once('>')
}
