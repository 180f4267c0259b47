//! The repairs that delete a line, for one that is not in the language at all.

use alloc::vec;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change};
use crate::recover::site::Site;

/// The most tokens of a line after the wrong one.
const LONGEST: usize = 64;

/// The number of the first token after the wrong one's line, if the input has other lines.
pub(super) fn next_line(site: &mut Site<'_>) -> Option<usize> {
    if site.is_end(site.wrong) {
        return None;
    }
    let end = (site.wrong + 1..site.horizon.min(site.wrong + LONGEST))
        .find(|&index| site.follows_line_break(index) || site.is_end(index))?;
    (!site.is_end(end) || line_start(site, site.wrong).is_some_and(|it| site.end_before(it) > 0))
        .then_some(end)
}

/// The number of the first token on the line of the one at `index`, if it is within reach.
pub(super) fn line_start(site: &mut Site<'_>, index: usize) -> Option<usize> {
    (0..=index).rfind(|&index| site.follows_line_break(index) || site.end_before(index) == 0)
}

/// Proposes to delete the wrong token's line, the rest of it, or the line before it.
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
}
