//! Pays ahead for the work whose size the automaton tells.

use crate::budget::{Budget, NEW_SET, TooLarge, set_steps};
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::lr0::Automaton;
use crate::sets::Sets;

/// For a set of tokens for each reduction.
pub fn reductions(
    grammar: &Grammar,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<(), TooLarge> {
    let of_reduction = 30 + NEW_SET * set_steps(grammar);
    for state in automaton.states.ids() {
        let core = automaton.core(state);
        budget.spend(50 + core.reductions.len() * of_reduction, core.production())?;
    }
    Ok(())
}

/// For `Relations`, which walks each production from each goto on its left-hand side.
pub fn relations(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<(), TooLarge> {
    gotos(grammar, sets, automaton, budget, |rhs| {
        10 * rhs.len() + set_steps(grammar) * until_not_nullable(sets, rhs.iter().rev())
    })
}

/// For `Propagation`, which relates each nonterminal to those that it begins with.
pub fn propagation(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<(), TooLarge> {
    gotos(grammar, sets, automaton, budget, |rhs| match rhs {
        [Symbol::Nonterminal(_), ..] => 20 + set_steps(grammar),
        _ => 0,
    })
}

/// For a set for each goto, and `of_rhs` for each production of its nonterminal.
fn gotos(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    budget: &mut Budget,
    of_rhs: impl Fn(&[Symbol]) -> usize,
) -> Result<(), TooLarge> {
    let set = set_steps(grammar);
    let mut of_goto: IdVec<NonterminalId, usize> =
        IdVec::filled(200 + 2 * NEW_SET * set, grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        of_goto[production.lhs] += of_rhs(&production.rhs);
    }
    for core in automaton.cores.iter() {
        for item in &core.kernel {
            let unions = until_not_nullable(sets, item.rest(grammar).iter());
            budget.spend(unions * (10 + set), core.production())?;
        }
    }
    for state in automaton.states.ids() {
        let core = automaton.core(state);
        let steps = core.gotos.iter().map(|&goto| of_goto[goto] + core.kernel.len()).sum();
        budget.spend(steps, core.production())?;
    }
    Ok(())
}

/// How many symbols are looked at to find one that is not nullable.
fn until_not_nullable<'a>(sets: &Sets, symbols: impl Iterator<Item = &'a Symbol>) -> usize {
    1 + symbols.take_while(|&&symbol| sets.is_nullable(symbol)).count()
}
