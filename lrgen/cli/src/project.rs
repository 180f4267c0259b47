//! Takes a grammar file through the generator's stages, as far as a command needs.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lrgen::Algorithm;
use lrgen::automaton::StateId;
use lrgen::diagnostic::closest;
use lrgen::files;
use lrgen::grammar::Grammar;
use lrgen::index::Id;
use lrgen::pipeline::{Analysed, Run};
use lrgen::read::ast;
use lrgen::table::{ConflictKind, Table};
use serde_json::json;

use crate::arguments::{Format, Source, Start};
use crate::output::{self, Output};
use crate::{Status, diagnostics, yacc};

pub struct Project {
    pub run: Run,
    path: PathBuf,
    tree: Option<ast::File>,
    algorithm: Option<Algorithm>,
}

impl Project {
    /// Reads the grammar. Only a file that cannot be opened is an `Err`.
    pub fn open(source: &Source) -> Result<Project> {
        let path = &source.grammar;
        if yacc::has_yacc_extension(path) {
            return Ok(Project::open_yacc(source)?.0);
        }
        let bytes = read_grammar(path)?;
        let mut run = Run::default();
        let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), &bytes);
        let tree = file.and_then(|file| run.parse(file));
        Ok(Project { run, path: path.clone(), tree, algorithm: source.algorithm })
    }

    /// Reads the grammar as yacc, whatever its name, and gives it in that form too.
    pub fn open_yacc(source: &Source) -> Result<(Project, Option<yacc::Grammar>)> {
        let mut run = Run::default();
        let grammar = yacc::read(&mut run, &source.grammar, &read_grammar(&source.grammar)?);
        let tree = grammar.as_ref().map(yacc::lower);
        Ok((
            Project { run, path: source.grammar.clone(), tree, algorithm: source.algorithm },
            grammar,
        ))
    }

    /// The grammar as it is written, unless it could not be read.
    pub fn tree(&self) -> Option<&ast::File> {
        self.tree.as_ref()
    }

    /// The grammar with its sets and its lexer, unless it has errors.
    pub fn analyse(&mut self) -> Option<Analysed> {
        self.run.analyse(self.tree.as_ref()?).filter(|_| !self.run.diagnostics.has_errors())
    }

    /// The same with the table. Conflicts are not reported.
    pub fn build(&mut self) -> Option<(Analysed, Table)> {
        let analysed = self.analyse()?;
        let table = self.run.table(&analysed, self.algorithm)?;
        Some((analysed, table))
    }

    /// Runs every check, as a build script does. There is a table even if it has conflicts.
    pub fn check(&mut self) -> Option<(Analysed, Table)> {
        let analysed = self.run.analyse(self.tree.as_ref()?)?;
        let table = self.run.table(&analysed, self.algorithm)?;
        self.run.check_table(&analysed, &table, self.algorithm);
        Some((analysed, table))
    }

    /// Prints the diagnostics so far, and tells whether any is an error.
    pub fn report(&self) -> Status {
        diagnostics::print(&self.run);
        if self.run.diagnostics.has_errors() { Status::Faulty } else { Status::Fine }
    }

    /// Writes a command's result to `path`, or else to standard output.
    pub fn write_result(&self, path: Option<&Path>, text: &str, out: &mut Output) -> Result<()> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(io::Write::write_all(out, text.as_bytes())?);
        };
        let shown = path.display();
        ensure!(
            !is_same_file(path, &self.path),
            "`{shown}` is the grammar itself; name another output"
        );
        let is_included =
            self.run.includes.paths.iter().any(|included| is_same_file(path, included));
        ensure!(!is_included, "the grammar includes `{shown}`; name another output");
        files::write_if_changed(path, text).with_context(|| format!("cannot write `{shown}`"))
    }

    /// Ends a command whose grammar has errors.
    pub fn fail(&self, format: Format, out: &mut Output) -> Result<Status> {
        self.report();
        if format == Format::Json {
            out.json(&json!({ "ok": false, "diagnostics": diagnostics::to_json(&self.run) }))?;
        }
        Ok(Status::Faulty)
    }
}

fn read_grammar(path: &Path) -> Result<Vec<u8>> {
    files::read(path).with_context(|| format!("cannot read `{}`", path.display()))
}

/// Without this, a parse that a conflict decided would pass for the grammar's meaning.
pub fn warn_of_conflicts(grammar: &Grammar, table: &Table) {
    let allowances = [
        (ConflictKind::ShiftReduce, &grammar.settings.expect_shift_reduce),
        (ConflictKind::ReduceReduce, &grammar.settings.expect_reduce_reduce),
    ];
    if allowances.iter().any(|(kind, allowed)| {
        table.count_conflicts(*kind) > allowed.as_ref().map_or(0, |count| count.value)
    }) {
        output::warning(&format!(
            "the {} table has conflicts, where the shift or else the earlier production wins; \
             `lrgen check` explains them",
            table.algorithm
        ));
    }
}

/// The start state of the `pub` rule that the command line names.
pub fn entry(grammar: &Grammar, start: &Start) -> Result<StateId> {
    let Some(wanted) = &start.rule else { return Ok(StateId::new(0)) };
    let names: Vec<_> = grammar
        .entries
        .iter()
        .map(|entry| grammar.nonterminals[entry.rule].name.as_str())
        .collect();
    let found = names.iter().position(|name| name == wanted).map(StateId::new);
    found.with_context(|| match closest(wanted, &mut names.iter().copied()) {
        Some(meant) => format!("`{wanted}` is not a `pub` rule; did you mean `{meant}`?"),
        None => format!("`{wanted}` is not a `pub` rule; those are `{}`", names.join("`, `")),
    })
}

/// The name and the bytes of an input: a file, or standard input for none or `-`.
pub fn read_input(path: Option<&Path>) -> Result<(String, Vec<u8>)> {
    if let Some(path) = path.filter(|path| *path != Path::new("-")) {
        let bytes = std::fs::read(path).map_err(|error| {
            let hint = match error.kind() {
                io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
                    "\n  = help: name a file, or pipe the text itself into standard input"
                }
                _ => "",
            };
            anyhow::anyhow!("cannot read `{}`: {error}{hint}", path.display())
        })?;
        return Ok((lrgen::source::printable(&path.to_string_lossy()), bytes));
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        output::remark(&format!("Type the input, and end it with {end}."));
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    Ok(("<stdin>".into(), bytes))
}

/// Whether both paths lead to one file that exists.
pub fn is_same_file(left: &Path, right: &Path) -> bool {
    left.canonicalize().is_ok_and(|left| right.canonicalize().is_ok_and(|right| left == right))
}
