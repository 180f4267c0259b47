//! LR(0) and SLR(1), where a reduction's tokens do not depend on the state.

use std::sync::Arc;

use super::Lookaheads;
use crate::analysis::Sets;
use crate::automaton::Automaton;
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};

/// Reduces on every token, and accepts at the end of input.
pub fn lr0(grammar: &Grammar, automaton: &Arc<Automaton>) -> Lookaheads {
    let (mut end, mut all) = (grammar.no_terminals(), grammar.no_terminals());
    end.insert(TerminalId::END);
    for (id, _) in grammar.terminals.entries().filter(|(_, terminal)| terminal.is_used) {
        all.insert(id);
    }
    by_production(automaton, &|production| {
        if grammar.is_start(production) { end.clone() } else { all.clone() }
    })
}

/// Reduces on the FOLLOW set of the production's rule.
pub fn slr(grammar: &Grammar, sets: &Sets, automaton: &Arc<Automaton>) -> Lookaheads {
    by_production(automaton, &|production| {
        sets.follow[grammar.productions[production].target].clone()
    })
}

fn by_production(
    automaton: &Arc<Automaton>,
    tokens: &dyn Fn(ProductionId) -> TerminalSet,
) -> Lookaheads {
    let of_state =
        |state| automaton.core(state).reductions.iter().copied().map(tokens).collect::<Vec<_>>();
    Lookaheads {
        automaton: Arc::clone(automaton),
        sets: automaton.states.ids().map(of_state).collect(),
    }
}
