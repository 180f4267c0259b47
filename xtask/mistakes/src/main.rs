//! Makes seeded whole-line mistakes in real files, and measures the errors that recovery reports.
//!
//! It is a crate of its own so that a change to the runtime rebuilds little else.

mod case;
mod language;
mod mistake;
mod options;
mod package;
mod report;
mod row;
mod sample;

use std::collections::HashSet;
use std::env;

use anyhow::Result;

use language::{LANGUAGES, Language};
use mistake::KINDS;
use options::Options;
use row::Draw;
use sample::Sample;

fn main() -> Result<()> {
    let options = Options::parse(env::args().skip(1))?;
    for language in LANGUAGES.iter().filter(|language| options.languages.contains(&language.name)) {
        let samples = samples(language)?;
        let (cases, seed) = (options.cases, options.seed as u64);
        let draw = Draw { language, samples: &samples, cases, seed };
        let row = |&name| match KINDS.iter().find(|kind| kind.0 == name) {
            Some(&(_, kind)) => (name, draw.one_mistake(kind)),
            None => (name, draw.two_mistakes()),
        };
        let rows: Vec<_> = options.kinds.iter().map(row).collect();
        report::print_cases(&rows, &options);
        report::print_table(language.name, &rows);
    }
    report::print_legend();
    Ok(())
}

/// The distinct files of a language that parse. Prints where they came from.
fn samples(language: &Language) -> Result<Vec<Sample>> {
    let (mut samples, mut seen) = (Vec::new(), HashSet::new());
    for package in language.packages {
        let package = package.fetch()?;
        let mut files = package.files(language.name)?;
        files.retain(|(_, text)| seen.insert(text.clone()));
        let found = files.len();
        let sample =
            |(name, text): (_, String)| Sample::new(language, name, &(language.subset)(&text));
        let valid: Vec<_> = files.into_iter().filter_map(sample).collect();
        let lines: usize = valid.iter().map(|sample| sample.lines.len()).sum();
        println!("{}: {lines} lines, from {} of {found} files", package.origin, valid.len());
        samples.extend(valid);
    }
    Ok(samples)
}
