//! Splits a grammar, or the Rust of one action, into tokens. Both are written in Rust's.

use std::ops::Range;

use lrgen::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a number.
    Word,
    /// A name between backquotes.
    Escaped,
    Lifetime,
    Character,
    String,
    RawString,
    /// One character. An operator such as `=>` is several tokens that touch.
    Mark,
    Open,
    Close,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// How many tokens it is from here to the next at the same depth: 1, except at an opener.
    pub length: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }
}

/// Whether `tokens` begin with the word or the operator `spelling`.
pub fn starts_with(tokens: &[Token<'_>], spelling: &str) -> bool {
    let Some(first) = tokens.first() else { return false };
    if first.kind != Kind::Mark {
        return first.text == spelling;
    }
    (0..spelling.len()).all(|index| {
        tokens.get(index).is_some_and(|token| {
            token.start == first.start + index && spelling.get(index..=index) == Some(token.text)
        })
    })
}

#[derive(Default)]
pub struct Scanned<'a> {
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Range<usize>>,
}

/// What is wrong, and where.
pub type Fault = (Range<usize>, String);

/// The tokens of a part of a file that has been scanned without fault.
pub fn tokens_of(code: &str) -> Vec<Token<'_>> {
    scan(code).unwrap_or_default().tokens
}

/// Scans `text`, whose brackets must pair up.
pub fn scan(text: &str) -> Result<Scanned<'_>, Fault> {
    let Scanned { mut tokens, mut comments } = Scanned::default();
    let mut openers = Vec::new();
    let mut end = 0;
    while let Some(gap) = text[end..].find(|character: char| !character.is_whitespace()) {
        let start = end + gap;
        let rest = &text[start..];
        let unclosed = |what: &str| (start..start + 1, format!("this {what} is never closed"));
        if rest.starts_with("//") || rest.starts_with("/*") {
            end = start + comment_length(rest).ok_or_else(|| unclosed("comment"))?;
            comments.push(start..end);
            continue;
        }
        let (kind, length) = token(rest).map_err(unclosed)?;
        end = start + length;
        tokens.push(Token { kind, text: &text[start..end], start, length: 1 });
        if tokens.len() > limits::FILE_TOKENS {
            return Err((start..end, format!("there are over {} tokens", limits::FILE_TOKENS)));
        }
        pair_bracket(&mut tokens, &mut openers).map_err(|message| (start..end, message))?;
    }
    match openers.pop().map(|index| tokens[index]) {
        Some(opener) => Err((opener.range(), format!("this `{}` is never closed", opener.text))),
        None => Ok(Scanned { tokens, comments }),
    }
}

/// Deals with the last of `tokens`, if it is a bracket.
fn pair_bracket(tokens: &mut [Token<'_>], openers: &mut Vec<usize>) -> Result<(), String> {
    let last = tokens[tokens.len() - 1];
    match last.kind {
        Kind::Open if openers.len() == limits::NESTING => {
            return Err(format!("brackets are nested over {} deep", limits::NESTING));
        }
        Kind::Open => openers.push(tokens.len() - 1),
        Kind::Close => {
            let index = openers.pop().ok_or(format!("this `{}` closes nothing", last.text))?;
            let opener = tokens[index].text;
            if !matches!((opener, last.text), ("(", ")") | ("[", "]") | ("{", "}")) {
                return Err(format!(
                    "this `{}` does not close the `{opener}` before it",
                    last.text
                ));
            }
            tokens[index].length = tokens.len() - index;
        }
        _ => {}
    }
    Ok(())
}

/// The kind and length of the token that begins `rest`, or else the name of what is unclosed.
fn token(rest: &str) -> Result<(Kind, usize), &'static str> {
    let first = rest.chars().next().unwrap_or_default();
    Ok(match first {
        '(' | '[' | '{' => (Kind::Open, 1),
        ')' | ']' | '}' => (Kind::Close, 1),
        '"' => (Kind::String, quoted_length(rest, '"').ok_or("string")?),
        '`' => (Kind::Escaped, rest[1..].find('`').ok_or("name")? + 2),
        '\'' => match word_length(&rest[1..]) {
            length @ 1.. if !rest[1 + length..].starts_with('\'') => (Kind::Lifetime, 1 + length),
            _ => (Kind::Character, quoted_length(rest, '\'').ok_or("character")?),
        },
        _ => match word_length(rest) {
            0 => (Kind::Mark, first.len_utf8()),
            length if matches!(&rest[..length], "r" | "br" | "cr") => raw_token(rest, length)?,
            length => (Kind::Word, length),
        },
    })
}

/// A raw string or a raw identifier, or else just the `prefix` bytes that could have begun one.
fn raw_token(rest: &str, prefix: usize) -> Result<(Kind, usize), &'static str> {
    let after_hashes = rest[prefix..].trim_start_matches('#');
    let opening = rest.len() - after_hashes.len();
    if let Some(content) = after_hashes.strip_prefix('"') {
        let closer = format!("\"{}", &rest[prefix..opening]);
        return Ok((
            Kind::RawString,
            opening + 1 + content.find(&closer).ok_or("string")? + closer.len(),
        ));
    }
    Ok(match word_length(after_hashes) {
        length @ 1.. if &rest[..opening] == "r#" => (Kind::Word, opening + length),
        _ => (Kind::Word, prefix),
    })
}

pub fn is_word_character(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

fn word_length(rest: &str) -> usize {
    rest.find(|character| !is_word_character(character)).unwrap_or(rest.len())
}

fn quoted_length(rest: &str, quote: char) -> Option<usize> {
    let mut characters = rest.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.next(),
            (offset, character) if character == quote => return Some(offset + 1),
            _ => {}
        }
    }
}

fn comment_length(rest: &str) -> Option<usize> {
    if rest.starts_with("//") {
        return Some(rest.find('\n').unwrap_or(rest.len()));
    }
    let (mut depth, mut length) = (1, 2);
    while depth > 0 {
        match rest.as_bytes().get(length..length + 2)? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}
