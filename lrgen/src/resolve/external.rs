//! Declares the tokens of the user's own lexer, which are Rust patterns.

use indexmap::IndexMap;

use super::tokens::{Tokens, declared_twice};
use super::types::Types;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::External;
use crate::read::ast::{Atom, ExternalLexer, File};
use crate::source::Span;

pub fn declare(
    file: &File,
    external: &mut External,
    tokens: &mut Tokens,
    types: &mut Types,
    diagnostics: &mut Diagnostics,
) {
    let modes = file.modes.iter().map(|mode| mode.span);
    for span in modes.chain(file.tokens.iter().map(|token| token.matcher.span)) {
        let help = "with `%extern`, a token is a Rust pattern: `%token \"+\" = Tok::Plus;`";
        diagnostics.push(needs_generated_lexer(span, &external.lexer).help(help));
    }
    // They are declared all the same, so that their uses are no further errors.
    for name in file.tokens.iter().flat_map(|token| &token.name) {
        tokens.declare(name, None, None, diagnostics);
    }

    let mut declared = IndexMap::new();
    for token in &file.external_tokens {
        let terminal = token.name.as_ref().map(|name| {
            let first = *declared.entry(&name.value).or_insert(name.span);
            if first != name.span {
                diagnostics.push(declared_twice(name, first));
            }
            let literal = if let Atom::Literal(text) = &name.value { Some(text) } else { None };
            let terminal = tokens.declare(name, literal, token.display.as_ref(), diagnostics);
            let written = token.value.as_ref().map(|(written, _)| written);
            tokens.terminals[terminal].value_type =
                written.and_then(|written| types.intern(&written.text, written.span));
            terminal
        });
        external.tokens.push((terminal, token.clone()));
    }
}

pub fn needs_generated_lexer(span: Span, lexer: &ExternalLexer) -> Diagnostic {
    Diagnostic::error(span, "this is for the generated lexer, but the grammar has its own")
        .label(lexer.token.span, "declared here")
}
