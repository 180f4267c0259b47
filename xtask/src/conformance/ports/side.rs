//! A Cargo workspace with a copy of each crate. There is one for the originals and one for the ports.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::crates::{CRATES, Crate, PINNED};
use crate::workspace::{Workspace, build_program, cargo, output, write_files};

const MANIFEST: &str = r#"[workspace]
members = ["*-*"]
resolver = "2"

[profile.dev]
debug = false
incremental = false
"#;
const EXAMPLE: &str = "\n[[example]]\nname = \"answer\"\npath = \"answer.rs\"\n";

pub struct Side {
    root: PathBuf,
}

/// Has Cargo download the crates, and gives the folder of each.
pub fn fetch(workspace: &Workspace) -> Result<Vec<PathBuf>> {
    let folder = workspace.scratch("ports/fetch")?;
    let dependencies = CRATES.map(|it| format!("{} = \"={}\"\n", it.name, it.version)).concat();
    let manifest = format!(
        "[package]\nname = \"fetch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}"
    );
    write_files(&folder, &[("Cargo.toml", &manifest), ("src/lib.rs", "")])?;
    let metadata = output(cargo(&folder).args(["metadata", "--format-version=1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let folder_of = |wanted: &Crate| {
        let package =
            metadata["packages"].as_array()?.iter().find(|it| it["name"] == wanted.name)?;
        Some(Path::new(package["manifest_path"].as_str()?).parent()?.to_owned())
    };
    CRATES.iter().map(|it| folder_of(it).context("Cargo did not fetch a crate")).collect()
}

impl Side {
    /// Copies the `fetched` crates, unless an earlier run has: their builds take minutes.
    pub fn new(workspace: &Workspace, name: &str, fetched: &[PathBuf]) -> Result<Side> {
        let side = Side { root: workspace.scratch(&format!("ports/{name}"))? };
        write_if_changed(&side.root.join("Cargo.toml"), MANIFEST)?;
        for (published, source) in CRATES.iter().zip(fetched) {
            let folder = side.folder(published);
            if !folder.exists() {
                copy_folder(source, &folder)?;
            }
            let manifest = fs::read_to_string(source.join("Cargo.toml"))? + EXAMPLE;
            write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
            let program = [include_str!("programs/answer.rs"), published.parse].join("\n");
            write_if_changed(&folder.join("answer.rs"), &program)?;
        }
        Ok(side)
    }

    /// Chooses the versions of all dependencies, and gives the `other` side the very same.
    pub fn lock_with(&self, other: &Side) -> Result<()> {
        for (name, version) in PINNED {
            output(cargo(&self.root).args(["update", name, "--precise", version]))?;
        }
        fs::copy(self.root.join("Cargo.lock"), other.root.join("Cargo.lock"))?;
        Ok(())
    }

    pub fn folder(&self, published: &Crate) -> PathBuf {
        self.root.join(published.folder())
    }

    /// The names of the crate's own tests that pass, those in its docs too.
    pub fn passing_tests(&self, published: &Crate) -> Result<BTreeSet<String>> {
        let test = || {
            let mut cargo = cargo(&self.root);
            cargo.arg("test").args(selection(published));
            cargo
        };
        output(test().args(["--no-run", "--quiet"]))?;
        // Some tests read files that are not published, so failures are no error here.
        let report = test().arg("--no-fail-fast").env("INSTA_UPDATE", "no").output()?.stdout;
        let passed = |line: &str| Some(line.strip_prefix("test ")?.strip_suffix(" ... ok")?.into());
        Ok(String::from_utf8_lossy(&report).lines().filter_map(passed).collect())
    }

    /// The line that `programs/answer.rs` prints for each of `files`.
    pub fn answers(&self, published: &Crate, files: &[PathBuf]) -> Result<Vec<String>> {
        let arguments = [&selection(published)[..], &["--example", "answer"]].concat();
        let program = build_program(&self.root, &arguments)?;
        let list = self.root.join("files.txt");
        fs::write(&list, String::from_iter(files.iter().map(|it| format!("{}\n", it.display()))))?;
        let answers = output(Command::new(program).stdin(File::open(list)?))?;
        ensure!(answers.lines().count() == files.len(), "there is not one answer for each file");
        Ok(answers.lines().map(String::from).collect())
    }
}

/// Cargo's arguments for one crate. Both sides share a target folder, and so their dependencies.
fn selection(published: &Crate) -> [&str; 5] {
    ["--package", published.name, "--features", published.features, "--target-dir=../target"]
}

/// Leaves a file that is right untouched, so that Cargo does not build it again.
pub fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::write(path, text)?;
    }
    Ok(())
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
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
