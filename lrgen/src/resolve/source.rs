//! Checks the name that `%source` gives the input.

use super::external::needs_generated_lexer;
use super::names::check_variable;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Semantics;
use crate::read::ast::File;

pub fn check(file: &File, semantics: &Semantics, diagnostics: &mut Diagnostics) {
    let Some(source) = &semantics.source else { return };
    check_variable(source, "variable", diagnostics);
    if let Some(external) = &semantics.external {
        let error = needs_generated_lexer(source.span, &external.lexer);
        diagnostics.push(error.help("pass the text as a `%param`"));
    }
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let parts = alternatives.flat_map(|alternative| &alternative.parts);
    let labels = parts.filter_map(|part| Some(&part.label.as_ref()?.name));
    let parameters = file.context.iter().map(|parameter| &parameter.name);
    for name in parameters.chain(labels).filter(|name| name.value == source.value) {
        let error = Diagnostic::error(name.span, format!("`{}` would hide the input", name.value));
        diagnostics.push(error.label(source.span, "declared here"));
    }
}
