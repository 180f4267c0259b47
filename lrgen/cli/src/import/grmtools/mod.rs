//! Imports a grammar for grmtools: a `.y` file for lrpar, with a `.l` file for lrlex or an own lexer.
//!
//! | Step | Module |
//! |---|---|
//! | Read both files | `read`, into `syntax` |
//! | Make patterns and modes of the `.l` file | `lexer` |
//! | Check the names, and choose their spellings | `names`, `spelling` |
//! | Rewrite the actions | `action`, with `support` for what they still use of grmtools |
//! | Lay out the text | `print` |
//! | Count its conflicts, and report its errors | `check` |

mod action;
mod check;
mod lexer;
mod names;
mod print;
mod read;
mod rust;
mod spelling;
mod support;
mod syntax;

use std::path::Path;

use lrgen::diagnostic::Diagnostic;
use lrgen::pipeline::Run;
use lrgen::source::FileId;
use lrgen::{Algorithm, files};

use lexer::Lexer;

/// A file's path and contents.
pub type File<'a> = (&'a Path, &'a [u8]);

/// What the command line adds to the `.y` file.
pub struct Options<'a> {
    /// The `.l` file. Without one, the crate has its own lexer.
    pub lexer: Option<File<'a>>,
    /// The type that implements `lrpar::LexerTypes`.
    pub lexer_types: Option<&'a str>,
    pub algorithm: Option<Algorithm>,
}

/// Whether a `.y` file is for grmtools rather than for Bison.
pub fn is_grmtools(bytes: &[u8]) -> bool {
    read::is_grmtools(&lrgen::source::decode(bytes).unwrap_or_else(|undecodable| undecodable.text))
}

/// What the other commands say of such a file, which they read as Bison's.
pub fn advice_to_import() -> Diagnostic {
    Diagnostic::unplaced("this file is for grmtools, and only `lrgen import` reads those".into())
        .help("import it, with `--lexer` if it has a `.l` file, and use the `.lr` file")
}

/// The text of a `.lr` file. There is none if a file cannot be read or a name is unknown; with any
/// other error, it is for the user to mend.
pub fn import(run: &mut Run, file: File<'_>, options: &Options<'_>) -> Option<String> {
    let grammar = read_file(run, file, read::grammar);
    let lex_file = options.lexer.map(|file| read_file(run, file, read::lex_file));
    let diagnostics = &mut run.diagnostics;
    let (grammar, lexer) = (grammar?, lex_file.flatten().map(|file| Lexer::new(file, diagnostics)));
    if let Some(lexer) = lexer.as_ref().filter(|_| !diagnostics.has_errors()) {
        names::check_tokens(&grammar, lexer, diagnostics);
    }
    names::check(&grammar, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    let parts = print::print(&grammar, lexer.as_ref(), options.lexer_types, diagnostics);
    Some(check::finish(&grammar, parts, options.algorithm, diagnostics))
}

fn read_file<T>(
    run: &mut Run,
    (path, bytes): File<'_>,
    read: fn(FileId, &str) -> Result<T, Diagnostic>,
) -> Option<T> {
    let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), bytes)?;
    read(file, &run.sources.file(file).text).map_err(|error| run.diagnostics.push(error)).ok()
}
