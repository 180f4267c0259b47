//! FOLLOW sets.

use super::first::add_first;
use super::nullable::is_nullable;
use crate::collections::digraph::Digraph;
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, NonterminalSet, Symbol, TerminalId, TerminalSet};

/// FOLLOW(B) for each nonterminal: the terminals that can come directly after `B`.
///
/// `$` follows the start symbol. Wherever `A -> α B β`, FOLLOW(B) has FIRST(β), and if `β` is
/// nullable, all of FOLLOW(A) too.
///
/// ```
/// # use lrgen_tables::{grammar::Grammar, sets::{first, follow, nullable}};
/// let grammar: Grammar = "E -> E + T | T
///                         T -> T * F | F
///                         F -> ( E ) | id".parse()?;
/// let nullable = nullable(&grammar);
/// let follow = follow(&grammar, &nullable, &first(&grammar, &nullable));
/// assert_eq!(grammar.spell_set(&follow[grammar.nonterminal("E")]), ["$", "+", ")"]);
/// // `T` ends an `E`, so it has all of those, and `*` of its own.
/// assert_eq!(grammar.spell_set(&follow[grammar.nonterminal("T")]), ["$", "+", "*", ")"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn follow(
    grammar: &Grammar,
    nullable: &NonterminalSet,
    first: &IdVec<NonterminalId, TerminalSet>,
) -> IdVec<NonterminalId, TerminalSet> {
    let mut follow = IdVec::filled(grammar.no_terminals(), grammar.nonterminals.len());
    let mut ends = Digraph::new(follow.len());
    for (id, production) in grammar.productions.entries() {
        if grammar.is_start(id) {
            follow[production.lhs].insert(TerminalId::END);
        }
        // From right to left, so that β, the rest of the production, grows by a symbol at a time.
        let mut first_of_rest = grammar.no_terminals();
        let mut is_rest_nullable = true;
        for &symbol in production.rhs.iter().rev() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                follow[nonterminal].union_with(&first_of_rest);
                if is_rest_nullable {
                    ends.add(nonterminal, production.lhs);
                }
            }
            if !is_nullable(nullable, symbol) {
                first_of_rest.clear();
                is_rest_nullable = false;
            }
            add_first(first, symbol, &mut first_of_rest);
        }
    }
    ends.propagate(follow.as_mut_slice());
    follow
}
