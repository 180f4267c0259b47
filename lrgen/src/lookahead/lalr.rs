//! LALR(1) lookaheads by the relations of DeRemer and Pennello, "Efficient computation of LALR(1)
//! look-ahead sets" (1982).
//!
//! Nothing here needs each core to be one state, so this also gives the lookaheads of the automata
//! that IELR(1) and canonical LR(1) split.

use std::sync::Arc;

use super::Lookaheads;
use crate::analysis::Sets;
use crate::automaton::{Automaton, CoreId, StateId, position};
use crate::digraph::Digraph;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::index::{Id, IdVec, id_type};

id_type! {
    /// A transition on a nonterminal.
    GotoId
}

/// Numbers the transitions on nonterminals, state by state.
pub(super) struct Gotos {
    first: IdVec<StateId, usize>,
}

impl Gotos {
    pub fn of(automaton: &Automaton) -> Gotos {
        let mut count = 0;
        let first = |state| {
            count += automaton.core(state).gotos.len();
            count - automaton.core(state).gotos.len()
        };
        Gotos { first: automaton.states.ids().map(first).collect() }
    }

    #[inline(always)]
    pub fn nth(&self, state: StateId, index: usize) -> GotoId {
        GotoId::new(self.first[state] + index)
    }

    pub fn on(&self, automaton: &Automaton, state: StateId, nonterminal: NonterminalId) -> GotoId {
        let index = position(&automaton.core(state).gotos, nonterminal);
        self.nth(state, index.expect("a state has a goto on each rule in its closure"))
    }
}

/// For each goto, the tokens that can be read next without finishing a production. That is FIRST of
/// what follows the dot in the target's kernel, which is what the *reads* relation computes.
pub(super) fn reads(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
) -> IdVec<GotoId, TerminalSet> {
    let mut of_core: IdVec<CoreId, Option<TerminalSet>> =
        IdVec::filled(None, automaton.cores.len());
    let mut reads = IdVec::default();
    for state in automaton.states.ids() {
        for (_, target) in automaton.gotos(state) {
            let tokens = of_core[automaton.states[target].core].get_or_insert_with(|| {
                let mut tokens = grammar.no_terminals();
                for &item in &automaton.core(target).kernel {
                    sets.add_first(automaton.items.rest(grammar, item), &mut tokens);
                    if grammar.is_start(automaton.items.production[item]) {
                        tokens.insert(TerminalId::END);
                    }
                }
                tokens
            });
            reads.push(tokens.clone());
        }
    }
    reads
}

/// The tokens that can follow each transition on a nonterminal.
pub struct Follows {
    pub(super) gotos: Gotos,
    pub(super) tokens: IdVec<GotoId, TerminalSet>,
    /// For each state and each of its reductions, the gotos that the reduction can lead to.
    lookbacks: IdVec<StateId, Vec<Vec<GotoId>>>,
}

impl Follows {
    /// Computes the sets for `automaton`.
    pub fn of(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Follows {
        let gotos = Gotos::of(automaton);
        let mut tokens = reads(grammar, sets, automaton);
        let mut includes = Digraph::new(tokens.len());
        let mut lookbacks: IdVec<StateId, _> = automaton
            .states
            .ids()
            .map(|state| vec![Vec::new(); automaton.core(state).reductions.len()])
            .collect();
        // Where the last symbol that cannot be empty stands: it and those after it end the rule.
        let endings: Vec<_> = grammar
            .productions
            .iter()
            .map(|production| {
                production
                    .symbols
                    .iter()
                    .rposition(|&symbol| !sets.is_nullable(symbol))
                    .unwrap_or(0)
            })
            .collect();
        // Most productions of a large grammar are one keyword, so the first step has a table.
        let mut after_token = vec![StateId(0); grammar.terminals.len()].into_boxed_slice();

        for start in automaton.states.ids().filter(|&state| !automaton.core(state).gotos.is_empty())
        {
            let core = automaton.core(start);
            let (shifts, targets) = (core.shifts.as_slice(), &*automaton.states[start].targets);
            let mut edge = 0;
            while edge < shifts.len() {
                after_token[shifts[edge].index()] = targets[edge];
                edge += 1;
            }
            for (index, &rule) in core.gotos.iter().enumerate() {
                let goto = gotos.nth(start, index);
                for &production in &grammar.nonterminals[rule].productions {
                    let symbols = grammar.productions[production].symbols.as_slice();
                    let (mut state, mut dot) = (start, 0);
                    while dot < symbols.len() {
                        state = match symbols[dot] {
                            Symbol::Terminal(token) if dot == 0 => after_token[token.index()],
                            symbol => {
                                if let Symbol::Nonterminal(inner) = symbol
                                    && dot >= endings[production.index()]
                                {
                                    includes.add(gotos.on(automaton, state, inner), goto);
                                }
                                automaton
                                    .target(state, symbol)
                                    .expect("a closure's productions can be walked")
                            }
                        };
                        dot += 1;
                    }
                    if let Some(reduction) = position(&automaton.core(state).reductions, production)
                    {
                        lookbacks[state].as_mut_slice()[reduction].push(goto);
                    }
                }
            }
        }
        includes.propagate(tokens.as_mut_slice());
        Follows { gotos, tokens, lookbacks }
    }

    /// The tokens that can follow `nonterminal` when it is begun in `state`.
    pub fn after(
        &self,
        automaton: &Automaton,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> &TerminalSet {
        &self.tokens[self.gotos.on(automaton, state, nonterminal)]
    }

    /// The tokens that `always` has for every goto which a reduction of `state` can lead to.
    pub(super) fn certain(
        &self,
        state: StateId,
        reduction: usize,
        always: &IdVec<GotoId, TerminalSet>,
    ) -> Option<TerminalSet> {
        let (&first, others) = self.lookbacks[state][reduction].split_first()?;
        let mut tokens = always[first].clone();
        others.iter().for_each(|&goto| tokens.intersect_with(&always[goto]));
        Some(tokens)
    }

    /// Reduces on the tokens that can follow the gotos which the reduction can lead to.
    pub fn lookaheads(&self, grammar: &Grammar, automaton: &Arc<Automaton>) -> Lookaheads {
        // The keywords of one rule are reduced in as many states, all with the same lookbacks.
        let mut last_of_rule: IdVec<NonterminalId, Option<(&[GotoId], TerminalSet)>> =
            IdVec::filled(None, grammar.nonterminals.len());
        let mut sets = IdVec::default();
        for (state, lookbacks) in self.lookbacks.entries() {
            let mut of_state = Vec::with_capacity(lookbacks.len());
            for (&production, gotos) in automaton.core(state).reductions.iter().zip(lookbacks) {
                let last = &mut last_of_rule[grammar.productions[production].target];
                last.take_if(|(same, _)| !is_same(same, gotos));
                let (_, tokens) = last.get_or_insert_with(|| {
                    let mut tokens = grammar.no_terminals();
                    gotos.iter().for_each(|&goto| _ = tokens.union_with(&self.tokens[goto]));
                    if grammar.is_start(production) {
                        tokens.insert(TerminalId::END);
                    }
                    (gotos, tokens)
                });
                of_state.push(tokens.clone());
            }
            sets.push(of_state);
        }
        Lookaheads { automaton: Arc::clone(automaton), sets }
    }
}

fn is_same(left: &[GotoId], right: &[GotoId]) -> bool {
    let mut index = 0;
    while index < left.len() && index < right.len() && left[index].0 == right[index].0 {
        index += 1;
    }
    index == left.len() && index == right.len()
}
