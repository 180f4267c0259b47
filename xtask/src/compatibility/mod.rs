//! `cargo xtask compatibility`: what worked with a release still works, one module for each promise.

mod commands;
mod crates;
mod docs;
mod excuses;
mod frozen;
mod grammars;
mod help;
mod json;
mod pages;
mod trial;

use std::ffi::OsString;
use std::process::ExitCode;
use std::thread;

use anyhow::Result;

use crate::release::RELEASES;
use crate::workspace::Workspace;
use trial::{Findings, Trial};

/// A failure of one kind often repeats in every grammar.
const MOST_BREAKS_SHOWN: usize = 10;

struct Promise {
    name: &'static str,
    check: fn(&Trial) -> Result<Findings>,
}

const PROMISES: [Promise; 5] = [
    Promise { name: "commands", check: commands::check },
    Promise { name: "grammars", check: grammars::check },
    Promise { name: "docs", check: docs::check },
    Promise { name: "frozen", check: frozen::check },
    Promise { name: "crates", check: crates::check },
];

/// Checks the promises that `arguments` name, or else all, for every release.
pub fn run(workspace: &Workspace, arguments: impl Iterator<Item = OsString>) -> Result<ExitCode> {
    let mut promises = Vec::new();
    for argument in arguments {
        let Some(promise) = PROMISES.iter().find(|promise| argument == promise.name) else {
            eprintln!("no promise `{}`\n\n{}", argument.display(), crate::USAGE);
            return Ok(ExitCode::from(2));
        };
        promises.push(promise);
    }
    if promises.is_empty() {
        promises.extend(&PROMISES);
    }
    let mut all_kept = true;
    for &release in RELEASES {
        println!("release {}:", release.0);
        let trial = &Trial::new(workspace, release)?;
        thread::scope(|scope| {
            let start = |promise: &&'static Promise| {
                let Promise { name, check } = *promise;
                (name, scope.spawn(move || check(trial)))
            };
            for (name, thread) in promises.iter().map(start).collect::<Vec<_>>() {
                all_kept &= report(name, thread.join().expect("a check panicked"));
            }
        });
    }
    Ok(if all_kept { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Prints how the check of a promise ended, and says whether the promise is kept.
fn report(name: &str, findings: Result<Findings>) -> bool {
    match findings {
        Err(error) => println!("  {name}: FAILED: {error:#}"),
        Ok(Findings { checks: 0, .. }) => println!("  {name}: FAILED: found nothing to check"),
        Ok(Findings { checks, breaks }) if breaks.is_empty() => {
            println!("  {name}: {checks} checks passed");
            return true;
        }
        Ok(Findings { checks, breaks }) => {
            println!("  {name}: {} of {checks} checks FAILED", breaks.len());
            for text in breaks.iter().take(MOST_BREAKS_SHOWN) {
                println!("    {}", text.trim_end().replace('\n', "\n      "));
            }
        }
    }
    false
}
