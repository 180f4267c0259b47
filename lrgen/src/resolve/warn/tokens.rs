//! Warns of tokens that no rule uses, and of patterns that lack their `r`.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Matcher, Terminal};
use crate::read::ast::{File, TokenDeclaration};

pub fn warn(file: &File, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for terminal in grammar.terminals.iter().filter(|terminal| !terminal.is_used) {
        if !grammar.is_used_by_disabled(terminal) {
            diagnostics.push(unused(terminal));
        }
    }
    for token in file.tokens.iter().filter(|token| looks_like_pattern(token)) {
        let message = "this looks like a pattern, but matches only this very text";
        let warning = Diagnostic::warning(token.matcher.span, message);
        diagnostics.push(warning.help("put `r` before the quote"));
    }
}

fn unused(terminal: &Terminal) -> Diagnostic {
    let message = format!("the token `{}` is never used", terminal.name);
    let warning = Diagnostic::warning(terminal.span, message).note("the lexer leaves it out");
    match &terminal.literal {
        Some(text) if text.starts_with(char::is_alphabetic) => warning
            .help(format!("to keep it from being read as a name, write `%reserved {text:?};`")),
        _ => warning,
    }
}

/// Whether it is like `%token NUM = "[0-9]+";`.
fn looks_like_pattern(token: &TokenDeclaration) -> bool {
    let Matcher::Literal(text) = &token.matcher.value else { return false };
    let is_own_name = token.name.as_ref().is_some_and(|name| name.span == token.matcher.span);
    !is_own_name
        && text.len() > 4
        && text.starts_with('[')
        && (text.ends_with("]+") || text.ends_with("]*"))
}
