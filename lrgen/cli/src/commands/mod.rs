//! The commands. Each is a module with its `Arguments`, whose doc comments are the `--help` text,
//! and a function `run`. A new one also needs a variant of [`Command`] and an arm in [`run`].

mod check;
mod completions;
mod generate;
mod import;
mod parse;
mod report;
mod sample;
mod sets;
mod states;
mod table;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::output::Output;
use crate::status::Status;

/// See what lrgen sees in a grammar, and try inputs without compiling anything.
#[derive(Debug, Parser)]
#[command(name = "lrgen", version, propagate_version = true, max_term_width = 100)]
#[command(after_help = "\
Examples:
  lrgen check calc.lr
  lrgen table calc.lr --algorithm lr0
  echo '1 + 2' | lrgen parse calc.lr --show trace
  lrgen report calc.lr -o calc.html

Exit status: 0 fine, 1 the grammar or the input is at fault, 2 a wrong call.")]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    Check(check::Arguments),
    Sets(sets::Arguments),
    States(states::Arguments),
    Table(table::Arguments),
    Parse(parse::Arguments),
    Sample(sample::Arguments),
    Generate(generate::Arguments),
    Report(report::Arguments),
    Import(import::Arguments),
    Completions(completions::Arguments),
}

pub fn run(command: Command, out: &mut Output) -> Result<Status> {
    match command {
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Sets(arguments) => sets::run(&arguments, out),
        Command::States(arguments) => states::run(&arguments, out),
        Command::Table(arguments) => table::run(&arguments, out),
        Command::Parse(arguments) => parse::run(&arguments, out),
        Command::Sample(arguments) => sample::run(&arguments, out),
        Command::Generate(arguments) => generate::run(&arguments, out),
        Command::Report(arguments) => report::run(&arguments, out),
        Command::Import(arguments) => import::run(&arguments, out),
        Command::Completions(arguments) => {
            completions::run(&arguments, CommandLine::command(), out)
        }
    }
}
