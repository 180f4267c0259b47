//! The repairs of whole lines: one that is not in the language at all, or is out of its place.

use alloc::vec;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change};
use crate::recover::site::Site;

/// How many tokens ahead the end of a line is looked for.
const LONGEST: usize = 64;

/// The number of the first token after the wrong one's line, if the input has other lines.
pub(super) fn next_line(site: &mut Site<'_>) -> Option<usize> {
    let end = line_end(site, site.wrong)?;
    (!site.is_end(end) || line_start(site, site.wrong).is_some_and(|it| site.end_before(it) > 0))
        .then_some(end)
}

/// The number of the first token after the line of the one at `index`, if it is within reach.
fn line_end(site: &mut Site<'_>, index: usize) -> Option<usize> {
    let reach = if site.is_end(index) { 0 } else { site.horizon.min(index + LONGEST) };
    (index + 1..reach).find(|&index| site.follows_line_break(index) || site.is_end(index))
}

/// The number of the first token on the line of the one at `index`, if it is within reach.
pub(super) fn line_start(site: &mut Site<'_>, index: usize) -> Option<usize> {
    (0..=index).rfind(|&index| site.follows_line_break(index) || site.end_before(index) == 0)
}

/// Proposes to delete the wrong token's line, the rest of it, or the line before it; and to swap it
/// with a neighbour.
pub(super) fn propose(site: &mut Site<'_>, may_back_up: bool, candidates: &mut Vec<Candidate>) {
    let end = next_line(site);
    let start = line_start(site, site.wrong).filter(|_| may_back_up);
    let earlier = start.and_then(|start| line_start(site, start.checked_sub(1)?));
    for (first, end) in [(Some(site.wrong), end), (start, end), (earlier, start)] {
        if let Some((first, end)) = first.zip(end)
            && site.confirms(site.stacks[first], end)
        {
            let changes = vec![Change::Delete; end - first];
            candidates.push(Candidate::new(site, first, changes, site.stacks[first]));
        }
    }
    let later = end.and_then(|end| line_end(site, end));
    for bounds in [[earlier, start, end], [start, end, later]] {
        if let [Some(first), Some(second), Some(end)] = bounds {
            candidates.extend(swap(site, first, second, end));
        }
    }
}

/// Moves the tokens from `second` to `end` before those from `first`.
fn swap(site: &mut Site<'_>, first: usize, second: usize, end: usize) -> Option<Candidate> {
    let (mut stack, mut changes) = (site.stacks[first], Vec::new());
    for index in second..end {
        let terminal = site.token(index).terminal;
        stack = site.trial.shift(stack, terminal)?;
        changes.push(Change::Insert(terminal));
    }
    for index in first..second {
        stack = site.take(stack, index)?;
        changes.push(Change::Keep);
    }
    changes.extend((second..end).map(|_| Change::Delete));
    site.confirms(stack, end).then(|| Candidate::new(site, first, changes, stack))
}
