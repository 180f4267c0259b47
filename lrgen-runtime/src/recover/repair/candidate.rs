//! A possible repair, and what speaks for it.

use alloc::vec::Vec;

use crate::recover::site::Site;
use crate::trial::TrialStack;

/// One step of a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::recover) enum Change {
    /// Parse the next token as it is.
    Keep,
    Insert(usize),
    Delete,
}

/// Why a person would think of a repair, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::recover) enum Reason {
    /// It replaces a word with a keyword that is spelt much like it.
    Misspelling,
    /// It replaces an operator or a bracket with one that is often mistaken for it.
    LookAlike,
    /// It deletes the second of two equal tokens.
    Doubled,
    /// It closes what is open.
    Closers,
    /// It ends a line with a token such as `;`.
    Terminator,
    /// It deletes a closer that closes nothing.
    StrayCloser,
    /// Nothing but that it works.
    None,
}

pub(super) struct Candidate {
    /// The number of the token at which the changes begin.
    pub first: usize,
    pub changes: Vec<Change>,
    /// The stack after them.
    pub stack: TrialStack,
    pub reason: Reason,
    /// Whether as many other changes lead to the same stack.
    pub has_twin: bool,
}

impl Candidate {
    pub fn new(site: &mut Site<'_>, first: usize, changes: Vec<Change>, stack: TrialStack) -> Self {
        let reason = reason(site, first, &changes);
        Candidate { first, changes, stack, reason, has_twin: false }
    }

    /// The number of the first token after the changes.
    pub fn resumes_at(&self) -> usize {
        self.first + self.changes.len() - self.inserted().count()
    }

    pub fn inserted(&self) -> impl Iterator<Item = usize> {
        self.changes.iter().filter_map(|change| match *change {
            Change::Insert(terminal) => Some(terminal),
            _ => None,
        })
    }

    pub fn deletions(&self) -> usize {
        self.changes.iter().filter(|&&change| change == Change::Delete).count()
    }

    /// How many slips of the hand it supposes. Typing one token for another is one.
    pub fn slips(&self) -> usize {
        self.inserted().count().max(self.deletions())
    }

    /// Whether it closes a construct that, by the indentation, goes on.
    pub fn closes_too_early(&self, site: &mut Site<'_>) -> bool {
        let (mut stack, mut index) = (site.stacks[self.first], self.first);
        let mut is_too_early = false;
        for &change in &self.changes {
            match change {
                Change::Keep => stack = site.take(stack, index).unwrap_or(stack),
                Change::Delete => {}
                Change::Insert(terminal) => {
                    stack = site.trial.shift(stack, terminal).unwrap_or(stack);
                    // After `) {`, the deeper lines are those of the new block.
                    is_too_early &= !site.tables.is_opener(terminal);
                    is_too_early |= site.is_inside(stack, self.resumes_at());
                    continue;
                }
            }
            index += 1;
        }
        is_too_early
    }

    /// Lower is likelier. Without a reason, fewer changes are likelier, and those at the wrong
    /// token; then those that make up no text, and those that lose least of the input.
    pub fn unlikelihood(&self, site: &Site<'_>) -> impl Ord + use<> {
        let distance = site.wrong - self.first;
        let changes = self.inserted().count() + self.deletions();
        let weight = 2 * changes + if distance > 0 { 3 } else { 0 };
        let made_up = self.inserted().filter(|&it| site.tables.terminals[it].has_value).count();
        (self.reason, weight, made_up, distance, self.deletions())
    }
}

/// The reasons that show in the changes themselves.
fn reason(site: &mut Site<'_>, first: usize, changes: &[Change]) -> Reason {
    let (tables, token) = (site.tables, site.token(first));
    // Invalid text must go in any case.
    let (index, changes) = match changes {
        [Change::Delete, rest @ ..] if tables.is_invalid(token) => (first + 1, rest),
        _ => (first, changes),
    };
    match changes {
        [Change::Delete] if tables.is_closer(token.terminal) && first == site.wrong => {
            Reason::StrayCloser
        }
        [Change::Delete] if is_doubled(site, index) => Reason::Doubled,
        [Change::Insert(terminal)]
            if tables.is_separator(*terminal) && site.follows_line_break(index) =>
        {
            Reason::Terminator
        }
        _ if only_closes(site, site.stacks[first], changes) => Reason::Closers,
        _ => Reason::None,
    }
}

/// Whether `changes` insert a closer, and nothing but closers and separators.
fn only_closes(site: &mut Site<'_>, mut stack: TrialStack, changes: &[Change]) -> bool {
    let mut closes = false;
    for &change in changes {
        let Change::Insert(terminal) = change else { return false };
        let Some(after) = site.trial.shift(stack, terminal) else { return false };
        stack = after;
        if site.trial.opener(stack).is_some() {
            closes = true;
        } else if !site.tables.is_separator(terminal) {
            return false;
        }
    }
    closes
}

/// Whether the token at `index` repeats the one before it. An operator such as `&&` or `++` is more
/// likely another language's than a slip.
fn is_doubled(site: &mut Site<'_>, index: usize) -> bool {
    let Some(before) = index.checked_sub(1).map(|before| site.token(before)) else { return false };
    let token = site.token(index);
    let Some(terminal) = site.tables.terminals.get(token.terminal) else { return false };
    before.terminal == token.terminal
        && !terminal.has_value
        && (before.end < token.start || site.tables.is_separator(token.terminal))
        && !site.follows_line_break(index)
}
