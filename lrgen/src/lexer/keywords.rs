//! Keeps out of the DFA the literals that a pattern also matches.
//!
//! With `NAME = r"[a-z]+"`, the literals `"if"` and `"in"` would add states for `i`, `if` and `in`.
//! But `NAME` finds the same longest match, so looking its text up afterwards gives the same token.
//! Such a literal is a *keyword*, and the pattern is its *host*. An identifier then stays one
//! looping state however many keywords there are.

use indexmap::IndexMap;
use lrgen_tables::collections::bitset::BitSet;

use super::alphabet::Alphabet;
use super::dfa::{Dfa, DfaStateId};
use super::pattern::units;
use super::rule::{RuleId, Rules};
use super::subsets;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Settings};

/// The keywords among `ids`, each with its host, and the DFA of the other rules.
pub fn split_off(
    grammar: &Grammar,
    rules: &Rules<'_>,
    ids: &[RuleId],
    alphabet: &Alphabet,
) -> Result<(Vec<(RuleId, RuleId)>, Dfa), Diagnostic> {
    let patterns: Vec<_> =
        ids.iter().copied().filter(|&id| rules[id].literal().is_none()).collect();
    let of_patterns = subsets::construct(rules, &patterns, grammar.modes, alphabet)?;
    let hosts = unbounded_winners(&of_patterns, rules.len());

    let ignores_case = grammar.settings.ignores_case;
    let key = |id: RuleId| {
        let fold = |text: &str| if ignores_case { text.to_ascii_lowercase() } else { text.into() };
        (rules[id].mode, rules[id].literal().map(fold))
    };
    let mut copies = IndexMap::<_, usize>::new();
    for &id in ids {
        *copies.entry(key(id)).or_default() += 1;
    }

    let is_token = |id: RuleId| rules[id].source.terminal.is_some() && rules[id].source.is_plain();
    let host_of = |id: RuleId| {
        // A literal that is written twice stays in the DFA, where the loser is found and reported.
        let text = rules[id].literal().filter(|_| is_token(id) && copies[&key(id)] == 1)?;
        let start = of_patterns.starts[rules[id].mode];
        winner_in_every_case(&of_patterns, start, text, &grammar.settings, alphabet)
            .filter(|&host| hosts.contains(host) && is_token(host))
    };
    let (mut keywords, mut others) = (Vec::new(), Vec::new());
    for &id in ids {
        match host_of(id) {
            Some(host) => keywords.push((id, host)),
            None => others.push(id),
        }
    }
    if others == patterns {
        return Ok((keywords, of_patterns));
    }
    Ok((keywords, subsets::construct(rules, &others, grammar.modes, alphabet)?))
}

/// The one rule that wins on `text`, in each mix of cases that `%ignore_case` allows.
fn winner_in_every_case(
    dfa: &Dfa,
    start: DfaStateId,
    text: &str,
    settings: &Settings,
    alphabet: &Alphabet,
) -> Option<RuleId> {
    let mut states = vec![start];
    for unit in units(text.as_bytes(), settings.reads_bytes) {
        let cases = match u8::try_from(unit) {
            Ok(byte) if settings.ignores_case => {
                [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()].map(u32::from)
            }
            _ => [unit, unit],
        };
        let classes = cases.map(|unit| alphabet.class(unit));
        let next =
            states.iter().flat_map(|&state| classes.map(|class| dfa.states[state].next(class)));
        states = next.collect::<Option<_>>()?;
        states.sort_unstable();
        states.dedup();
    }
    let winner = dfa.states[states[0]].winner();
    winner.filter(|_| states.iter().all(|&state| dfa.states[state].winner() == winner))
}

/// The rules that win on infinitely many texts, so that no set of keywords can hide them.
fn unbounded_winners(dfa: &Dfa, rules: usize) -> BitSet<RuleId> {
    let graph = dfa.graph(&|_| true);
    let mut winners = BitSet::new(rules);
    for state in graph.reachable(graph.cycles().concat()).to_vec() {
        if let Some(winner) = dfa.states.get(state).and_then(|state| state.winner()) {
            winners.insert(winner);
        }
    }
    winners
}
