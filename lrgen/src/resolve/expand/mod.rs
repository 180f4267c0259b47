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
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Semantics;
use crate::read::ast::File;
use context::Context;
use expander::Expander;
use scope::Stop;

/// Adds the productions of plain rules in file order, then those of instances, then those of lists.
pub fn define<'a>(
    file: &'a File,
    rules: &mut Rules<'a>,
    tokens: &Tokens,
    types: &mut Types,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let was_read_cleanly = !diagnostics.has_errors();
    let context = Context {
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
    if !diagnostics.has_errors() {
        warn_of_unused_rules(file, rules, diagnostics);
    }
}

/// An inlined or parameterised rule that is never used has no nonterminal, so no later stage sees it.
fn warn_of_unused_rules(file: &File, rules: &Rules<'_>, diagnostics: &mut Diagnostics) {
    for definition in rules.definitions.values() {
        let name = &definition.rules[0].name;
        let is_used = definition.nonterminal.is_some() || definition.is_expanded;
        // A file of shared helpers is included for only some of them.
        if !is_used && name.span.file == file.start.file {
            let message = format!("the rule `{}` is never used", name.value);
            diagnostics.push(Diagnostic::warning(name.span, message));
        }
    }
}
