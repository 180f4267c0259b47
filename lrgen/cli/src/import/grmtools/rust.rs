//! Cuts the Rust of a grmtools file into tokens, `$1` and `$lexer` among them.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier, a keyword or a number.
    Word,
    /// `$1`, `$lexer`, `$span`, `$$`, or a `$` before anything else.
    Dollar,
    /// A string or a character.
    Literal,
    Lifetime,
    Comment,
    Punctuation,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// The tokens of `text`. One that is never closed runs to the end.
pub fn scan(text: &str) -> impl Iterator<Item = Token> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let rest = text[position..].trim_start();
        let start = text.len() - rest.len();
        let (kind, length) = first_token(rest)?;
        position = start + length;
        Some(Token { kind, range: start..position })
    })
}

fn first_token(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    Some(match first {
        '/' if rest.starts_with('/') => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        '/' if rest.starts_with('*') => (Kind::Comment, block_comment(text)),
        '"' => (Kind::Literal, 1 + quoted(rest, '"')),
        '\'' if rest.starts_with('\\') || rest.chars().nth(1) == Some('\'') => {
            (Kind::Literal, 1 + quoted(rest, '\''))
        }
        '\'' => (Kind::Lifetime, 1 + word(rest)),
        '$' => (Kind::Dollar, dollar(text)),
        _ if is_word_part(first) => match raw_string(text) {
            Some(length) => (Kind::Literal, length),
            None => (Kind::Word, word(text)),
        },
        _ => (Kind::Punctuation, first.len_utf8()),
    })
}

/// The length of what lrpar would replace at the start of `text`, which is a `$`.
pub fn dollar(text: &str) -> usize {
    match ["$$", "$lexer", "$span"].iter().find(|known| text.starts_with(*known)) {
        Some(known) => known.len(),
        None => 1 + text[1..].bytes().take_while(u8::is_ascii_digit).count(),
    }
}

pub fn is_word_part(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

fn word(text: &str) -> usize {
    text.find(|character| !is_word_part(character)).unwrap_or(text.len())
}

fn quoted(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices();
    while let Some((offset, character)) = characters.next() {
        if character == quote {
            return offset + 1;
        } else if character == '\\' {
            characters.next();
        }
    }
    text.len()
}

fn raw_string(text: &str) -> Option<usize> {
    let hashed = text.strip_prefix(['b', 'c']).unwrap_or(text).strip_prefix('r')?;
    let body = hashed.trim_start_matches('#').strip_prefix('"')?;
    let closer = format!("\"{}", &hashed[..hashed.len() - body.len() - 1]);
    Some(body.find(&closer).map_or(text.len(), |end| text.len() - body.len() + end + closer.len()))
}

fn block_comment(text: &str) -> usize {
    let (mut depth, mut position) = (0, 0);
    while position < text.len() {
        match &text.as_bytes()[position..] {
            [b'/', b'*', ..] => (depth, position) = (depth + 1, position + 2),
            [b'*', b'/', ..] if depth == 1 => return position + 2,
            [b'*', b'/', ..] => (depth, position) = (depth - 1, position + 2),
            _ => position += 1,
        }
    }
    text.len()
}

/// A piece of Rust as tokens, without its comments.
pub struct Tokens<'a> {
    pub text: &'a str,
    pub all: Vec<Token>,
    /// For each token, the one after it, or after its partner if it opens a bracket.
    ends: Vec<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let all: Vec<_> = scan(text).filter(|token| token.kind != Kind::Comment).collect();
        let mut ends: Vec<_> = (1..=all.len()).collect();
        let mut open = Vec::new();
        for (index, token) in all.iter().enumerate() {
            match &text[token.range.clone()] {
                "(" | "[" | "{" => open.push(index),
                ")" | "]" | "}" => open.pop().into_iter().for_each(|start| ends[start] = index + 1),
                _ => {}
            }
        }
        Tokens { text, all, ends }
    }

    /// The text of a token, which is empty past the end.
    pub fn at(&self, index: usize) -> &'a str {
        self.all.get(index).map_or("", |token| &self.text[token.range.clone()])
    }

    /// The text of the token `distance` before `index`, which is empty before the start.
    pub fn before(&self, index: usize, distance: usize) -> &'a str {
        index.checked_sub(distance).map_or("", |index| self.at(index))
    }

    pub fn is(&self, index: usize, kind: Kind) -> bool {
        self.all.get(index).is_some_and(|token| token.kind == kind)
    }

    pub fn indices(&self) -> Range<usize> {
        0..self.all.len()
    }

    /// The tokens outside all brackets, and the openers of those.
    pub fn outermost(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), |&index| Some(self.end(index)))
            .take_while(|&index| index < self.all.len())
    }

    /// The index after a token, or after all that it brackets.
    pub fn end(&self, index: usize) -> usize {
        self.ends.get(index).copied().unwrap_or(index + 1)
    }

    /// The index after `wanted`, if those tokens begin at `index`.
    pub fn after(&self, index: usize, wanted: &[&str]) -> Option<usize> {
        let are_there = wanted.iter().zip(index..).all(|(text, index)| self.at(index) == *text);
        are_there.then_some(index + wanted.len())
    }

    /// The index after `.name()`, if that begins at `index`.
    pub fn after_call(&self, index: usize, name: &str) -> Option<usize> {
        self.after(index, &[".", name, "(", ")"])
    }

    /// The bytes of a row of tokens that is not empty.
    pub fn bytes(&self, row: Range<usize>) -> Range<usize> {
        self.all[row.start].range.start..self.all[row.end - 1].range.end
    }

    /// Whether the word at `index` follows `::`, or a `.` that is not part of `..`.
    pub fn is_member(&self, index: usize) -> bool {
        match [self.before(index, 2), self.before(index, 1)] {
            [".", "."] => false,
            pair => matches!(pair, [_, "."] | [":", ":"]),
        }
    }

    pub fn contains(&self, text: &str) -> bool {
        self.indices().any(|index| self.at(index) == text)
    }

    /// The words that may be variables, those in format strings too.
    pub fn variables(&self) -> impl Iterator<Item = &'a str> {
        let is_variable = |&index: &usize| {
            self.is(index, Kind::Word)
                && !self.is_member(index)
                && self.after(index + 1, &[":", ":"]).is_none()
        };
        let strings = self.indices().filter(|&index| self.is(index, Kind::Literal));
        let strings = strings.map(|index| self.at(index)).filter(|text| text.contains('{'));
        let words = self.indices().filter(is_variable).map(|index| self.at(index));
        words.chain(strings.flat_map(|text| text.split(|character| !is_word_part(character))))
    }
}

/// `text` with each range replaced. The ranges do not overlap.
pub fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut result, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        result.extend([&text[done..range.start], &replacement]);
        done = range.end;
    }
    result + &text[done..]
}

/// A type or generics on one line. Whatever lived as long as the lexer now lives as long as the input.
pub fn signature(text: &str) -> String {
    let tokens = Tokens::new(text);
    let mut line = String::new();
    for index in tokens.indices() {
        if index > 0 && tokens.all[index - 1].range.end < tokens.all[index].range.start {
            line.push(' ');
        }
        line += if tokens.at(index) == "'lexer" { "'input" } else { tokens.at(index) };
    }
    line
}

/// The lines of `code`, whose first began in `column`, at `indent` and with their depths kept.
pub fn indented(code: &str, column: usize, indent: usize) -> Vec<String> {
    let literals = scan(code).filter(|token| token.kind == Kind::Literal);
    let mut literals = literals.map(|token| token.range).peekable();
    // A line that continues a string has no depth: its blanks are the string's.
    let (mut lines, mut start) = (Vec::new(), 0);
    for line in code.split('\n') {
        while literals.next_if(|literal| literal.end <= start).is_some() {}
        let is_in_string = literals.peek().is_some_and(|literal| literal.start < start);
        let depth =
            if start == 0 { column } else { width(&line[..line.len() - line.trim_start().len()]) };
        lines.push(match line.trim_start() {
            _ if is_in_string => (None, line),
            "" => (None, ""),
            text => (Some(depth), text),
        });
        start += line.len() + 1;
    }
    let margin = lines.iter().filter_map(|&(depth, _)| depth).min().unwrap_or(0);
    let blanks =
        |depth: Option<usize>| " ".repeat(depth.map_or(0, |depth| depth - margin + indent));
    lines.into_iter().map(|(depth, text)| blanks(depth) + text).collect()
}

/// The columns that `text` takes.
pub fn width(text: &str) -> usize {
    text.chars().map(|character| if character == '\t' { 4 } else { 1 }).sum()
}
