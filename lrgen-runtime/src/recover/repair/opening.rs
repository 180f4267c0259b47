//! The repairs that open a construct whose beginning is lost.
//!
//! Without the line `create table t (`, the columns are best read by inserting all four of its
//! tokens, which is more than the search for the fewest changes can reach. So this one finds the
//! shortest way to each place where an opener fits, and from there the shortest way into the input.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change};
use crate::recover::site::Site;
use crate::trial::TrialStack;

/// The most tokens that are inserted before the opener, and after it.
const LONGEST_BEFORE: usize = 5;
const LONGEST_AFTER: usize = 3;

/// Some inserted terminals, and the stack after them.
struct Path {
    terminals: Vec<usize>,
    stack: TrialStack,
    /// The state below the top one.
    below: usize,
}

impl Path {
    fn then(&self, site: &mut Site<'_>, terminal: usize) -> Option<Path> {
        let stack = site.trial.shift(self.stack, terminal)?;
        Some(Path {
            terminals: [&self.terminals[..], &[terminal]].concat(),
            stack,
            below: site.trial.pop(stack, 1).state,
        })
    }
}

/// Proposes openers before the token at `first`, or in its place if it is invalid text.
pub(super) fn propose(site: &mut Site<'_>, first: usize, candidates: &mut Vec<Candidate>) {
    let next = if first == site.wrong { site.first_valid() } else { first };
    let mut others = site.insertable();
    others.retain(|&terminal| !site.tables.is_opener(terminal));
    let start = Path { terminals: Vec::new(), stack: site.stacks[first], below: 0 };
    let mut contexts = BTreeSet::new();
    explore(site, start, &others, LONGEST_BEFORE, &mut |site, path| {
        for &opener in site.tables.opening_terminals {
            let Some(opened) = path.then(site, opener as usize) else { continue };
            if !contexts.insert((opened.below, opener)) {
                continue;
            }
            explore(site, opened, &others, LONGEST_AFTER, &mut |site, path| {
                let fits = site.confirms(path.stack, next);
                if fits {
                    let mut changes = alloc::vec![Change::Delete; next - first];
                    changes.extend(path.terminals.iter().copied().map(Change::Insert));
                    candidates.push(Candidate::new(site, first, changes, path.stack));
                }
                fits
            });
        }
        false
    });
}

/// Shows `visit` the shortest path to each pair of top states that `start` and up to `longest` of `terminals`
/// lead to, the shorter first, until it gives `true`.
fn explore(
    site: &mut Site<'_>,
    start: Path,
    terminals: &[usize],
    longest: usize,
    visit: &mut dyn FnMut(&mut Site<'_>, &Path) -> bool,
) {
    let (mut level, mut seen) = (alloc::vec![start], BTreeSet::new());
    for length in 0..=longest {
        if level.iter().any(|path| !site.has_steps() || visit(site, path)) || length == longest {
            return;
        }
        for path in core::mem::take(&mut level) {
            let longer = terminals.iter().filter_map(|&terminal| path.then(site, terminal));
            level.extend(longer.filter(|it| seen.insert((it.below, it.stack.state))));
        }
    }
}
