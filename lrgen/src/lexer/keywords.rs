//! Keeps out of the DFA the literals that a pattern also matches.
//!
//! The pattern finds the same longest match, so looking its text up afterwards gives the same
//! token. An identifier then stays one looping state however many keywords there are.

use indexmap::IndexMap;

use super::pattern::units;
use super::{Alphabet, Candidates, Dfa, DfaStateId, RuleId};
use crate::bitset::BitSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Matcher, Settings};

/// The keywords among `rules`, each with its pattern, and the DFA of the other rules.
pub fn split_off(
    grammar: &Grammar,
    candidates: &Candidates<'_>,
    rules: &[RuleId],
    alphabet: &Alphabet,
) -> Result<(Vec<(RuleId, RuleId)>, Dfa), Diagnostic> {
    let literal = |rule: RuleId| match &candidates[rule].rule.matcher.value {
        Matcher::Literal(text) => Some(text.as_str()),
        Matcher::Pattern(_) => None,
    };
    let patterns: Vec<_> = rules.iter().copied().filter(|&rule| literal(rule).is_none()).collect();
    let of_patterns = Dfa::of(candidates, &patterns, grammar.modes, alphabet)?;
    let hosts = endless_winners(&of_patterns, candidates.len());
    let Settings { ignores_case, reads_bytes, .. } = grammar.settings;
    let key = |rule: RuleId| {
        let text = literal(rule)
            .map(|text| if ignores_case { text.to_ascii_lowercase() } else { text.into() });
        (candidates[rule].rule.mode, text)
    };
    let mut copies = IndexMap::<_, usize>::new();
    rules.iter().for_each(|&rule| *copies.entry(key(rule)).or_default() += 1);

    let is_token =
        |rule: RuleId| candidates[rule].rule.terminal.is_some() && candidates[rule].rule.is_plain();
    let host_of = |rule: RuleId| {
        // A literal that is written twice stays in the DFA, where the loser is found and reported.
        let text = literal(rule).filter(|_| is_token(rule) && copies[&key(rule)] == 1)?;
        // One pattern must win on the text in every case that it may have.
        let mut states = vec![of_patterns.starts[candidates[rule].rule.mode]];
        for unit in units(text.as_bytes(), reads_bytes) {
            let is_letter =
                ignores_case && u8::try_from(unit).is_ok_and(|byte| byte.is_ascii_alphabetic());
            let classes =
                [unit, if is_letter { unit ^ 0x20 } else { unit }].map(|unit| alphabet.class(unit));
            let next = states
                .iter()
                .flat_map(|&state| classes.map(|class| of_patterns.states[state].next(class)));
            states = next.collect::<Option<_>>()?;
            states.sort_unstable();
            states.dedup();
        }
        let winner = |&state: &DfaStateId| of_patterns.states[state].accepts.first().copied();
        winner(&states[0]).filter(|&host| {
            hosts.contains(host)
                && is_token(host)
                && states.iter().all(|state| winner(state) == Some(host))
        })
    };
    let (mut keywords, mut others) = (Vec::new(), Vec::new());
    for &rule in rules {
        match host_of(rule) {
            Some(host) => keywords.push((rule, host)),
            None => others.push(rule),
        }
    }
    let dfa = if others == patterns {
        of_patterns
    } else {
        Dfa::of(candidates, &others, grammar.modes, alphabet)?
    };
    Ok((keywords, dfa))
}

/// The rules that win on infinitely many texts, so that no set of keywords can hide them.
fn endless_winners(dfa: &Dfa, rules: usize) -> BitSet<RuleId> {
    let graph = dfa.graph(&|_| true);
    let mut winners = BitSet::new(rules);
    for state in graph.reachable(graph.cycles().concat()).to_vec() {
        if let Some(&winner) = dfa.states.get(state).and_then(|state| state.accepts.first()) {
            winners.insert(winner);
        }
    }
    winners
}
