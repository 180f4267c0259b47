//! Copies an action or a `%code` line by line, with its place in the grammar after each line.

use std::iter::Peekable;
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::splice::Line;
use crate::grammar::Action;
use crate::read::{Code, Edit};
use crate::source::Span;

/// A line of an action, or the part of it that is inside the braces.
struct CodeLine {
    text: String,
    /// Whether it begins inside a string, so that its indentation is the string's.
    continues_literal: bool,
    /// Whether it is the line of the opening brace, whose indentation says nothing.
    is_first: bool,
}

impl CodeLine {
    fn indentation(&self) -> usize {
        self.text.len() - self.text.trim_start_matches([' ', '\t']).len()
    }
}

impl Emitter<'_> {
    /// The lines between the block's braces, each with its origin.
    pub(super) fn code(&self, code: &Code, action: &Action) -> Vec<Line> {
        let mut edits = if action.is_fallible { returns_as_breaks(code) } else { Vec::new() };
        edits.extend_from_slice(&action.holes);
        self.copied(code, edits)
    }

    /// The items of each `%code`.
    pub(super) fn items(&mut self) -> Vec<TokenStream> {
        let grammar = self.grammar;
        let items = |code| {
            let lines = self.splices.block(self.copied(code, Vec::new()));
            quote!(use #lines;)
        };
        grammar.semantics.code.iter().map(items).collect()
    }

    fn copied(&self, code: &Code, mut edits: Vec<Edit>) -> Vec<Line> {
        edits.sort_by_key(|edit| edit.span);
        let file = self.sources.file(code.span.file);
        let mut editor = Editor { text: &file.text, edits: edits.into_iter().peekable(), done: 0 };
        let inside = code.span.start() + 1..code.span.end() - 1;
        let is_in_literal = |offset| {
            let later = code.long_literals.partition_point(|literal| literal.end() <= offset);
            code.long_literals.get(later).is_some_and(|literal| literal.start() < offset)
        };

        let mut lines = Vec::new();
        for number in file.line(inside.start)..=file.line(inside.end) {
            let line = file.line_range(number);
            let (start, end) = (line.start.max(inside.start), line.end.min(inside.end));
            let mut text = editor.copy(start..end);
            if !is_in_literal(end) {
                text.truncate(text.trim_end().len());
                if text.is_empty() {
                    continue;
                }
                text.extend([" // ", &self.origin(Span::new(code.span.file, start..end))]);
            }
            let (continues_literal, is_first) = (is_in_literal(start), start == inside.start);
            lines.push(CodeLine { text, continues_literal, is_first });
        }
        unindented(lines)
    }
}

/// Copies stretches of a text from left to right, and makes the edits in them.
struct Editor<'a> {
    text: &'a str,
    edits: Peekable<std::vec::IntoIter<Edit>>,
    /// Where the last edit ended. A call of `span!` may run on into the next line.
    done: usize,
}

impl Editor<'_> {
    fn copy(&mut self, range: Range<usize>) -> String {
        let mut copy = String::new();
        self.done = self.done.max(range.start);
        while let Some(edit) = self.edits.next_if(|edit| edit.span.start() <= range.end) {
            copy += &self.text[self.done.min(edit.span.start())..edit.span.start()];
            copy += &edit.text;
            self.done = edit.span.end();
        }
        copy + &self.text[self.done.min(range.end)..range.end]
    }
}

/// Takes away the indentation that the lines have in common.
fn unindented(lines: Vec<CodeLine>) -> Vec<Line> {
    let indented = lines.iter().filter(|line| !line.continues_literal && !line.is_first);
    let common = indented.map(CodeLine::indentation).min().unwrap_or(0);
    let unindent = |line: CodeLine| {
        if line.continues_literal {
            return Line::Verbatim(line.text);
        }
        let indentation = if line.is_first { line.indentation() } else { common };
        Line::Indented(line.text[indentation..].into())
    };
    lines.into_iter().map(unindent).collect()
}

/// `return` gives the action's value even where the function returns a `Result`.
fn returns_as_breaks(code: &Code) -> Vec<Edit> {
    let mut edits = Vec::new();
    for &exit in &code.returns {
        let keyword = exit.part(0.."return".len());
        if keyword == exit {
            edits.push(Edit { span: keyword, text: "break '__action".into() });
        } else {
            // After a label, rustc warns of a bare `loop` and also of one in parentheses.
            let text = "break '__action ::core::convert::identity(".into();
            edits.push(Edit { span: keyword, text });
            edits.push(Edit { span: exit.after(), text: ")".into() });
        }
    }
    edits
}
