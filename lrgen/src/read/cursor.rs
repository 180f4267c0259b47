//! A position among the tokens, and the small readers that declarations and rules share.

use super::ast::{Atom, File, Name, Spanned};
use super::scan::Scanned;
use super::token::{Kind, Token, starts_with_operator};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::{Span, printable};

/// A fault after which the rest of a declaration or rule is passed over.
pub type Read<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    docs: &'a [Span],
    pub position: usize,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, scanned: &'a Scanned, diagnostics: &'a mut Diagnostics) -> Self {
        Cursor { text, tokens: &scanned.tokens, docs: &scanned.docs, position: 0, diagnostics }
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    pub fn ahead(&self, count: usize) -> Token {
        self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    /// The span of the last token that was taken.
    pub fn previous(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    pub fn is_punct(&self, ahead: usize, character: char) -> bool {
        self.ahead(ahead).kind == Kind::Punct(character)
    }

    pub fn is_operator(&self, ahead: usize, spelling: &str) -> bool {
        starts_with_operator(self.tokens.get(self.position + ahead..).unwrap_or(&[]), spelling)
    }

    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        let token = self.ahead(ahead);
        token.kind == Kind::Word && token.text(self.text) == word
    }

    /// Takes one token; the end stays.
    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    /// Takes one token, or a bracket with all inside it.
    pub fn skip_tree(&mut self) -> Token {
        let token = self.peek();
        self.position += token.length;
        token
    }

    pub fn eat_operator(&mut self, spelling: &str) -> bool {
        let found = self.is_operator(0, spelling);
        self.position += if found { spelling.chars().count() } else { 0 };
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_word(0, word);
        self.position += usize::from(found);
        found
    }

    pub fn eat_directive(&mut self, name: &str) -> bool {
        let found = self.is_punct(0, '%') && self.is_word(1, name);
        self.position += if found { 2 } else { 0 };
        found
    }

    /// Takes the bracket that closes the one which was entered.
    pub fn close(&mut self, wanted: &str) -> Read<()> {
        if self.peek().kind != Kind::Close {
            return Err(self.expected(wanted));
        }
        self.advance();
        Ok(())
    }

    /// The error for finding the next token where `wanted` should be.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".into(),
            _ => format!("`{}`", printable(token.text(self.text))),
        };
        Diagnostic::error(token.span, format!("expected {wanted}, found {found}"))
    }

    /// Whether the next token is the first on its line.
    pub fn starts_line(&self) -> bool {
        let gap = self.previous().end()..self.peek().span.start();
        self.text.get(gap).is_some_and(|gap| gap.contains('\n'))
    }

    /// Takes the `;` that ends `what`. Its absence at the end of a line is reported and forgiven.
    pub fn semicolon(&mut self, what: &str) -> Read<()> {
        if self.eat_operator(";") {
            return Ok(());
        }
        if !(self.starts_line()
            || self.is_punct(0, '%')
            || matches!(self.peek().kind, Kind::End | Kind::Close))
        {
            return Err(self.expected("`;`"));
        }
        self.report_missing_semicolon(what);
        Ok(())
    }

    pub fn report_missing_semicolon(&mut self, what: &str) {
        let error =
            Diagnostic::error(self.previous().after(), format!("expected `;` after {what}"));
        self.diagnostics.push(error.help("add `;` here"));
    }

    /// Takes `=`, or reports and forgives what other notations have in its place.
    pub fn equals(&mut self) -> Read<()> {
        let start = self.peek().span;
        for wrong in ["::=", ":=", "->", "=>", "<-", "→", ":"] {
            if self.eat_operator(wrong) {
                let error = Diagnostic::error(
                    start.to(self.previous()),
                    format!("expected `=`, found `{wrong}`"),
                );
                self.diagnostics.push(error.help(format!("write `=` instead of `{wrong}`")));
                return Ok(());
            }
        }
        if self.eat_operator("=") { Ok(()) } else { Err(self.expected("`=`")) }
    }

    pub fn name(&mut self, wanted: &str) -> Read<Name> {
        if self.peek().kind != Kind::Word {
            return Err(self.expected(wanted));
        }
        let token = self.advance();
        Ok(Name { value: token.text(self.text).trim_start_matches("r#").into(), span: token.span })
    }

    /// Whether a literal comes next, in double quotes or mistakenly in single ones.
    pub fn is_literal(&self) -> bool {
        matches!(self.peek().kind, Kind::String | Kind::Character)
    }

    pub fn literal(&mut self) -> Read<Spanned<String>> {
        if !self.is_literal() {
            return Err(self.expected("text in double quotes"));
        }
        let Token { kind, span, .. } = self.advance();
        let content = &self.text[span.start() + 1..span.end() - 1];
        if content.len() > limits::TEXT_BYTES {
            let message = "this literal is too long";
            return Err(Diagnostic::limit(span, message, limits::TEXT_BYTES, "bytes"));
        }
        if !content.contains('\\') && kind == Kind::String {
            return Ok(Spanned { value: content.into(), span });
        }
        let quoted = match kind {
            Kind::String => format!("\"{content}\""),
            _ => format!("\"{}\"", content.replace("\\\"", "\"").replace('"', "\\\"")),
        };
        let Ok(literal) = syn::parse_str::<syn::LitStr>(&quoted) else {
            return Err(Diagnostic::error(
                span,
                "this literal has an escape that Rust does not know",
            )
            .help("write `\\\\` for a backslash; a pattern is written `r\"…\"`"));
        };
        let value = literal.value();
        if kind == Kind::Character {
            let error = Diagnostic::error(span, "a literal token takes double quotes");
            self.diagnostics.push(error.help(format!("write `{value:?}`")));
        }
        Ok(Spanned { value, span })
    }

    pub fn atom(&mut self) -> Read<Spanned<Atom>> {
        if self.is_literal() {
            self.literal().map(|text| Spanned { value: Atom::Literal(text.value), span: text.span })
        } else {
            let name = self.name("a name or a literal")?;
            Ok(Spanned { value: Atom::Name(name.value), span: name.span })
        }
    }

    /// The lines of the doc comment before the next token.
    pub fn docs(&self) -> Vec<String> {
        let after = if self.position == 0 { 0 } else { self.previous().end() };
        let first = self.docs.partition_point(|doc| doc.start() < after);
        let docs =
            self.docs[first..].iter().take_while(|doc| doc.end() <= self.peek().span.start());
        docs.map(|doc| self.text[doc.start() + 3..doc.end()].trim_end().into()).collect::<Vec<_>>()
    }

    /// Reports a fault in the item at `start`, and moves past the next `;`, but not past `end`.
    pub fn recover(&mut self, fault: Diagnostic, start: usize, end: usize, tree: &mut File) {
        self.diagnostics.push(fault);
        // The fault may be inside brackets, and only a `;` outside them ends the item.
        let reached = std::mem::replace(&mut self.position, start);
        while self.position < end
            && (self.skip_tree().kind != Kind::Punct(';') || self.position <= reached)
        {}
        let words =
            self.tokens[start..self.position].iter().filter(|token| token.kind == Kind::Word);
        tree.unread_names.extend(words.map(|word| word.text(self.text).into()));
    }
}
