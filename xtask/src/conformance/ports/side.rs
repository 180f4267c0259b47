//! A Cargo workspace with a copy of each crate. There is one for the originals and one for the ports.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::crates::{CRATES, Crate, PINNED};
use crate::conformance::published::{self, copy_folder, write_if_changed};
use crate::workspace::{Workspace, build_program, cargo, output};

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
    published::fetch(&workspace.scratch("ports/fetch")?, &CRATES.map(|it| (it.name, it.version)))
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
        published::passing_tests(&|| {
            let mut cargo = cargo(&self.root);
            cargo.arg("test").args(selection(published));
            cargo
        })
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
