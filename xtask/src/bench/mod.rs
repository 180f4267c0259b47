//! `cargo xtask bench`. Parsers race in the workspace `xtask/bench`; builds are measured from here.

mod calculator;
mod generator;
mod package;
mod release;
mod rustc;
mod usage;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::workspace::{Workspace, cargo};

const DEFAULT_ROUNDS: usize = 41;

enum Kind {
    /// A workload of `xtask/bench`.
    Race {
        also_with_lto: bool,
    },
    Build(fn(&Workspace) -> Result<()>),
    /// Today's crates beside the last release.
    Release,
    /// The program `xtask/mistakes`.
    Mistakes,
}

/// These run only when they are named.
const EXTRA_PARTS: [(&str, Kind); 2] =
    [("postgres", Kind::Build(generator::postgres_unoptimised)), ("release", Kind::Release)];

const PARTS: [(&str, Kind); 13] = [
    ("arithmetic", Kind::Race { also_with_lto: true }),
    ("json", Kind::Race { also_with_lto: true }),
    ("language", Kind::Race { also_with_lto: true }),
    ("decoded-json", Kind::Race { also_with_lto: false }),
    ("tiny", Kind::Race { also_with_lto: false }),
    ("lua", Kind::Race { also_with_lto: false }),
    ("recovery", Kind::Race { also_with_lto: false }),
    ("mistakes", Kind::Mistakes),
    ("valid-input", Kind::Race { also_with_lto: false }),
    ("scale", Kind::Race { also_with_lto: false }),
    ("generator", Kind::Build(generator::run)),
    ("calculator", Kind::Build(calculator::run)),
    ("rustc", Kind::Build(rustc::run)),
];

/// Runs the parts that `arguments` name, or else the usual ones.
pub fn run(
    workspace: &Workspace,
    mut arguments: impl Iterator<Item = OsString>,
) -> Result<ExitCode> {
    let (mut rounds, mut wants_lto, mut parts) = (DEFAULT_ROUNDS, true, Vec::new());
    let mut mistakes_options = Vec::new();
    while let Some(argument) = arguments.next() {
        match PARTS.iter().chain(&EXTRA_PARTS).find(|(name, _)| argument == *name) {
            Some(part) => parts.push(part),
            None if argument == "--no-lto" => wants_lto = false,
            None if argument == "--rounds" => {
                let count = arguments.next().and_then(|count| count.to_str()?.parse().ok());
                rounds = count
                    .filter(|&count| count > 0)
                    .context("--rounds needs a number above zero")?;
            }
            None if matches!(parts.last(), Some((_, Kind::Mistakes))) => {
                mistakes_options.push(argument);
                mistakes_options.extend(&mut arguments);
            }
            None => {
                eprintln!("no part or option `{}`\n\n{}", argument.display(), crate::USAGE);
                return Ok(ExitCode::from(2));
            }
        }
    }
    if parts.is_empty() {
        parts.extend(&PARTS);
    }
    for (name, kind) in parts {
        match *kind {
            Kind::Build(run) => run(workspace)?,
            Kind::Release => release::run(workspace, rounds)?,
            Kind::Mistakes => mistakes(workspace, &mistakes_options)?,
            Kind::Race { also_with_lto } => {
                race(workspace, "release", name, rounds)?;
                if also_with_lto && wants_lto {
                    println!("With LTO:");
                    race(workspace, "lto", name, rounds)?;
                }
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn race(workspace: &Workspace, profile: &str, workload: &str, rounds: usize) -> Result<()> {
    let status = cargo(&workspace.root)
        .args(["run", "--quiet", "--profile", profile, "--manifest-path", "xtask/bench/Cargo.toml"])
        .args(["--target-dir", "target/bench", "--", workload, &rounds.to_string()])
        .status()
        .context("cannot run cargo")?;
    ensure!(status.success(), "`{workload}` failed");
    Ok(())
}

fn mistakes(workspace: &Workspace, options: &[OsString]) -> Result<()> {
    let mut cargo = cargo(&workspace.root);
    cargo.args(["run", "--quiet", "--release", "--package", "lrgen-mistakes", "--"]).args(options);
    ensure!(cargo.status().context("cannot run cargo")?.success(), "`mistakes` failed");
    Ok(())
}
