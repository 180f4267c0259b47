//! Hands packed tables to the runtime with no compile step, for the command line and the tests.
//!
//! This is the only module that links the runtime, so a build script leaves it out.

use lrgen_runtime::v1 as runtime;
use lrgen_tables::collections::index::{Id, IdVec};

use super::array::Array;
use super::fallbacks::fallbacks;
use super::format::{Mode, Piece, Rule};
use super::keywords::PackedKeywords;
use super::lexer::PackedLexer;
use super::matrix::PackedMatrix;
use super::names::{has_value, separators};
use super::packed::Packed;
use super::shortcut::Shortcut;
use crate::grammar::{Grammar, ModeChange, NonterminalId, Terminal};

impl Packed {
    /// Lends the tables to `run` in the form that a generated module gives them to the runtime.
    pub fn interpret<T>(
        &self,
        grammar: &Grammar,
        names: &Names,
        run: impl FnOnce(&runtime::Tables<'_>) -> T,
    ) -> T {
        let piece = |&Piece { terminal, length }: &Piece| runtime::Piece { terminal, length };
        let fallbacks: Vec<Vec<_>> =
            fallbacks(grammar).iter().map(|pieces| pieces.iter().map(piece).collect()).collect();
        let closers = self.parser.closers.states.iter();
        let closers: Vec<_> = closers.map(|closer| runtime::Closer(closer.0, closer.1)).collect();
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
        self.lexer.interpret(|lexer| {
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
                tracks_positions: false,
                makes_repairs: !grammar.settings.refuses_repairs,
                closers: &closers,
                closing_terminals: &self.parser.closers.closing,
                opening_terminals: &self.parser.closers.opening,
                separators: &separators(grammar),
                fallbacks: &fallbacks,
                lexer,
            })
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

impl PackedLexer {
    fn interpret<T>(&self, run: impl FnOnce(runtime::LexerTables<'_>) -> T) -> T {
        let words: Vec<_> = self.keywords.iter().map(PackedKeywords::words).collect();
        let keywords: Vec<_> =
            self.keywords.iter().zip(&words).map(|(table, words)| table.borrow(words)).collect();
        let runs: Vec<_> = self
            .runs
            .iter()
            .map(|run| runtime::Run::new(&run.ranges, run.loops_outside_ascii, run.exit))
            .collect();
        let mode = |&Mode { start, is_silent }: &Mode| runtime::Mode { start, is_silent };
        let modes: Vec<_> = self.modes.iter().map(mode).collect();
        let rules: Vec<_> = self.rules.iter().map(rule).collect();
        run(runtime::LexerTables {
            terminals: self.terminals,
            first: self.first.borrow(),
            next: self.next.borrow(),
            modes: &modes,
            classes: &self.classes,
            end_class: self.end_class,
            wide_starts: &self.wide_starts,
            wide_classes: self.wide_classes.borrow(),
            runs: &runs,
            keywords: &keywords,
            rules: &rules,
            overshoots: self.overshoots,
        })
    }
}

/// It has no scanner, since only a compiled module can call one.
fn rule(rule: &Rule) -> runtime::Rule {
    let change = match rule.change {
        ModeChange::Stay => runtime::ModeChange::Stay,
        ModeChange::Push(mode) => runtime::ModeChange::Push(mode),
        ModeChange::Pop => runtime::ModeChange::Pop,
    };
    runtime::Rule { terminal: rule.terminal, change, scanner: None }
}

impl PackedKeywords {
    fn words(&self) -> Vec<runtime::Keyword<'_>> {
        let words =
            self.words.iter().map(|(text, terminal)| runtime::Keyword::new(text, terminal.index()));
        [runtime::Keyword::NONE].into_iter().chain(words).collect()
    }

    fn borrow<'a>(&'a self, words: &'a [runtime::Keyword<'a>]) -> runtime::Keywords<'a> {
        let PackedKeywords { bits, seed, probes, ignores_case, .. } = *self;
        runtime::Keywords {
            otherwise: self.otherwise.index(),
            words,
            slots: self.slots.borrow(),
            bits,
            seed,
            probes,
            ignores_case,
        }
    }
}

impl PackedMatrix {
    /// The matrix as the runtime takes it.
    pub fn borrow(&self) -> runtime::Matrix<'_> {
        match self {
            PackedMatrix::Dense { cells, width } => {
                runtime::Matrix::Dense { cells: cells.borrow(), width: *width }
            }
            PackedMatrix::Overlaid { cells, starts } => {
                runtime::Matrix::Overlaid { cells: cells.borrow(), starts: starts.borrow() }
            }
            PackedMatrix::Blocks { cells, blocks, rows, usual, width } => runtime::Matrix::Blocks {
                cells: cells.borrow(),
                blocks: blocks.borrow(),
                rows: rows.borrow(),
                usual: usual.borrow(),
                width: *width,
            },
        }
    }
}

impl Array {
    fn borrow(&self) -> runtime::Cells<'_> {
        match self {
            Array::U8(values) => runtime::Cells::U8(values),
            Array::U16(values) => runtime::Cells::U16(values),
            Array::U32(values) => runtime::Cells::U32(values),
        }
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
        let keep = |text: &str| -> &'static str { text.to_string().leak() };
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
