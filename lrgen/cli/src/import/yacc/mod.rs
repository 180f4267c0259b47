//! Reads POSIX yacc and Bison grammars.
//!
//! `scan` and `parse` give a `tree`, and `resolve` turns that into a flat [`Grammar`]. From there
//! [`lower()`] makes the library's syntax tree, and [`import`] the text of a `.lr` file.

mod c_code;
pub mod comment;
mod conflicts;
mod cursor;
mod declaration;
mod encoding;
mod end;
mod expect;
mod grammar;
mod lexer;
mod literal;
mod lower;
pub mod names;
mod parse;
mod print;
mod rename;
mod resolve;
mod scan;
mod tree;
mod useless;

use std::path::Path;

use lrgen::pipeline::Run;
use lrgen::{Algorithm, files};

use conflicts::Conflicts;
pub use grammar::Grammar;
pub use lower::lower;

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
    end::identify(&mut grammar, diagnostics);
    grammar.record_token_uses();
    lexer::invent(&mut grammar);
    if diagnostics.has_errors() {
        return None;
    }
    end::replace_unless_contested(&mut grammar);
    Some(grammar)
}

/// The text of a `.lr` file that builds if Bison would, unless a rule derives itself. `algorithm`
/// takes the place of the grammar's own.
pub fn import(mut grammar: Grammar, run: &mut Run, algorithm: Option<Algorithm>) -> String {
    if let Some(original) = Conflicts::of(&grammar, algorithm) {
        let is_replaced = end::replace(&mut grammar, &original, &mut run.diagnostics);
        let changed = is_replaced.then(|| Conflicts::of(&grammar, algorithm)).flatten();
        expect::declare(
            &mut grammar,
            &original,
            changed.as_ref().unwrap_or(&original),
            &mut run.diagnostics,
        );
    } else {
        end::replace(&mut grammar, &Conflicts::default(), &mut run.diagnostics);
    }
    print::print(&grammar, &run.sources, algorithm)
}
