//! Cuts a text into tokens, and leaves out no byte of it.
//!
//! `A = "a"; // one` is a word, a space, `=`, a space, a string, `;`, a space and a comment.
//!
//! These are Rust's tokens, but `proc-macro2` could not cut them: it drops comments, and stops at
//! the first mistake. Here a quote that is never closed ends with its line, and a comment that is
//! never closed ends before the next rule or declaration.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::stray::stray;
use super::token::{Kind, LINE_BREAKS, Token, too_long, weight};
use super::unclosed::{comment_length, is_runaway};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};

/// The tokens of a text, and what is wrong with them. Each list is in the order of the text.
#[derive(Default)]
pub struct Scanned {
    /// The tokens that the parser reads.
    pub tokens: Vec<Token>,
    /// The spaces, comments and unknown characters between those.
    pub trivia: Vec<Token>,
    /// Mistakes that affect one token.
    pub bad_tokens: Vec<Diagnostic>,
    /// Mistakes that swallow what follows them, such as an unclosed quote.
    pub runaways: Vec<Diagnostic>,
    /// Whether the last of those is for going past [`limits::FILE_TOKENS`].
    pub is_too_long: bool,
}

impl Scanned {
    pub fn errors(&self) -> usize {
        self.bad_tokens.len() + self.runaways.len()
    }
}

/// What to make of a string that runs over the end of its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LongStrings {
    /// It ends at the next quote, as in Rust.
    Trust,
    /// It is unclosed if the next quote seems to belong to another string.
    Doubt,
}

pub fn scan(file: FileId, text: &str, long_strings: LongStrings) -> Scanned {
    let scanned = Scanned::default();
    let mut scanner = Scanner { file, text, long_strings, start: 0, position: 0, scanned };
    if let Err(error) = scanner.run() {
        scanner.scanned.runaways.push(error);
        scanner.position = text.len();
        scanner.push(Kind::Unknown);
    }
    scanner.scanned
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    long_strings: LongStrings,
    /// Where the token at hand begins.
    start: usize,
    position: usize,
    scanned: Scanned,
}

impl Scanner<'_> {
    /// Reads to the end of the text, or to the token that is past a limit.
    fn run(&mut self) -> Result<(), Diagnostic> {
        let mut total_weight = 0;
        while let Some(first) = self.character() {
            self.start = self.position;
            self.position += first.len_utf8();
            let kind = self.token(first);
            if self.scanned.errors() > limits::SHOWN_DIAGNOSTICS {
                return Err(Diagnostic::error(self.span(), "this is not a grammar file"));
            }
            if self.position - self.start > limits::NAME_BYTES
                && matches!(kind, Kind::Word | Kind::Lifetime | Kind::Number)
            {
                let message = "this name or number is too long";
                let error = Diagnostic::limit(self.span(), message, limits::NAME_BYTES, "bytes");
                self.scanned.bad_tokens.push(error);
            }
            if !kind.is_trivia() {
                total_weight += weight(&Token { kind, span: self.span(), length: 1 });
                if total_weight > limits::FILE_TOKENS {
                    self.scanned.is_too_long = true;
                    return Err(too_long(self.span()));
                }
            }
            self.push(kind);
        }
        Ok(())
    }

    fn push(&mut self, kind: Kind) {
        let token = Token { kind, span: self.span(), length: 1 };
        if kind.is_trivia() { &mut self.scanned.trivia } else { &mut self.scanned.tokens }
            .push(token);
    }

    /// Reads the rest of the token that begins with `first`.
    fn token(&mut self, first: char) -> Kind {
        match first {
            ' ' | '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                while matches!(self.byte(0), b' ' | b'\t'..=b'\r') {
                    self.position += 1;
                }
                Kind::Whitespace
            }
            '/' if self.byte(0) == b'/' => {
                let is_doc = self.byte(1) == b'/' && self.byte(2) != b'/';
                self.position = self.line_end();
                if is_doc { Kind::DocComment } else { Kind::Comment }
            }
            '/' if self.byte(0) == b'*' => self.block_comment(),
            '"' => self.string(Kind::String),
            '\'' => self.after_apostrophe(Kind::Character),
            '(' | '[' | '{' => Kind::Open(first),
            ')' | ']' | '}' => Kind::Close,
            '0'..='9' => {
                self.skip_word();
                Kind::Number
            }
            _ if begins_word(first) => self.word(),
            // The arrow is let through so that the parser can suggest `=` for it.
            '!'..='~' | '→' => Kind::Punct(first),
            _ => {
                self.scanned.bad_tokens.push(stray(first, self.span()));
                Kind::Unknown
            }
        }
    }

    /// Reads a word, or the literal whose prefix it is.
    fn word(&mut self) -> Kind {
        self.skip_word();
        if !matches!(self.byte(0), b'"' | b'#' | b'\'') {
            return Kind::Word;
        }
        match (&self.text[self.start..self.position], self.byte(0)) {
            (prefix @ ("r" | "br" | "cr"), b'"' | b'#') => {
                let hashes = self.rest().bytes().take_while(|&byte| byte == b'#').count();
                if self.byte(hashes) == b'"' {
                    let kind = if prefix == "r" { Kind::RawString } else { Kind::PrefixedLiteral };
                    return self.raw_string(kind, hashes);
                }
                if prefix == "r" && self.rest()[1..].starts_with(begins_word) {
                    self.position += 1;
                    self.skip_word();
                }
                Kind::Word
            }
            ("b" | "c", b'"') => {
                self.position += 1;
                self.string(Kind::PrefixedLiteral)
            }
            ("b", b'\'') => {
                self.position += 1;
                match self.after_apostrophe(Kind::PrefixedLiteral) {
                    Kind::Lifetime => Kind::PrefixedLiteral,
                    kind => kind,
                }
            }
            _ => Kind::Word,
        }
    }

    fn string(&mut self, kind: Kind) -> Kind {
        let content = self.position;
        if self.skip_quoted(b'"') && !self.doubts_string() {
            return kind;
        }
        self.unclosed_quote(content, self.error("this string is never closed"))
    }

    fn raw_string(&mut self, kind: Kind, hashes: usize) -> Kind {
        self.position += hashes + 1;
        let (content, closer) = (self.position, format!("\"{}", "#".repeat(hashes)));
        if let Some(length) = self.rest().find(&closer) {
            self.position += length + closer.len();
            if !self.doubts_string() {
                return kind;
            }
        }
        let error = self.error("this pattern is never closed");
        self.unclosed_quote(content, error.help(format!("end it with `{closer}`")))
    }

    /// Whether the string just read was probably ended by a quote that is not its own.
    fn doubts_string(&self) -> bool {
        self.long_strings == LongStrings::Doubt
            && is_runaway(&self.text[self.start..self.position], &self.text[self.position..])
    }

    /// Reads a lifetime, or a literal of this `kind`.
    fn after_apostrophe(&mut self, kind: Kind) -> Kind {
        let content = self.position;
        if self.character().is_some_and(begins_word) {
            self.skip_word();
            if self.byte(0) != b'\'' {
                return Kind::Lifetime;
            }
        }
        self.position = content;
        if self.skip_quoted(b'\'') {
            return kind;
        }
        self.unclosed_quote(content, self.error("this quote is never closed"))
    }

    /// Moves past the closing `quote`, and tells whether there is one. Only `"` spans lines.
    fn skip_quoted(&mut self, quote: u8) -> bool {
        while self.position < self.text.len() {
            let byte = self.byte(0);
            self.position += if byte == b'\\' { 2 } else { 1 };
            if byte == quote || quote != b'"' && matches!(byte, b'\n' | b'\r') {
                return byte == quote;
            }
        }
        false
    }

    /// Ends the token with the line on which its `content` begins.
    fn unclosed_quote(&mut self, content: usize, error: Diagnostic) -> Kind {
        self.scanned.runaways.push(error);
        self.position = content;
        self.position = self.line_end();
        Kind::UnclosedQuote
    }

    fn block_comment(&mut self) -> Kind {
        self.position += 1;
        let mut depth = 1;
        while depth > 0 && self.position < self.text.len() {
            let change = match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => 1,
                (b'*', b'/') => -1,
                _ => 0,
            };
            depth += change;
            self.position += if change == 0 { 1 } else { 2 };
        }
        if depth > 0 {
            let note = "comments nest, as in Rust: each `/*` needs its own `*/`";
            self.scanned.runaways.push(self.error("this comment is never closed").note(note));
            self.position = self.start + comment_length(&self.text[self.start..]);
        }
        Kind::Comment
    }

    fn skip_word(&mut self) {
        loop {
            match self.byte(0) {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.position += 1,
                0..0x80 => return,
                _ => match self.character().filter(|&next| is_xid_continue(next)) {
                    Some(next) => self.position += next.len_utf8(),
                    None => return,
                },
            }
        }
    }

    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn line_end(&self) -> usize {
        self.rest().find(LINE_BREAKS).map_or(self.text.len(), |length| self.position + length)
    }

    fn character(&self) -> Option<char> {
        match self.byte(0) {
            byte @ 1..0x80 => Some(byte as char),
            _ => self.rest().chars().next(),
        }
    }

    /// The byte `ahead` of the position, or zero past the end.
    #[inline(always)]
    fn byte(&self, ahead: usize) -> u8 {
        let bytes = self.text.as_bytes();
        if self.position + ahead < bytes.len() { bytes[self.position + ahead] } else { 0 }
    }

    /// The token at hand, as far as it has been read.
    fn span(&self) -> Span {
        Span::new(self.file, self.start..self.position)
    }

    /// An error at the ASCII character that begins the token at hand.
    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::error(Span::new(self.file, self.start..self.start + 1), message)
    }
}

fn begins_word(character: char) -> bool {
    character == '_' || is_xid_start(character)
}
