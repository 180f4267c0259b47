//! The released versions of lrgen, and their files from git history.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{Workspace, git, output};

/// The commit of each release, oldest first.
pub const RELEASES: &[Release] = &[
    Release("c0ce0af"), // 0.1.0
];

/// A released commit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Release(pub &'static str);

impl Release {
    pub fn latest() -> Release {
        RELEASES[RELEASES.len() - 1]
    }

    /// A folder with the release's files. It is kept, so that Cargo builds them only once.
    pub fn checkout(self, workspace: &Workspace) -> Result<PathBuf> {
        let folder = workspace.scratch("releases")?.join(self.0);
        if !folder.exists() {
            // An interrupted run must not leave half a release under the final name.
            let draft = folder.with_extension("draft");
            self.extract(workspace, &draft, &[])?;
            fs::rename(draft, &folder)?;
        }
        Ok(folder)
    }

    /// Writes the release's `paths` under `folder`, or all of its files if there are none.
    pub fn extract(self, workspace: &Workspace, folder: &Path, paths: &[&str]) -> Result<()> {
        let commit = self.0;
        output(git(&workspace.root).args(["cat-file", "commit", commit])).with_context(|| {
            format!(
                "the release {commit} is not in this checkout's git history: \
                 use a full clone, or run `git fetch --unshallow`"
            )
        })?;
        fs::create_dir_all(folder)?;
        let archive = folder.join("release.tar");
        let mut pack = git(&workspace.root);
        output(pack.args(["archive", "--output"]).arg(&archive).arg(commit).args(paths))?;
        // `-m` dates the files now. With the commit's date, Cargo would take them for unchanged.
        output(Command::new("tar").current_dir(folder).arg("-xmf").arg(&archive))?;
        Ok(fs::remove_file(archive)?)
    }
}
