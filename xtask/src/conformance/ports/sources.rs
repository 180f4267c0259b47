//! Real files in each crate's language, and seeded mistakes in them.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;

use crate::workspace::{Workspace, files_under, output};

const SEED: u64 = 12;
/// Mistakes are made in files up to this size, since unoptimised parsers are slow.
const MOST_BYTES: usize = 10_000;

#[derive(Clone, Copy)]
pub enum Sources {
    InCrate {
        folder: &'static str,
        extension: &'static str,
    },
    Npm {
        package: &'static str,
        extension: &'static str,
    },
    /// That of `python3`, without its tests and installed packages.
    PythonLibrary,
}

/// Whether the programs that find the sources are installed.
pub fn are_available() -> bool {
    ["npm", "python3", "tar"].iter().all(|it| Command::new(it).arg("--version").output().is_ok())
}

impl Sources {
    /// The files that are UTF-8. `original` is the crate's folder.
    pub fn files(self, workspace: &Workspace, original: &Path) -> Result<Vec<PathBuf>> {
        let mut files = match self {
            Sources::InCrate { folder, extension } => {
                files_under(&original.join(folder), extension)?
            }
            Sources::Npm { package, extension } => {
                let folder = workspace.empty_scratch("ports/npm")?;
                let pack = ["pack", "--silent", "--ignore-scripts", package];
                let archive = output(Command::new("npm").args(pack).current_dir(&folder))?;
                output(Command::new("tar").args(["xzf", archive.trim()]).current_dir(&folder))?;
                files_under(&folder, extension)?
            }
            Sources::PythonLibrary => {
                let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
                let folder = output(Command::new("python3").args(["-c", script]))?;
                let folder = Path::new(folder.trim());
                let left_out = ["test", "site-packages"].map(|name| folder.join(name));
                let mut files = files_under(folder, "py")?;
                files.retain(|file| !left_out.iter().any(|folder| file.starts_with(folder)));
                files
            }
        };
        files.retain(|file| fs::read_to_string(file).is_ok());
        ensure!(!files.is_empty(), "there are no source files");
        Ok(files)
    }
}

/// Writes `count` copies of `files` to `folder`, each with one word or mark deleted, or another of
/// the same file put before it or in its place. Not every such change is an error.
pub fn write_mistakes(files: &[PathBuf], count: usize, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut samples = Vec::new();
    for file in files {
        let text = fs::read_to_string(file)?;
        let words = words_and_marks(&text);
        if text.len() <= MOST_BYTES && !words.is_empty() {
            samples.push((text, words));
        }
    }
    ensure!(!samples.is_empty(), "no source file is short enough");
    let mut rng = Rng::with_seed(SEED);
    let write = |number: usize| {
        let (text, words) = &samples[rng.usize(..samples.len())];
        let [place, other] = [(); 2].map(|()| words[rng.usize(..words.len())].clone());
        let other = &text[other];
        let (new, rest) = [("", place.end), (other, place.start), (other, place.end)][number % 3];
        let path = folder.join(number.to_string());
        fs::write(&path, format!("{}{new} {}", &text[..place.start], &text[rest..]))?;
        Ok(path)
    };
    (0..count).map(write).collect()
}

/// Those of the lines that do not look like comments.
fn words_and_marks(text: &str) -> Vec<Range<usize>> {
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (mut found, mut line_start) = (Vec::<Range<usize>>::new(), 0);
    for line in text.split_inclusive('\n') {
        if !line.trim_start().starts_with(['#', '/', '*']) {
            for (index, letter) in line.char_indices().filter(|it| !it.1.is_whitespace()) {
                let span = line_start + index..line_start + index + letter.len_utf8();
                match found.last_mut() {
                    Some(word) if is_word(letter) && line[..index].ends_with(is_word) => {
                        word.end = span.end;
                    }
                    _ => found.push(span),
                }
            }
        }
        line_start += line.len();
    }
    found
}
