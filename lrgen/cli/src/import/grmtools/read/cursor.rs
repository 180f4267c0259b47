//! A place in a file, and the words, quoted names and comments that can be read there.

use std::mem::take;

use lrgen::diagnostic::Diagnostic;
use lrgen::source::{FileId, Span, Spanned};

use crate::import::grmtools::rust::{self, Kind};
use crate::import::grmtools::syntax::{Comments, Text};
use crate::import::yacc::comment;

pub type Read<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    file: FileId,
    pub text: &'a str,
    pub position: usize,
    /// Whether the last blanks held a line break.
    pub starts_line: bool,
    /// The comments passed since they were last taken: those after a token on its line, and the rest.
    beside: Comments,
    above: Comments,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, text: &'a str) -> Self {
        Cursor { file, text, position: 0, starts_line: true, beside: Vec::new(), above: Vec::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.position)
    }

    /// Takes the next `length` bytes.
    pub fn take(&mut self, length: usize) -> Text {
        let start = self.position;
        self.position += length;
        self.starts_line = false;
        Spanned { value: self.text[start..self.position].into(), span: self.span_from(start) }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.take(text.len());
        }
        is_there
    }

    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        let span = Span::new(self.file, self.position..self.position + length);
        Diagnostic::error(span, format!("expected {wanted}"))
    }

    /// Passes white space and comments.
    pub fn skip_blanks(&mut self) -> Read<()> {
        loop {
            let rest = self.rest().trim_start();
            let line_breaks = self.rest()[..self.rest().len() - rest.len()].matches('\n').count();
            self.starts_line |= line_breaks > 0;
            self.position = self.text.len() - rest.len();
            if line_breaks > 1 && self.above.last().is_some_and(|line| !line.is_empty()) {
                self.above.push(String::new());
            }
            let length = if rest.starts_with("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(body) = rest.strip_prefix("/*") {
                let unclosed = || self.expected("`*/` to close this comment");
                body.find("*/").ok_or_else(unclosed)? + "/**/".len()
            } else {
                return Ok(());
            };
            let comments = if self.starts_line { &mut self.above } else { &mut self.beside };
            comments.extend(line_comments(&rest[..length]));
            self.position += length;
        }
    }

    pub fn take_comments(&mut self) -> Comments {
        [take(&mut self.beside), take(&mut self.above)].concat()
    }

    pub fn take_comments_beside(&mut self) -> Comments {
        take(&mut self.beside)
    }

    /// The name of a rule, or of a token without quotes.
    pub fn name(&mut self) -> Option<Text> {
        let length = name_length(self.rest());
        (length > 0).then(|| self.take(length))
    }

    /// The name of a token or a rule, and the blanks after it. Between quotes, the first character
    /// may be the quote, and nothing is an escape.
    pub fn symbol(&mut self) -> Read<Text> {
        let symbol = match self.rest().chars().next() {
            Some(quote @ ('"' | '\'')) => {
                let line = self.rest().char_indices().take_while(|&(_, next)| next != '\n');
                let Some((end, _)) = line.skip(2).find(|&(_, next)| next == quote) else {
                    return Err(
                        self.expected(&format!("a name and a closing `{quote}` on this line"))
                    );
                };
                let quoted = self.take(end + 1);
                Spanned { value: quoted.value[1..end].into(), span: quoted.span }
            }
            _ => self.name().ok_or_else(|| self.expected("the name of a rule or a token"))?,
        };
        self.skip_blanks()?;
        Ok(symbol)
    }

    /// The Rust up to the end of the line.
    pub fn rust_line(&mut self, wanted: &str) -> Read<String> {
        self.rust(self.rest().find('\n').unwrap_or(self.rest().len()), wanted)
    }

    /// The Rust up to a `:` that is not part of `::`, which is passed too.
    pub fn rust_before_colon(&mut self, wanted: &str) -> Read<String> {
        let rest = self.rest();
        let mut colons = rust::scan(rest)
            .map(|token| token.range.start)
            .filter(|&start| rest[start..].starts_with(':'));
        while let Some(colon) = colons.next() {
            if !rest[colon..].starts_with("::") {
                let text = self.rust(colon, wanted)?;
                self.eat(":");
                return Ok(text);
            }
            colons.next();
        }
        Err(self.expected(&format!("{wanted} and `:`")))
    }

    fn rust(&mut self, length: usize, wanted: &str) -> Read<String> {
        let text = &self.rest()[..length];
        let signature = rust::signature(text);
        if signature.is_empty() {
            return Err(self.expected(wanted));
        }
        let comments = rust::scan(text).filter(|token| token.kind == Kind::Comment);
        self.beside.extend(comments.flat_map(|token| line_comments(&text[token.range])));
        self.take(length);
        Ok(signature)
    }
}

fn name_length(text: &str) -> usize {
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        return 0;
    }
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(byte)).count()
}

/// Whether `text` begins with `Name ->`.
pub fn begins_typed_rule(text: &str) -> bool {
    let mut tokens = rust::scan(text).filter(|token| token.kind != Kind::Comment);
    let Some(first) = tokens.next() else { return false };
    let end = first.range.start + name_length(&text[first.range.start..]);
    tokens
        .find(|token| token.range.start >= end)
        .is_some_and(|next| text[next.range.start..].starts_with("->"))
}

/// A comment of either form as lines that begin with `//`.
pub fn line_comments(text: &str) -> Comments {
    let lines = match text.strip_prefix("//") {
        // Its indentation may mean something.
        Some(line) if line.starts_with(' ') => vec![comment::visible(&line[1..])],
        _ => comment::of_comment(text),
    };
    lines.iter().map(|line| format!("// {line}").trim_end().into()).collect()
}
