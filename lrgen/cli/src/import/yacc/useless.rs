//! Leaves out the useless rules that would be errors in a `.lr` file. Bison leaves them out too.

use std::mem;

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen_tables::collections::index::IdVec;

use super::grammar::{Grammar, Production, Role, Symbol, SymbolId};

type BySymbol<T> = IdVec<SymbolId, T>;

pub fn leave_out(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    const NOTE: &str = "it is left out, with every alternative that uses it";
    let is_productive = derive_only(grammar, |symbol| !symbol.is_rule(), |_| true);
    for (symbol, _) in grammar.symbols.iter().zip(is_productive.iter()).filter(|(_, is)| !**is) {
        let message = format!("the rule `{}` derives no sentence", symbol.written);
        let diagnostic = if symbol.is_start {
            Diagnostic::error(symbol.span, message)
        } else {
            Diagnostic::warning(symbol.span, message).note(NOTE)
        };
        diagnostics.push(diagnostic.help("add an alternative that does not recurse"));
    }
    keep_only(grammar, is_productive, "derive no sentence");

    let successors = successors_towards_cycles(grammar);
    for id in on_cycles(&successors) {
        let symbol = &grammar.symbols[id];
        let message = format!("the rule `{}` is unreachable, and derives itself", symbol.written);
        diagnostics.push(Diagnostic::advisory(symbol.span, message).note(NOTE));
    }
    let is_kept =
        derive_only(grammar, |symbol| !symbol.is_rule(), |it| successors[it.target].is_none());
    keep_only(grammar, is_kept, "are unreachable, and need a rule that derives itself");
}

/// Moves each production that has a symbol which is not kept to [`Grammar::left_out`].
fn keep_only(grammar: &mut Grammar, mut is_kept: BySymbol<bool>, reason: &'static str) {
    let stays = |production: &Production, is_kept: &BySymbol<bool>| {
        is_kept[production.target] && production.parts.iter().all(|part| is_kept[part.symbol])
    };
    // A mid-rule action goes with its alternative.
    for production in &grammar.productions {
        if !stays(production, &is_kept) {
            for part in &production.parts {
                is_kept[part.symbol] &= grammar.symbols[part.symbol].role != Role::MidRule;
            }
        }
    }
    let left_out: Vec<_> = grammar.productions.extract_if(.., |it| !stays(it, &is_kept)).collect();
    if !left_out.is_empty() {
        grammar.left_out.push((reason, left_out));
    }
}

/// For each symbol, whether the usable productions derive from it a string of given symbols alone.
/// If those are the tokens, it is productive, and if there are none, it is nullable.
fn derive_only(
    grammar: &Grammar,
    is_given: impl Fn(&Symbol) -> bool,
    is_usable: impl Fn(&Production) -> bool,
) -> BySymbol<bool> {
    let mut derives: BySymbol<_> = grammar.symbols.iter().map(is_given).collect();
    let count_missing = |production: &Production| {
        production.parts.iter().filter(|part| !derives[part.symbol]).count()
    };
    let mut missing: Vec<_> = grammar.productions.iter().map(count_missing).collect();
    let mut ready: Vec<_> = (0..missing.len()).filter(|&index| missing[index] == 0).collect();
    let uses = grammar.uses();
    while let Some(index) = ready.pop() {
        let production = &grammar.productions[index];
        if is_usable(production) && !mem::replace(&mut derives[production.target], true) {
            for &(user, _) in &uses[production.target] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
    }
    derives
}

/// For each symbol, whether a start symbol leads to it.
fn reachable(grammar: &Grammar) -> BySymbol<bool> {
    let mut used_by = BySymbol::filled(Vec::new(), grammar.symbols.len());
    for production in &grammar.productions {
        used_by[production.target].extend(production.parts.iter().map(|part| part.symbol));
    }
    let mut is_reached = BySymbol::filled(false, used_by.len());
    let mut pending: Vec<_> = used_by.ids().filter(|&id| grammar.symbols[id].is_start).collect();
    while let Some(id) = pending.pop() {
        if !mem::replace(&mut is_reached[id], true) {
            pending.append(&mut used_by[id]);
        }
    }
    is_reached
}

/// Take the graph with an edge from `A` to `B` where `A` is unreachable and has a production that
/// can be just `B`. For each rule with a path to a cycle, this gives the next rule on such a path.
fn successors_towards_cycles(grammar: &Grammar) -> BySymbol<Option<SymbolId>> {
    let (is_reached, is_nullable) = (reachable(grammar), derive_only(grammar, |_| false, |_| true));
    let mut predecessors = BySymbol::filled(Vec::new(), grammar.symbols.len());
    let mut out_degrees = BySymbol::filled(0_usize, grammar.symbols.len());
    for production in grammar.productions.iter().filter(|it| !is_reached[it.target]) {
        let symbols = production.parts.iter().map(|part| part.symbol);
        let non_nullable = symbols.clone().filter(|&id| !is_nullable[id]).count();
        // All the other symbols must be nullable.
        for id in symbols.filter(|&id| non_nullable == usize::from(!is_nullable[id])) {
            predecessors[id].push(production.target);
            out_degrees[production.target] += 1;
        }
    }
    // Removing dead ends, for as long as there are any, leaves the paths to cycles.
    let mut dead_ends: Vec<_> = out_degrees.ids().filter(|&id| out_degrees[id] == 0).collect();
    while let Some(id) = dead_ends.pop() {
        for predecessor in mem::take(&mut predecessors[id]) {
            out_degrees[predecessor] -= 1;
            dead_ends.extend((out_degrees[predecessor] == 0).then_some(predecessor));
        }
    }
    let mut successors = BySymbol::filled(None, predecessors.len());
    for (id, predecessors) in predecessors.entries() {
        predecessors.iter().for_each(|&predecessor| successors[predecessor] = Some(id));
    }
    successors
}

/// One rule from each cycle that following `successors` runs into.
fn on_cycles(successors: &BySymbol<Option<SymbolId>>) -> Vec<SymbolId> {
    let mut visited_from = BySymbol::filled(None, successors.len());
    let mut found = Vec::new();
    for start in successors.ids() {
        let mut id = start;
        while let (None, Some(successor)) = (visited_from[id], successors[id]) {
            visited_from[id] = Some(start);
            id = successor;
        }
        found.extend((visited_from[id] == Some(start)).then_some(id));
    }
    found
}
