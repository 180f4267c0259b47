//! Cuts a yacc file into tokens, as far as the epilogue.

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::limits;
use lrgen::source::{FileId, Span};

use super::c_code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// `'+'`.
    Character,
    /// `"+"`.
    String,
    /// `%token`.
    Directive,
    /// `<type>`.
    Tag,
    /// `{ … }`, or the predicate `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// The first `%%`.
    Separator,
    /// Any other character.
    Punct(char),
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn text(self, source: &str) -> &str {
        &source[self.span.start()..self.span.end()]
    }
}

pub struct Scanned {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    /// The comments among the rules.
    pub comments: Vec<Span>,
}

/// Gives nothing if a brace or a comment stays open, since it has swallowed the rest of the file.
pub fn scan(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Option<Scanned> {
    let scanned = Scanned { tokens: Vec::new(), comments: Vec::new() };
    let mut scanner = Scanner { file, text, position: 0, is_in_rules: false, scanned };
    while let Some(character) = text[scanner.position..].chars().next() {
        let start = scanner.position;
        match scanner.token(character).and_then(|kind| scanner.within_limits(kind, start)) {
            Ok(None) => {}
            Ok(Some(Kind::End)) => break,
            Ok(Some(kind)) => {
                scanner.scanned.tokens.push(Token { kind, span: scanner.since(start) });
            }
            Err(error) => {
                diagnostics.push(error);
                return None;
            }
        }
    }
    let last = scanner.scanned.tokens.last();
    let span = last.map_or(Span::new(file, 0..0), |token| token.span.after());
    scanner.scanned.tokens.push(Token { kind: Kind::End, span });
    Some(scanner.scanned)
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    position: usize,
    is_in_rules: bool,
    scanned: Scanned,
}

impl Scanner<'_> {
    /// Reads one token, or passes over a space or a comment.
    fn token(&mut self, character: char) -> Result<Option<Kind>, Diagnostic> {
        let (bytes, start) = (self.text.as_bytes(), self.position);
        let unclosed = |opener: &str, closer: &str| {
            let span = Span::new(self.file, start..start + opener.len());
            Diagnostic::error(span, format!("this `{opener}` is never closed"))
                .help(format!("end it with `{closer}`"))
        };
        let braces = |opener: &str| {
            c_code::braces_end(bytes, start + opener.len()).ok_or_else(|| unclosed(opener, "}"))
        };
        let (kind, end) = match bytes[start..] {
            // Bison takes a comma for a space, wherever it is. Ctrl-Z ends a file from DOS.
            [b' ' | b'\t' | b'\n' | b',' | 0x0b | 0x0c | 0x1a, ..] => (None, start + 1),
            [b'/', b'/', ..] => (None, c_code::line_end(bytes, start)),
            [b'/', b'*', ..] => {
                (None, c_code::comment_end(bytes, start + 2).ok_or_else(|| unclosed("/*", "*/"))?)
            }
            [b'#', b'l', b'i', b'n', b'e', b' ', ..] | [b'#', b' ', b'0'..=b'9', ..] => {
                (None, c_code::line_end(bytes, start))
            }
            [b'%', b'%', ..] if self.is_in_rules => (Some(Kind::End), start + 2),
            [b'%', b'%', ..] => (Some(Kind::Separator), start + 2),
            [b'%', b'{', ..] => {
                let end = c_code::prologue_end(bytes, start + 2);
                (Some(Kind::Prologue), end.ok_or_else(|| unclosed("%{", "%}"))?)
            }
            [b'%', b'?', ..] if bytes[start + 2..].trim_ascii_start().starts_with(b"{") => {
                let gap = bytes[start..].iter().take_while(|&&byte| byte != b'{').count();
                (Some(Kind::Code), braces(&self.text[start..=start + gap])?)
            }
            [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => {
                (Some(Kind::Directive), self.word_end(start + 1))
            }
            [b'{', ..] => (Some(Kind::Code), braces("{")?),
            [b'<', ..] => (
                Some(Kind::Tag),
                c_code::tag_end(bytes, start + 1).ok_or_else(|| unclosed("<", ">"))?,
            ),
            // An open literal takes the rest of its line, and is reported when it is decoded.
            [quote @ (b'\'' | b'"'), ..] => (
                Some(if quote == b'"' { Kind::String } else { Kind::Character }),
                c_code::quoted_end(bytes, start + 1, quote)
                    .unwrap_or_else(|| c_code::continued_line_end(bytes, start)),
            ),
            [b'0'..=b'9', ..] => (Some(Kind::Number), self.word_end(start)),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => {
                (Some(Kind::Name), self.word_end(start))
            }
            _ => (Some(Kind::Punct(character)), start + character.len_utf8()),
        };
        self.position = end;
        self.is_in_rules |= kind == Some(Kind::Separator);
        if self.is_in_rules && kind.is_none() && character == '/' {
            self.scanned.comments.push(self.since(start));
        }
        Ok(kind)
    }

    /// Passes on the `kind` of what was read from `start`, unless that or the file is too long.
    fn within_limits(&self, kind: Option<Kind>, start: usize) -> Result<Option<Kind>, Diagnostic> {
        let bytes = self.position - start;
        let (message, limit, unit) = match kind {
            Some(Kind::Name | Kind::Number | Kind::Directive) if bytes > limits::NAME_BYTES => {
                ("this name or number is too long", limits::NAME_BYTES, "bytes")
            }
            // In a `.lr` file, an escape may be several times as long.
            Some(Kind::String) if bytes > limits::NAME_BYTES => {
                ("this literal is too long", limits::NAME_BYTES, "bytes")
            }
            Some(_) if self.scanned.tokens.len() >= limits::FILE_TOKENS => {
                let unit = "names, literals and punctuation marks";
                ("the grammar is too long", limits::FILE_TOKENS, unit)
            }
            _ => return Ok(kind),
        };
        Err(Diagnostic::limit(self.since(start), message, limit, unit))
    }

    fn word_end(&self, start: usize) -> usize {
        let is_inner = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
        start + self.text[start..].bytes().take_while(is_inner).count()
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start..self.position)
    }
}
