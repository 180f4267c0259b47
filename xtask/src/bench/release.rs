//! Today's lrgen beside the last release: the speed of three parsers, and a clean build.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use xtask::statistics::{median, median_ratio};

use super::calculator::{clean_builds, with_lrgen};
use super::package::{lrgen_dependencies, package};
use crate::release::Release;
use crate::workspace::{Workspace, build_program, output};

const WORKLOADS: [&str; 3] = ["arithmetic", "json", "language"];
const MOST_BUILD_ROUNDS: usize = 5;

pub fn run(workspace: &Workspace, rounds: usize) -> Result<()> {
    let release = Release::latest();
    let (today, released) = (&workspace.root, &release.checkout(workspace)?);
    println!("release:{:>29}{:>12}   today's time over the release's", "today", release.0);

    let programs = [
        parsers(workspace, "parsers-today", today)?,
        parsers(workspace, "parsers-released", released)?,
    ];
    for workload in WORKLOADS {
        let times = race(&programs, workload, rounds)?;
        let [now, then] =
            times.each_ref().map(|times| 1e3 * median(times.iter().map(Duration::as_secs_f64)));
        let ratio = median_ratio(&times[0], &times[1]);
        println!("  {workload:<24}{now:>8.1} ms{then:>9.1} ms{ratio:>8.3}x");
    }

    let calculators = [
        with_lrgen(workspace, "calculator-today", today)?,
        with_lrgen(workspace, "calculator-released", released)?,
    ];
    let [now, then] = clean_builds(&calculators, rounds.min(MOST_BUILD_ROUNDS))?;
    let (ratio, now, then) = (now.over(&then), now.seconds(), then.seconds());
    println!("  {:<24}{now:>9.1} s{then:>10.1} s{ratio:>8.3}x", "calculator's clean build");
    Ok(())
}

/// Builds the benchmark's program `alone` with the generator, runtime and grammars at `root`.
fn parsers(workspace: &Workspace, name: &str, root: &Path) -> Result<PathBuf> {
    let grammars = WORKLOADS.map(|name| root.join(format!("xtask/bench/src/{name}/{name}.lr")));
    let script =
        format!("fn main() {{ for path in {grammars:?} {{ lrgen::process(path).unwrap() }} }}");
    let source = workspace.root.join("xtask/bench/src/bin/alone.rs");
    let manifest =
        format!("{}\n[[bin]]\nname = \"alone\"\npath = {source:?}", lrgen_dependencies(root));
    build_program(&package(workspace, name, &manifest, &[("build.rs", &script)])?, &["--release"])
}

/// Each program's time in each round. They take turns to go first, and must build the same value.
fn race(programs: &[PathBuf; 2], workload: &str, rounds: usize) -> Result<[Vec<Duration>; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..rounds {
        let mut checksums = Vec::new();
        for index in [round % 2, 1 - round % 2] {
            let printed = output(Command::new(&programs[index]).arg(workload))?;
            let (nanoseconds, checksum) = printed.split_once(' ').context("no time is printed")?;
            times[index].push(Duration::from_nanos(nanoseconds.parse()?));
            checksums.push(checksum.to_owned());
        }
        ensure!(checksums[0] == checksums[1], "the two build different values of `{workload}`");
    }
    Ok(times)
}
