//! Small packages that stand for a user's.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::workspace::{Workspace, cargo, output, write_files};

/// Writes a package and fetches what it needs. `dependencies` is the rest of its manifest, from
/// the line after `[dependencies]`.
pub fn package(
    workspace: &Workspace,
    name: &str,
    dependencies: &str,
    files: &[(&str, &str)],
) -> Result<PathBuf> {
    let folder = workspace.scratch("bench")?.join(name);
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
         [profile.release]\nstrip = true\n[dependencies]\n{dependencies}\n"
    );
    write_files(&folder, files)?;
    write_files(&folder, &[("Cargo.toml", &manifest)])?;
    fs::copy(workspace.root.join("xtask/bench/Cargo.lock"), folder.join("Cargo.lock"))?;
    output(cargo(&folder).arg("fetch"))?;
    Ok(folder)
}

/// The dependencies of a package that uses the lrgen at `root`.
pub fn lrgen_dependencies(root: &Path) -> String {
    let [runtime, generator] = ["lrgen-runtime", "lrgen"].map(|name| root.join(name));
    format!(
        "lrgen-runtime = {{ path = {runtime:?} }}\n\
         [build-dependencies]\nanyhow = \"1\"\nlrgen = {{ path = {generator:?} }}"
    )
}
