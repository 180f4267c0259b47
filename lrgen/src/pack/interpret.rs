//! Hands packed tables to the runtime with no compile step, for the command line and the tests.

use lrgen_runtime::v1 as runtime;
use lrgen_tables::collections::index::{Id, IdVec};

use super::fallbacks::fallbacks;
use super::keywords::PackedKeywords;
use super::names::{has_value, separators};
use super::packed::Packed;
use super::shortcut::Shortcut;
use crate::grammar::{Grammar, NonterminalId, Terminal};

impl Packed {
    /// Lends the tables to `run` in the form that a generated module gives them to the runtime.
    pub fn interpret<T>(
        &self,
        grammar: &Grammar,
        names: &Names,
        run: impl FnOnce(&runtime::Tables<'_>) -> T,
    ) -> T {
        let words: Vec<_> = self.lexer.keywords.iter().map(PackedKeywords::words).collect();
        let keywords: Vec<_> = self
            .lexer
            .keywords
            .iter()
            .zip(&words)
            .map(|(table, words)| table.borrow(words))
            .collect();
        let runs: Vec<_> = self
            .lexer
            .runs
            .iter()
            .map(|run| runtime::Run::new(&run.ranges, run.loops_outside_ascii, run.exit))
            .collect();
        let fallbacks = fallbacks(grammar);
        let fallbacks: Vec<_> = fallbacks.iter().map(Vec::as_slice).collect();
        let named_rules: Vec<_> = self
            .parser
            .named_rules
            .iter()
            .map(|named| runtime::NamedRule {
                name: names.rules[named.rule],
                first: &named.first,
                states: &named.states,
            })
            .collect();
        run(&runtime::Tables {
            action: self.parser.action.borrow(),
            goto: self.parser.goto.borrow(),
            productions: grammar.productions.len(),
            lengths: self.parser.lengths.borrow(),
            targets: self.parser.targets.borrow(),
            terminals: &names.terminals,
            named_rules: &named_rules,
            max_depth: grammar.settings.max_depth.unwrap_or(usize::MAX),
            max_errors: grammar.settings.max_errors.unwrap_or(usize::MAX),
            error_terminal: grammar.error_terminal.map(Id::index),
            tracks_spans: true,
            makes_repairs: !grammar.settings.refuses_repairs,
            closers: &self.parser.closers.states,
            closing_terminals: &self.parser.closers.terminals,
            separators: &separators(grammar),
            fallbacks: &fallbacks,
            lexer: self.lexer.borrow(&runs, &keywords),
        })
    }

    /// Lends `run` the tables that a generated module has for a plain parse, beside its `full` ones.
    pub fn interpret_shortcut<T>(
        &self,
        full: &runtime::Tables<'_>,
        run: impl FnOnce(&runtime::Tables<'_>) -> T,
    ) -> T {
        let (action, goto) = match &self.parser.shortcut {
            Some(Shortcut { action, goto }) => (action, goto),
            None => (&self.parser.action, &self.parser.goto),
        };
        let columns: Option<Vec<_>> = action.as_bytes().map(|(cells, width)| {
            (0..width).map(|column| runtime::byte_column(cells, width, column)).collect()
        });
        let action = columns.as_deref().map_or(action.borrow(), runtime::Matrix::ByteColumns);
        run(&runtime::Tables { action, goto: goto.borrow(), ..*full })
    }
}

/// The names for an interpreter. They are never freed, since a `ParseError` may hold on to them.
pub struct Names {
    terminals: Vec<runtime::Terminal>,
    rules: IdVec<NonterminalId, &'static str>,
}

impl Names {
    /// Leaks the names of `grammar`.
    pub fn leak(grammar: &Grammar) -> Names {
        Names::kept_by(grammar, &|text| text.to_string().leak())
    }

    /// Names that `keep` has made to last.
    pub fn kept_by(grammar: &Grammar, keep: &dyn Fn(&str) -> &'static str) -> Names {
        let terminal = |terminal: &Terminal| {
            let name = keep(&terminal.display);
            let plain = terminal.literal.as_ref().map_or(runtime::Terminal::named(name), |text| {
                runtime::Terminal::literal(name, keep(text))
            });
            plain.with_value(has_value(grammar, terminal))
        };
        let rules = grammar
            .nonterminals
            .iter()
            .map(|rule| rule.display.as_deref().map_or("", keep))
            .collect();
        Names { terminals: grammar.terminals.iter().map(terminal).collect(), rules }
    }
}
