//! Turns alternatives into flat productions.
//!
//! Options, groups and inlined rules are written out, one production for each case, so they add no
//! decision for the parser to make. A list, and each instance of a parameterised rule, becomes a
//! nonterminal that all its uses share. `X*` is nothing or `X+`. So `S = "a"? B*;` becomes:
//!
//! ```text
//! S  = %empty | B+ | "a" | "a" B+
//! B+ = B | B+ B
//! ```

mod condition;
mod context;
mod expander;
mod group;
mod lists;
mod positions;
mod scope;
mod values;
mod variant;

use super::rules::Rules;
use super::tokens::Tokens;
use super::types::Types;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Semantics, Settings};
use crate::read::ast::File;
use context::Context;
use expander::Expander;
use scope::Stop;

/// Adds the productions of plain rules in file order, then those of instances, then those of lists.
pub fn define<'a>(
    file: &'a File,
    settings: &Settings,
    rules: &mut Rules<'a>,
    tokens: &mut Tokens,
    types: &mut Types,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let was_read_cleanly = !diagnostics.has_errors();
    let context = Context {
        settings,
        rules,
        tokens,
        types,
        semantics,
        diagnostics,
        was_read_cleanly,
        copied_symbols: 0,
        inlined_terms: Default::default(),
        marks: Vec::new(),
    };
    if let Err(Stop::Limit(error)) = Expander::new(context).run(file) {
        diagnostics.push(*error);
    }
}
