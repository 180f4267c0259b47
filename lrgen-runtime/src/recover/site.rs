//! The surroundings of one error, as a search sees them.

use alloc::vec::Vec;

use super::history::History;
use super::layout::Layout;
use crate::lexer::Token;
use crate::tables::Tables;
use crate::trial::{Trial, TrialStack};

/// How many tokens must parse after a repair.
pub(super) const CONFIRMING_TOKENS: usize = 3;

/// Tokens are numbered from the first of the history's window.
pub(super) struct Site<'a> {
    pub tables: &'a Tables<'a>,
    pub trial: Trial<'a>,
    pub layout: Layout<'a>,
    /// The number of the token that is an error.
    pub wrong: usize,
    /// No search reads the token of this number, or any after it.
    pub horizon: usize,
    /// The stack before each token up to the wrong one.
    pub stacks: Vec<TrialStack>,
    /// Where the token before the first ends.
    position: usize,
    window: Vec<Token>,
    ahead: &'a mut dyn FnMut(usize) -> Token,
    /// The count of steps at which the search in hand must stop.
    limit: usize,
}

impl<'a> Site<'a> {
    /// `ahead` gives the tokens from the wrong one on, of which `reach` may be read.
    pub fn new(
        tables: &'a Tables<'a>,
        history: &'a mut History<'_>,
        ahead: &'a mut dyn FnMut(usize) -> Token,
        reach: usize,
    ) -> Self {
        let window = Vec::from_iter(history.window.iter().copied());
        let mut trial = history.behind.trial(tables);
        let mut stacks = alloc::vec![trial.start()];
        for &token in &window {
            let before = stacks[stacks.len() - 1];
            stacks.push(trial.take(before, token).unwrap_or(before));
        }
        let position = history.previous.map_or(0, |previous| previous.end);
        let (layout, wrong) = (history.layout, window.len());
        let horizon = wrong + reach;
        Site { tables, trial, layout, wrong, horizon, stacks, position, window, ahead, limit: 0 }
    }

    pub fn token(&mut self, index: usize) -> Token {
        match self.window.get(index) {
            Some(&token) => token,
            None => (self.ahead)(index - self.wrong),
        }
    }

    /// Where a token would go that is inserted before the one at `index`.
    pub fn end_before(&mut self, index: usize) -> usize {
        index.checked_sub(1).map_or(self.position, |index| self.token(index).end)
    }

    pub fn is_end(&mut self, index: usize) -> bool {
        self.token(index).terminal == Tables::END
    }

    pub fn is_invalid(&mut self, index: usize) -> bool {
        self.tables.is_invalid(self.token(index))
    }

    /// The number of the wrong token, or of the one after it if it is invalid text.
    pub fn first_valid(&mut self) -> usize {
        self.wrong + usize::from(self.is_invalid(self.wrong))
    }

    /// The terminals that a repair may insert: closers, separators, the others whose text is fixed,
    /// and then the rest.
    pub fn insertable(&self) -> Vec<usize> {
        let tables = self.tables;
        let rank = |terminal| match terminal {
            _ if tables.is_closer(terminal) => 0,
            _ if tables.is_separator(terminal) => 1,
            _ => 2 + usize::from(tables.terminals[terminal].has_value),
        };
        let mut ranks = [const { Vec::new() }; 4];
        for terminal in (1..tables.terminals.len()).filter(|&it| Some(it) != tables.error_terminal)
        {
            ranks[rank(terminal)].push(terminal);
        }
        ranks.concat()
    }

    /// Whether the token at `index` is on a later line than the one before it.
    pub fn follows_line_break(&mut self, index: usize) -> bool {
        self.layout.breaks_between(self.end_before(index), self.token(index).start)
    }

    /// Whether indentation puts the token at `index` inside a construct that `closed` has just closed.
    pub fn is_inside(&mut self, closed: TrialStack, index: usize) -> bool {
        let opener = self.trial.opener(closed);
        let Some(depth) = opener.and_then(|it| self.layout.depth(&self.trial, it)) else {
            return false;
        };
        let line = self.layout.line(self.token(index).start);
        !self.is_end(index) && line.is_some_and(|line| line.indentation > depth)
    }

    /// The stack after the token at `index`; none if it is an error.
    pub fn take(&mut self, stack: TrialStack, index: usize) -> Option<TrialStack> {
        let token = self.token(index);
        self.trial.take(stack, token).ok()
    }

    /// Whether the tokens from `first` on parse, to well past the wrong one. Invalid text further on
    /// is a mistake of its own.
    pub fn confirms(&mut self, mut stack: TrialStack, first: usize) -> bool {
        for index in first..first.max(self.wrong) + CONFIRMING_TOKENS {
            if index > self.wrong && self.is_invalid(index) {
                return true;
            }
            let Some(next) = self.take(stack, index) else { return false };
            if self.is_end(index) {
                return true;
            }
            stack = next;
        }
        true
    }

    /// Lets the search that follows take this many steps.
    pub fn allow(&mut self, steps: usize) {
        self.limit = self.trial.steps.saturating_add(steps);
    }

    pub fn has_steps(&self) -> bool {
        self.trial.steps < self.limit
    }
}
