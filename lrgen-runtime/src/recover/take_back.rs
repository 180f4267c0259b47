//! Takes the real parser back to the place where a plan begins.
//!
//! Shifts are easy to take back, but the actions of reductions have run. In `1 + 2 ) * 3` a plain
//! parse has added 1 and 2 by the time that it rejects `)`, and deleting that token calls for
//! `2 * 3` first. There are three cures, the best first:
//!
//! 1. Actions that only keep a log undo their moves.
//! 2. Pure actions run again, from the first symbol that lost its value.
//! 3. The symbols stay without values, and so does the whole input.

use alloc::vec::Vec;

use super::actions::{Recover, Watch};
use super::history::History;
use super::input::{Ahead, Content};
use super::tolerant::Tolerant;
use crate::checked::CheckedStack;
use crate::driver::{self, NoActions, Stack};
use crate::lexer::Token;
use crate::tables::{Action, Tables};

/// Where to take the parser back to.
pub(super) struct Target {
    /// How many tokens of the history's window stay.
    pub kept: usize,
    /// The token that the plan feeds first, unless it begins by giving up symbols.
    pub next: Option<Token>,
    /// The wrong token, if the parser has already made the reductions that it calls for.
    pub rejected: Option<Token>,
    /// Whether tokens can be parsed again, which takes that their values are just their text.
    pub can_reread: bool,
}

/// Goes back to `target`, and puts the tokens after it back in `ahead`.
pub(super) fn take_back<A: Recover, V: Default>(
    parser: &mut Tolerant<'_, A>,
    history: &mut History<'_>,
    ahead: &mut Ahead<'_, V, A::Error>,
    target: &Target,
) {
    let tables = parser.tables;
    let undone = Vec::from(history.window.split_off(target.kept));
    if undone.is_empty() && target.rejected.is_none() {
        return history.catch_up(tables);
    }
    let fed = undone.iter().copied().chain(target.rejected);
    let fork = fork(tables, history, fed.clone().next(), target.next);
    let moves = Moves::count(tables, fork.clone(), fed);
    if moves.reductions > 0 {
        parser.values.failures.clear();
    }

    let mut used = 0;
    if parser.values.actions.undo(moves.reductions + undone.len()) {
        parser.stack = fork.into();
    } else {
        parser.pop_to(moves.intact);
        let may_repeat = A::IS_PURE && target.can_reread;
        match first_lost_token(history, &fork, moves.intact).filter(|_| may_repeat) {
            Some(first) => history.window.range(first..).for_each(|&token| _ = parser.feed(token)),
            None => {
                parser.stack = fork.into();
                parser.mark_valueless(moves.intact);
            }
        }
        used = if may_repeat { 0 } else { moves.reduced_tokens };
    }

    history.catch_up(tables);
    for (index, &token) in undone.iter().enumerate().rev() {
        let lost_value = !target.can_reread && tables.terminals[token.terminal].has_value;
        let is_used = A::NEEDS_VALUES && (index < used || lost_value);
        ahead.put_back(token, if is_used { Content::Used } else { Content::Value(V::default()) });
    }
}

/// Where the symbols of `fork` above the `intact` frames begin in the window, if they do.
fn first_lost_token(history: &History<'_>, fork: &Stack, intact: usize) -> Option<usize> {
    let start = fork.frames().get(intact)?.start;
    let earlier = &history.behind.stack().frames()[1..];
    let is_in_window = earlier.last().is_none_or(|frame| frame.start < start);
    is_in_window.then(|| history.window.partition_point(|token| token.start < start))
}

/// The last stack that the parse with `old` next and the one with `new` next have in common.
fn fork(
    tables: &Tables<'_>,
    history: &History<'_>,
    old: Option<Token>,
    new: Option<Token>,
) -> Stack {
    let mut stack = CheckedStack::from(history.behind.stack().clone());
    for &token in &history.window {
        _ = stack.feed(tables, token, &mut NoActions);
    }
    if let Some(old) = old
        && let Some(new) = new.and_then(|new| stack.check(tables, new, &mut Vec::new()))
    {
        let common = |stack: &Stack| match tables.action(stack.state(), new.terminal) {
            action @ Action::Reduce(production) => {
                (action == tables.action(stack.state(), old.terminal)).then_some(production)
            }
            _ => None,
        };
        while let Some(production) = common(stack.stack()) {
            stack.change(|stack| stack.reduce_by(tables, production, new));
        }
    }
    stack.stack().clone()
}

/// What the real parser did after the fork.
struct Moves {
    reductions: usize,
    /// How many frames of the fork it left alone.
    intact: usize,
    /// How many tokens it had shifted at its last reduction.
    reduced_tokens: usize,
}

impl Moves {
    fn count(tables: &Tables<'_>, mut stack: Stack, fed: impl Iterator<Item = Token>) -> Moves {
        let mut moves = Moves { reductions: 0, intact: stack.top() + 1, reduced_tokens: 0 };
        for (index, token) in fed.enumerate() {
            let count = |production, stack: &Stack| {
                moves.reductions += 1;
                moves.intact = moves.intact.min(stack.top() + 1 - tables.lengths.get(production));
                moves.reduced_tokens = index;
                true
            };
            _ = driver::feed(tables, &mut stack, token, &mut Watch(count));
        }
        moves
    }
}
