//! Substitution of a nonterminal's right-hand sides for its uses.

use super::productions::{Grammar, NonterminalId, Production, Symbol};

/// The grammar in which each use of `nonterminal` is replaced by each of its right-hand sides; none
/// if it is among those itself, or if that adds more than `most_added` productions.
///
/// The language stays the same, but the parser decides later, which can remove a conflict:
///
/// ```text
/// S -> A x y | a x z      becomes      S -> a x y | b x y | a x z
/// A -> a | b
/// ```
pub fn inline(grammar: &Grammar, nonterminal: NonterminalId, most_added: usize) -> Option<Grammar> {
    let mut inlined = grammar.clone();
    let mut pending: Vec<_> =
        std::mem::take(&mut inlined.productions).iter().rev().cloned().collect();
    for nonterminal in inlined.nonterminals.as_mut_slice() {
        nonterminal.productions.clear();
    }
    while let Some(Production { lhs, rhs, precedence }) = pending.pop() {
        let Some(at) = rhs.iter().position(|&used| used == Symbol::Nonterminal(nonterminal)) else {
            // An inlined terminal brings its precedence with it.
            let precedence = precedence.or(grammar.default_precedence(&rhs));
            inlined.add_production(Production { lhs, rhs, precedence });
            continue;
        };
        for &production in grammar.nonterminals[nonterminal].productions.iter().rev() {
            let replacement = &grammar.productions[production].rhs;
            if replacement.contains(&Symbol::Nonterminal(nonterminal)) {
                return None;
            }
            let rhs = [&rhs[..at], replacement, &rhs[at + 1..]].concat();
            pending.push(Production { lhs, rhs, precedence });
        }
        if pending.len() + inlined.productions.len() > grammar.productions.len() + most_added {
            return None;
        }
    }
    Some(inlined)
}
