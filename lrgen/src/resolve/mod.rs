//! Looks up every name, and turns the syntax tree into a flat [`Grammar`].
//!
//! | Step | Module |
//! |---|---|
//! | The declarations that stand once | `settings`, `location` |
//! | Tokens and precedence | `tokens`; `lexing` and `modes`, or `external` |
//! | The rules' names, and the start productions | `rules` |
//! | Every name that a rule uses | `names` |
//! | `%if`, and what is under a false `#[cfg]` | `conditions`, `disabled` |
//! | Options, lists, parameters and inlining, written out as productions | `expand` |
//! | `%fallback` | `fallbacks`, `spelling` |
//! | Rust types and their lifetimes | `types`, `generics` |
//! | Limits, and likely mistakes | `size`, `warn` |

mod conditions;
mod disabled;
mod expand;
mod external;
mod fallbacks;
mod generics;
mod lexing;
mod location;
mod modes;
mod names;
mod rules;
mod settings;
mod size;
mod source;
mod spelling;
mod texts;
mod tokens;
mod types;
mod warn;

pub(crate) use texts::texts;

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::read::ast;

/// Reports every fault of naming and typing. There is a grammar only if the run has no errors.
pub fn resolve(file: &ast::File, diagnostics: &mut Diagnostics) -> Resolved {
    let (mut settings, mut semantics) = settings::read(file, diagnostics);
    location::check(file, &semantics, diagnostics);
    let mut types = types::Types::new(file.start, settings.reads_bytes);
    let mut tokens = tokens::Tokens::new(file, &settings, semantics.external.is_some());
    let modes = match &mut semantics.external {
        Some(external) => {
            external::declare(file, external, &mut tokens, &mut types, diagnostics);
            1
        }
        None => lexing::declare(file, &mut tokens, diagnostics),
    };
    tokens.declare_precedence(file, diagnostics);
    settings.final_modes = modes::final_modes(file, diagnostics);
    source::check(file, &semantics, diagnostics);
    let mut rules = rules::Rules::declare(file, &settings, &tokens, &mut types, diagnostics);
    names::check(file, &rules, &mut tokens, diagnostics);
    tokens.type_error(&mut types, &settings, &semantics);
    let disabled = disabled::with_indirect_uses(file);
    expand::define(
        file,
        &settings,
        &mut rules,
        &mut tokens,
        &mut types,
        &mut semantics,
        diagnostics,
    );
    if !diagnostics.has_errors() {
        rules.check_uses(file, &disabled, diagnostics);
    }
    let fallbacks = fallbacks::resolve(file, &mut tokens, &types, diagnostics);
    tokens.finish(file, diagnostics);
    semantics.types = types.finish();
    generics::complete(file.start, &mut semantics, diagnostics);
    let grammar = Grammar {
        terminals: tokens.terminals,
        nonterminals: rules.nonterminals,
        productions: rules.productions,
        entries: rules.entries,
        error_terminal: tokens.error_terminal,
        precedences: tokens.precedences,
        lexer_rules: tokens.lexer_rules,
        modes,
        fallbacks,
        settings,
        disabled,
        semantics,
    };
    if let Err(error) = size::check(&grammar) {
        diagnostics.push(error);
    }
    if diagnostics.has_errors() {
        return Resolved::TokensOnly(grammar);
    }
    warn::all(file, &grammar, diagnostics);
    Resolved::Whole(grammar)
}

/// How much of a grammar can be trusted.
pub enum Resolved {
    /// All of it.
    Whole(Grammar),
    /// Its terminals and lexer rules, which is enough to look for faults in those.
    TokensOnly(Grammar),
}
