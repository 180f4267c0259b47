//! Recognises the ways in which an action gets at a token's lexeme and its span.
//!
//! A token's `$1` is an `Err` only where a repair made the token up, and lrgen runs no action on
//! made-up text. So whatever unwraps `$1` gives the lexeme, and what it does otherwise can go.

use std::collections::HashMap;
use std::ops::Range;

use crate::import::grmtools::rust::{Kind, Tokens};
use crate::import::grmtools::syntax::Symbol;

pub struct Idioms<'a> {
    tokens: &'a Tokens<'a>,
    symbols: &'a [Symbol],
    /// Variables that hold a lexeme and serve only for its span, each with the symbol's position.
    aliases: HashMap<&'a str, usize>,
    /// The tokens of the statements that declare them.
    pub declarations: Vec<Range<usize>>,
}

/// An expression for a span.
#[derive(Clone, Copy)]
pub struct SpanOf {
    /// The position of the token, or none for the whole alternative.
    pub symbol: Option<usize>,
    /// The index after the expression.
    pub end: usize,
}

impl<'a> Idioms<'a> {
    pub fn new(tokens: &'a Tokens<'a>, symbols: &'a [Symbol]) -> Self {
        let mut idioms =
            Idioms { tokens, symbols, aliases: HashMap::new(), declarations: Vec::new() };
        // How often each variable occurs other than before `.span()`.
        let mut other_uses = HashMap::<&str, usize>::new();
        for name in tokens.variables() {
            *other_uses.entry(name).or_default() += 1;
        }
        let mut first_uses = HashMap::new();
        for index in tokens.indices().filter(|&index| !tokens.is_member(index)) {
            first_uses.entry(tokens.at(index)).or_insert(index);
            if tokens.after_call(index + 1, "span").is_some() {
                other_uses.entry(tokens.at(index)).and_modify(|count| *count -= 1);
            }
        }
        for start in tokens.outermost().filter(|&index| tokens.at(index) == "let") {
            let name = tokens.at(start + 1);
            if matches!(tokens.before(start, 1), "" | ";" | "}")
                && tokens.at(start + 2) == "="
                && other_uses.get(name) == Some(&1)
                && first_uses.get(name) == Some(&(start + 1))
                && let Some((position, end)) = idioms.lexeme(start + 3)
                && tokens.at(end) == ";"
            {
                idioms.aliases.insert(name, position);
                idioms.declarations.push(start..end + 1);
            }
        }
        idioms
    }

    /// `$span`, or a lexeme and `.span()`.
    pub fn span(&self, index: usize) -> Option<SpanOf> {
        if self.tokens.at(index) == "$span" {
            return Some(SpanOf { symbol: None, end: index + 1 });
        }
        let (position, end) = self.lexeme(index)?;
        Some(SpanOf { symbol: Some(position), end: self.tokens.after_call(end, "span")? })
    }

    /// `$lexer.span_str(…)` of such a span.
    pub fn text(&self, index: usize) -> Option<SpanOf> {
        let span = self.span(self.tokens.after(index, &["$lexer", ".", "span_str", "("])?)?;
        let end =
            self.tokens.after(span.end, &[")"]).or(self.tokens.after(span.end, &[",", ")"]))?;
        Some(SpanOf { end, ..span })
    }

    /// The position of the token whose lexeme the expression at `index` gives, and its end.
    fn lexeme(&self, index: usize) -> Option<(usize, usize)> {
        let tokens = self.tokens;
        if tokens.at(index) == "(" {
            let before = tokens.before(index, 1);
            let is_call = matches!(before, ")" | "]" | ">" | "!" | "?")
                || tokens.is(index.wrapping_sub(1), Kind::Word)
                || before.starts_with('$');
            let (position, end) = self.unwrapped(index + 1).filter(|_| !is_call)?;
            return Some((position, tokens.after(end, &[")"])?));
        }
        let alias = self.aliases.get(tokens.at(index)).filter(|_| !tokens.is_member(index));
        alias.map(|&position| (position, index + 1)).or_else(|| self.unwrapped(index))
    }

    /// `$1.unwrap()`, `$1.map_err(…)?` and the like.
    fn unwrapped(&self, index: usize) -> Option<(usize, usize)> {
        let tokens = self.tokens;
        let position = tokens.at(index).strip_prefix('$')?.parse::<usize>().ok()?.checked_sub(1)?;
        self.symbols.get(position).filter(|symbol| symbol.is_token)?;
        let mut dot = index + 1;
        while tokens.at(dot) != "?" {
            tokens.after(dot, &[".", tokens.at(dot + 1), "("])?;
            let end = tokens.end(dot + 2);
            // An argument is evaluated even if it is not needed, so it must do nothing.
            let is_idle = matches!(tokens.at(dot + 3), "|" | "move")
                || (dot + 3..end - 1)
                    .all(|index| !matches!(tokens.at(index), "(" | "{" | "!" | "?"));
            match tokens.at(dot + 1) {
                "as_ref" | "clone" | "ok" | "map_err" | "ok_or" | "ok_or_else" if is_idle => {
                    dot = end
                }
                "unwrap" | "expect" | "unwrap_or_else" if is_idle => return Some((position, end)),
                _ => return None,
            }
        }
        Some((position, dot + 1))
    }
}
