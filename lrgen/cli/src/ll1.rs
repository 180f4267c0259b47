//! Whether a grammar is LL(1): whether the guide sets of each rule's productions are disjoint.

use indexmap::IndexMap;
use lrgen::grammar::{NonterminalId, ProductionId, TerminalSet};
use lrgen::pipeline::Analysed;

/// Productions of one rule that a top-down parser cannot choose between on some tokens.
pub struct Clash {
    pub rule: NonterminalId,
    pub productions: Vec<ProductionId>,
    pub tokens: TerminalSet,
}

/// All clashes; none if the grammar is LL(1).
pub fn clashes(Analysed { grammar, bare, sets, .. }: &Analysed) -> Vec<Clash> {
    let mut clashes = Vec::new();
    for rule in grammar.rules() {
        let mut guided = IndexMap::<_, Vec<_>>::new();
        for &production in &grammar.nonterminals[rule].productions {
            for token in sets.guide(bare, production).to_vec() {
                guided.entry(token).or_default().push(production);
            }
        }
        let mut tokens_of = IndexMap::new();
        for (token, productions) in
            guided.into_iter().filter(|(_, productions)| productions.len() > 1)
        {
            tokens_of.entry(productions).or_insert_with(|| grammar.no_terminals()).insert(token);
        }
        clashes.extend(tokens_of.into_iter().map(|(productions, tokens)| Clash {
            rule,
            productions,
            tokens,
        }));
    }
    clashes
}
