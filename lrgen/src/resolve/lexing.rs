//! Declares the tokens of the generated lexer, each with the rule that matches it.

use indexmap::IndexMap;

use super::modes::{self, Modes};
use super::tokens::{Tokens, declared_twice};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::LexerRule;
use crate::read::ast::{Atom, ExternalToken, File, Matcher};

/// What may be declared only once in a mode.
#[derive(PartialEq, Eq, Hash)]
enum Declared<'a> {
    Token(&'a Atom),
    Skip(&'a Matcher),
}

/// Gives the number of modes.
pub fn declare(file: &File, tokens: &mut Tokens, diagnostics: &mut Diagnostics) -> usize {
    for token in &file.external_tokens {
        diagnostics.push(needs_own_lexer(token));
        // It is declared all the same, so that its uses are no further errors.
        if let Some(name) = &token.name {
            tokens.declare(name, None, None, diagnostics);
        }
    }
    let modes = match Modes::of(file) {
        Ok(modes) => modes,
        Err(error) => {
            diagnostics.push(error);
            return 1;
        }
    };

    // The default mode goes first, so that a literal in a rule means its token there.
    let mut declarations: Vec<_> = file.tokens.iter().collect();
    declarations.sort_by_key(|token| modes.around(token) != modes::DEFAULT);
    let mut declared = IndexMap::new();
    for token in declarations {
        let mode = modes.around(token);
        let (key, span) = match &token.name {
            Some(name) => (Declared::Token(&name.value), name.span),
            None => (Declared::Skip(&token.matcher.value), token.matcher.span),
        };
        let first = *declared.entry((mode, key)).or_insert(span);
        let terminal = match &token.name {
            Some(name) if first != span => {
                diagnostics.push(declared_twice(name, first));
                continue;
            }
            Some(name) => {
                let literal = match &token.matcher.value {
                    Matcher::Literal(text) => Some(text),
                    Matcher::Pattern(_) => None,
                };
                Some(tokens.declare(name, literal, token.display.as_ref(), diagnostics))
            }
            // Included files often skip the same text.
            None if first.file != span.file => continue,
            None => None,
        };
        tokens.lexer_rules.push(LexerRule {
            matcher: token.matcher.clone(),
            terminal,
            mode,
            change: modes.change(token, diagnostics),
            scanner: token.scanner.clone(),
        });
    }
    if !diagnostics.has_errors() {
        modes.check(&tokens.lexer_rules, diagnostics);
    }
    modes.count()
}

/// The error for a Rust pattern in a grammar without `%extern`.
fn needs_own_lexer(token: &ExternalToken) -> Diagnostic {
    let character = token.pattern.value.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
    let help = match character {
        Some(text) => format!("write `\"{text}\"`"),
        None => "to match the tokens of your own lexer, name their type: `%extern Token;`".into(),
    };
    Diagnostic::error(token.pattern.span, "expected a pattern `r\"…\"` or a literal `\"…\"`")
        .help(help)
}
