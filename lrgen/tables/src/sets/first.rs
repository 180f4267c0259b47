//! FIRST sets.

use super::nullable::is_nullable;
use crate::collections::digraph::Digraph;
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, NonterminalSet, Symbol, TerminalSet};

/// FIRST(A) for each nonterminal: the terminals that a string derived from `A` can begin with.
///
/// Wherever `A -> α X β` and `α` is nullable, FIRST(A) has `X` if that is a terminal, and else all
/// of FIRST(X). The sets never hold ε; `nullable` says that.
///
/// ```
/// # use lrgen_tables::{grammar::Grammar, sets::{first, nullable}};
/// let grammar: Grammar = "S -> A B c
///                         A -> a | ε
///                         B -> b".parse()?;
/// let first = first(&grammar, &nullable(&grammar));
/// // `A` can vanish, so `S` can begin as `B` does. `B` cannot, so `c` is never first.
/// assert_eq!(grammar.spell_set(&first[grammar.nonterminal("S")]), ["a", "b"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn first(grammar: &Grammar, nullable: &NonterminalSet) -> IdVec<NonterminalId, TerminalSet> {
    let mut first = IdVec::filled(grammar.no_terminals(), grammar.nonterminals.len());
    let mut begins_with = Digraph::new(first.len());
    for production in grammar.productions.iter() {
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Terminal(terminal) => _ = first[production.lhs].insert(terminal),
                Symbol::Nonterminal(nonterminal) => begins_with.add(production.lhs, nonterminal),
            }
            if !is_nullable(nullable, symbol) {
                break;
            }
        }
    }
    // This does the work of the textbook's "repeat until nothing changes", in one pass.
    begins_with.propagate(first.as_mut_slice());
    first
}

/// Adds FIRST(X) to `set`. A terminal begins with itself.
pub(super) fn add_first(
    first: &IdVec<NonterminalId, TerminalSet>,
    symbol: Symbol,
    set: &mut TerminalSet,
) {
    match symbol {
        Symbol::Terminal(terminal) => set.insert(terminal),
        Symbol::Nonterminal(nonterminal) => set.union_with(&first[nonterminal]),
    };
}
