//! The repairs of one slip, at the wrong token or shortly before it.
//!
//! In `fucntion f(x)` the first word is a good name, and the parser fails only at the second.

use alloc::vec;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change, Reason};
use super::likeness::{is_misspelling, look_alikes};
use crate::recover::site::Site;
use crate::trial::TrialStack;

/// Into how many tokens the lexer may have cut one operator of another language, such as `===`.
const MOST_PARTS: usize = 3;

pub(super) fn propose(site: &mut Site<'_>, may_back_up: bool, candidates: &mut Vec<Candidate>) {
    let places = (if may_back_up { 0 } else { site.wrong }..=site.wrong).rev();
    let insertable = site.insertable();
    for first in places.clone() {
        respell(site, first, &insertable, candidates);
    }
    if site.is_invalid(site.wrong) {
        return;
    }
    for first in places {
        if site.has_steps() {
            change_one(site, first, &insertable, candidates);
        }
    }
}

/// Proposes each literal that the text from the token at `first` may have been meant for.
fn respell(site: &mut Site<'_>, first: usize, insertable: &[usize], all: &mut Vec<Candidate>) {
    let mut text = Vec::new();
    for last in first..first + MOST_PARTS {
        let token = site.token(last);
        let literal = site.tables.terminals.get(token.terminal).and_then(|it| it.literal);
        let is_joined = last == first || site.end_before(last) == token.start;
        let part = site.layout.of(token).or(literal.map(str::as_bytes));
        let Some(part) = part.filter(|part| is_joined && !part.is_empty()) else { return };
        if !site.has_steps() || part.len() > 64 || last > site.wrong && site.is_invalid(last) {
            return;
        }
        text.extend_from_slice(part);
        let (alike, is_word) = (look_alikes(&text), last == first && literal.is_none());
        if alike.is_empty() && !is_word {
            continue;
        }
        site.trial.steps += insertable.len() / 4;
        for &terminal in insertable {
            let Some(meant) = site.tables.terminals[terminal].literal else { continue };
            let reason = if alike.iter().any(|mark| mark.eq_ignore_ascii_case(meant)) {
                Reason::LookAlike
            } else if is_word && is_misspelling(&text, meant) {
                Reason::Misspelling
            } else {
                continue;
            };
            if let Some(stack) = site.trial.shift(site.stacks[first], terminal)
                // A misspelling is evidence enough, and may be one of several in a row.
                && (reason == Reason::Misspelling && last == site.wrong || site.confirms(stack, last + 1))
            {
                let mut changes = vec![Change::Insert(terminal)];
                changes.extend((first..=last).map(|_| Change::Delete));
                all.push(Candidate { first, changes, stack, reason, has_twin: false });
            }
        }
    }
}

/// Proposes every insertion, deletion and replacement of one token at `first`.
fn change_one(site: &mut Site<'_>, first: usize, insertable: &[usize], all: &mut Vec<Candidate>) {
    let (before, may_delete) = (site.stacks[first], !site.is_end(first));
    let mut offer = |site: &mut Site<'_>, stack: TrialStack, changes: &[Change]| {
        let deletes = changes.contains(&Change::Delete);
        if (may_delete || !deletes) && site.confirms(stack, first + usize::from(deletes)) {
            all.push(Candidate::new(site, first, changes.to_vec(), stack));
        }
    };
    offer(site, before, &[Change::Delete]);
    for &terminal in insertable {
        if let Some(stack) = site.trial.shift(before, terminal) {
            offer(site, stack, &[Change::Insert(terminal)]);
            offer(site, stack, &[Change::Insert(terminal), Change::Delete]);
        }
    }
}
