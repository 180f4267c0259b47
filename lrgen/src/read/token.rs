//! The tokens of a grammar, which are Rust's.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// The characters that end a line.
pub const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    /// `'a`.
    Lifetime,
    /// A digit, with any letters and digits after it.
    Number,
    /// `"…"`.
    String,
    /// `r"…"` or `r#"…"#`.
    RawString,
    /// `'…'`, of any length.
    Character,
    /// A byte or C literal.
    PrefixedLiteral,
    /// A quote that is never closed, with the rest of its line.
    UnclosedQuote,
    /// One character: `->` is two tokens.
    Punct(char),
    /// An opening bracket.
    Open(char),
    /// A closing bracket.
    Close,
    /// Spaces and line breaks.
    Whitespace,
    /// `// …` or `/* … */`.
    Comment,
    /// `/// …`.
    DocComment,
    /// A character that is part of no token, or the rest of a file that is past a limit.
    Unknown,
    /// What the parser sees after the last token. No tree holds one.
    End,
}

impl Kind {
    /// Whether the parser passes over such a token.
    pub fn is_trivia(self) -> bool {
        matches!(self, Kind::Whitespace | Kind::Comment | Kind::DocComment | Kind::Unknown)
    }
}

/// A token with its place.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Where it is written.
    pub span: Span,
    /// For an opening bracket, the number of tokens from it to its partner, with both and without
    /// trivia. For any other token, 1.
    pub length: usize,
}

impl Token {
    /// Its part of the text of its file.
    pub fn text<'a>(&self, file_text: &'a str) -> &'a str {
        &file_text[self.span.start()..self.span.end()]
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Token) -> bool {
        self.span.end() == next.span.start()
    }
}

/// From the first of `tokens` to the last. There must be one.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// Whether `tokens` begin with the operator `spelling`.
pub fn starts_with_operator(tokens: &[Token], spelling: &str) -> bool {
    spelling.chars().enumerate().all(|(index, character)| {
        tokens.get(index).is_some_and(|token| {
            token.kind == Kind::Punct(character) && (index == 0 || tokens[index - 1].touches(token))
        })
    })
}

/// How much a token counts towards [`limits::FILE_TOKENS`].
pub fn weight(token: &Token) -> usize {
    match token.kind {
        // `syn` takes quadratic time over the digits of a number.
        Kind::Number => (token.span.end() - token.span.start()).min(limits::NAME_BYTES),
        _ => 1,
    }
}

/// The error for going past [`limits::FILE_TOKENS`].
pub fn too_long(span: Span) -> Diagnostic {
    let unit = "names, literals and punctuation marks";
    Diagnostic::limit(span, "the grammar is too long", limits::FILE_TOKENS, unit)
}
