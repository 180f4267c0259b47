//! ACTION and GOTO.

use crate::algorithm::Algorithm;
use crate::collections::index::{Id, IdVec};
use crate::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::lr0::{Automaton, StateId};
use crate::precedence::{Resolution, Winner};

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the token, and push this state.
    Shift(StateId),
    /// Pop a state for each symbol of this production, and push the GOTO on its left-hand side.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
}

/// The parse table of a grammar. For `S -> ( S ) | x` by SLR(1), [`action`](Table::action) and
/// [`goto`](Table::goto) give:
///
/// ```text
///                         ACTION               GOTO
///    kernel               (    )    x    $     S
/// 0  S' -> • S            s2        s3         1
/// 1  S' -> S •                           acc
/// 2  S -> ( • S )         s2        s3         4
/// 3  S -> x •                  r2        r2
/// 4  S -> ( S • )              s5
/// 5  S -> ( S ) •              r1        r1
/// ```
///
/// A large table has millions of cells, so they are not written out. A cell is read from the
/// transitions, the lookaheads and the list of contested cells.
pub struct Table {
    /// The algorithm that built it; never `Auto`.
    pub algorithm: Algorithm,
    /// The states and transitions, before precedence.
    pub automaton: Automaton,
    /// For each state, the tokens of each of its core's `reductions`, before precedence.
    pub lookaheads: IdVec<StateId, Vec<TerminalSet>>,
    /// For each state, its contested cells, in order of token. They override the two above.
    pub resolutions: IdVec<StateId, Vec<Resolution>>,
    /// The cells that were made errors because the parser would have reduced forever.
    pub endless: Vec<(StateId, TerminalId)>,
}

impl Table {
    /// ACTION\[`state`, `token`\]; none for a syntax error.
    ///
    /// - Shift, if the state has an item `A -> α • token β`.
    /// - Reduce by `A -> α`, if it has `A -> α •` with `token` as a lookahead.
    /// - Accept, if that item is `S' -> S •`.
    pub fn action(&self, state: StateId, token: TerminalId) -> Option<Action> {
        match self.resolution(state, token).map(|resolution| resolution.winner) {
            Some(Winner::Error) => None,
            Some(Winner::Reduce(production)) => Some(Action::Reduce(production)),
            _ if self.automaton.core(state).shifts.contains(token) => {
                self.automaton.target(state, Symbol::Terminal(token)).map(Action::Shift)
            }
            _ => {
                let mut reductions = self.reductions(state);
                let (production, _) = reductions.find(|(_, tokens)| tokens.contains(token))?;
                let is_start = production.index() < self.automaton.starts;
                Some(if is_start { Action::Accept } else { Action::Reduce(production) })
            }
        }
    }

    /// GOTO\[`state`, `nonterminal`\]: the state to push when a reduction has uncovered `state`.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.target(state, Symbol::Nonterminal(nonterminal))
    }

    /// All actions in a cell, the one that the parser takes first. More than one is a conflict.
    pub fn cell(&self, state: StateId, token: TerminalId) -> Vec<Action> {
        let Some(winner) = self.action(state, token) else { return Vec::new() };
        let mut actions = vec![winner];
        if let Some(resolution) = self.resolution(state, token) {
            let reductions = resolution.reductions.iter().copied().map(Action::Reduce);
            actions.extend(reductions.filter(|&action| action != winner));
        }
        actions
    }

    /// The reductions of `state`, each with its tokens before precedence.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (ProductionId, &TerminalSet)> {
        self.automaton.core(state).reductions.iter().copied().zip(&self.lookaheads[state])
    }

    /// How a cell was resolved, if it was contested.
    pub fn resolution(&self, state: StateId, token: TerminalId) -> Option<&Resolution> {
        let resolutions = &self.resolutions[state];
        let index = resolutions.binary_search_by_key(&token, |resolution| resolution.token).ok()?;
        Some(&resolutions[index])
    }

    /// Whether no cell was contested: the grammar is then in the algorithm's class.
    pub fn is_deterministic(&self) -> bool {
        self.resolutions.iter().all(Vec::is_empty)
    }
}
