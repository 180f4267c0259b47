//! Replaces each `$…` of an action, and leaves all else as it is written.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::Range;

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::source::Span;

use super::idioms::{Idioms, SpanOf};
use super::labels::fresh;
use crate::import::grmtools::rust::{self, Kind, Tokens};
use crate::import::grmtools::support::Needs;
use crate::import::grmtools::syntax::Symbol;

pub struct Rewriter<'a> {
    pub tokens: &'a Tokens<'a>,
    pub span: Span,
    pub symbols: &'a [Symbol],
    pub labels: &'a [String],
    pub source: &'a str,
    pub has_own_lexer: bool,
    /// Whether the alternative can be empty, or begin with a rule that is.
    pub begins_empty: bool,
    pub needs: &'a mut Needs,
    pub diagnostics: &'a mut Diagnostics,
}

#[derive(Default)]
pub struct Rewritten {
    pub code: String,
    /// The positions of the symbols whose labels it uses.
    pub used: BTreeSet<usize>,
    /// The tokens that it takes as `Result`s, each with the variable that it expects for that.
    pub lexemes: BTreeMap<usize, String>,
}

impl Rewriter<'_> {
    pub fn run(mut self, taken: &mut HashSet<String>) -> Rewritten {
        let tokens = self.tokens;
        // An own lexer chooses its lexemes and their text, so nothing is known of them.
        let idioms = Idioms::new(tokens, if self.has_own_lexer { &[] } else { self.symbols });
        let mut dropped = idioms.declarations.iter().peekable();
        let (mut result, mut edits, mut index) = (Rewritten::default(), Vec::new(), 0);
        while index < tokens.all.len() {
            if let Some(statement) = dropped.next_if(|statement| statement.start == index) {
                let bytes = tokens.bytes(statement.clone());
                let end = tokens.text.len() - tokens.text[bytes.end..].trim_start().len();
                edits.push((bytes.start..end, String::new()));
                index = statement.end;
                continue;
            }
            let replacement = match idioms.text(index).filter(|_| !self.has_own_lexer) {
                Some(text) => Some((self.text(index, text, &mut result), text.end)),
                None => match idioms.span(index) {
                    Some(span) => Some(self.span(index, span, &mut result)),
                    None => self.single(index, &mut result, taken).map(|text| (text, index + 1)),
                },
            };
            let end = replacement.as_ref().map_or(index + 1, |&(_, end)| end);
            edits.extend(replacement.map(|(text, _)| (tokens.bytes(index..end), text)));
            index = end;
        }
        Rewritten { code: rust::edited(tokens.text, edits), ..result }
    }

    fn text(&mut self, index: usize, text: SpanOf, result: &mut Rewritten) -> String {
        let only_token = matches!(self.symbols, [only] if only.is_token).then_some(0);
        if let Some(position) = text.symbol.or(only_token) {
            result.used.insert(position);
            return self.labels[position].clone();
        }
        self.check_start(index..text.end);
        self.needs.source = true;
        let slice = format!("&{}[span!()]", self.source);
        if matches!(self.tokens.at(text.end), "." | "[") { format!("({slice})") } else { slice }
    }

    /// Gives the end of what it replaces too.
    fn span(&mut self, index: usize, span: SpanOf, result: &mut Rewritten) -> (String, usize) {
        let tokens = self.tokens;
        result.used.extend(span.symbol);
        let range = format!("span!({})", span.symbol.map_or("", |position| &self.labels[position]));
        if let Some(end) = tokens.after_call(span.end, "end") {
            return (format!("{range}.end"), end);
        } else if span.symbol.is_none() {
            self.check_start(index..span.end);
        }
        if let Some(end) = tokens.after_call(span.end, "start") {
            return (format!("{range}.start"), end);
        } else if let Some(end) = tokens.after_call(span.end, "len") {
            return (format!("{range}.len()"), end);
        }
        self.needs.span = true;
        self.needs.passes_values |= tokens.before(index, 4) != "$lexer";
        (format!("grmtools::span({range})"), span.end)
    }

    fn check_start(&mut self, tokens: Range<usize>) {
        if self.begins_empty {
            let message = "this `$span` may begin elsewhere in lrgen";
            self.diagnostics.push(
                Diagnostic::error(self.span.part(self.tokens.bytes(tokens)), message)
                    .note("the alternative can begin with something empty, to which lrpar gives the span of the symbol before it")
                    .help("the import has `span!()`, which covers only the alternative's own tokens: keep it if that will do"),
            );
        }
    }

    /// What replaces the one token at `index`, if anything does.
    fn single(
        &mut self,
        index: usize,
        result: &mut Rewritten,
        taken: &mut HashSet<String>,
    ) -> Option<String> {
        let (text, start) = (self.tokens.at(index), self.tokens.all[index].range.start);
        match text {
            "$lexer" => Some(self.lexer(index)),
            "'lexer" => Some("'input".into()),
            _ if self.tokens.is(index, Kind::Dollar) => {
                Some(self.dollar(text, start, result, taken))
            }
            _ if self.tokens.is(index, Kind::Literal) && text.contains('$') => {
                // lrpar replaces these in strings too, where `format!` finds them.
                let (mut edits, mut done) = (Vec::new(), 0);
                while let Some(offset) = text[done..].find('$').map(|offset| done + offset) {
                    done = offset + rust::dollar(&text[offset..]);
                    let dollar = &text[offset..done];
                    if dollar == "$$" || text[..offset].ends_with('{') {
                        edits.push((
                            offset..done,
                            self.dollar(dollar, start + offset, result, taken),
                        ));
                    } else {
                        self.refuse(
                            start + offset..start + done,
                            "lrpar replaces `$` in a string too",
                            "write `$$` for a dollar sign",
                        );
                    }
                }
                Some(rust::edited(text, edits))
            }
            _ => None,
        }
    }

    fn lexer(&mut self, index: usize) -> String {
        if self.has_own_lexer {
            return self.source.into();
        }
        (self.needs.source, self.needs.span, self.needs.lexer) = (true, true, true);
        let lexer = format!("grmtools::Lexer({})", self.source);
        if self.tokens.at(index + 1) != "." {
            (self.needs.lexer_trait, self.needs.passes_values) = (true, true);
            return format!("&{lexer}");
        }
        if !matches!(self.tokens.at(index + 2), "span_str" | "span_lines_str" | "line_col") {
            let help = "an action has `span_str`, `span_lines_str` and `line_col`; pass anything else as a `%parse-param`";
            self.refuse(
                self.tokens.bytes(index..index + 2),
                "this use of `$lexer` cannot be carried over",
                help,
            );
        }
        lexer
    }

    /// What replaces `$$` or `$1`, which is written at the offset `start`.
    fn dollar(
        &mut self,
        text: &str,
        start: usize,
        result: &mut Rewritten,
        taken: &mut HashSet<String>,
    ) -> String {
        if text == "$$" {
            return "$".into();
        }
        let position = text[1..].parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let Some(position) = position.filter(|&position| position < self.symbols.len()) else {
            let help = "write `$1` for the alternative's first symbol, `$lexer` or `$span` outside a string, or `$$` for a dollar sign";
            self.refuse(
                start..start + text.len(),
                &format!("`{text}` stands for nothing here"),
                help,
            );
            return text.into();
        };
        result.used.insert(position);
        let label = &self.labels[position];
        if self.has_own_lexer || !self.symbols[position].is_token {
            return label.clone();
        }
        (self.needs.span, self.needs.lexeme, self.needs.passes_values) = (true, true, true);
        result
            .lexemes
            .entry(position)
            .or_insert_with(|| fresh(&format!("{label}_lexeme"), taken))
            .clone()
    }

    fn refuse(&mut self, bytes: Range<usize>, message: &str, help: &str) {
        self.diagnostics.push(Diagnostic::error(self.span.part(bytes), message).help(help));
    }
}
