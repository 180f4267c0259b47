//! `lrgen import`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lrgen::files::{self, Notation};
use lrgen::pipeline::Run;

use crate::import::{grmtools, yacc};
use crate::options::Source;
use crate::output::{self, Output};
use crate::project::{GrammarFile, Project};
use crate::status::Status;

/// Write a grmtools, yacc or Bison grammar as a .lr file
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen import calc.y\n  lrgen import calc.y -o calc.lr\n  lrgen import calc.y --lexer calc.l -o calc.lr"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Where to write the grammar [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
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
        Some(Notation::Yacc) | None => from_y_file(arguments)?,
        Some(Notation::Lrgen) => {
            bail!("`{shown}` is in lrgen's notation already; `import` reads yacc and Bison files")
        }
        Some(Notation::Lalrpop) => bail!(
            "`{shown}` is for LALRPOP, and `import` reads only yacc and Bison files\n  \
             = help: lrgen's `docs/migrating.md` shows how to port it"
        ),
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
