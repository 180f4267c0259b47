//! Gives a meaning to token 0, the end of input, where a rule names it.
//!
//! Bison shifts it like any token. A `.lr` file cannot say so, but where nothing can follow it, an
//! empty rule is reduced exactly when Bison would shift, and leads to the same states.
//!
//! The two differ in a conflict. In `cmd: 'q' STOP | 'q'`, shifting `STOP` beats reducing by the
//! second production, while an empty rule `STOP` wins only if it comes before that production. So
//! such a grammar keeps the shift, and only its import has the empty rule, in the place that wins.

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen_tables::collections::index::IdVec;

use super::conflicts::{Conflicts, Outcome};
use super::grammar::{Grammar, Production, Role, Symbol, SymbolId};
use super::tree::Written;

/// Gives token 0 [`Role::End`] where it can have it, and warns where not.
pub fn identify(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let uses = grammar.uses();
    let is_used_end = |&id: &SymbolId| {
        let symbol = &grammar.symbols[id];
        symbol.is_end && symbol.role == Role::Token && !uses[id].is_empty()
    };
    let ends: Vec<_> = uses.ids().filter(is_used_end).collect();
    let is_always_last = are_always_last(grammar, &uses, ends.clone());
    for id in ends {
        let (production, position) = uses[id][0];
        let first_use = &grammar.productions[production].parts[position];
        let symbol = &mut grammar.symbols[id];
        if is_always_last && symbol.name().is_some() {
            symbol.role = Role::End;
        } else {
            let message = format!("`{}` is read as an ordinary token", first_use.written);
            diagnostics.push(Diagnostic::warning(first_use.span, message).note(
                "token 0 is the end of input only if it has a name, and the rules let nothing \
                 follow it",
            ));
        }
    }
}

/// Makes the end of input an empty rule, numbered last, unless a reduction competes with its shift.
pub fn replace_unless_contested(grammar: &mut Grammar) {
    let is_named = grammar.ends().next().is_some();
    if is_named && Conflicts::of(grammar, None).is_none_or(|found| found.at_end.is_empty()) {
        insert_empty_rules(grammar, grammar.productions.len());
    }
}

/// Makes the end of input an empty rule that comes before each production that its shift beats.
/// Tells whether there was any shift to replace.
pub fn replace(
    grammar: &mut Grammar,
    conflicts: &Conflicts,
    diagnostics: &mut Diagnostics,
) -> bool {
    if grammar.ends().next().is_none() {
        return false;
    }
    let beaten = conflicts.at_end.iter().filter(|(_, outcome)| *outcome == Outcome::Shift);
    let position = beaten.map(|&(index, _)| index).min().unwrap_or(grammar.productions.len());
    let is_lost = |&&(index, outcome): &&(usize, Outcome)| {
        outcome == Outcome::Error || outcome == Outcome::Reduce && index >= position
    };
    if let Some(&(index, _)) = conflicts.at_end.iter().find(is_lost) {
        let message = "a `.lr` file cannot say what precedence decides here at the end of input";
        let warning = Diagnostic::advisory(grammar.productions[index].span, message);
        diagnostics.push(warning.note("the earlier production wins instead"));
    }
    insert_empty_rules(grammar, position);
    true
}

fn insert_empty_rules(grammar: &mut Grammar, position: usize) {
    for id in Vec::from_iter(grammar.ends()).into_iter().rev() {
        move_precedence_to_marker(grammar, id);
        let symbol = &mut grammar.symbols[id];
        symbol.role = Role::Rule;
        grammar.productions.insert(position, Production::implied(id, symbol.span, symbol.span));
    }
}

/// A rule has no precedence, but a `%prec` may still need that of the token.
fn move_precedence_to_marker(grammar: &mut Grammar, id: SymbolId) {
    let token = &grammar.symbols[id];
    if !token.has_precedence {
        return;
    }
    let written = Written::String(token.text.clone());
    let marker = Symbol { written, role: Role::Token, ..token.clone() };
    let marker = grammar.symbols.push(marker);
    let on_lines = grammar.precedence.iter_mut().flat_map(|(_, tokens)| tokens);
    let after_prec = grammar.productions.iter_mut().flat_map(|it| &mut it.precedence);
    for mention in on_lines.chain(after_prec).filter(|mention| mention.value == id) {
        mention.value = marker;
    }
}

/// Whether each of the `pending` symbols, and each rule that ends in one, only ever stands last.
fn are_always_last(
    grammar: &Grammar,
    uses: &IdVec<SymbolId, Vec<(usize, usize)>>,
    mut pending: Vec<SymbolId>,
) -> bool {
    let mut is_seen = IdVec::filled(false, uses.len());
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
