//! Spells the symbols of a yacc grammar as a `.lr` file can.

use lrgen_tables::collections::index::IdVec;

use super::grammar::{Grammar, Role, Symbol, SymbolId};
use super::names::Names;

/// For each symbol, its identifier in the `.lr` file. Characters and strings have none.
pub fn identifiers(grammar: &Grammar) -> IdVec<SymbolId, Option<String>> {
    let mut taken = Names::default();
    // Names that can stay are taken first, so that no renamed one displaces them.
    for name in
        grammar.symbols.iter().filter_map(Symbol::name).filter(|name| respelled(name) == *name)
    {
        taken.claim(name);
    }
    let identifier = |symbol: &Symbol| {
        let name = symbol.name()?;
        let wanted = respelled(name);
        Some(if wanted == name { wanted } else { taken.claim_like(&wanted) })
    };
    grammar.symbols.iter().map(identifier).collect()
}

/// How the rules of the `.lr` file write a symbol that has this `identifier`.
pub fn spelling(symbol: &Symbol, identifier: Option<&String>) -> String {
    match identifier {
        Some(identifier) if symbol.role != Role::Token || !symbol.is_plain_literal() => {
            identifier.clone()
        }
        _ => format!("{:?}", symbol.text),
    }
}

fn respelled(name: &str) -> String {
    match name {
        "mut" | "pub" => format!("{name}_"),
        _ => name.replace("$@", "mid_").replace(['.', '-'], "_"),
    }
}
