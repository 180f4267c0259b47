//! The relations of DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982).
//!
//! They work on *gotos*: the transitions on nonterminals. `(p, A)` is the one from state `p` on
//! `A`, and Follow(p, A) has the tokens that can come after an `A` which began in `p`.
//!
//! Nothing here needs each core to be one state, so this also serves the automata that IELR(1) and
//! canonical LR(1) split.

use crate::collections::digraph::Digraph;
use crate::collections::index::{Id, IdVec, id_type};
use crate::grammar::{
    BySymbol, Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};
use crate::lr0::{Automaton, CoreId, StateId};
use crate::sets::Sets;

id_type! {
    /// A transition on a nonterminal.
    GotoId
}

/// Numbers the gotos, state by state.
pub(super) struct Gotos {
    first: IdVec<StateId, usize>,
}

impl Gotos {
    pub fn of(automaton: &Automaton) -> Gotos {
        let (mut first, mut count) = (IdVec::default(), 0);
        for state in automaton.states.ids() {
            first.push(count);
            count += automaton.core(state).gotos.len();
        }
        Gotos { first }
    }

    /// The goto `(state, nonterminal)`.
    pub fn id(&self, automaton: &Automaton, state: StateId, nonterminal: NonterminalId) -> GotoId {
        let found = automaton.core(state).gotos.binary_search(&nonterminal);
        GotoId::new(self.first[state] + found.expect("the nonterminal stands after a dot"))
    }
}

/// Read(p, A) for each goto: the tokens that can come after `A` before any production is finished.
///
/// That is FIRST(β) for each `B -> α A • β` that the goto leads to. The paper computes the same sets
/// with its *reads* relation.
pub(super) fn read(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
) -> IdVec<GotoId, TerminalSet> {
    let after_dots = |core: CoreId| {
        let mut tokens = grammar.no_terminals();
        for item in &automaton.cores[core].kernel {
            sets.add_first(item.rest(grammar), &mut tokens);
            if grammar.is_start(item.production) {
                tokens.insert(TerminalId::END);
            }
        }
        tokens
    };
    let mut of_core: IdVec<CoreId, _> = IdVec::filled(None, automaton.cores.len());
    let mut read = IdVec::default();
    for state in automaton.states.ids() {
        for (_, target) in automaton.gotos(state) {
            let core = automaton.states[target].core;
            read.push(of_core[core].get_or_insert_with(|| after_dots(core)).clone());
        }
    }
    read
}

/// The Follow set of each goto, and the gotos that each reduction leads to.
///
/// Both come from walking each production `B -> γ` from each state `p` that has a goto on `B`:
///
/// ```text
///      B -> • α A β        B -> α • A β        B -> α A β •
///     (p) ------- α -----> (q) ----- A β ----> (r)
/// ```
///
/// - If `β` is nullable, `(q, A)` *includes* `(p, B)`: whatever follows that `B` follows this `A`.
/// - The reduction in `r` *looks back* to `(p, B)`: it pops to `p` and takes that goto.
pub struct Relations {
    gotos: Gotos,
    /// Follow(p, A): Read(p, A), and the Follow sets of the gotos that `(p, A)` includes.
    pub(super) follow: IdVec<GotoId, TerminalSet>,
    /// For each state and each of its reductions, the gotos that it looks back to.
    pub(super) lookback: IdVec<StateId, Vec<Vec<GotoId>>>,
}

impl Relations {
    /// Computes the relations of `automaton`.
    pub fn of(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Relations {
        Relations::from_states(grammar, sets, automaton, &Vec::from_iter(automaton.states.ids()))
    }

    /// The same, for a parser that begins productions only in these `states`.
    pub(crate) fn from_states(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        states: &[StateId],
    ) -> Relations {
        let mut follow = read(grammar, sets, automaton);
        let no_lookbacks = |state| vec![Vec::new(); automaton.core(state).reductions.len()];
        let mut walker = Walker {
            grammar,
            automaton,
            gotos: Gotos::of(automaton),
            nullable_suffixes: nullable_suffixes(grammar, sets),
            first_step: BySymbol::filled(grammar, StateId(0)),
            includes: Digraph::new(follow.len()),
            lookback: automaton.states.ids().map(no_lookbacks).collect(),
        };
        for &state in states {
            walker.walk_all_from(state);
        }
        walker.includes.propagate(follow.as_mut_slice());
        Relations { gotos: walker.gotos, follow, lookback: walker.lookback }
    }

    /// Follow(`state`, `nonterminal`).
    pub fn follow(
        &self,
        automaton: &Automaton,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> &TerminalSet {
        &self.follow[self.gotos.id(automaton, state, nonterminal)]
    }
}

struct Walker<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    gotos: Gotos,
    nullable_suffixes: IdVec<ProductionId, usize>,
    /// The transitions of the state that the walks start from. Most productions of a large grammar
    /// are one keyword, and this spares them a search, which would add 20% to the time.
    first_step: BySymbol<StateId>,
    includes: Digraph,
    lookback: IdVec<StateId, Vec<Vec<GotoId>>>,
}

impl Walker<'_> {
    /// Walks each production that has an item `B -> • γ` in `start`.
    fn walk_all_from(&mut self, start: StateId) {
        for &(symbol, target) in self.automaton.transitions(start) {
            self.first_step[symbol] = target;
        }
        for &lhs in &self.automaton.core(start).gotos {
            let goto = self.gotos.id(self.automaton, start, lhs);
            for &production in &self.grammar.nonterminals[lhs].productions {
                self.walk(start, production, goto);
            }
        }
    }

    /// Follows `production` from `start`, whose goto on its left-hand side is `goto`.
    fn walk(&mut self, start: StateId, production: ProductionId, goto: GotoId) {
        let automaton = self.automaton;
        let mut state = start;
        let mut rest = self.grammar.productions[production].rhs.as_slice();
        while let [symbol, ref after @ ..] = *rest {
            if let Symbol::Nonterminal(nonterminal) = symbol
                && after.len() <= self.nullable_suffixes[production]
            {
                self.includes.add(self.gotos.id(automaton, state, nonterminal), goto);
            }
            state = if state == start {
                self.first_step[symbol]
            } else {
                automaton.target(state, symbol).expect("an item has this symbol next")
            };
            rest = after;
        }
        match self.lookback[state].as_mut_slice() {
            [only] => only.push(goto),
            several => {
                let reduction = automaton.core(state).reductions.binary_search(&production);
                several[reduction.expect("the item is complete here")].push(goto);
            }
        }
    }
}

/// For each production, how many symbols at its end are nullable.
fn nullable_suffixes(grammar: &Grammar, sets: &Sets) -> IdVec<ProductionId, usize> {
    let length = |rhs: &[Symbol]| rhs.iter().rev().take_while(|&&it| sets.is_nullable(it)).count();
    grammar.productions.iter().map(|production| length(&production.rhs)).collect()
}
