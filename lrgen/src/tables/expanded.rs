//! Speaks of lists and instances, whose productions the user did not write.

use lrgen_tables::collections::index::Id;
use lrgen_tables::counterexample::Derivation;

use crate::diagnostic::listed;
use crate::grammar::{Grammar, NonterminalId, ProductionId};
use crate::source::Span;

pub fn is_list(grammar: &Grammar, rule: NonterminalId) -> bool {
    grammar.nonterminals[rule].rule.is_none() && rule.index() >= grammar.entries.len()
}

/// The name that `rule` is defined under, without arguments.
pub fn defined_name(grammar: &Grammar, rule: NonterminalId) -> &str {
    grammar.nonterminals[rule].rule.as_deref().unwrap_or("list")
}

/// The edit that gives `productions` the level of `marker`. A list takes it only from its item.
pub fn write_prec(grammar: &Grammar, marker: &str, productions: &[ProductionId]) -> String {
    let spelled = |of_lists: bool| {
        let mut spelled: Vec<_> = productions
            .iter()
            .filter(|&&id| is_list(grammar, grammar.productions[id].target) == of_lists)
            .map(|&id| format!("`{}`", grammar.spell_written(id)))
            .collect();
        spelled.dedup();
        (!spelled.is_empty()).then(|| listed(&spelled))
    };
    let plain = spelled(false).map(|written| format!("write `%prec {marker}` after {written}"));
    let lists = spelled(true).map(|lists| {
        format!("make the item of each {lists} an `%inline` rule that ends in `%prec {marker}`")
    });
    plain.into_iter().chain(lists).collect::<Vec<_>>().join(", and ")
}

/// Where the list that holds the dot is used. All uses share its productions, which point at the
/// first.
pub fn list_use(grammar: &Grammar, mut tree: &Derivation) -> Option<Span> {
    let mut place = None;
    while let Derivation::Node(id, children) = tree {
        let production = &grammar.productions[*id];
        let position = children.iter().position(|child| child.frontier().contains(&None))?;
        tree = &children[position];
        match tree {
            Derivation::Dot => return place.filter(|_| is_list(grammar, production.target)),
            // A list's own recursion is no use of it.
            Derivation::Node(inner, _)
                if grammar.productions[*inner].target == production.target => {}
            _ => place = production.symbol_spans.get(position).copied(),
        }
    }
    None
}
