//! Random derivations of bounded length.

use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use lrgen_tables::sets::Shortest;

use super::random::Random;

/// A rule whose shortest sentence has more tokens is not sampled.
const LONGEST_SENTENCE: usize = 5_000;
/// Empty rules can make a derivation long without making its sentence so.
const MOST_STEPS: usize = 1_000_000;

pub struct Deriver<'a> {
    grammar: &'a Grammar,
    /// Of the grammar without the productions that hold `error`, which no text can match.
    shortest: Shortest,
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Deriver { grammar, shortest: Shortest::without(&grammar.bare(), grammar.error_terminal) }
    }

    /// A sentence of `rule` with at most `spare` more tokens than its shortest.
    pub fn derive(
        &self,
        rule: NonterminalId,
        spare: usize,
        random: &mut Random,
    ) -> Result<Vec<TerminalId>, &'static str> {
        let too_long = "even the shortest sentence is too long to sample";
        match self.shortest.length(rule) {
            None => return Err("every sentence holds `error`, which no text matches"),
            Some(length) if length > LONGEST_SENTENCE => return Err(too_long),
            Some(_) => {}
        }
        let mut tokens = Vec::new();
        let mut pending = vec![(Symbol::Nonterminal(rule), spare)];
        // Each pending symbol has a share of the spare tokens. What it leaves goes to the next.
        let mut unspent = 0;
        for _ in 0..MOST_STEPS {
            let Some((symbol, share)) = pending.pop() else { return Ok(tokens) };
            unspent += share;
            match symbol {
                // The end of input, which a yacc rule may name, has no text.
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Nonterminal(rule) => {
                    let (production, cost) = self.choose(rule, unspent, random).ok_or(too_long)?;
                    unspent -= cost;
                    let first = pending.len();
                    pending.extend(
                        self.grammar.productions[production]
                            .symbols
                            .iter()
                            .rev()
                            .map(|&symbol| (symbol, 0)),
                    );
                    let nonterminals: Vec<_> = (first..pending.len())
                        .filter(|&index| matches!(pending[index].0, Symbol::Nonterminal(_)))
                        .collect();
                    while let Some(&chosen) = random.choice(&nonterminals).filter(|_| unspent > 0) {
                        let share = random.usize(1..=unspent);
                        pending[chosen].1 += share;
                        unspent -= share;
                    }
                }
            }
        }
        Err(too_long)
    }

    /// A production and its cost, at most `spare`: the tokens that it needs beyond the rule's
    /// shortest sentence. With much to spare, one that ends the derivation at once is drawn again,
    /// or most sentences would be a single token.
    fn choose(
        &self,
        rule: NonterminalId,
        spare: usize,
        random: &mut Random,
    ) -> Option<(ProductionId, usize)> {
        let least = self.shortest.length(rule)?;
        let cost = |&id: &ProductionId| {
            Some((id, self.length(id)? - least)).filter(|&(_, cost)| cost <= spare)
        };
        let affordable: Vec<_> =
            self.grammar.nonterminals[rule].productions.iter().filter_map(cost).collect();
        let first = *random.choice(&affordable)?;
        let is_final = self.grammar.productions[first.0]
            .symbols
            .iter()
            .all(|symbol| matches!(symbol, Symbol::Terminal(_)));
        if is_final && spare > 4 { random.choice(&affordable).copied() } else { Some(first) }
    }

    fn length(&self, production: ProductionId) -> Option<usize> {
        self.grammar.productions[production].symbols.iter().try_fold(0_usize, |sum, &symbol| {
            match symbol {
                Symbol::Terminal(terminal) => {
                    (Some(terminal) != self.grammar.error_terminal).then(|| sum.saturating_add(1))
                }
                Symbol::Nonterminal(inner) => {
                    Some(sum.saturating_add(self.shortest.length(inner)?))
                }
            }
        })
    }
}
