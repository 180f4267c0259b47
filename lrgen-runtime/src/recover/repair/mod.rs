//! Finds the insertions and deletions that let parsing go on.
//!
//! Three searches propose candidates: the fewest changes at the wrong token ([`cheapest`]), one
//! change shortly before it ([`nearby`]), and closing what is open ([`closing`]). Each is judged by
//! how far the parse then goes, and of those that do equally well, the likeliest wins ([`rank`]).

mod candidate;
mod cheapest;
mod closing;
mod likeness;
mod nearby;
mod rank;

use alloc::vec::Vec;

pub(super) use candidate::{Change, Reason};
pub(super) use rank::Repair;

use super::site::Site;
use cheapest::Search;
use rank::Ranking;

/// How many changes more than the fewest a repair may have, if the fewest soon fail again.
const EXTRA_CHANGES: usize = 2;

/// The best repair. Each part of the search may take `allowance` steps.
pub(super) fn find(site: &mut Site<'_>, allowance: usize, may_back_up: bool) -> Option<Repair> {
    site.allow(allowance);
    let (fewest, mut candidates) = Search::new(site, true).cheapest(site);
    let is_complete = site.has_steps();
    site.allow(allowance);
    closing::propose(site, may_back_up, &mut candidates);
    site.allow(allowance);
    nearby::propose(site, may_back_up, &mut candidates);

    let mut ranking = Ranking::default();
    site.allow(2 * allowance);
    ranking.add(site, candidates);
    let is_complete = is_complete && site.has_steps();
    if ranking.is_in_doubt(site) {
        site.allow(allowance);
        let mut search = Search::new(site, false);
        let levels = (0..=fewest + EXTRA_CHANGES).map(|_| search.next_level(site));
        let dearer: Vec<_> = levels.skip(fewest + 1).flatten().collect();
        site.allow(2 * allowance);
        ranking.challenge(site, dearer);
    }
    ranking.choose(site, is_complete)
}
