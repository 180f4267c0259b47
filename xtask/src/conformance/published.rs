//! Fetches published crates, and compares their own tests before and after a port.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{cargo, output, write_files};

/// Has Cargo download crates of these names and versions for a package in `folder`, and gives the
/// folder of each.
pub fn fetch(folder: &Path, crates: &[(&str, &str)]) -> Result<Vec<PathBuf>> {
    let dependencies = String::from_iter(
        crates.iter().map(|(name, version)| format!("{name} = \"={version}\"\n")),
    );
    let manifest = format!(
        "[package]\nname = \"fetch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}"
    );
    write_files(folder, &[("Cargo.toml", &manifest), ("src/lib.rs", "")])?;
    let metadata = output(cargo(folder).args(["metadata", "--format-version=1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let folder_of = |name: &str| {
        let package = metadata["packages"].as_array()?.iter().find(|it| it["name"] == name)?;
        Some(Path::new(package["manifest_path"].as_str()?).parent()?.to_owned())
    };
    crates.iter().map(|(name, _)| folder_of(name).context("Cargo did not fetch a crate")).collect()
}

/// The names of the tests that pass under `test`, which makes a `cargo test` command.
pub fn passing_tests(test: &dyn Fn() -> Command) -> Result<BTreeSet<String>> {
    output(test().args(["--no-run", "--quiet"]))?;
    // Some tests read files that are not published, so failures are no error here.
    let report = test().arg("--no-fail-fast").env("INSTA_UPDATE", "no").output()?.stdout;
    let passed = |line: &str| Some(line.strip_prefix("test ")?.strip_suffix(" ... ok")?.into());
    Ok(String::from_utf8_lossy(&report).lines().filter_map(passed).collect())
}

/// Fails unless every test that passed `before` a port passes `after` it.
pub fn compare_tests(before: &BTreeSet<String>, after: &BTreeSet<String>) -> Result<()> {
    ensure!(!before.is_empty(), "the original passes no test");
    let lost = Vec::from_iter(before - after);
    ensure!(lost.is_empty(), "these tests no longer pass: {}", lost.join(", "));
    println!("    {} tests pass, as before", before.len());
    Ok(())
}

/// Leaves a file that is right untouched, so that Cargo does not build it again.
pub fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::write(path, text)?;
    }
    Ok(())
}

pub fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}
