//! `lrgen import`.

use std::path::PathBuf;

use anyhow::Result;

use crate::import::yacc;
use crate::options::Source;
use crate::output::Output;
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

pub fn run(Arguments { source, output }: &Arguments, out: &mut Output) -> Result<Status> {
    anyhow::ensure!(
        !source.grammar.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lr")),
        "`{}` is in lrgen's notation already; `import` reads yacc and Bison files",
        source.grammar.display()
    );
    let (mut project, grammar) = Project::open_yacc(source)?;
    // Faults are reported at their places in the file that the user knows.
    let is_sound = project.analyse().is_some();
    let status = project.report();
    if let Some(grammar) = grammar.filter(|_| is_sound) {
        let text = yacc::print(&grammar, &project.run.sources, source.algorithm);
        project.write_result(output.as_deref(), &text, out)?;
    }
    Ok(status)
}
