//! Reports tokens that can never win, because others take every text that they match.

use lrgen_tables::collections::index::IdVec;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::examples::{self, Paths};
use super::rule::{RuleId, Rules};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Grammar;

pub fn check(
    grammar: &Grammar,
    rules: &Rules<'_>,
    keywords: &[(RuleId, RuleId)],
    dfa: &Dfa,
    alphabet: &Alphabet,
    diagnostics: &mut Diagnostics,
) {
    let mut wins = IdVec::filled(false, rules.len());
    let winners = dfa.states.iter().filter_map(|state| state.winner());
    for winner in winners.chain(keywords.iter().map(|&(keyword, _)| keyword)) {
        wins[winner] = true;
    }
    let mut paths = None;
    for loser in rules.ids().filter(|&rule| !wins[rule]) {
        if diagnostics.is_full() {
            return;
        }
        let message = format!("{} can never win", rules[loser].describe(grammar));
        let error = Diagnostic::error(rules[loser].span(), message);
        let Some((id, state)) = dfa.states.entries().find(|(_, state)| state.matches(loser)) else {
            diagnostics.push(error.here("no text matches this"));
            continue;
        };
        let paths = paths.get_or_insert_with(|| Paths::search(dfa, &dfa.starts, &|_, _| true));
        let winner = &rules[state.accepts[0]];
        let help = match winner.literal() {
            Some(_) => "on a tie a literal wins: remove one of the two",
            None => "on a tie the earlier pattern wins: declare the narrower one first",
        };
        diagnostics.push(
            error
                .here("all that this matches is taken by others")
                .label(winner.span(), format!("{} wins", winner.describe(grammar)))
                .note(format!("both match {:?}", examples::text(&paths.to(id), alphabet)))
                .help(help),
        );
    }
}
