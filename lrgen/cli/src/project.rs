//! Takes a grammar file through the generator's stages, as far as a command needs.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lrgen::Algorithm;
use lrgen::diagnostic::closest;
use lrgen::files::{self, Notation};
use lrgen::grammar::Grammar;
use lrgen::pipeline::{Analysed, Run};
use lrgen::read::ast;
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::{ConflictKind, Table};
use serde_json::json;

use crate::diagnostics;
use crate::import::{grmtools, lalrpop, yacc};
use crate::input;
use crate::options::{Format, Source, Start, named_file};
use crate::output::{self, Output};
use crate::status::Status;

pub struct Project {
    pub run: Run,
    path: PathBuf,
    tree: Option<ast::File>,
    algorithm: Option<Algorithm>,
}

impl Project {
    /// Reads the grammar. Only a file that cannot be opened is an `Err`.
    pub fn open(source: &Source) -> Result<Project> {
        let file = GrammarFile::read(source)?;
        match Notation::of(&file.path) {
            Some(Notation::Yacc) => {
                let mut project = Project::from_yacc(&file, source).0;
                if project.tree.is_none() && grmtools::is_grmtools(&file.bytes) {
                    project.run.diagnostics.push(grmtools::advice_to_import());
                }
                Ok(project)
            }
            Some(Notation::Lrgen) => Ok(Project::from_lr(&file, source)),
            Some(Notation::Lalrpop) => Ok(Project::from_lalrpop(&file, source)),
            None => {
                // Standard input has no extension to go by.
                let project = Project::from_lr(&file, source);
                let is_yacc = file.is_standard_input
                    && project.run.diagnostics.has_errors()
                    && yacc::has_separator(&file.bytes);
                Ok(if is_yacc { Project::from_yacc(&file, source).0 } else { project })
            }
        }
    }

    /// For a grammar that an importer has read into `run`. It has diagnostics, but no tree.
    pub fn imported(run: Run, file: &GrammarFile) -> Project {
        Project { run, path: file.path.clone(), tree: None, algorithm: None }
    }

    fn from_lr(GrammarFile { path, bytes, .. }: &GrammarFile, source: &Source) -> Project {
        let mut run = new_run(source);
        let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), bytes);
        let tree = file.and_then(|file| run.parse(file));
        Project { run, path: path.clone(), tree, algorithm: source.algorithm }
    }

    /// Reads the grammar as yacc, whatever its name, and gives it in that form too.
    pub fn from_yacc(file: &GrammarFile, source: &Source) -> (Project, Option<yacc::Grammar>) {
        let mut run = Run::default();
        let grammar = yacc::read(&mut run, &file.path, &file.bytes);
        let tree = grammar.as_ref().map(yacc::lower);
        (Project { run, path: file.path.clone(), tree, algorithm: source.algorithm }, grammar)
    }

    /// Imports the grammar. Later messages quote the result, as there is no other text for it.
    fn from_lalrpop(GrammarFile { path, bytes, .. }: &GrammarFile, source: &Source) -> Project {
        let mut run = new_run(source);
        let (name, short_name) = (path.to_string_lossy(), files::file_name(path));
        let original = run.add_file(name.to_string(), short_name.clone(), bytes);
        let text = original.and_then(|original| lalrpop::as_lr(&mut run, original));
        let name = format!("{name} (imported)");
        let file = text.and_then(|text| run.add_file(name, short_name, text.as_bytes()));
        let tree = file.and_then(|file| run.parse(file));
        Project { run, path: path.clone(), tree, algorithm: source.algorithm }
    }

    /// The grammar's path as it was given, or `<stdin>`.
    pub fn path(&self) -> &Path {
        &self.path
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
        let Some(path) = named_file(path) else {
            return Ok(out.write_all(text.as_bytes())?);
        };
        let shown = path.display();
        ensure!(
            !files::are_same(path, &self.path),
            "`{shown}` is the grammar itself; name another output"
        );
        let is_included =
            self.run.includes.paths.iter().any(|included| files::are_same(path, included));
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

/// The bytes of a grammar, in any notation.
pub struct GrammarFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    is_standard_input: bool,
}

impl GrammarFile {
    pub fn read(source: &Source) -> Result<GrammarFile> {
        let Some(path) = named_file(Some(&source.grammar)) else {
            let bytes = files::read_from(input::standard_input("grammar"))
                .context("cannot read standard input")?;
            return Ok(GrammarFile {
                path: input::STANDARD_INPUT.into(),
                bytes,
                is_standard_input: true,
            });
        };
        let bytes =
            files::read(path).with_context(|| format!("cannot read `{}`", path.display()))?;
        Ok(GrammarFile { path: path.into(), bytes, is_standard_input: false })
    }
}

/// A run with the features that the command line enables.
pub fn new_run(source: &Source) -> Run {
    let features = source.features.iter().flat_map(|list| list.split([',', ' '])).collect();
    Run { features, ..Run::default() }
}

/// Without this, a parse that a conflict decided would pass for the grammar's meaning.
pub fn warn_of_conflicts(Analysed { grammar, bare, .. }: &Analysed, table: &Table) {
    let conflicts = table.reachable_conflicts(bare);
    let allowances = [
        (ConflictKind::ShiftReduce, &grammar.settings.expect_shift_reduce),
        (ConflictKind::ReduceReduce, &grammar.settings.expect_reduce_reduce),
    ];
    if allowances.iter().any(|(kind, allowed)| {
        let found = conflicts.iter().filter(|conflict| conflict.kind == *kind).count();
        found > allowed.as_ref().map_or(0, |count| count.value)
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
