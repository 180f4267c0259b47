//! Adds a repair to its error: always as data, and in words where it is more than a guess.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::blame::{Blame, Unclosed};
use super::layout::Layout;
use super::repair::{self, Reason};
use crate::error::words::{either, quote, spelled, together};
use crate::error::{ParseError, Repair};
use crate::lexer::Token;
use crate::tables::Tables;

/// How many unclosed constructs an error points at.
const MOST_LABELLED: usize = 4;

/// What a repair did to the input.
pub(super) struct Advice<'a> {
    tables: &'a Tables<'a>,
    layout: Layout<'a>,
    repair: &'a repair::Repair,
    wrong: Token,
    data: Vec<Repair>,
    inserted: Vec<Token>,
    deleted: Vec<Token>,
    unclosed: Vec<Unclosed>,
}

impl<'a> Advice<'a> {
    pub fn new(
        tables: &'a Tables<'a>,
        layout: Layout<'a>,
        repair: &'a repair::Repair,
        wrong: Token,
    ) -> Self {
        let (data, inserted, deleted, unclosed) = Default::default();
        Advice { tables, layout, repair, wrong, data, inserted, deleted, unclosed }
    }

    pub fn insert(&mut self, token: Token, unclosed: Option<Unclosed>) {
        let terminal = &self.tables.terminals[token.terminal];
        let (at, text) = (token.start, terminal.literal);
        self.data.push(Repair::Insert { at, token: terminal.name, text });
        self.inserted.push(token);
        // An opener that a repair made up is nowhere to be seen.
        self.unclosed.extend(unclosed.filter(|it| it.opener.start < it.opener.end));
    }

    pub fn delete(&mut self, token: Token) {
        self.data.push(Repair::Delete { span: token.start..token.end });
        self.deleted.push(token);
    }

    pub fn add_to<E>(mut self, error: &mut ParseError<E>, blame: &mut Blame) {
        error.details.repairs.append(&mut self.data);
        let is_invalid = self.tables.is_invalid(self.wrong);
        let is_replacement = matches!(self.repair.reason, Reason::Misspelling | Reason::LookAlike);
        // Invalid text has a message of its own, and may well hold the closers that seem to be lost.
        if is_invalid && !is_replacement {
            return;
        }
        let plain = &error.details.message;
        let message = match self.repair.reason {
            _ if !self.repair.is_sure => None,
            Reason::Closers => self.closers(),
            Reason::StrayCloser => Some(format!("{plain}, which closes nothing")),
            Reason::Terminator => Some(self.terminator()),
            Reason::Doubled => Some(format!("{} is repeated; delete one", self.old())),
            _ if is_replacement => Some(self.did_you_mean()),
            _ => Some(self.edit(plain)),
        };
        if let Some(message) = message {
            error.details.message = message;
        }
        for (span, text) in self.labels(blame) {
            error.add_label(span, text);
        }
    }

    fn did_you_mean(&self) -> String {
        let (old, new) = (self.old(), self.new_tokens());
        if self.deleted.contains(&self.wrong) {
            format!("unexpected {old}; did you mean {new}?")
        } else {
            format!(
                "unexpected {}; did you mean {new} for the earlier {old}?",
                self.shown(self.wrong)
            )
        }
    }

    fn closers(&self) -> Option<String> {
        let closer = self.name(self.unclosed.first()?.closer);
        let mut openers = Vec::new();
        for unclosed in self.unclosed.iter().rev() {
            if !openers.contains(&unclosed.opener.terminal) {
                openers.push(unclosed.opener.terminal);
            }
        }
        let names = together(openers.iter().map(|&opener| self.name(opener)).collect());
        let verb = match (openers.len(), self.unclosed.len()) {
            (1, 1) => "is".into(),
            (1, 2) => "is opened twice and".into(),
            (1, times) => format!("is opened {times} times and"),
            _ => "are".into(),
        };
        Some(format!(
            "{names} {verb} never closed: expected {closer}, found {}",
            self.shown(self.wrong)
        ))
    }

    fn terminator(&self) -> String {
        format!(
            "expected {} at the end of the line before, found {}",
            self.new_tokens(),
            self.shown(self.wrong)
        )
    }

    /// The words for a repair that has no reason but that it is the only one.
    fn edit(&self, plain: &str) -> String {
        let (new, old) = (self.new_tokens(), self.old());
        let old = if self.deleted == [self.wrong] { "it" } else { &old };
        let pronoun = if self.inserted.len() == 1 { "it" } else { "them" };
        match (self.inserted.is_empty(), self.deleted.is_empty()) {
            (true, _) => format!("{plain}; delete {old}"),
            (false, false) => format!("{plain}; replace {old} with {new}"),
            (false, true) => format!("expected {new}; insert {pronoun} here"),
        }
    }

    fn labels(&self, blame: &mut Blame) -> Vec<(Range<usize>, String)> {
        let mut labels = Vec::new();
        let (reason, is_sure) = (self.repair.reason, self.repair.is_sure);
        let is_closing = reason == Reason::Closers;
        let is_named = self.deleted.is_empty() || is_sure || reason == Reason::LookAlike;
        let named = self.unclosed.iter().filter(|unclosed| is_named || unclosed.is_evident);
        for &Unclosed { opener, closer, place, is_evident } in named.take(MOST_LABELLED) {
            let opened = format!("{} is never closed", self.this(opener));
            labels.push((opener.start..opener.end, opened));
            if is_closing || is_evident {
                labels.push((place..place, format!("{} probably belongs here", self.name(closer))));
            }
        }
        let (new, old) = (self.new_tokens(), self.deleted_span());
        match reason {
            _ if !is_sure || is_closing => {}
            _ if self.deleted.is_empty() => {
                let place = self.inserted[0].start;
                if self.layout.breaks_between(place, self.wrong.start) {
                    labels.push((place..place, format!("insert {new} here")));
                }
            }
            _ if self.deleted == [self.wrong] => {}
            _ if self.inserted.is_empty() => labels.push((old, "delete this".into())),
            _ => labels.push((old, format!("replace this with {new}"))),
        }
        let is_unexplained =
            self.tables.is_closer(self.wrong.terminal) || reason == Reason::None && !is_sure;
        if self.unclosed.is_empty() && is_unexplained {
            labels.extend(self.unopened(blame));
        }
        labels
    }

    /// The closer that lost its opener, and where that was.
    fn unopened(&self, blame: &mut Blame) -> Vec<(Range<usize>, String)> {
        let earlier = blame.unopened(self.tables, self.layout, self.wrong).or(self.repair.too_deep);
        let closer = earlier.or((self.repair.reason == Reason::StrayCloser).then_some(self.wrong));
        let body = closer.and_then(|closer| self.layout.deeper_lines_before(closer.start));
        let body = body.map(|start| (start..start, "an opener may be missing before this".into()));
        let lost = |it: Token| {
            (it.start..it.end, format!("{} seems to have lost its opener", self.this(it)))
        };
        body.into_iter().chain(earlier.map(lost)).collect()
    }

    fn deleted_span(&self) -> Range<usize> {
        let ends = self.deleted.first().zip(self.deleted.last());
        ends.map_or(0..0, |(first, last)| first.start..last.end)
    }

    /// The deleted tokens.
    fn old(&self) -> String {
        let text = self.layout.text().and_then(|text| text.get(self.deleted_span()));
        text.map_or_else(|| self.row(&self.deleted), quote)
    }

    /// The inserted tokens, and any that would do as well.
    fn new_tokens(&self) -> String {
        let others = self.repair.alternatives.iter().map(|&terminal| self.name(terminal));
        either(core::iter::once(self.row(&self.inserted)).chain(others).collect())
    }

    /// Tokens that follow each other: `` `)` followed by a name ``.
    fn row(&self, tokens: &[Token]) -> String {
        let mut names: Vec<_> = tokens.iter().map(|token| self.name(token.terminal)).collect();
        if names.len() < 2 {
            return names.concat();
        }
        let first = names.remove(0);
        format!("{first} followed by {}", together(names))
    }

    /// `` this `if` ``, or just "this" for a token whose name is a phrase or a code.
    fn this(&self, token: Token) -> String {
        let literal = self.tables.terminals[token.terminal].literal.map(str::as_bytes);
        let text = self.layout.of(token).filter(|text| !text.is_empty()).or(literal);
        text.map_or("this".into(), |text| format!("this {}", quote(text)))
    }

    fn shown(&self, token: Token) -> String {
        let text = self.layout.of(token).filter(|text| !text.is_empty());
        text.map_or_else(|| self.name(token.terminal), quote)
    }

    fn name(&self, terminal: usize) -> String {
        self.tables.terminals.get(terminal).map_or("text that is no token".into(), spelled)
    }
}
