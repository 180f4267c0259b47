//! Splits a text that has errors by its layout, since its brackets and `;`s cannot be trusted.
//!
//! A *paragraph* is the lines of one item, or of several that share a line. A line begins one if it
//! shows two of three signs: it looks like the start of an item, it is indented no deeper than the
//! paragraph before, and it follows a `;` outside all brackets.
//!
//! ```text
//! A: u8 = "a" {
//!     x = 1;         only looks like an item
//! B = "b";           looks like one, and is no deeper
//! C: ( = "c";        is no deeper, and follows a `;`
//! ```

use std::ops::Range;

use super::lookahead::{starts_attribute, starts_item};
use super::parser::Parser;
use crate::read::token::{Kind, LINE_BREAKS, Token};

pub struct Paragraph {
    /// Its tokens, as indices.
    pub tokens: Range<usize>,
    /// Its text.
    pub bytes: Range<usize>,
}

/// The paragraphs, which between them hold all tokens and all bytes. The comments between two items
/// are a paragraph without tokens, so that a mistake in them is blamed on neither.
pub fn split(text: &str, tokens: &[Token]) -> Vec<Paragraph> {
    let mut parser = Parser::new(text, tokens, 0..tokens.len());
    let mut paragraphs = Vec::new();
    let mut current = Layout::default();
    for (index, token) in tokens.iter().enumerate() {
        parser.position = index;
        if index == 0 || parser.starts_line() {
            let offset = token.span.start();
            let line_start = text[..offset].rfind(LINE_BREAKS).map_or(0, |end| end + 1);
            let indentation = offset - line_start;
            if index == 0 || current.ends_before(&parser, indentation) {
                current.finish(&tokens[..index], line_start, &mut paragraphs);
                current = Layout {
                    first_token: index,
                    first_byte: line_start,
                    indentation,
                    is_in_mode: parser.is_directive("mode"),
                    ..Layout::default()
                };
            }
        }
        current.take(text, token);
    }
    current.finish(tokens, text.len(), &mut paragraphs);
    paragraphs
}

/// What is known of the paragraph at hand.
#[derive(Default)]
struct Layout {
    first_token: usize,
    first_byte: usize,
    indentation: usize,
    open_brackets: usize,
    /// Whether it is a `%mode` whose `}` has not come.
    is_in_mode: bool,
    /// Whether its last token is a `;` outside all brackets, or that `}`.
    follows_end: bool,
}

impl Layout {
    fn take(&mut self, text: &str, token: &Token) {
        let ends_mode = self.is_in_mode && token.text(text) == "}";
        self.is_in_mode &= !ends_mode;
        match token.kind {
            Kind::Open(_) => self.open_brackets += 1,
            Kind::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.follows_end = ends_mode || self.open_brackets == 0 && token.kind == Kind::Punct(';');
    }

    /// Whether the line at the position of `parser` begins another paragraph.
    fn ends_before(&self, parser: &Parser<'_>, indentation: usize) -> bool {
        let is_closer = parser.peek().kind == Kind::Close;
        let is_continuation = is_closer && parser.is_punct(1, ';')
            || follows_modifier(parser)
            || self.is_in_mode
                && (is_closer
                    || starts_attribute(parser)
                    || parser.is_directive("token")
                    || parser.is_directive("skip"));
        let signs = [starts_item(parser), indentation <= self.indentation, self.follows_end];
        !is_continuation && signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    /// Ends the paragraph after `tokens`, and at the byte `end`.
    fn finish(&self, tokens: &[Token], end: usize, paragraphs: &mut Vec<Paragraph>) {
        let item_end =
            tokens.last().filter(|_| self.follows_end).map_or(end, |last| last.span.end());
        let count = tokens.len();
        paragraphs
            .push(Paragraph { tokens: self.first_token..count, bytes: self.first_byte..item_end });
        paragraphs.push(Paragraph { tokens: count..count, bytes: item_end..end });
    }
}

/// Whether the line at hand is a rule whose `%inline` or `pub` is on the line before.
fn follows_modifier(parser: &Parser<'_>) -> bool {
    let (previous, next) = (parser.previous(), parser.peek());
    let is_modifier = match previous.text(parser.text) {
        "inline" => true,
        "pub" => !parser.is_word(0, "pub"),
        _ => false,
    };
    is_modifier
        && next.kind == Kind::Word
        && parser.text[previous.span.end()..next.span.start()].trim().is_empty()
}
