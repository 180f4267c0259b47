//! The folders and programs that the tasks share.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub const NO_CORPUS: &str = "../shared/corpus is absent";
pub const NO_BISON: &str = "`bison` is not installed";

pub struct Workspace {
    pub root: PathBuf,
}

impl Workspace {
    pub fn new(root: &Path) -> Result<Self> {
        Ok(Workspace { root: root.canonicalize()? })
    }

    /// The folder of production grammars, which is no part of the project.
    pub fn corpus(&self) -> Option<PathBuf> {
        Some(self.root.join("../shared/corpus")).filter(|folder| folder.is_dir())
    }

    /// A folder for a task's files. They stay, so that a failure can be looked into.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let folder = self.root.join("target/xtask").join(name);
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    /// As [`scratch`](Self::scratch), without the files of an earlier run.
    pub fn empty_scratch(&self, name: &str) -> Result<PathBuf> {
        fs::remove_dir_all(self.scratch(name)?)?;
        self.scratch(name)
    }

    /// Builds the `lrgen` command with a Cargo profile.
    pub fn lrgen(&self, profile: &str) -> Result<PathBuf> {
        build_program(&self.root, &["--package", "lrgen-cli", "--profile", profile])
    }
}

pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder);
    cargo
}

pub fn git(folder: &Path) -> Command {
    let mut git = Command::new("git");
    // In a hook, these would send a command that is meant for another repository to the checkout.
    git.current_dir(folder).env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE");
    git
}

/// The files under `folder`, at any depth, whose names end in `.extension`.
pub fn files_under(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path, extension)?);
        } else if path.extension().is_some_and(|ending| ending == extension) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Writes pairs of path and text under `folder`.
pub fn write_files(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)?;
    }
    Ok(())
}

/// Runs `cargo build` in `folder`, and gives the program that it made.
pub fn build_program(folder: &Path, arguments: &[&str]) -> Result<PathBuf> {
    let mut cargo = cargo(folder);
    cargo.args(["build", "--quiet", "--message-format=json-render-diagnostics"]);
    let program = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    output(cargo.args(arguments))?.lines().find_map(program).context("cargo built no program")
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

pub fn has_bison() -> bool {
    Command::new("bison").arg("--version").output().is_ok()
}
