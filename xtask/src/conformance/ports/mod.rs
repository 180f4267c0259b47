//! Ports published crates from LALRPOP with `lrgen import`, and compares each with its original.

mod crates;
mod port;
mod side;
mod sources;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::{Extent, Verdict, Workspace};
use crates::{CRATES, Crate};
use side::Side;

pub fn run(workspace: &Workspace, extent: Extent) -> Result<Verdict> {
    if !sources::are_available() {
        return Ok(Verdict::Skipped("it needs `npm`, `python3` and `tar`"));
    }
    let (lrgen, fetched) = (workspace.lrgen("dev")?, side::fetch(workspace)?);
    let sides = Sides {
        original: Side::new(workspace, "original", &fetched)?,
        ported: Side::new(workspace, "ported", &fetched)?,
    };
    sides.original.lock_with(&sides.ported)?;
    let mut failures = Vec::new();
    for published in &CRATES {
        println!("  {} {}", published.name, published.version);
        if let Err(error) = sides.check(workspace, published, &lrgen, extent) {
            println!("    {error:#}");
            failures.push(published.name);
        }
    }
    ensure!(failures.is_empty(), "not like the original: {}", failures.join(", "));
    Ok(Verdict::Passed)
}

struct Sides {
    original: Side,
    ported: Side,
}

impl Sides {
    fn check(
        &self,
        workspace: &Workspace,
        published: &Crate,
        lrgen: &Path,
        extent: Extent,
    ) -> Result<()> {
        let original = self.original.folder(published);
        port::port(published, &original, &self.ported.folder(published), lrgen)?;
        let before = self.original.passing_tests(published)?;
        ensure!(!before.is_empty(), "the original passes no test");
        let lost = Vec::from_iter(&before - &self.ported.passing_tests(published)?);
        ensure!(lost.is_empty(), "these tests no longer pass: {}", lost.join(", "));
        println!("    {} tests pass, as before", before.len());

        let files = published.sources.files(workspace, &original)?;
        self.compare("files", published, &files)?;
        let folder = workspace.empty_scratch(&format!("ports/mistakes/{}", published.name))?;
        let count = if extent == Extent::Short { 200 } else { 2_000 };
        self.compare("mistakes", published, &sources::write_mistakes(&files, count, &folder)?)
    }

    /// Values, verdicts and the places of first errors must be equal. Whole errors are counted.
    fn compare(&self, what: &str, published: &Crate, files: &[PathBuf]) -> Result<()> {
        let theirs = self.original.answers(published, files)?;
        let ours = self.ported.answers(published, files)?;
        let (mut accepted, mut rejected, mut same_errors) = (0, 0, 0);
        for ((file, theirs), ours) in files.iter().zip(&theirs).zip(&ours) {
            if theirs.split('\t').next() != ours.split('\t').next() {
                bail!("{}\n    original: {theirs}\n    port: {ours}", file.display());
            }
            if theirs.starts_with("accepted") {
                accepted += 1;
            } else if theirs.starts_with("rejected") {
                rejected += 1;
                same_errors += usize::from(theirs == ours);
            }
        }
        let all = files.len();
        println!(
            "    {all} {what}: {accepted} with equal values, {rejected} rejected at the same place, \
             {same_errors} of those in the same words"
        );
        if accepted + rejected < all {
            println!("    both panic on the other {}", all - accepted - rejected);
        }
        Ok(())
    }
}
