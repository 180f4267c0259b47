//! Reading grammars and writing modules.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::limits;
use crate::source::printable;

/// The language that a grammar is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// lrgen's own.
    Lrgen,
    /// That of yacc and Bison.
    Yacc,
    /// LALRPOP's.
    Lalrpop,
}

impl Notation {
    /// The notation that the extension of `path` stands for, in any case.
    pub fn of(path: &Path) -> Option<Notation> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "lr" => Some(Notation::Lrgen),
            "y" | "yy" | "ypp" | "yacc" => Some(Notation::Yacc),
            "lalrpop" => Some(Notation::Lalrpop),
            _ => None,
        }
    }
}

/// Reads a grammar. Of a file that is too large, it reads just enough to show that it is.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_from(File::open(path)?)
}

/// Does what [`read`] does, from any source.
pub fn read_from(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The last part of `path`, as text.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// `path` as a message shows it.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// Whether two paths lead to one existing file.
pub fn are_same(left: &Path, right: &Path) -> bool {
    fs::canonicalize(left)
        .is_ok_and(|left| fs::canonicalize(right).is_ok_and(|right| left == right))
}

/// Writes `text` whole or not at all, and leaves a file that already holds it untouched.
pub fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    // Renaming over a link or a device, such as `/dev/stdout`, would replace it.
    let is_special = fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file());
    if path.is_file() && fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    if is_special {
        return fs::write(path, text);
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let temporary = path.with_file_name(format!(".{}.{}.tmp", file_name(path), std::process::id()));
    let written = fs::write(&temporary, text).and_then(|()| fs::rename(&temporary, path));
    if written.is_err() {
        _ = fs::remove_file(&temporary);
    }
    written
}
