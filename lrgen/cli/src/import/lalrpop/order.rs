//! Warns where the actions of inlined rules run in another order than in LALRPOP.
//!
//! lrgen runs those of one alternative from left to right. LALRPOP inlines rule after rule, by name,
//! and the last to be inlined runs first. That shows only if both can fail or change a parameter.

use std::collections::HashSet;

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::ast::{Action, Grammar, SymbolKind};
use super::rust;

pub fn warn(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let changeable = grammar.header().parameters.iter().filter(|parameter| {
        ["mut ", "Cell", "Mutex", "Atomic"].iter().any(|it| parameter.value_type.text.contains(it))
    });
    let changeable: Vec<_> = changeable.map(|parameter| parameter.name.value.as_str()).collect();
    let has_effect = |action: &Action| {
        let variables = rust::variables(&action.code);
        action.is_fallible || changeable.iter().any(|name| variables.contains(name))
    };
    let with_effects = grammar.rules().filter(|it| it.is_inline && it.actions().any(has_effect));
    let with_effects: HashSet<_> = with_effects.map(|rule| &rule.name.value).collect();
    for alternative in grammar.alternatives() {
        let uses = alternative.all_symbols().filter_map(|symbol| match &symbol.kind {
            SymbolKind::Rule(name, _) if with_effects.contains(name) => Some((name, symbol.span)),
            _ => None,
        });
        let uses: Vec<_> = uses.collect();
        if let Some([(left, first), (right, second)]) = uses.windows(2).find(|it| it[0].0 < it[1].0)
        {
            let message = format!("the action of `{left}` will run before that of `{right}`");
            diagnostics.push(
                Diagnostic::warning(*first, message)
                    .label(*second, "LALRPOP may run this one first")
                    .help(
                        "if the order matters, move their code into the action of this alternative",
                    ),
            );
        }
    }
}
