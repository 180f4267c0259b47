//! `lrgen import`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lrgen::files::{self, Notation};
use lrgen::pipeline::Run;

use crate::import::{grmtools, lalrpop, yacc};
use crate::options::{Source, named_file};
use crate::output::{self, Output};
use crate::project::{GrammarFile, Project, new_run};
use crate::status::Status;

/// Write a LALRPOP, grmtools, yacc or Bison grammar as a .lr file
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen import calc.y\n  lrgen import calc.lalrpop -o calc.lr --adapter src/calc.rs\n  lrgen import calc.y --lexer calc.l -o calc.lr"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Where to write the grammar [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// LALRPOP: also write a Rust file that stands where its module stood
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, requires = "output")]
    adapter: Option<PathBuf>,
    /// grmtools: the .l file, unless the crate has its own lexer
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    lexer: Option<PathBuf>,
    /// grmtools: the type that build.rs gives CTParserBuilder [default: lrlex::DefaultLexerTypes<u32>]
    #[arg(long, value_name = "TYPE")]
    lexer_types: Option<String>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let (source, shown) = (&arguments.source, arguments.source.grammar.display());
    let (project, text) = match Notation::of(&source.grammar) {
        Some(Notation::Yacc) | None if arguments.adapter.is_some() => {
            bail!("`--adapter` is for a `.lalrpop` file, and `{shown}` is not named as one")
        }
        Some(Notation::Yacc) | None => from_y_file(arguments)?,
        Some(Notation::Lrgen) => {
            bail!("`{shown}` is in lrgen's notation already; `import` reads other tools' files")
        }
        Some(Notation::Lalrpop) => from_lalrpop(arguments)?,
    };
    let status = project.report();
    if let Some(text) = text {
        project.write_result(arguments.output.as_deref(), &text, out)?;
        if status == Status::Faulty {
            output::note("the grammar is imported with these errors, for you to mend there");
        }
    }
    Ok(status)
}

/// There is text if the file could be read, even if its rules have errors.
fn from_y_file(arguments: &Arguments) -> Result<(Project, Option<String>)> {
    let (source, file) = (&arguments.source, GrammarFile::read(&arguments.source)?);
    if arguments.lexer.is_some()
        || arguments.lexer_types.is_some()
        || grmtools::is_grmtools(&file.bytes)
    {
        return from_grmtools(arguments, &file);
    }
    let (mut project, grammar) = Project::from_yacc(&file, source);
    // Errors are reported at their places in the file that the user knows.
    project.analyse();
    let text = grammar.map(|grammar| yacc::import(grammar, &mut project.run, source.algorithm));
    Ok((project, text))
}

fn from_grmtools(arguments: &Arguments, file: &GrammarFile) -> Result<(Project, Option<String>)> {
    let read = |path: &PathBuf| {
        let shown = path.display();
        let is_output =
            arguments.output.as_ref().is_some_and(|output| files::are_same(output, path));
        ensure!(!is_output, "`{shown}` is the lexer itself; name another output");
        files::read(path).with_context(|| format!("cannot read `{shown}`"))
    };
    let lexer = arguments.lexer.as_ref().map(read).transpose()?;
    let options = grmtools::Options {
        lexer: arguments.lexer.as_deref().zip(lexer.as_deref()),
        lexer_types: arguments.lexer_types.as_deref(),
        algorithm: arguments.source.algorithm,
    };
    let mut run = Run::default();
    let text = grmtools::import(&mut run, (&file.path, &file.bytes), &options);
    Ok((Project::imported(run, file), text))
}

/// Writes the adapter too, if one is asked for.
fn from_lalrpop(arguments: &Arguments) -> Result<(Project, Option<String>)> {
    let (source, file) = (&arguments.source, GrammarFile::read(&arguments.source)?);
    let is_for_grmtools = arguments.lexer.is_some() || arguments.lexer_types.is_some();
    ensure!(!is_for_grmtools, "`--lexer` and `--lexer-types` are for grmtools' `.y` files");
    let module = arguments.adapter.as_ref().map(|adapter| adapted_module(arguments, adapter));
    let module = module.transpose()?;
    let options =
        lalrpop::Options { adapted_module: module.as_deref(), algorithm: source.algorithm };
    let mut run = new_run(source);
    let (name, short_name) = (file.path.to_string_lossy().into(), files::file_name(&file.path));
    let original = run.add_file(name, short_name, &file.bytes);
    let imported = original.and_then(|original| lalrpop::import(&mut run, original, &options));
    if let (Some(path), Some(imported)) = (&arguments.adapter, &imported) {
        let text = lalrpop::adapter::write(&imported.interface, &file.path);
        files::write_if_changed(path, &text)
            .with_context(|| format!("cannot write `{}`", path.display()))?;
    }
    Ok((Project::imported(run, &file), imported.map(|imported| imported.text().into())))
}

/// The name of the generated module that `adapter` includes.
fn adapted_module(arguments: &Arguments, adapter: &Path) -> Result<String> {
    let output = named_file(arguments.output.as_deref())
        .context("`--adapter` needs the name of the `.lr` file after `-o`")?;
    let is_taken = |other: &Path| adapter == other || files::are_same(adapter, other);
    ensure!(
        !is_taken(output) && !is_taken(&arguments.source.grammar),
        "`{}` is a grammar; name another file for the adapter",
        adapter.display()
    );
    Ok(output.file_stem().unwrap_or_default().to_string_lossy().into())
}
