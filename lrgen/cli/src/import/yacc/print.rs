//! Writes a yacc grammar as a `.lr` file with the same productions in the same order.

use lrgen::Algorithm;
use lrgen::source::{SourceFile, Sources, Span};
use lrgen_tables::collections::index::IdVec;

use super::grammar::{Grammar, Production, Role, SymbolId};
use super::{comment, rename};

const LINE_WIDTH: usize = 100;
const INDENT: &str = "    ";
/// Comments line up beside the alternatives that are no wider than this.
const ALIGNED_WIDTH: usize = 48;

/// `algorithm` takes the place of the grammar's own.
pub fn print(grammar: &Grammar, sources: &Sources, algorithm: Option<Algorithm>) -> String {
    let identifiers = rename::identifiers(grammar);
    let spellings = (grammar.symbols.iter().zip(identifiers.iter()))
        .map(|(symbol, identifier)| rename::spelling(symbol, identifier.as_ref()))
        .collect();
    let file = sources.file(grammar.file());
    let mut printer =
        Printer { grammar, file, spellings, comments: &grammar.comments, out: String::new() };
    printer.comment("", &format!("Imported from {}.", comment::visible(&file.short_name)));
    printer.settings(algorithm);
    printer.tokens(&identifiers);
    printer.precedence();
    let mut is_defined = IdVec::filled(false, grammar.symbols.len());
    for productions in grammar.definitions() {
        let is_first = !std::mem::replace(&mut is_defined[productions[0].target], true);
        printer.definition(productions, is_first);
    }
    printer.paragraph();
    printer.comments_before(usize::MAX, "");
    printer.left_out();
    format!("{}\n", printer.out.trim_end())
}

struct Printer<'a> {
    grammar: &'a Grammar,
    file: &'a SourceFile,
    spellings: IdVec<SymbolId, String>,
    /// Those of the yacc file that are not yet written.
    comments: &'a [Span],
    out: String,
}

impl<'a> Printer<'a> {
    fn text(&self, span: Span) -> &'a str {
        &self.file.text[span.start()..span.end()]
    }

    fn line(&mut self, line: &str) {
        self.out.push_str(line.trim_end());
        self.out.push('\n');
    }

    fn comment(&mut self, before: &str, text: &str) {
        self.line(&format!("{before}// {text}"));
    }

    fn paragraph(&mut self) {
        if !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    /// Writes `words` after `head`, and after `margin` on any further lines.
    fn wrapped(&mut self, head: &str, margin: &str, words: &[&str], tail: &str) {
        let mut line = head.to_string();
        for (index, word) in words.iter().enumerate() {
            if index > 0 && line.len() + 1 + word.len() + tail.len() > LINE_WIDTH {
                self.line(&std::mem::replace(&mut line, margin.into()));
            }
            line.extend([" ", word]);
        }
        self.line(&(line + tail));
    }

    fn settings(&mut self, algorithm: Option<Algorithm>) {
        let settings = &self.grammar.settings;
        self.paragraph();
        if let Some(algorithm) = algorithm.or(settings.algorithm.as_ref().map(|it| it.value)) {
            self.line(&format!("%algorithm {};", algorithm.keyword()));
        }
        for (directive, count) in [
            ("%expect", &settings.expect_shift_reduce),
            ("%expect_rr", &settings.expect_reduce_reduce),
        ] {
            if let Some(count) = count {
                self.line(&format!("{directive} {};", count.value));
            }
        }
    }

    fn tokens(&mut self, identifiers: &IdVec<SymbolId, Option<String>>) {
        let grammar = self.grammar;
        self.paragraph();
        self.line(&format!("%skip r\"{}\";", grammar.skip));
        let mut unused = Vec::new();
        for id in grammar.named_tokens() {
            let (symbol, name) =
                (&grammar.symbols[id], identifiers[id].as_deref().unwrap_or_default());
            if symbol.first_use.is_some() {
                let display = symbol.description().map(|text| format!(" as {text:?}"));
                self.line(&format!(
                    "%token {name}{} = {:?};",
                    display.unwrap_or_default(),
                    symbol.text
                ));
            } else if !symbol.has_precedence && !symbol.is_end {
                unused.push(name);
            }
        }
        if !unused.is_empty() {
            self.wrapped("// Tokens that no rule uses:", "//", &unused, "");
        }
    }

    fn precedence(&mut self) {
        self.paragraph();
        for (associativity, tokens) in &self.grammar.precedence {
            let words: Vec<_> =
                tokens.iter().map(|token| self.spellings[token.value].clone()).collect();
            let words: Vec<_> = words.iter().map(String::as_str).collect();
            self.wrapped(&format!("%{}", associativity.keyword()), &INDENT[1..], &words, ";");
        }
    }

    fn definition(&mut self, productions: &[Production], is_first: bool) {
        let first = &productions[0];
        let target = &self.grammar.symbols[first.target];
        let is_written = target.role == Role::Rule && !target.is_end;
        self.paragraph();
        self.comments_before(first.definition.start(), "");
        if target.is_end {
            self.comment("", "The end of input.");
        }
        let visibility = if target.is_start && is_first { "pub " } else { "" };
        self.line(&format!("{visibility}{}", self.spellings[first.target]));
        let rows = Vec::from_iter(productions.iter().enumerate().map(|(index, production)| {
            format!("{INDENT}{} {}", if index == 0 { '=' } else { '|' }, self.symbols(production))
        }));
        let widths = rows.iter().map(|row| row.chars().count());
        let width = widths.filter(|&width| width <= ALIGNED_WIDTH).max().unwrap_or(0);
        for (production, row) in productions.iter().zip(rows) {
            let mut remarks = Vec::new();
            if is_written {
                self.comments_before(production.extent.start(), INDENT);
                remarks = self.take_comments(self.after_alternative(production) + 1);
            }
            remarks.extend(
                production.action.into_iter().flat_map(|it| comment::of_code(self.text(it))),
            );
            self.row(&format!("{row:width$}  "), &remarks);
        }
        self.line(&format!("{INDENT};"));
    }

    /// One short remark stands beside its alternative, and anything more below it.
    fn row(&mut self, row: &str, remarks: &[String]) {
        match remarks {
            [only] if row.len() + "// ".len() + only.len() <= LINE_WIDTH => self.comment(row, only),
            _ => {
                self.line(row);
                remarks.iter().for_each(|remark| self.comment(&INDENT.repeat(2), remark));
            }
        }
    }

    fn symbols(&self, production: &Production) -> String {
        let mut words = Vec::new();
        for part in &production.parts {
            words.push(self.spellings[part.symbol].clone());
            words.extend(part.label.map(|label| format!("/* {} */", self.text(label))));
        }
        if words.is_empty() {
            words.push("%empty".into());
        }
        if let Some(token) = &production.precedence {
            let symbol = &self.grammar.symbols[token.value];
            words.push(if symbol.is_unused() {
                format!("%prec {:?}", symbol.text)
            } else {
                format!("%prec {}", self.spellings[token.value])
            });
        }
        words.join(" ")
    }

    /// Where a comment would start that follows the alternative on its line.
    fn after_alternative(&self, production: &Production) -> usize {
        let rest = &self.file.text[production.extent.end()..];
        self.file.text.len() - rest.trim_start_matches([' ', '\t', ';']).len()
    }

    /// The lines of the comments that start before `offset`.
    fn take_comments(&mut self, offset: usize) -> Vec<String> {
        let (taken, rest) =
            self.comments.split_at(self.comments.partition_point(|it| it.start() < offset));
        self.comments = rest;
        taken.iter().flat_map(|&span| comment::of_comment(self.text(span))).collect()
    }

    fn comments_before(&mut self, offset: usize, indent: &str) {
        for line in self.take_comments(offset) {
            self.comment(indent, &line);
        }
    }

    fn left_out(&mut self) {
        let grammar = self.grammar;
        for (reason, productions) in &grammar.left_out {
            self.paragraph();
            self.comment("", &format!("Left out, as they {reason}:"));
            let is_written = |it: &&Production| grammar.symbols[it.target].role == Role::Rule;
            for production in productions.iter().filter(is_written) {
                let (name, symbols) =
                    (self.text(production.definition), &self.text(production.extent)[1..]);
                for line in comment::of_code(&format!("{name}:{symbols}")) {
                    self.comment("", &line);
                }
            }
        }
    }
}
