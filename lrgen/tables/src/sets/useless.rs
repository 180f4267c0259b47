//! Finds the nonterminals that derive no sentence, derive themselves, or are never reached.

use super::all::Sets;
use crate::collections::digraph::Digraph;
use crate::collections::index::{Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, Production};

/// The nonterminals that no start symbol leads to.
pub fn unreachable(grammar: &Grammar) -> Vec<NonterminalId> {
    let uses = graph(grammar, |production| production.nonterminals().collect());
    let reached = uses.reachable((0..grammar.starts).collect());
    grammar.nonterminals.ids().filter(|id| !reached.contains(id.index())).collect()
}

/// The groups of nonterminals whose recursion cannot end, as in `A -> a B` with `B -> b A`.
///
/// Every nonterminal that derives no sentence is in such a group, or needs one.
pub fn unproductive_cycles(grammar: &Grammar, sets: &Sets) -> Vec<Vec<NonterminalId>> {
    let is_unproductive = |nonterminal| sets.shortest.length(nonterminal).is_none();
    cycles(&graph(grammar, |production| {
        let needed = production.nonterminals();
        needed.filter(|&used| is_unproductive(production.lhs) && is_unproductive(used)).collect()
    }))
}

/// The groups of nonterminals that derive themselves, as in `A -> B C` with `B -> A` and `C -> ε`.
///
/// A parser could go round such a cycle forever, so the later stages assume that there is none.
pub fn derivation_cycles(grammar: &Grammar, sets: &Sets) -> Vec<Vec<NonterminalId>> {
    cycles(&graph(grammar, |production| derived_alone(sets, production)))
}

/// Each `B` for which `production` is `A -> α B β` with `α` and `β` nullable.
pub fn derived_alone(sets: &Sets, production: &Production) -> Vec<NonterminalId> {
    let mut not_nullable = production.rhs.iter().filter(|&&symbol| !sets.is_nullable(symbol));
    match (not_nullable.next(), not_nullable.next()) {
        (None, _) => production.nonterminals().collect(),
        (Some(only), None) => only.nonterminal().into_iter().collect(),
        (Some(_), Some(_)) => Vec::new(),
    }
}

/// The first nonterminal that takes more than `most` reductions to derive ε.
///
/// The number doubles with each line of `A -> B B`, `B -> C C`, `C -> ε`.
pub fn slow_to_derive_empty(grammar: &Grammar, sets: &Sets, most: usize) -> Option<NonterminalId> {
    let mut reductions: IdVec<NonterminalId, usize> = IdVec::filled(0, grammar.nonterminals.len());
    for &nonterminal in sets.shortest.order().iter().filter(|&&id| sets.nullable.contains(id)) {
        let parts = grammar.productions[sets.shortest.production(nonterminal)?].nonterminals();
        reductions[nonterminal] = 1 + parts.map(|part| reductions[part]).sum::<usize>();
        if reductions[nonterminal] > most {
            return Some(nonterminal);
        }
    }
    None
}

/// The graph with an edge from each production's left-hand side to each of its `successors`.
fn graph(grammar: &Grammar, successors: impl Fn(&Production) -> Vec<NonterminalId>) -> Digraph {
    let mut graph = Digraph::new(grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        for successor in successors(production) {
            graph.add(production.lhs, successor);
        }
    }
    graph
}

/// The cycles of `graph`, each in the order of the grammar.
fn cycles(graph: &Digraph) -> Vec<Vec<NonterminalId>> {
    let sorted = |mut cycle: Vec<usize>| {
        cycle.sort_unstable();
        cycle.into_iter().map(NonterminalId::new).collect()
    };
    graph.cycles().into_iter().map(sorted).collect()
}
