//! Finds the insertions and deletions that let parsing go on.
//!
//! Three searches propose candidates: the fewest changes at the wrong token ([`cheapest`]), one
//! change shortly before it ([`nearby`]), and closing what is open ([`closing`]). Each is judged by
//! how far the parse then goes, and of those that do equally well, the likeliest wins ([`rank`]).
//!
//! If the winner leaves doubt, larger repairs may take over: a few more changes, the whole beginning
//! of a construct ([`opening`]), or the deletion or the move of a line ([`lines`]).

mod candidate;
mod cheapest;
mod closing;
mod likeness;
mod lines;
mod nearby;
mod opening;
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
    closing::propose(site, may_back_up, allowance, &mut candidates);
    site.allow(allowance);
    nearby::propose(site, may_back_up, &mut candidates);

    let mut ranking = Ranking::default();
    site.allow(2 * allowance);
    ranking.add(site, candidates);
    let is_complete = is_complete && site.has_steps();
    if ranking.is_in_doubt(site) {
        let mut larger = Vec::new();
        // This search grows fastest, and seldom gains by going far.
        site.allow(allowance / 16);
        let mut search = Search::new(site, false);
        let levels = (0..=fewest + EXTRA_CHANGES).map(|_| search.next_level(site));
        larger.extend(levels.skip(fewest + 1).flatten());
        larger.extend(
            ranking.best().take(4).filter_map(|(it, error)| closing::complete(site, it, error)),
        );
        let line = lines::line_start(site, site.wrong).filter(|&it| may_back_up && it < site.wrong);
        for first in line.into_iter().chain([site.wrong]) {
            site.allow(allowance);
            opening::propose(site, first, &mut larger);
        }
        if !ranking.is_plain_slip(site) {
            lines::propose(site, may_back_up, &mut larger);
        }
        site.allow(allowance);
        ranking.challenge(site, larger);
    }
    ranking.choose(site, is_complete)
}
