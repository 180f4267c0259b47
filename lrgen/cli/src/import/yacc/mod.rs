//! Reads POSIX yacc and Bison grammars.
//!
//! `scan` and `parse` give a `tree`, and `resolve` turns that into a flat [`Grammar`]. From there
//! `lower` makes the library's syntax tree, and `print` the text of a `.lr` file.

mod code;
mod comment;
mod cursor;
mod declaration;
mod encoding;
mod end;
mod grammar;
mod literal;
mod lower;
mod names;
mod parse;
mod print;
mod rename;
mod resolve;
mod scan;
mod texts;
mod tree;
mod useless;

use std::path::Path;

use lrgen::files;
use lrgen::pipeline::Run;

pub use grammar::Grammar;
pub use lower::lower;
pub use print::print;

/// Whether the text has a `%%`, as every yacc grammar does.
pub fn has_separator(bytes: &[u8]) -> bool {
    lrgen::source::decode(bytes).unwrap_or_else(|undecodable| undecodable.text).contains("%%")
}

/// Adds the file to `run` and reads it. There is a grammar only if it has no errors.
pub fn read(run: &mut Run, path: &Path, bytes: &[u8]) -> Option<Grammar> {
    let recoded = encoding::from_latin1(bytes);
    let bytes = recoded.as_ref().map_or(bytes, String::as_bytes);
    let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), bytes)?;
    let (text, diagnostics) = (&run.sources.file(file).text, &mut run.diagnostics);
    let scanned = scan::scan(file, text, diagnostics)?;
    if recoded.is_some() {
        encoding::warn_of_guess(&scanned.tokens, text, diagnostics);
    }
    let tree = parse::parse(text, scanned, diagnostics)?;
    let mut grammar = resolve::resolve(tree, diagnostics)?;
    useless::leave_out(&mut grammar, diagnostics);
    end::settle(&mut grammar, diagnostics);
    grammar.note_uses();
    texts::assign(&mut grammar);
    (!diagnostics.has_errors()).then_some(grammar)
}
