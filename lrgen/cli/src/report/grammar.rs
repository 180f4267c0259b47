//! The page's data on symbols and productions, with their sets.

use lrgen::grammar::{Grammar, Symbol};
use lrgen::pipeline::Analysed;
use lrgen_tables::collections::index::Id;
use serde_json::{Value, json};

use super::pool::Pool;
use crate::ll1;
use crate::spelling;

/// The page numbers all symbols in one row: the terminals, and then the nonterminals.
pub fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminals.len() + nonterminal.index(),
    }
}

pub fn describe(analysed: &Analysed, pool: &mut Pool) -> Value {
    let Analysed { grammar, bare, sets, .. } = analysed;
    let nonterminals = Value::from_iter(grammar.nonterminals.entries().map(|(id, rule)| {
        json!({
            "name": rule.name,
            "rule": rule.rule,
            "isExpanded": rule.productions.iter().any(|&id| grammar.productions[id].written.is_some()),
            "productions": pool.ids(&rule.productions),
            "nullable": sets.nullable.contains(id),
            "first": pool.set(&sets.first[id]),
            "follow": pool.set(&sets.follow[id]),
        })
    }));
    let productions = Value::from_iter(grammar.productions.entries().map(|(id, production)| {
        let symbols = production.symbols.iter().map(|&symbol| symbol_number(grammar, symbol));
        json!({
            "number": grammar.number(id),
            "target": symbol_number(grammar, Symbol::Nonterminal(production.target)),
            "symbols": Value::from_iter(symbols),
            "guide": pool.set(&sets.guide(bare, id)),
        })
    }));
    let clashes = Value::from_iter(ll1::clashes(analysed).iter().map(|clash| {
        json!({
            "rule": symbol_number(grammar, Symbol::Nonterminal(clash.rule)),
            "productions": pool.ids(&clash.productions),
            "tokens": pool.set(&clash.tokens),
        })
    }));
    json!({
        "entries": grammar.entries.len(),
        "terminals": terminals(grammar),
        "columns": pool.ids(&spelling::terminals(grammar)),
        "nonterminals": nonterminals,
        "productions": productions,
        "clashes": clashes,
    })
}

fn terminals(grammar: &Grammar) -> Value {
    let described = grammar.terminals.iter().map(|terminal| {
        let precedence = terminal.precedence.map(|precedence| {
            let precedence = &grammar.precedences[precedence];
            format!("%{}, level {}", precedence.associativity.keyword(), precedence.level + 1)
        });
        json!({
            "name": terminal.name,
            "literal": terminal.literal.as_ref().map(|text| format!("{text:?}")),
            "declared": terminal.declared_name,
            "precedence": precedence,
        })
    });
    described.collect()
}
