//! Reads a grammar with the files that it includes.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::ast::{self, Spanned};
use super::lower::lower;
use super::parse::parse;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{self, FileId, Sources, Span, printable};
use crate::{files, limits};

/// What diagnostics call a file, and what the generated module calls it.
type Names = [String; 2];

/// The files of one grammar, as paths.
#[derive(Default)]
pub struct Includes {
    /// What relative paths start from; empty for the current directory.
    pub root: PathBuf,
    /// Every path after `%include`, readable or not, for Cargo to watch.
    pub paths: Vec<PathBuf>,
    /// The files that have been read, each with whether it still is being read.
    seen: IndexMap<PathBuf, bool>,
    bytes: usize,
}

impl Includes {
    /// Decodes a file and adds it to the sources.
    pub fn add(
        &mut self,
        names: Names,
        bytes: &[u8],
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Option<FileId> {
        let [name, short_name] = names;
        self.bytes += bytes.len();
        if self.bytes > limits::FILE_BYTES {
            let start = Span::new(sources.add(name, short_name, String::new()), 0..0);
            diagnostics.push(Diagnostic::limit(
                start,
                "the grammar is too large",
                limits::FILE_BYTES,
                "bytes",
            ));
            return None;
        }
        match source::decode(bytes) {
            Ok(text) => Some(sources.add(name, short_name, text)),
            Err(source::Undecodable { text, offset, message }) => {
                let span = Span::new(sources.add(name, short_name, text), offset..offset);
                diagnostics.push(Diagnostic::error(span, message).help("save it as UTF-8"));
                None
            }
        }
    }

    /// Reads `file` into `grammar`, and each included file at the place of its first `%include`.
    /// Gives `None` as [`lower`] does.
    pub fn parse(
        &mut self,
        file: FileId,
        grammar: &mut ast::File,
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let text = sources.file(file).text.clone();
        let identity = self.identity(Path::new(&sources.file(file).name));
        self.seen.insert(identity.clone(), true);
        let tree = parse(file, &text);
        let lowered = lower(&tree, grammar, diagnostics, &mut |path, grammar, diagnostics| {
            let found = self.read(path, sources).map_err(|error| diagnostics.push(error)).ok()?;
            let Some((names, bytes)) = found else { return Some(()) };
            let included = self.add(names, &bytes, sources, diagnostics)?;
            self.parse(included, grammar, sources, diagnostics)
        });
        self.seen.insert(identity, false);
        lowered
    }

    /// The names and the bytes of an included file; none if it has been read before.
    fn read(
        &mut self,
        written: &Spanned<String>,
        sources: &Sources,
    ) -> Result<Option<(Names, Vec<u8>)>, Diagnostic> {
        let (includer, shown) = (sources.file(written.span.file), printable(&written.value));
        let beside = |name: &str| Path::new(name).with_file_name("").join(&written.value);
        let path = beside(&includer.name);
        let identity = self.identity(&path);
        match self.seen.get(&identity) {
            Some(true) => {
                return Err(Diagnostic::error(
                    written.span,
                    format!("`{shown}` includes itself, directly or through others"),
                ));
            }
            Some(_) => return Ok(None),
            None if self.seen.len() > limits::INCLUDES => {
                return Err(Diagnostic::limit(
                    written.span,
                    "the grammar includes too many files",
                    limits::INCLUDES,
                    "files",
                ));
            }
            None => self.paths.push(path.clone()),
        }
        // A pipe or a device could keep the build waiting forever.
        let is_special = identity.exists() && !identity.is_file();
        let read = if is_special {
            Err(std::io::Error::other("it is not a file"))
        } else {
            files::read(&identity)
        };
        let bytes = read.map_err(|error| {
            Diagnostic::error(written.span, format!("cannot read `{shown}`: {error}"))
                .note("the path is relative to the file that includes it")
        })?;
        let short = beside(&includer.short_name);
        let short_name = if short.has_root() {
            files::file_name(&short)
        } else {
            short.to_string_lossy().replace('\\', "/")
        };
        Ok(Some(([path.to_string_lossy().into(), short_name], bytes)))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let path = self.root.join(path);
        path.canonicalize().unwrap_or(path)
    }
}
