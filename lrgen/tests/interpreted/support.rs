//! Builds a grammar and interprets its tables.

use std::convert::Infallible;
use std::path::{Path, PathBuf};

use lrgen::Algorithm;
use lrgen::diagnostic::Style;
use lrgen::grammar::{Grammar, ProductionId, TerminalId};
use lrgen::pack::{Layout, Names, Packed, Shortcut};
use lrgen::pipeline::{Analysed, Run};
use lrgen_runtime::{ParseError, v1 as runtime};
use lrgen_tables::collections::index::Id;
use lrgen_tables::table::Table;

/// The files with this extension in a folder that is relative to the package, in order.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths
}

/// All diagnostics of a run, and the module if there is one.
pub fn generate(name: &str, bytes: &[u8]) -> (String, Option<String>) {
    let mut run = Run::default();
    let module =
        run.add_file(name.into(), name.into(), bytes).and_then(|file| run.generate(file, None));
    (run.diagnostics.render(&run.sources, Style::Plain).join("\n\n"), module)
}

/// The diagnostics of a grammar that must be refused.
pub fn refusal(grammar: &str) -> String {
    let (diagnostics, module) = generate("test.lr", grammar.as_bytes());
    assert!(module.is_none(), "accepted: {grammar}");
    diagnostics
}

/// The grammar with its sets and lexer, or the diagnostics.
pub fn analyse(grammar: &str) -> Result<Analysed, String> {
    let mut run = Run::default();
    let file = run.add_file("test.lr".into(), "test.lr".into(), grammar.as_bytes()).unwrap();
    let analysed = run.parse(file).and_then(|tree| run.analyse(&tree));
    let diagnostics = || run.diagnostics.render(&run.sources, Style::Plain).join("\n\n");
    analysed.filter(|analysed| analysed.lexer.is_some()).ok_or_else(diagnostics)
}

pub fn table(analysed: &Analysed, algorithm: Algorithm) -> Table {
    Run::default().table(analysed, Some(algorithm)).unwrap()
}

/// How a parse ended, in the grammar's own spelling.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted { reductions: Vec<usize> },
    Rejected { offset: usize, expected: Vec<String> },
}

pub struct Parser {
    pub grammar: Grammar,
    pub packed: Packed,
    names: Names,
}

impl Parser {
    /// The parser that a build script would generate, conflicts allowed.
    pub fn new(grammar: &str) -> Parser {
        let analysed = analyse(grammar).unwrap_or_else(|diagnostics| panic!("{diagnostics}"));
        Parser::of(&analysed, &table(&analysed, Algorithm::Auto), Layout::BySize)
    }

    pub fn of(analysed: &Analysed, table: &Table, layout: Layout) -> Parser {
        let packed = analysed.pack(table, layout).unwrap();
        Parser { grammar: analysed.grammar.clone(), packed, names: Names::leak(&analysed.grammar) }
    }

    pub fn with_tables<T>(&self, run: impl FnOnce(&runtime::Tables<'_>) -> T) -> T {
        self.packed.interpret(&self.grammar, &self.names, run)
    }

    /// The numbers of the productions that were reduced.
    pub fn parse(&self, input: &str) -> Result<Vec<usize>, ParseError> {
        self.check_shortcut(input);
        let mut recorder = Recorder(Vec::new());
        self.with_tables(|tables| runtime::parse(tables, 0, self.input(input), &mut recorder))?;
        Ok(recorder.0.into_iter().map(|production| self.grammar.number(production)).collect())
    }

    /// Checks that a generated module's plain parse does all that the full tables do, but for the
    /// reductions that it may leave out. Gives how many of those it did.
    pub fn check_shortcut(&self, input: &str) -> usize {
        self.with_tables(|full| {
            let run = |tables: &runtime::Tables<'_>| {
                let (mut recorder, input) = (Recorder(Vec::new()), runtime::Input::Text(input));
                let result = runtime::parse_by_shortcut(full, tables, 0, input, &mut recorder);
                let count = recorder.0.len();
                recorder.0.retain(|&id| !Shortcut::passes_over(&self.grammar, id));
                (count, (format!("{result:?}"), recorder.0))
            };
            let ((all, expected), (fewer, found)) =
                (run(full), self.packed.interpret_shortcut(full, run));
            assert_eq!(found, expected, "the shortcut differs on {input:?}");
            all - fewer
        })
    }

    pub fn recover(&self, input: &str) -> Vec<ParseError> {
        self.with_tables(|tables| {
            runtime::recover(tables, 0, self.input(input), &mut Recorder(Vec::new())).errors
        })
    }

    /// As [`parse`](Self::parse), for a recovering parse.
    pub fn recovering_reductions(&self, input: &str) -> Vec<usize> {
        let mut recorder = Recorder(Vec::new());
        self.with_tables(|tables| runtime::recover(tables, 0, self.input(input), &mut recorder));
        recorder.0.into_iter().map(|production| self.grammar.number(production)).collect()
    }

    pub fn outcome(&self, input: &str) -> Outcome {
        match self.parse(input) {
            Ok(reductions) => Outcome::Accepted { reductions },
            Err(error) => {
                let terminals = runtime::expected_terminals(&error).iter();
                let mut expected: Vec<_> =
                    terminals.map(|&terminal| self.name(terminal).to_string()).collect();
                expected.sort();
                Outcome::Rejected { offset: error.span().start, expected }
            }
        }
    }

    /// Each token's name and text, up to and with the first text that is no token, named `?`.
    pub fn tokens<'a>(&'a self, input: &'a str) -> Vec<(&'a str, &'a str)> {
        self.with_tables(|tables| {
            let mut lexer = runtime::Lexer::new(self.input(input));
            let mut tokens = Vec::new();
            while tokens.last().is_none_or(|&(name, _)| name != "?") {
                let token = lexer.next(&tables.lexer);
                if token.terminal == runtime::Tables::END {
                    break;
                }
                // A lexer of bytes may give up inside a character.
                let end = (token.end..)
                    .find(|&end| !self.grammar.settings.reads_bytes || input.is_char_boundary(end));
                tokens.push((self.name(token.terminal), &input[token.start..end.unwrap()]));
            }
            tokens
        })
    }

    fn input<'a>(&self, text: &'a str) -> runtime::Input<'a> {
        if self.grammar.settings.reads_bytes {
            runtime::Input::Bytes(text.as_bytes())
        } else {
            runtime::Input::Text(text)
        }
    }

    fn name(&self, terminal: usize) -> &str {
        if terminal < self.grammar.terminals.len() {
            &self.grammar.terminals[TerminalId::new(terminal)].name
        } else {
            "?"
        }
    }
}

struct Recorder(Vec<ProductionId>);

impl runtime::Actions for Recorder {
    type Error = Infallible;

    fn reduce(
        &mut self,
        tables: &runtime::Tables<'_>,
        production: usize,
        stack: &mut runtime::Stack,
        next: runtime::Token,
    ) -> Result<(), runtime::Failure<Infallible>> {
        self.0.push(ProductionId::new(production));
        runtime::NoActions.reduce(tables, production, stack, next)
    }
}

impl runtime::Recover for Recorder {
    fn discard(&mut self, _: usize) {}
}
