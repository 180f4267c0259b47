//! `lrgen parse`.

mod derivation;
mod errors;
mod nodes;
mod parsed;
mod show;
mod trace;
mod tree;

use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

use anyhow::Result;
use lrgen_tables::lr0::StateId;

use self::parsed::Parsed;
use self::show::Show;
use crate::input::Input;
use crate::interpreter::{Interpreter, token_names};
use crate::options::{Format, Start, View};
use crate::output::{self, Output};
use crate::places::BYTE_ORDER_MARK;
use crate::project::{self, Project};
use crate::spelling;
use crate::status::Status;

/// Parse a file or standard input, without running the actions
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lrgen parse calc.lr input.txt
  echo '1 + 2' | lrgen parse calc.lr --show trace
  lrgen parse calc.lr input.txt --recover
  lrgen sample calc.lr | lrgen parse calc.lr --lines --format json")]
pub struct Arguments {
    #[command(flatten)]
    view: View,
    /// A file that holds the input [default: standard input]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    start: Start,
    /// What to print [default: the tree, or the trace if the parse fails]
    #[arg(long, value_enum)]
    show: Option<Show>,
    /// Take each line as an input of its own
    #[arg(long)]
    lines: bool,
    /// Go on after an error, and report every one
    #[arg(long)]
    recover: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    arguments.view.source.check_input(arguments.file.as_deref())?;
    let mut project = Project::open(&arguments.view.source)?;
    let Some((analysed, table)) = project.build() else {
        return project.fail(arguments.view.format, out);
    };
    let mut status = project.report();
    project::warn_of_conflicts(&analysed, &table);
    let start = project::entry(&analysed.grammar, &arguments.start)?;
    token_names::announce(&analysed.grammar);
    let interpreter = Interpreter::new(&analysed, &table);
    let input = Input::read(arguments.file.as_deref(), &interpreter)?;
    let parser = Parser { arguments, interpreter, start, input: &input };
    if !arguments.lines {
        return Ok(parser.parse_and_show(0..input.bytes.len(), 1, out)?);
    }
    for (number, line) in (1..).zip(input.lines()) {
        if arguments.view.format == Format::Text {
            let text = &input.bytes[line.clone()];
            let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
            write!(out, "{}", if number == 1 { "" } else { "\n" })?;
            out.heading(format_args!("Line {number}: {}", spelling::excerpt(text)))?;
        }
        if parser.parse_and_show(line, number, out)? == Status::Faulty {
            status = Status::Faulty;
        }
    }
    Ok(status)
}

/// What stays the same from one line of the input to the next.
struct Parser<'a> {
    arguments: &'a Arguments,
    interpreter: Interpreter<'a>,
    start: StateId,
    input: &'a Input,
}

impl Parser<'_> {
    /// Parses the `part` of the input that begins on `first_line`, and prints the result.
    fn parse_and_show(
        &self,
        part: Range<usize>,
        first_line: usize,
        out: &mut Output,
    ) -> io::Result<Status> {
        let (format, recovers) = (self.arguments.view.format, self.arguments.recover);
        let name = &self.input.name;
        if let Some(fault) = self.input.encoding_fault(part.clone(), first_line) {
            if format == Format::Json {
                out.json(&show::encoding_fault_json(&fault, recovers))?;
            }
            output::error(&format!("{name}: {}", fault.message));
            return Ok(Status::Faulty);
        }
        let input = &self.input.bytes[part];
        let parse = if recovers {
            self.interpreter.recover(self.start, input)
        } else {
            self.interpreter.parse(self.start, input)
        };
        let grammar = self.interpreter.grammar;
        // Under `%errors lalrpop`, the plain parse too goes on after an error.
        let recovers =
            recovers || grammar.settings.has_lalrpop_errors && grammar.error_terminal.is_some();
        let parsed = Parsed { grammar, input, first_line, parse: &parse, recovers };
        match format {
            Format::Text => show::print(&parsed, self.arguments.show, out)?,
            Format::Json => out.json(&show::to_json(&parsed, self.arguments.show))?,
        }
        if parsed.is_ok() {
            return Ok(Status::Fine);
        }
        if format == Format::Text {
            // Only for the order of the two streams: a closed pipe must not hide the error.
            _ = out.flush();
            errors::print(&parsed, name);
            if recovers {
                errors::explain_giving_up(&parsed);
            }
        }
        Ok(Status::Faulty)
    }
}
