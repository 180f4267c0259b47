//! `lrgen import`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use lrgen::files::Notation;

use crate::import::yacc;
use crate::options::Source;
use crate::output::{self, Output};
use crate::project::Project;
use crate::status::Status;

/// Write a yacc or Bison grammar as a .lr file
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  lrgen import calc.y\n  lrgen import calc.y -o calc.lr")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Where to write the grammar [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let (source, shown) = (&arguments.source, arguments.source.grammar.display());
    let (project, text) = match Notation::of(&source.grammar) {
        Some(Notation::Yacc) | None => from_yacc(source)?,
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
fn from_yacc(source: &Source) -> Result<(Project, Option<String>)> {
    let (mut project, grammar) = Project::open_yacc(source)?;
    // Errors are reported at their places in the file that the user knows.
    project.analyse();
    let text = grammar.map(|grammar| yacc::import(grammar, &mut project.run, source.algorithm));
    Ok((project, text))
}
