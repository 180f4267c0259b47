//! Warns of grammars that build, but likely do not mean what their author thinks.

mod case;
mod modes;
mod parameters;
mod tokens;
mod values;

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::read::ast::File;

/// `grammar` is what `file` has resolved to, without errors.
pub fn all(file: &File, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    case::warn(grammar, diagnostics);
    modes::warn(grammar, diagnostics);
    parameters::warn(file, diagnostics);
    tokens::warn(file, grammar, diagnostics);
    values::warn(file, diagnostics);
}
