//! Checks that what the rules name exists, and that the lexer can give their tokens.

use std::collections::HashSet;

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::lexer::Lexer;
use super::syntax::Grammar;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let rules: HashSet<_> = grammar.rules.iter().map(|rule| &rule.value.name.value).collect();
    let uses = grammar.symbols().filter(|symbol| !symbol.is_token).map(|symbol| &symbol.name);
    for name in grammar.start.iter().chain(uses).filter(|name| !rules.contains(&name.value)) {
        let error =
            Diagnostic::error(name.span, format!("there is no rule named `{}`", name.value));
        diagnostics.push(error.help("a token needs quotes, or a `%token`"));
    }
    let ranked: HashSet<_> = grammar.ranked_tokens().collect();
    let named =
        grammar.alternatives().filter_map(|(_, alternative)| alternative.precedence.as_ref());
    for name in named.filter(|name| !ranked.contains(&name.value)) {
        let error = Diagnostic::error(name.span, format!("`{}` has no precedence", name.value));
        diagnostics.push(error.help("put it on a `%left`, `%right` or `%nonassoc` line"));
    }
    for (name, span) in grammar.used_tokens() {
        if grammar.implicit_tokens.contains(name) {
            let error = Diagnostic::error(
                span,
                format!("`{name}` is an implicit token, which lrgen skips"),
            );
            diagnostics.push(error.help("take it out of the rules, or out of `%implicit_tokens`"));
        }
    }
}

pub fn check_tokens(grammar: &Grammar, lexer: &Lexer, diagnostics: &mut Diagnostics) {
    let rules = &lexer.file.rules;
    let given: HashSet<_> =
        lexer.live_rules().filter_map(|rule| rules[rule].value.token.as_deref()).collect();
    for (name, span) in grammar.used_tokens().into_iter().filter(|(name, _)| !given.contains(name))
    {
        if diagnostics.is_full() {
            return;
        }
        let message = format!("the lexer never gives `{name}`");
        diagnostics
            .push(match rules.iter().find(|rule| rule.value.token.as_deref() == Some(name)) {
            Some(rule) => Diagnostic::error(rule.value.pattern.span, message)
                .note(
                    "earlier rules take all that this matches, or its start state is never entered",
                )
                .help("move it before those rules, or remove the alternatives that use it"),
            None => Diagnostic::error(span, message)
                .help("add a rule for it to the `.l` file, or remove the alternatives that use it"),
        });
    }
}
