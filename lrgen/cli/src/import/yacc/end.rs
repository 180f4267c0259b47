//! Gives a meaning to token 0, the end of input, where a rule names it.
//!
//! Bison shifts it like any token, which lrgen's parsers never do. Where nothing can follow it, an
//! empty rule is reduced exactly when Bison would shift, and leads to the same states.

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::grammar::{Grammar, Production, Role, SymbolId};
use super::tree::Written;

pub fn settle(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let uses = grammar.uses();
    let is_used_end = |&id: &SymbolId| {
        let symbol = &grammar.symbols[id];
        symbol.is_end && symbol.role == Role::Token && !uses[id].is_empty()
    };
    let ends: Vec<_> = (0..uses.len()).filter(is_used_end).collect();
    let is_always_last = are_always_last(grammar, &uses, ends.clone());
    for id in ends {
        let (production, position) = uses[id][0];
        let first_use = &grammar.productions[production].parts[position];
        let symbol = &mut grammar.symbols[id];
        if is_always_last && !symbol.has_precedence && matches!(symbol.written, Written::Name(_)) {
            symbol.role = Role::Rule;
            grammar.productions.push(Production::implied(id, symbol.span, symbol.span));
        } else {
            let message = format!("`{}` is read as an ordinary token", first_use.written);
            diagnostics.push(Diagnostic::warning(first_use.span, message).note(
                "token 0 is the end of input only if it has a name and no precedence, and the \
                 rules let nothing follow it",
            ));
        }
    }
}

/// Whether each of the `pending` symbols, and each rule that ends in one, only ever stands last.
fn are_always_last(
    grammar: &Grammar,
    uses: &[Vec<(usize, usize)>],
    mut pending: Vec<SymbolId>,
) -> bool {
    let mut is_seen = vec![false; uses.len()];
    while let Some(symbol) = pending.pop() {
        for &(index, position) in &uses[symbol] {
            let production = &grammar.productions[index];
            if position + 1 < production.parts.len() {
                return false;
            }
            if !std::mem::replace(&mut is_seen[production.target], true) {
                pending.push(production.target);
            }
        }
    }
    true
}
