//! The `lrgen` command: a workbench for grammars.
//!
//! Start at [`commands`]. A command opens its grammar as a [`project::Project`], which runs the
//! generator's stages, and prints through [`output`].

mod classes;
mod commands;
mod diagnostics;
mod import;
mod input;
mod interpreter;
mod items;
mod ll1;
mod options;
mod output;
mod places;
mod project;
mod report;
mod sample;
mod spelling;
mod status;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let command = commands::CommandLine::parse().command;
    let mut out = output::Output::stdout();
    let result = commands::run(command, &mut out).and_then(|status| match out.flush() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        // The verdict stands even if nobody reads the result.
        _ => Ok(status),
    });
    match result {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::error(&format!("{error:#}"));
            ExitCode::from(2)
        }
    }
}

/// A reader such as `head` has seen enough.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
