//! Rust's tokens.

use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    Lifetime,
    Number,
    /// `"…"`.
    String,
    /// `r"…"` or `r#"…"#`.
    RawString,
    /// `'…'`, of any length.
    Character,
    /// A byte or C literal.
    PrefixedLiteral,
    /// One character: `->` is two tokens.
    Punct(char),
    /// An opening bracket.
    Open(char),
    Close,
    End,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// How many tokens further on the next one outside this is: 1 but for an opening bracket.
    pub length: usize,
}

impl Token {
    pub fn text<'a>(&self, file_text: &'a str) -> &'a str {
        &file_text[self.span.start()..self.span.end()]
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Token) -> bool {
        self.span.end() == next.span.start()
    }
}

/// Whether `tokens` begin with the operator `spelling`.
pub fn starts_with_operator(tokens: &[Token], spelling: &str) -> bool {
    spelling.chars().enumerate().all(|(index, character)| {
        tokens.get(index).is_some_and(|token| {
            token.kind == Kind::Punct(character) && (index == 0 || tokens[index - 1].touches(token))
        })
    })
}
