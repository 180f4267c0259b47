//! Reads the text of a `.lr` file into a syntax tree.
//!
//! The file is made of Rust's tokens. They are cut here and not by `proc-macro2`, which cannot say
//! which bracket is unclosed or go on after a fault. `syn` checks each piece of Rust.

mod action;
pub mod ast;
mod context;
mod cursor;
mod declaration;
mod include;
mod lalrpop;
mod rule;
mod rust;
mod scan;
mod stack;
mod term;
mod token;
mod token_declaration;

pub use action::{Code, Edit, SpanCall};
pub use include::Includes;
pub use rust::RustType;
pub use scan::stray;
pub use stack::on_deep_stack;

use crate::diagnostic::Diagnostics;
use crate::source::FileId;
use cursor::Cursor;
use token::Kind;

/// Reads the file that `%include` names into the tree, as [`parse`] does.
pub type Include<'a> =
    dyn FnMut(&ast::Spanned<String>, &mut ast::File, &mut Diagnostics) -> Option<()> + 'a;

/// Reads `text` into `tree`. After a fault it goes on at the next `;`, but it gives up, with
/// `None`, on an open bracket or quote, or an included file that it cannot read.
pub fn parse(
    text: &str,
    file: FileId,
    tree: &mut ast::File,
    diagnostics: &mut Diagnostics,
    include: &mut Include<'_>,
) -> Option<()> {
    let scanned = scan::scan(file, text, tree, diagnostics)?;
    let mut cursor = Cursor::new(text, &scanned, diagnostics);
    let mut is_whole = true;
    while cursor.peek().kind != Kind::End && !cursor.diagnostics.is_full() {
        let start = cursor.position;
        let read = if cursor.eat_directive("include") {
            cursor.literal().and_then(|path| {
                is_whole &= include(&path, tree, cursor.diagnostics).is_some();
                cursor.semicolon("this declaration")
            })
        } else if cursor.is_punct(0, '%') && !cursor.is_word(1, "inline") {
            declaration::directive(&mut cursor, tree)
        } else if cursor.is_word(0, "use") && !rule::starts_here(&cursor) {
            declaration::import(&mut cursor, tree)
        } else {
            rule::rule(&mut cursor, tree)
        };
        if let Err(diagnostic) = read {
            cursor.recover(diagnostic, start, cursor.tokens.len() - 1, tree);
        }
    }
    is_whole.then_some(())
}
