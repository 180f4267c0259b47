//! `lrgen report`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use lrgen::files;

use crate::input::Input;
use crate::interpreter::{Interpreter, token_names};
use crate::options::{Format, Source, Start};
use crate::output::{self, Output};
use crate::project::{self, Project};
use crate::report::{self, Trace};
use crate::status::Status;

/// Write one self-contained HTML page about the grammar
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen report calc.lr -o calc.html\n  lrgen report calc.lr -o calc.html --input input.txt"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Where to write the page [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// A file whose parse the page steps through; - is standard input
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    input: Option<PathBuf>,
    #[command(flatten)]
    start: Start,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    if let Some(path) = &arguments.input {
        arguments.source.check_input(Some(path))?;
    }
    let mut project = Project::open(&arguments.source)?;
    let Some((analysed, table)) = project.build() else {
        return project.fail(Format::Text, out);
    };
    let status = project.report();
    let start = project::entry(&analysed.grammar, &arguments.start)?;
    let mut trace = None;
    if let Some(path) = &arguments.input {
        let is_output =
            arguments.output.as_ref().is_some_and(|output| files::are_same(output, path));
        ensure!(!is_output, "`{}` is the input itself; name another output", path.display());
        token_names::announce(&analysed.grammar);
        let interpreter = Interpreter::new(&analysed, &table);
        let input = Input::read(Some(path), &interpreter)?;
        trace = Some(Trace::record(&interpreter, start, input));
    }
    let page = report::page(&project, &analysed, &table, trace.as_ref());
    project.write_result(arguments.output.as_deref(), &page, out)?;

    let Some(error) = trace.and_then(|trace| trace.error) else { return Ok(status) };
    output::remark(&error);
    Ok(Status::Faulty)
}
