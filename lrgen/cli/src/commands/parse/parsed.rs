//! What each way of showing a parse reads.

use lrgen::grammar::{Grammar, TerminalId};
use serde_json::{Value, json};

use crate::interpreter::{Parse, Token};
use crate::places::Places;

/// A parse with all that is needed to show it.
pub struct Parsed<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a [u8],
    /// The line of its file on which the input begins.
    pub first_line: usize,
    pub parse: &'a Parse,
    /// Whether the parse went on after errors.
    pub recovers: bool,
}

impl Parsed<'_> {
    pub fn is_ok(&self) -> bool {
        self.parse.has_accepted && self.parse.errors.is_empty()
    }

    /// Recovery gives a tree even where it gives up.
    pub fn has_tree(&self) -> bool {
        self.parse.has_accepted || self.recovers
    }

    pub fn places(&self) -> Places<'_> {
        Places::new(self.input, self.first_line)
    }

    pub fn real_tokens(&self) -> impl Iterator<Item = &Token> {
        let tokens = self.parse.tokens.iter();
        tokens.filter(|token| token.terminal != Some(TerminalId::END) && !token.is_inserted)
    }

    /// Whether a repair inserted `token`.
    pub fn is_missing(&self, token: &Token) -> bool {
        token.is_inserted && token.terminal != self.grammar.error_terminal
    }

    pub fn token_name(&self, token: &Token) -> &str {
        token.terminal.map_or("(no token)", |terminal| &self.grammar.terminals[terminal].name)
    }

    pub fn token_text(&self, token: &Token) -> &[u8] {
        &self.input[token.span.clone()]
    }

    pub fn token_json(&self, token: &Token) -> Value {
        let mut fields = json!({
            "token": token.terminal.map(|_| self.token_name(token)),
            "text": String::from_utf8_lossy(if token.is_inserted { &[] } else { self.token_text(token) }),
            "start": token.span.start,
            "end": token.span.end,
        });
        if self.is_missing(token) {
            fields["missing"] = true.into();
        }
        fields
    }
}
