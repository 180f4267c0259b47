//! Fetches other people's files into `target`, once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/xtask/mistakes");

/// A package that is unpacked, and never installed.
#[derive(Clone, Copy)]
pub enum Package {
    Debian(&'static str),
    PyPi(&'static str),
}

pub struct Unpacked {
    /// The registry and the archive's name, which has the version.
    pub origin: String,
    folder: PathBuf,
}

impl Package {
    pub fn fetch(self) -> Result<Unpacked> {
        let (registry, name, download, unpack) = match self {
            Package::Debian(name) => ("Debian", name, "apt-get download", "dpkg-deb -x"),
            Package::PyPi(name) => (
                "PyPI",
                name,
                "python3 -m pip download --no-deps --only-binary :all:",
                "python3 -m zipfile -e",
            ),
        };
        let home = Path::new(FOLDER).join(name);
        let (folder, origin) = (home.join("files"), home.join("origin"));
        // The origin is written last, so a fetch that was cut short is done again.
        if !origin.exists() {
            fs::create_dir_all(&home)?;
            fs::remove_dir_all(&home)?;
            fs::create_dir(&home)?;
            run(&home, download, &[name])?;
            let archive = fs::read_dir(&home)?.next().context("nothing was downloaded")??;
            let archive = archive.file_name().display().to_string();
            run(&home, unpack, &[&archive, "files"])?;
            fs::write(&origin, format!("{registry}'s {archive}"))?;
        }
        Ok(Unpacked { origin: fs::read_to_string(origin)?, folder })
    }
}

impl Unpacked {
    /// The name and the text of each file with this extension. Links are passed over.
    pub fn files(&self, extension: &str) -> Result<Vec<(String, String)>> {
        let mut files = Vec::new();
        for entry in WalkDir::new(&self.folder).sort_by_file_name() {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type().is_file() && path.extension().is_some_and(|end| end == extension) {
                let name = path.strip_prefix(&self.folder)?.display().to_string();
                files.push((name, String::from_utf8_lossy(&fs::read(path)?).into_owned()));
            }
        }
        Ok(files)
    }
}

fn run(folder: &Path, command: &str, arguments: &[&str]) -> Result<()> {
    let (program, options) = command.split_once(' ').unwrap_or((command, ""));
    let output = Command::new(program)
        .args(options.split_whitespace())
        .args(arguments)
        .current_dir(folder)
        .output()
        .with_context(|| format!("cannot run `{program}`"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{command} {}` failed:\n{complaint}", arguments.join(" "));
    Ok(())
}
