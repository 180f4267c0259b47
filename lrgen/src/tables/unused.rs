//! Warns of precedence that settles nothing, and of productions that are never reduced.

use indexmap::IndexMap;
use lrgen_tables::collections::bitset::BitSet;
use lrgen_tables::table::{Reachable, Table};

use crate::diagnostic::{Diagnostic, Diagnostics, listed};
use crate::grammar::{BareGrammar, Grammar, ProductionId};
use crate::source::Span;

pub fn warn(grammar: &Grammar, bare: &BareGrammar, table: &Table, diagnostics: &mut Diagnostics) {
    unused_precedence(grammar, table, diagnostics);
    if !table.is_deterministic() {
        unused_productions(grammar, bare, table, diagnostics);
    }
}

fn unused_precedence(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let mut used = BitSet::new(grammar.precedences.len());
    for cell in table.resolutions.iter().flatten() {
        for &(production, _) in &cell.preferences {
            let of_token = grammar.terminals[cell.token].precedence;
            for precedence in of_token.into_iter().chain(grammar.productions[production].precedence)
            {
                used.insert(precedence);
            }
        }
    }
    let elsewhere = grammar.terminals.iter().filter(|token| grammar.is_used_by_disabled(token));
    for precedence in elsewhere.filter_map(|token| token.precedence) {
        used.insert(precedence);
    }
    let is_used = |id| used.contains(id) || grammar.disabled.may_use(&grammar.precedences[id].name);
    let unused = grammar.precedences.ids().filter(|&id| !is_used(id));
    let unused: Vec<_> = unused.map(|id| &grammar.precedences[id]).collect();
    for line in unused.chunk_by(|left, right| left.level == right.level) {
        let names: Vec<_> = line.iter().map(|unused| format!("`{}`", unused.name)).collect();
        let message = format!("the precedence of {} settles no conflict", listed(&names));
        let warning = Diagnostic::warning(line[0].span, message);
        diagnostics.push(warning.help("remove it: the rules alone decide how this groups"));
    }
}

fn unused_productions(
    grammar: &Grammar,
    bare: &BareGrammar,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let mut warn = |new: fn(Span, String) -> Diagnostic, production: ProductionId| {
        let message = format!("`{}` is never reduced", grammar.spell_written(production));
        diagnostics.push(new(grammar.productions[production].span, message).note(
            "each conflict on the way to it is settled against it, by precedence or by `%expect`",
        ));
    };
    let defeated = never_reduced(grammar, table, &Reachable::after_conflicts(bare, table));
    for &production in defeated.values() {
        warn(Diagnostic::warning, production);
    }
    // What comes only after a rule that is never reduced is never reduced either.
    if !defeated.is_empty() {
        let cut_off = never_reduced(grammar, table, &Reachable::after_precedence(bare, table));
        for (_, &production) in cut_off.iter().filter(|(span, _)| !defeated.contains_key(*span)) {
            warn(Diagnostic::advisory, production);
        }
    }
}

/// The alternatives of which no production is `reachable`, each with the first of those.
fn never_reduced(
    grammar: &Grammar,
    table: &Table,
    reachable: &Reachable,
) -> IndexMap<Span, ProductionId> {
    let is_reduced = |id| reachable.reductions.contains(id) || grammar.is_start(id);
    let mut alternatives = IndexMap::new();
    for &production in table.automaton.cores.iter().flat_map(|core| &core.reductions) {
        if !is_reduced(production) {
            alternatives.entry(grammar.productions[production].span).or_insert(production);
        }
    }
    if !alternatives.is_empty() {
        for production in grammar.productions.ids().filter(|&id| is_reduced(id)) {
            alternatives.swap_remove(&grammar.productions[production].span);
        }
    }
    alternatives
}
