//! The repairs that close what is open, however much that is.
//!
//! The *floor* of a stack is the least height that any next token leaves it with. To close the
//! innermost construct is to insert the fewest tokens that lower the floor:
//!
//! ```text
//! stack           lowest after a token    insert
//! x = ( [ 1       x = ( [ Expr ]          ]
//! x = ( [ 1 ]     x = ( Expr )            )
//! x = ( [ 1 ] )   x = Expr ;              ;
//! ```
//!
//! That is done again and again, and wherever the input can then go on, there is a candidate.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change, Reason};
use crate::recover::site::Site;
use crate::tables::Tables;
use crate::trial::TrialStack;

/// How many candidates begin at one token, with a separator at their end and without.
const MOST_CANDIDATES: usize = 8;
/// The most tokens that an opener and a closer are both inserted around.
const LONGEST_ENCLOSED: usize = 32;
/// How much higher the stack may get on the way to closing a construct.
const MOST_ADDED: usize = 8;
/// The closers may belong this many tokens before the wrong one, or before this many lines.
const TOKENS_BACK: usize = 3;
const LINES_BACK: usize = 2;

pub(super) fn propose(
    site: &mut Site<'_>,
    may_back_up: bool,
    allowance: usize,
    candidates: &mut Vec<Candidate>,
) {
    let (wrong, mut lines) = (site.wrong, 0);
    let insertable = site.insertable();
    site.allow(allowance);
    close_at(site, wrong, &insertable, candidates);
    if may_back_up && !site.is_invalid(wrong) {
        for first in (0..wrong).rev() {
            let begins_line = lines < LINES_BACK && site.follows_line_break(first);
            lines += usize::from(begins_line);
            if begins_line || wrong - first <= TOKENS_BACK {
                site.allow(allowance / 64);
                close_at(site, first, &insertable, candidates);
            }
        }
    }
}

/// Proposes closers before the token at `first`, or in its place if it is invalid text.
fn close_at(site: &mut Site<'_>, first: usize, insertable: &[usize], all: &mut Vec<Candidate>) {
    let next = if first == site.wrong { site.first_valid() } else { first };
    let (mut stack, mut changes) = (site.stacks[first], alloc::vec![Change::Delete; next - first]);
    let (mut plain, mut separated) = (0, 0);
    while plain < MOST_CANDIDATES {
        let Some(closers) = close_innermost(site, stack, insertable, next) else { return };
        // Indentation cannot forbid the least that lets the parse go on.
        let is_needed = first == site.wrong && plain == 0;
        for terminal in closers {
            let Some(closed) = site.trial.shift(stack, terminal) else { return };
            if !is_needed && site.is_inside(closed, next) {
                return;
            }
            stack = closed;
            changes.push(Change::Insert(terminal));
            if site.confirms(stack, next) {
                all.push(candidate(site, first, changes.clone(), stack));
                plain += 1;
            }
        }
        if separated < MOST_CANDIDATES
            && let Some((separator, stack)) = separate(site, stack, next)
        {
            let changes = [&changes[..], &[Change::Insert(separator)]].concat();
            all.push(candidate(site, first, changes, stack));
            separated += 1;
        }
    }
}

/// `opening` with a closer before the token at `error`, if it inserts an opener and then fails for
/// want of one. In `if x > 1 {`, one mistake has lost both brackets.
pub(super) fn complete(
    site: &mut Site<'_>,
    opening: &Candidate,
    error: usize,
) -> Option<Candidate> {
    let kept = opening.resumes_at()..error;
    if kept.len() > LONGEST_ENCLOSED || !opening.inserted().any(|it| site.tables.is_opener(it)) {
        return None;
    }
    let stack = kept.clone().try_fold(opening.stack, |stack, index| site.take(stack, index))?;
    site.tables.closing_terminals.iter().find_map(|&closer| {
        let closed =
            site.trial.shift(stack, closer as usize).filter(|&it| site.confirms(it, error))?;
        let mut changes = opening.changes.clone();
        changes.extend(kept.clone().map(|_| Change::Keep).chain([Change::Insert(closer as usize)]));
        Some(Candidate::new(site, opening.first, changes, closed))
    })
}

/// What follows a first closer only finishes its construct, as in `until x` or `end loop ;`.
fn candidate(
    site: &mut Site<'_>,
    first: usize,
    changes: Vec<Change>,
    stack: TrialStack,
) -> Candidate {
    let mut candidate = Candidate::new(site, first, changes, stack);
    if candidate.inserted().next().is_some_and(|terminal| site.tables.is_closer(terminal)) {
        candidate.reason = Reason::Closers;
    }
    candidate
}

/// A separator after which the input goes on at `next`, and the stack with it.
fn separate(site: &mut Site<'_>, stack: TrialStack, next: usize) -> Option<(usize, TrialStack)> {
    site.tables.separators.iter().find_map(|&separator| {
        let separator = separator as usize;
        let stack = site.trial.shift(stack, separator)?;
        site.confirms(stack, next).then_some((separator, stack))
    })
}

/// The fewest terminals that lower the floor of `start`, or after which the input can end if the
/// token at `next` is its end. A breadth-first search.
fn close_innermost(
    site: &mut Site<'_>,
    start: TrialStack,
    insertable: &[usize],
    next: usize,
) -> Option<Vec<usize>> {
    // Each stack with the node before it and the terminal between them.
    let mut nodes = alloc::vec![(start, 0, 0)];
    let mut seen = BTreeSet::new();
    let (mut floor, mut visited) = (usize::MAX, 0);
    let is_at_end = site.is_end(next);
    // Where the input could end, nothing is open.
    if site.trial.shift(start, Tables::END).is_some() {
        return None;
    }
    let mut goal = 'search: loop {
        let &(stack, ..) = nodes.get(visited).filter(|_| site.has_steps())?;
        if is_at_end && site.trial.shift(stack, Tables::END).is_some() {
            break visited;
        }
        for &terminal in insertable {
            let Some(after) = site.trial.shift(stack, terminal) else { continue };
            let height = site.trial.height(after);
            if visited == 0 {
                floor = floor.min(height);
            } else if height < floor {
                break 'search visited;
            }
            if height <= site.trial.height(start) + MOST_ADDED && seen.insert((after.state, height))
            {
                nodes.push((after, visited, terminal));
            }
        }
        visited += 1;
    };
    let mut terminals = Vec::new();
    while goal > 0 {
        terminals.insert(0, nodes[goal].2);
        goal = nodes[goal].1;
    }
    Some(terminals)
}
