//! What a parser's messages call its tokens and rules.

use std::cmp::Reverse;

use lrgen_tables::collections::bitset::BitSet;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use crate::grammar::{Grammar, NonterminalId, Symbol, Terminal};

/// The owned form of `lrgen_runtime::v1::NamedRule`, which describes the other fields.
#[expect(missing_docs)]
pub struct NamedRule {
    pub rule: NonterminalId,
    pub first: Vec<u32>,
    pub states: Vec<u32>,
}

/// The rules with display names. Those that can begin with more tokens come first, so that "a
/// statement" covers "an expression".
pub(super) fn named_rules(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<NamedRule> {
    let mut named = Vec::new();
    for rule in grammar.rules().filter(|&rule| grammar.nonterminals[rule].display.is_some()) {
        let alike = called_alike(grammar, sets, rule);
        let begins =
            |&state: &_| table.automaton.core(state).gotos.iter().any(|&goto| alike.contains(goto));
        let states: Vec<_> =
            table.automaton.states.ids().filter(begins).map(|state| state.0).collect();
        named.push(NamedRule {
            rule,
            first: sets.first[rule].to_vec().iter().map(|token| token.0).collect(),
            states,
        });
    }
    named.sort_by_key(|named| Reverse(named.first.len()));
    named
}

/// `rule`, and the rules without a display name that it derives by productions such as
/// `Sum = Product` and that have its FIRST set. What follows `*` is then "an expression" too.
fn called_alike(grammar: &Grammar, sets: &Sets, rule: NonterminalId) -> BitSet<NonterminalId> {
    let mut alike = BitSet::new(grammar.nonterminals.len());
    let mut pending = vec![rule];
    while let Some(next) = pending.pop() {
        if !alike.insert(next) {
            continue;
        }
        for &production in &grammar.nonterminals[next].productions {
            if let [Symbol::Nonterminal(inner)] = grammar.productions[production].symbols[..]
                && grammar.nonterminals[inner].display.is_none()
                && sets.first[inner] == sets.first[rule]
            {
                pending.push(inner);
            }
        }
    }
    alike
}

/// Whether a repair that inserts `terminal` would have to make up its text or its value.
pub fn has_value(grammar: &Grammar, terminal: &Terminal) -> bool {
    if grammar.semantics.external.is_some() {
        terminal.value_type.is_some()
    } else {
        terminal.literal.is_none()
    }
}

/// The terminals that end an item or stand between two.
pub fn separators(grammar: &Grammar) -> Vec<u32> {
    let all = grammar.terminals.entries().filter(|(_, it)| it.is_used && is_separator(grammar, it));
    all.map(|(id, _)| id.0).collect()
}

/// A token is known for a separator by its text, or else by its name.
pub(super) fn is_separator(grammar: &Grammar, terminal: &Terminal) -> bool {
    let names = ["semi", "semicolon", "comma", "colon", "newline", "eol"];
    let is_named = |word: &str| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    !has_value(grammar, terminal)
        && match &terminal.literal {
            Some(text) => matches!(text.as_str(), ";" | "," | ":" | "\n"),
            None => terminal.name.split('_').any(is_named),
        }
}
