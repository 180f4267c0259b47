//! Cuts a grammar into Rust's tokens, and pairs its brackets.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::ast::File;
use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::{FileId, Span, printable};

pub struct Scanned {
    /// The tokens; the last is [`Kind::End`].
    pub tokens: Vec<Token>,
    /// The `///` comments.
    pub docs: Vec<Span>,
}

/// Gives no tokens after any fault, since what follows an open quote or bracket cannot be trusted.
pub fn scan(
    file: FileId,
    text: &str,
    tree: &mut File,
    diagnostics: &mut Diagnostics,
) -> Option<Scanned> {
    let earlier_errors = diagnostics.errors();
    let mut scanner = Scanner {
        file,
        text,
        position: 0,
        open: Vec::new(),
        scanned: Scanned { tokens: Vec::new(), docs: Vec::new() },
        first_long_string: None,
        diagnostics,
    };
    match scanner.run(tree) {
        Ok(()) => (scanner.diagnostics.errors() == earlier_errors).then_some(scanner.scanned),
        Err(mut diagnostic) => {
            if let Some(span) = scanner.first_long_string {
                let remark =
                    "this string runs over the end of its line: is its closing quote missing?";
                diagnostic = diagnostic.label(span, remark);
            }
            diagnostics.push(diagnostic);
            None
        }
    }
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    position: usize,
    /// The brackets that are open, as indices of tokens.
    open: Vec<usize>,
    scanned: Scanned,
    /// The start of the first string with a line break, the usual cause of a fault further on.
    first_long_string: Option<Span>,
    diagnostics: &'a mut Diagnostics,
}

impl Scanner<'_> {
    fn run(&mut self, tree: &mut File) -> Result<(), Diagnostic> {
        while let Some(character) = self.character() {
            let start = self.position;
            if let Some(kind) = self.token(character)? {
                let (span, bytes) = (self.since(start), self.position - start);
                if bytes > limits::NAME_BYTES
                    && matches!(kind, Kind::Word | Kind::Lifetime | Kind::Number)
                {
                    let message = "this name or number is too long";
                    return Err(Diagnostic::limit(span, message, limits::NAME_BYTES, "bytes"));
                }
                // `syn` takes quadratic time over the digits of a number.
                tree.lengthen(if kind == Kind::Number { bytes } else { 1 }, span)?;
                self.scanned.tokens.push(Token { kind, span, length: 1 });
            }
        }
        if let Some(&open) = self.open.last() {
            let span = self.scanned.tokens[open].span;
            return Err(Diagnostic::error(span, "this bracket is never closed"));
        }
        let last = self.scanned.tokens.last();
        let span = last.map_or(Span::new(self.file, 0..0), |token| token.span.after());
        self.scanned.tokens.push(Token { kind: Kind::End, span, length: 0 });
        Ok(())
    }

    /// Reads one token, or passes over a space or a comment.
    fn token(&mut self, character: char) -> Result<Option<Kind>, Diagnostic> {
        let start = self.position;
        self.position += character.len_utf8();
        Ok(Some(match character {
            ' ' | '\n' | '\t' => return Ok(None),
            '/' if self.byte(0) == b'/' => {
                self.position = self.line_end();
                let comment = &self.text[start..self.position];
                if comment.starts_with("///") && !comment.starts_with("////") {
                    self.scanned.docs.push(self.since(start));
                }
                return Ok(None);
            }
            '/' if self.byte(0) == b'*' => return self.block_comment(start).map(|()| None),
            '"' => self.string(start)?,
            '\'' => self.after_apostrophe(start)?,
            '(' | '[' | '{' => self.open_bracket(character, start)?,
            ')' | ']' | '}' => self.close_bracket(character, start)?,
            '0'..='9' => {
                self.skip_word();
                Kind::Number
            }
            _ if character == '_' || is_xid_start(character) => self.word(start)?,
            // The arrow is let through so that the reader of rules can suggest `=` for it.
            '!'..='~' | '→' => Kind::Punct(character),
            '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => return Ok(None),
            _ => {
                self.diagnostics.push(stray(character, self.since(start)));
                if self.diagnostics.is_full() {
                    return Err(Diagnostic::error(self.since(start), "this is not a grammar file"));
                }
                return Ok(None);
            }
        }))
    }

    fn word(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        self.skip_word();
        match (&self.text[start..self.position], self.byte(0)) {
            (prefix @ ("r" | "br" | "cr"), b'"' | b'#') => {
                let hashes = self.rest().bytes().take_while(|&byte| byte == b'#').count();
                if self.byte(hashes) == b'"' {
                    self.raw_string(start, hashes)?;
                    return Ok(if prefix == "r" { Kind::RawString } else { Kind::PrefixedLiteral });
                }
                if prefix == "r"
                    && self.rest()[1..].starts_with(|next| next == '_' || is_xid_start(next))
                {
                    self.position += 1;
                    self.skip_word();
                }
                Ok(Kind::Word)
            }
            ("b" | "c", b'"') => {
                self.position += 1;
                self.string(start).map(|_| Kind::PrefixedLiteral)
            }
            ("b", b'\'') => {
                self.position += 1;
                self.after_apostrophe(start).map(|_| Kind::PrefixedLiteral)
            }
            _ => Ok(Kind::Word),
        }
    }

    fn string(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        if !self.skip_quoted(b'"', true) {
            return Err(Diagnostic::error(self.at(start), "this string is never closed"));
        }
        self.note_line_break(start);
        Ok(Kind::String)
    }

    fn raw_string(&mut self, start: usize, hashes: usize) -> Result<(), Diagnostic> {
        self.position += hashes + 1;
        let closer = format!("\"{}", "#".repeat(hashes));
        let Some(length) = self.rest().find(&closer) else {
            let error = Diagnostic::error(self.at(start), "this pattern is never closed");
            return Err(error.help(format!("end it with `{closer}`")));
        };
        self.position += length + closer.len();
        self.note_line_break(start);
        Ok(())
    }

    fn note_line_break(&mut self, start: usize) {
        if self.first_long_string.is_none() && self.text[start..self.position].contains('\n') {
            self.first_long_string = Some(self.at(start));
        }
    }

    fn after_apostrophe(&mut self, start: usize) -> Result<Kind, Diagnostic> {
        let content = self.position;
        if self.character().is_some_and(|first| first == '_' || is_xid_start(first)) {
            self.skip_word();
            if self.byte(0) != b'\'' {
                return Ok(Kind::Lifetime);
            }
        }
        self.position = content;
        if self.skip_quoted(b'\'', false) {
            Ok(Kind::Character)
        } else {
            Err(Diagnostic::error(self.at(start), "this quote is never closed"))
        }
    }

    /// Moves past the closing `quote`, and tells whether there is one.
    fn skip_quoted(&mut self, quote: u8, may_span_lines: bool) -> bool {
        while self.position < self.text.len() && (may_span_lines || self.byte(0) != b'\n') {
            let byte = self.byte(0);
            self.position += if byte == b'\\' { 2 } else { 1 };
            if byte == quote {
                return true;
            }
        }
        false
    }

    fn block_comment(&mut self, start: usize) -> Result<(), Diagnostic> {
        self.position += 1;
        let mut depth = 1;
        while depth > 0 {
            if self.position >= self.text.len() {
                let error = Diagnostic::error(self.at(start), "this comment is never closed");
                return Err(error.note("comments nest, as in Rust: each `/*` needs its own `*/`"));
            }
            let change = match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => 1,
                (b'*', b'/') => -1,
                _ => 0,
            };
            depth += change;
            self.position += if change == 0 { 1 } else { 2 };
        }
        Ok(())
    }

    fn open_bracket(&mut self, bracket: char, start: usize) -> Result<Kind, Diagnostic> {
        self.open.push(self.scanned.tokens.len());
        if self.open.len() > limits::NESTING {
            let message = "brackets are nested too deeply";
            return Err(Diagnostic::limit(self.at(start), message, limits::NESTING, "levels"));
        }
        Ok(Kind::Open(bracket))
    }

    fn close_bracket(&mut self, bracket: char, start: usize) -> Result<Kind, Diagnostic> {
        let Some(open) = self.open.pop() else {
            return Err(Diagnostic::error(
                self.at(start),
                format!("this `{bracket}` closes nothing"),
            )
            .help(format!("if it is a token of the language, write \"{bracket}\"")));
        };
        let length = self.scanned.tokens.len() + 1 - open;
        let opener = &mut self.scanned.tokens[open];
        opener.length = length;
        match (opener.kind, bracket) {
            (Kind::Open('('), ')') | (Kind::Open('['), ']') | (Kind::Open('{'), '}') => {
                Ok(Kind::Close)
            }
            _ => Err(Diagnostic::error(opener.span, "this bracket is never closed")
                .label(self.at(start), "this one does not match it")),
        }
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
        self.rest().find('\n').map_or(self.text.len(), |length| self.position + length)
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

    fn since(&self, start: usize) -> Span {
        Span::new(self.file, start..self.position)
    }

    /// The ASCII character at `start`.
    fn at(&self, start: usize) -> Span {
        Span::new(self.file, start..start + 1)
    }
}

/// The error for a `character` that is part of no token, as comes of pasting text.
pub fn stray(character: char, span: Span) -> Diagnostic {
    let (what, help) = match character {
        '“' | '”' | '„' | '‘' | '’' => {
            ("a typographic quote".into(), "write a plain `\"`")
        }
        '\u{feff}' => ("a byte-order mark".into(), "delete it: one may only begin the file"),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => {
            ("an invisible character".into(), "delete it")
        }
        '\u{a0}' | '\u{202f}' => ("a no-break space".into(), "write a plain space"),
        _ if character.is_whitespace() => ("an unusual space".into(), "write a plain space"),
        _ if character.is_control() => ("a control character".into(), "delete it"),
        _ => (
            format!("`{}`", printable(&character.to_string())),
            "if it is a token of the language, put it in double quotes",
        ),
    };
    let code = u32::from(character);
    Diagnostic::error(span, format!("{what} (U+{code:04X}) cannot stand here")).help(help)
}
