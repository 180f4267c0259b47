//! The repairs that open a construct whose beginning is lost.
//!
//! Without the line `create table t (`, the columns are best read by inserting all four of its
//! tokens, which is more than the search for the fewest changes can reach. So this one finds the
//! shortest way to each place where an opener fits, and from there the shortest way into the input.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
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
    fn at(stack: TrialStack) -> Path {
        Path { terminals: Vec::new(), stack, below: 0 }
    }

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
    let start = Path::at(site.stacks[first]);
    // For each state after an opener, the fewest terminals after which the next token fits.
    let mut fillers = BTreeMap::new();
    let mut contexts = BTreeSet::new();
    explore(site, start, &others, LONGEST_BEFORE, &mut |site, path| {
        for &opener in site.tables.opening_terminals {
            let Some(opened) = path.then(site, opener as usize) else { continue };
            if !contexts.insert((opened.below, opener)) {
                continue;
            }
            let filler = fillers
                .entry(opened.stack.state)
                .or_insert_with(|| find_filler(site, opened.stack, &others, next));
            let fill = |filler: &Vec<usize>| {
                filler.iter().try_fold(opened, |path, &terminal| path.then(site, terminal))
            };
            if let Some(path) = filler.as_ref().and_then(fill)
                && site.confirms(path.stack, next)
            {
                let mut changes = alloc::vec![Change::Delete; next - first];
                changes.extend(path.terminals.into_iter().map(Change::Insert));
                candidates.push(Candidate::new(site, first, changes, path.stack));
            }
        }
        false
    });
}

/// The fewest of `terminals` that lead from `stack` to one where the token at `next` fits.
fn find_filler(
    site: &mut Site<'_>,
    stack: TrialStack,
    terminals: &[usize],
    next: usize,
) -> Option<Vec<usize>> {
    let mut filler = None;
    explore(site, Path::at(stack), terminals, LONGEST_AFTER, &mut |site, path| {
        filler = site.take(path.stack, next).map(|_| path.terminals.clone());
        filler.is_some()
    });
    filler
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
    if visit(site, &start) {
        return;
    }
    let (mut queue, mut seen) = (VecDeque::from([(start, 0)]), BTreeSet::new());
    while let Some((path, length)) = queue.pop_front().filter(|_| site.has_steps()) {
        for &terminal in terminals {
            let Some(longer) = path.then(site, terminal) else { continue };
            if !seen.insert((longer.below, longer.stack.state)) {
                continue;
            }
            if visit(site, &longer) {
                return;
            }
            if length + 1 < longest {
                queue.push_back((longer, length + 1));
            }
        }
    }
}
