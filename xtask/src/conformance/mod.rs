//! `cargo xtask conformance`: compares lrgen with other tools, one module for each suite.

mod bison;
mod corpus;
mod counterexamples;
mod grmtools;
mod lalrpop;
mod lua;
mod ports;
mod published;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;

use crate::workspace::Workspace;

/// How a suite ended, if it found nothing wrong.
enum Verdict {
    Passed,
    /// It did not run, for this reason.
    Skipped(&'static str),
}

/// How much a suite does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Short,
    Full,
}

struct Suite {
    name: &'static str,
    runs_unnamed: bool,
    run: fn(&Workspace, Extent) -> Result<Verdict>,
}

const SUITES: &[Suite] = &[
    Suite { name: "corpus", runs_unnamed: true, run: corpus::run },
    Suite { name: "bison", runs_unnamed: true, run: bison::run },
    Suite { name: "lalrpop", runs_unnamed: true, run: lalrpop::run },
    Suite { name: "lua", runs_unnamed: true, run: lua::run },
    Suite { name: "grmtools", runs_unnamed: true, run: grmtools::run },
    Suite { name: "ports", runs_unnamed: false, run: ports::run },
    Suite { name: "counterexamples", runs_unnamed: false, run: counterexamples::run },
];

/// Runs the suites that `arguments` name, or else the usual ones. One failure does not stop the rest.
pub fn run(workspace: &Workspace, arguments: impl Iterator<Item = OsString>) -> Result<ExitCode> {
    let (mut extent, mut suites) = (Extent::Full, Vec::new());
    for argument in arguments {
        match SUITES.iter().find(|suite| argument == suite.name) {
            Some(suite) => suites.push(suite),
            None if argument == "--short" => extent = Extent::Short,
            None => {
                eprintln!("no suite or option `{}`\n\n{}", argument.display(), crate::USAGE);
                return Ok(ExitCode::from(2));
            }
        }
    }
    if suites.is_empty() {
        suites.extend(SUITES.iter().filter(|suite| suite.runs_unnamed));
    }
    let mut status = ExitCode::SUCCESS;
    for Suite { name, run, .. } in suites {
        println!("{name}:");
        match run(workspace, extent) {
            Ok(Verdict::Passed) => println!("  passed"),
            Ok(Verdict::Skipped(reason)) => println!("  SKIPPED: {reason}"),
            Err(error) => {
                println!("  FAILED: {error:#}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
