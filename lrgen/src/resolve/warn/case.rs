//! Warns of letters outside ASCII in a literal, whose case `%ignore_case` does not ignore.

use indexmap::IndexSet;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Matcher};

pub fn warn(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if !grammar.settings.ignores_case {
        return;
    }
    let literals = grammar.lexer_rules.iter().filter_map(|rule| match &rule.matcher.value {
        Matcher::Literal(text) if !text.is_ascii() => Some((text, rule.matcher.span)),
        _ => None,
    });
    let declared: IndexSet<_> =
        literals.clone().map(|(text, _)| text.to_ascii_lowercase()).collect();
    for (text, span) in literals {
        // A grammar that spells out both cases has thought of this.
        let mut cases = [text.to_lowercase(), text.to_uppercase()].into_iter();
        let Some(missed) = cases.find(|case| {
            case.chars().count() == text.chars().count()
                && !declared.contains(&case.to_ascii_lowercase())
        }) else {
            continue;
        };
        let flags = if grammar.settings.reads_bytes { "(?iu)" } else { "(?i)" };
        let pattern = regex_syntax::escape(text).replace('"', r"\x22");
        diagnostics.push(
            Diagnostic::advisory(span, "`%ignore_case` ignores the case of ASCII letters only")
                .here(format!("this does not match `{missed}`"))
                .help(format!("declare a `%token` with the pattern `r\"{flags}{pattern}\"`")),
        );
    }
}
