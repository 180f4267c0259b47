//! Chooses among candidates, and says how sure the choice is.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::candidate::{Candidate, Change, Reason};
use super::lines::next_line;
use crate::lexer::Token;
use crate::recover::site::{CONFIRMING_TOKENS, Site};
use crate::trial::mix;

/// How often, in tokens, a run checks whether it has joined an earlier one.
const CHECKPOINT: usize = 8;
/// Another error within this many tokens may well be the same mistake.
const SOON: usize = 32;
/// A repair of more slips than this is never more than a guess.
const MOST_SURE_SLIPS: usize = 3;

/// The repair that was chosen.
pub(in crate::recover) struct Repair {
    /// The number of the token at which the changes begin.
    pub first: usize,
    pub changes: Vec<Change>,
    /// The first token that the parser gets from there on.
    pub next: Token,
    pub reason: Reason,
    /// A closer that the repair takes back, and that was deeper than the opener which it closed.
    pub too_deep: Option<Token>,
    /// Whether no other repair is as good and as likely.
    pub is_sure: bool,
    /// For a terminator, the others that would do as well in its place.
    pub alternatives: Vec<usize>,
}

/// How the parse goes on after a candidate. Each is the number of a token, or else the horizon.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Outcome {
    /// The next error.
    error: usize,
    /// The first closer that is out of line with an opener from before the wrong token, which
    /// suggests that the candidate left too much open, or too little.
    misaligned: usize,
}

impl Outcome {
    /// Getting just a token or two further is chance.
    fn is_as_good_as(self, best: Outcome) -> bool {
        self.error + CONFIRMING_TOKENS > best.error && self.misaligned >= best.misaligned
    }
}

#[derive(Default)]
pub(super) struct Ranking {
    /// The candidates that do best, the likeliest first.
    best: Vec<(Candidate, Outcome)>,
    /// The outcome for each stack and place that a run has passed.
    known: BTreeMap<u64, Outcome>,
}

impl Ranking {
    /// Keeps those of `candidates` that do best.
    pub fn add(&mut self, site: &mut Site<'_>, candidates: Vec<Candidate>) {
        let (odd, natural) = candidates
            .into_iter()
            .partition(|it| it.reason != Reason::Closers && it.closes_too_early(site));
        self.best = self.judge(site, natural);
        self.keep_best();
        // Such a repair could make up for a closer that is lost further on, and so hide that error.
        let fails_soon = |&(_, outcome): &(_, Outcome)| {
            outcome.error < site.horizon.min(site.wrong + SOON) && !site.is_end(outcome.error)
        };
        if self.best.first().is_none_or(fails_soon) {
            let odd = self.judge(site, odd);
            self.best.extend(odd);
            self.keep_best();
        }
    }

    /// Whether there is a sign that the best candidate has not mended the whole mistake.
    pub fn is_in_doubt(&self, site: &mut Site<'_>) -> bool {
        let Some((candidate, outcome)) = self.best.first() else { return true };
        outcome.error < site.horizon.min(candidate.resumes_at() + SOON)
            || outcome.misaligned < site.horizon
            || outcome.error < site.horizon && is_related(site, outcome.error)
    }

    /// The best candidates, each with the number of the token at which it fails.
    pub fn best(&self) -> impl Iterator<Item = (&Candidate, usize)> {
        self.best.iter().map(|(candidate, outcome)| (candidate, outcome.error))
    }

    /// Whether the best candidate is one change that holds until another mistake on the same line.
    pub fn is_plain_slip(&self, site: &mut Site<'_>) -> bool {
        self.best.first().is_some_and(|(candidate, outcome)| {
            candidate.slips() == 1
                && outcome.error > site.wrong + CONFIRMING_TOKENS + 1
                && next_line(site).is_none_or(|next| outcome.error < next)
        })
    }

    /// Lets larger candidates take over, if they do better in one way and no worse in the other.
    pub fn challenge(&mut self, site: &mut Site<'_>, mut candidates: Vec<Candidate>) {
        let Some(&(_, best)) = self.best.first() else { return self.add(site, candidates) };
        candidates.retain(|candidate| !candidate.closes_too_early(site));
        let mut better = self.judge(site, candidates);
        better.retain(|(_, outcome)| {
            outcome.error >= best.error
                && outcome.misaligned >= best.misaligned.min(best.error)
                && !best.is_as_good_as(*outcome)
        });
        if !better.is_empty() {
            self.best = better;
            self.keep_best();
        }
    }

    fn keep_best(&mut self) {
        if let Some(best) = self.best.iter().map(|&(_, outcome)| outcome).max() {
            self.best.retain(|(_, outcome)| outcome.is_as_good_as(best));
        }
    }

    /// Runs the likeliest candidates first, in case the steps run out.
    fn judge(&mut self, site: &mut Site<'_>, mut all: Vec<Candidate>) -> Vec<(Candidate, Outcome)> {
        all.sort_by_cached_key(|candidate| candidate.unlikelihood(site));
        let judged = all.into_iter().map(|candidate| {
            let links = site.trial.mark();
            let outcome = self.run(site, &candidate);
            site.trial.release(links);
            (candidate, outcome)
        });
        judged.collect()
    }

    /// Parses on after `candidate`, passing over invalid text, unless it is more words on the wrong
    /// token's line.
    fn run(&mut self, site: &mut Site<'_>, candidate: &Candidate) -> Outcome {
        let (mut stack, mut passed) = (candidate.stack, Vec::new());
        let mut outcome = Outcome { error: site.horizon, misaligned: site.horizon };
        let (wrong, next_line) = (site.token(site.wrong).start, next_line(site).unwrap_or(0));
        for index in candidate.resumes_at()..site.horizon {
            if index.is_multiple_of(CHECKPOINT) {
                let key = mix(site.trial.hash(stack), index);
                if let Some(known) = self.known.get(&key) {
                    outcome.error = known.error;
                    if known.misaligned >= index {
                        outcome.misaligned = outcome.misaligned.min(known.misaligned);
                    }
                    break;
                }
                // Runs that join at all mostly do so early.
                if passed.len() < CHECKPOINT || index.is_multiple_of(CHECKPOINT * CHECKPOINT) {
                    passed.push(key);
                }
            }
            let token = site.token(index);
            if site.tables.is_invalid(token) {
                site.trial.steps += 1;
                let is_word =
                    site.layout.of(token).is_some_and(|it| it.iter().any(u8::is_ascii_alphabetic));
                if site.has_steps() && !(is_word && index < next_line) {
                    continue;
                }
            }
            let Some(next) = site.take(stack, index).filter(|_| site.has_steps()) else {
                outcome.error = index;
                break;
            };
            if site.is_end(index) {
                break;
            }
            stack = next;
            if let Some(opener) = site.trial.opener(stack)
                && site.trial.start_of_top(opener).is_some_and(|start| start <= wrong)
                && site.layout.align(&site.trial, opener, token) != Ordering::Equal
            {
                outcome.misaligned = outcome.misaligned.min(index);
            }
        }
        self.known.extend(passed.into_iter().map(|key| (key, outcome)));
        outcome
    }

    /// The likeliest of the best. Unless the search `is_complete`, it may have missed a rival.
    pub fn choose(self, site: &mut Site<'_>, is_complete: bool) -> Option<Repair> {
        let is_aligned = self.best.first()?.1.misaligned == site.horizon;
        let mut best = self.best.into_iter().map(|(candidate, _)| candidate);
        let winner = best.next()?;
        let rivals: Vec<_> =
            best.filter(|it| (it.first, &it.changes) != (winner.first, &winner.changes)).collect();
        let mut peers = rivals.iter().filter(|rival| rival.reason == winner.reason);
        let (mut alternatives, wrong) = (Vec::new(), site.token(site.wrong));
        let is_sure = match winner.reason {
            // Other places for the closers, or other closers to delete, tell the same story.
            Reason::Closers | Reason::StrayCloser | Reason::Doubled => true,
            Reason::Terminator => {
                winner.first == site.wrong
                    && peers.all(|peer| {
                        alternatives.extend(peer.inserted());
                        peer.first == winner.first
                    })
            }
            Reason::Misspelling | Reason::LookAlike => peers.next().is_none(),
            Reason::None => {
                // What a lost opener was, and where, cannot be told from its closer.
                let is_unbalanced = site.tables.is_closer(wrong.terminal)
                    && winner.inserted().any(|terminal| site.tables.is_opener(terminal));
                is_complete
                    && is_aligned
                    && !is_unbalanced
                    && winner.first == site.wrong
                    && !winner.has_twin
                    && !winner.changes.contains(&Change::Keep)
                    && winner.slips() <= MOST_SURE_SLIPS
                    && peers.all(|peer| peer.slips() > winner.slips())
            }
        };
        alternatives.sort_unstable();
        alternatives.dedup();
        let deleted = winner.changes.iter().take_while(|&&change| change == Change::Delete).count();
        let mut next = site.token(winner.first + deleted);
        if let Some(&Change::Insert(terminal)) = winner.changes.get(deleted) {
            next.terminal = terminal;
        }
        let Candidate { first, changes, reason, .. } = winner;
        let too_deep = (first..site.wrong).find_map(|index| {
            let (closer, opener) = (site.token(index), site.trial.opener(site.stacks[index + 1])?);
            (site.layout.align(&site.trial, opener, closer) == Ordering::Greater).then_some(closer)
        });
        Some(Repair { first, changes, next, reason, too_deep, is_sure, alternatives })
    }
}

/// Whether a far error at `index` may be part of the mistake at the wrong token: that is the wrong
/// closer for what stays open, or this is the closer of an opener that is lost there.
fn is_related(site: &mut Site<'_>, index: usize) -> bool {
    let (wrong, closer) = (site.token(site.wrong), site.token(index));
    let lines = site.layout.line(wrong.start).zip(site.layout.line_begun_at(closer.start));
    site.tables.is_closer(wrong.terminal) && site.is_end(index)
        || site.tables.is_closer(closer.terminal)
            && site.layout.breaks_between(wrong.start, closer.start)
            && lines.is_none_or(|(inner, outer)| inner.indentation > outer.indentation)
}
