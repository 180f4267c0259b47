//! `lrgen completions`.

use std::io::Write;

use anyhow::Result;

use crate::output::Output;
use crate::status::Status;

/// Print a completion script for a shell
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  lrgen completions bash > ~/.local/share/bash-completion/completions/lrgen"
)]
pub struct Arguments {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(
    arguments: &Arguments,
    mut command_line: clap::Command,
    out: &mut Output,
) -> Result<Status> {
    // Written to memory first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command_line, "lrgen", &mut script);
    out.write_all(&script)?;
    Ok(Status::Fine)
}
