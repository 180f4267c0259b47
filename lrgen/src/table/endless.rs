//! Finds the cells from which the parser would reduce forever.
//!
//! With `S = A S "x"` and an empty `A`, a conflict that is settled for the reduction makes the
//! parser push one `A` after another. No rule derives itself, so every endless run is of this sort:
//! it goes round a cycle of transitions on rules that can be empty.

use super::{Action, Contest, Table};
use crate::analysis::Sets;
use crate::automaton::StateId;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::digraph::Digraph;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::index::Id;
use crate::precedence::{Settlement, Winner};

impl Table {
    /// Makes each such cell a syntax error, so that even a table with conflicts is safe to run.
    pub(super) fn cut_endless_reductions(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        budget: &mut Budget<'_>,
    ) -> Result<(), Diagnostic> {
        let mut on_empty = Digraph::new(self.automaton.states.len());
        for state in self.automaton.states.ids() {
            for (_, target) in
                self.automaton.gotos(state).filter(|&(rule, _)| sets.nullable.contains(rule))
            {
                on_empty.add(state, target);
            }
        }
        let mut states = on_empty.cycles().concat();
        states.sort_unstable();
        for state in states.into_iter().map(StateId::new) {
            let mut tokens = grammar.no_terminals();
            self.lookaheads[state].iter().for_each(|set| _ = tokens.union_with(set));
            for token in tokens.to_vec() {
                if self.never_ends(grammar, state, token, budget)? {
                    self.forbid(state, token);
                }
            }
        }
        Ok(())
    }

    /// Whether `token` takes the parser from `start` to a state that it is already in further down.
    fn never_ends(
        &self,
        grammar: &Grammar,
        start: StateId,
        token: TerminalId,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Diagnostic> {
        let mut stack = vec![start];
        while let Some(Action::Reduce(production)) =
            self.action(grammar, stack[stack.len() - 1], token)
        {
            let choices = self.lookaheads[stack[stack.len() - 1]].len();
            budget.spend(80 + 2 * (stack.len() + choices), production)?;
            let production = &grammar.productions[production];
            stack.truncate(stack.len().saturating_sub(production.symbols.len()));
            let next = stack
                .last()
                .and_then(|&below| self.target(below, Symbol::Nonterminal(production.target)));
            match next {
                Some(next) if stack.contains(&next) => return Ok(true),
                Some(next) => stack.push(next),
                None => return Ok(false),
            }
        }
        Ok(false)
    }

    fn forbid(&mut self, state: StateId, token: TerminalId) {
        self.endless.push((state, token));
        let contests = &mut self.contests[state];
        match contests.binary_search_by_key(&token, |contest| contest.token) {
            Ok(index) => contests[index].settlement.winner = Winner::Error,
            Err(index) => {
                let settlement = Settlement {
                    shifts: false,
                    reductions: Vec::new(),
                    rulings: Vec::new(),
                    winner: Winner::Error,
                };
                contests.insert(index, Contest { token, settlement });
            }
        }
    }
}
