//! The items of each state, as they are shown.

use indexmap::IndexMap;
use lrgen::Algorithm;
use lrgen::grammar::{NonterminalId, ProductionId, TerminalId, TerminalSet};
use lrgen::pipeline::Analysed;
use lrgen_tables::collections::index::Id;
use lrgen_tables::lookahead::Relations;
use lrgen_tables::lr0::{self, Automaton, StateId, closure};
use lrgen_tables::table::Table;

pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
    pub is_kernel: bool,
    /// For a complete item, the tokens on which it is reduced, before precedence. From LALR(1) up,
    /// each kernel item has its lookahead too, since that is what tells copies of a state apart.
    pub lookahead: Option<TerminalSet>,
}

pub struct StateItems<'a> {
    analysed: &'a Analysed,
    table: &'a Table,
    kernel_lookaheads: IndexMap<(StateId, lr0::Item), TerminalSet>,
}

impl<'a> StateItems<'a> {
    pub fn new(analysed: &'a Analysed, table: &'a Table) -> Self {
        let is_below_lalr = matches!(table.algorithm, Algorithm::Lr0 | Algorithm::Slr);
        let kernel_lookaheads = if is_below_lalr {
            IndexMap::new()
        } else {
            kernel_lookaheads(analysed, &table.automaton)
        };
        StateItems { analysed, table, kernel_lookaheads }
    }

    /// The kernel of `state`, then its closure.
    pub fn of(&self, state: StateId) -> Vec<Item> {
        let (grammar, core) = (&self.analysed.bare, self.table.automaton.core(state));
        let shown = |(index, item): (usize, lr0::Item)| {
            let lookahead = match core.reductions.binary_search(&item.production) {
                Ok(reduction) if item.rest(grammar).is_empty() => {
                    Some(&self.table.lookaheads[state][reduction])
                }
                _ => self.kernel_lookaheads.get(&(state, item)),
            };
            Item {
                production: item.production,
                dot: item.dot,
                is_kernel: index < core.kernel.len(),
                lookahead: lookahead.cloned(),
            }
        };
        closure(grammar, &core.kernel).into_iter().enumerate().map(shown).collect()
    }
}

/// Carries what can follow each rule along the paths of its productions, to the unfinished items.
fn kernel_lookaheads(
    Analysed { bare: grammar, sets, .. }: &Analysed,
    automaton: &Automaton,
) -> IndexMap<(StateId, lr0::Item), TerminalSet> {
    let relations = Relations::of(grammar, sets, automaton);
    let mut lookaheads = IndexMap::new();
    let end = grammar.only(TerminalId::END);
    for start in automaton.states.ids() {
        let entry =
            (start.index() < grammar.starts).then(|| (NonterminalId::new(start.index()), &end));
        let gotos = automaton.gotos(start);
        let follows = gotos.map(|(rule, _)| (rule, relations.follow(automaton, start, rule)));
        for (rule, tokens) in entry.into_iter().chain(follows) {
            for &production in &grammar.nonterminals[rule].productions {
                let (mut state, mut item) = (start, lr0::Item::initial(production));
                while let Some(next) =
                    item.next_symbol(grammar).and_then(|symbol| automaton.target(state, symbol))
                {
                    if item.dot > 0 || grammar.is_start(production) {
                        lookaheads
                            .entry((state, item))
                            .or_insert_with(|| grammar.no_terminals())
                            .union_with(tokens);
                    }
                    (state, item) = (next, item.advanced());
                }
            }
        }
    }
    lookaheads
}
