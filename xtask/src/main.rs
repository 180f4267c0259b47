//! The project's chores, run as `cargo xtask TASK`.

mod bench;
mod compatibility;
mod conformance;
mod package_check;
mod release;
mod workspace;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use workspace::Workspace;

const USAGE: &str = "\
usage: cargo xtask TASK

tasks:
  bench [--rounds N] [--no-lto] [PART...]   measure lrgen beside its peers
  compatibility [PROMISE...]                check that what worked with a release still works
  conformance [--short] [SUITE...]          compare lrgen with other tools and their records
  package-check                             build and install from the packaged crates, and from git

parts:
  arithmetic, json, language   5 MB of each, beside every peer
  decoded-json                 the JSON parser of `grammars`, beside LALRPOP
  tiny                         one parse of 20 bytes
  lua                          real Lua files, beside `luac5.4 -p`
  recovery                     mistakes in them, beside lrpar
  mistakes [OPTION...]         whole-line mistakes in real Lua, JSON and SQL; see `mistakes --help`
  valid-input                  a recovering parse beside the plain one, where there is no error
  scale                        ten times the input
  generator                    large grammars to a module, beside Bison and LALRPOP
  postgres                     only if named: the row of `generator` for PostgreSQL, unoptimised
  calculator                   a clean build and the program's size, beside LALRPOP
  rustc                        compiling a large grammar with an action on every production
  release                      only if named: three parsers and a clean build, beside the last release

promises:
  commands   command lines, exit statuses and JSON
  grammars   grammars build, with no new warning that fails them and no new reserved word
  docs       the Rust examples of the documentation
  frozen     the frozen modules of each table format
  crates     the example crates with their tests, and the public Rust API

suites:
  corpus            five production grammars, against recorded counts and parses
  bison             random grammars, against the tables of `bison`
  lalrpop           random LALRPOP grammars, imported, against LALRPOP's own parsers
  lua               real Lua files and mistakes in them, against `luac5.4 -p`
  grmtools          imported .y and .l files against lrpar, and a crate ported from it
  ports             only if named: three crates imported from LALRPOP, against their originals
  counterexamples   only if named: time the explanations beside Bison's, for minutes";

fn main() -> anyhow::Result<ExitCode> {
    let workspace = Workspace::new(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let mut arguments = env::args_os().skip(1);
    match arguments.next().as_ref().and_then(|task| task.to_str()) {
        Some("bench") => bench::run(&workspace, arguments),
        Some("compatibility") => compatibility::run(&workspace, arguments),
        Some("conformance") => conformance::run(&workspace, arguments),
        Some("package-check") => package_check::run(&workspace).map(|()| ExitCode::SUCCESS),
        Some("help" | "--help" | "-h") => {
            println!("{USAGE}");
            Ok(ExitCode::SUCCESS)
        }
        _ => {
            eprintln!("{USAGE}");
            Ok(ExitCode::from(2))
        }
    }
}
