//! `lrgen generate`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;

use crate::diagnostics;
use crate::options::{Format, View, named_file};
use crate::output::{self, Output};
use crate::project::Project;
use crate::status::Status;

/// Write the Rust module, for projects that commit it
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen generate calc.lr -o src/calc.rs\n  lrgen generate calc.lr -o src/calc.rs --check"
)]
pub struct Arguments {
    #[command(flatten)]
    view: View,
    /// Where to write the module [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write nothing, and fail if the file is not what the grammar gives
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let (source, format) = (&arguments.view.source, arguments.view.format);
    let file = named_file(arguments.output.as_deref());
    anyhow::ensure!(file.is_some() || !arguments.check, "`--check` needs a file to compare with");
    let mut project = Project::open(source)?;
    let Some(module) =
        project.check().and_then(|(analysed, table)| project.run.emit(&analysed, &table))
    else {
        return project.fail(format, out);
    };
    project.report();
    let mut summary = json!({ "ok": true, "diagnostics": diagnostics::to_json(&project.run) });
    let mut status = Status::Fine;
    match (file, format) {
        (Some(path), _) if arguments.check => {
            if let Some(fault) = staleness(path, &module)? {
                output::error(&format!(
                    "`{}` {fault}; run this command without `--check` to write it",
                    path.display()
                ));
                summary["ok"] = false.into();
                status = Status::Faulty;
            }
        }
        (None, Format::Json) => summary["module"] = module.into(),
        (path, _) => project.write_result(path, &module, out)?,
    }
    if format == Format::Json {
        out.json(&summary)?;
    }
    Ok(status)
}

/// What is wrong with the file, if anything. A checkout that turned its line ends to CRLF is not.
fn staleness(path: &Path, module: &str) -> Result<Option<&'static str>> {
    match std::fs::read(path) {
        Ok(stored) => Ok((String::from_utf8_lossy(&stored).replace("\r\n", "\n") != module)
            .then_some("is stale")),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Some("is missing")),
        Err(error) => Err(error).with_context(|| format!("cannot read `{}`", path.display())),
    }
}
