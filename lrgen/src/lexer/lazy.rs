//! Warns where a lazy repetition changes what the rest of its pattern matches.
//!
//! `<|<=` takes the longest match. `<|<=|#.*?#` has a lazy part, so it ends where the `regex` crate
//! would, which prefers the earlier alternative: `<=` is cut to `<`.
//!
//! To find such a text, the lazy parts are taken out, and what remains is matched both ways in one
//! DFA. A state in which only the longest match accepts has an example.

use super::alphabet::Alphabet;
use super::examples::{self, Paths};
use super::regex::Regex;
use super::rule::{Rule, Rules};
use super::subsets;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

pub fn warn(rules: &Rules<'_>, alphabet: &Alphabet, diagnostics: &mut Diagnostics) {
    let mut remainders = Rules::default();
    let mut modes = 0;
    for rule in rules.iter().filter(|rule| rule.is_ordered).take(limits::SHOWN_DIAGNOSTICS) {
        for regex in [without_lazy_choices(&rule.regex), up_to_lazy_choices(&rule.regex)] {
            for is_ordered in [true, false] {
                let regex = regex.clone();
                remainders.push(Rule { source: rule.source, regex, mode: modes, is_ordered });
            }
            modes += 1;
        }
    }
    let ids: Vec<_> = remainders.ids().collect();
    // A DFA that is too large costs the warning, not the build.
    let Ok(dfa) = subsets::construct(&remainders, &ids, modes, alphabet) else { return };
    for &start in &dfa.starts {
        let paths = Paths::search(&dfa, &[start], &|_, _| true);
        let is_ordered = |state| Some(remainders[dfa.states[state].winner()?].is_ordered);
        let Some(end) = paths.states().find(|&state| is_ordered(state) == Some(false)) else {
            continue;
        };
        let whole = paths.to(end);
        let mut prefixes = (1..whole.len()).rev().map(|length| &whole[..length]);
        let taken = prefixes.find(|text| dfa.walk(start, text).and_then(is_ordered) == Some(true));
        let [whole, taken] =
            [&whole, taken.unwrap_or_default()].map(|classes| examples::text(classes, alphabet));
        let span = remainders[dfa.states[end].accepts[0]].span();
        diagnostics.push_once(
            Diagnostic::advisory(span, "this pattern stops short of its longest match")
                .here(format!("of {whole:?}, this takes only {taken:?}"))
                .note("a lazy repetition anywhere in a pattern makes all of it prefer earlier alternatives to longer ones")
                .help("put the longer alternative first, or make the lazy part a token of its own"),
        );
    }
}

/// `regex` without the alternatives that have a lazy part: `<|<=` for `<|#.*?#|<=`.
fn without_lazy_choices(regex: &Regex) -> Regex {
    simplified(regex, &|choices| choices.iter().filter(|choice| !choice.has_lazy_part()).collect())
}

/// `regex` without the alternatives after one that has a lazy part: `<|##` for `<|#.*?#|<=`. That a
/// lazy alternative cuts later ones short is what its author wants, as in `--\[\[.*?\]\]|--.*`.
fn up_to_lazy_choices(regex: &Regex) -> Regex {
    simplified(regex, &|choices| {
        let kept = choices.iter().position(Regex::has_lazy_part).map_or(choices.len(), |at| at + 1);
        choices[..kept].iter().collect()
    })
}

/// `regex` with only the alternatives that `keep` gives, and each lazy repetition at its shortest.
fn simplified(regex: &Regex, keep: &dyn Fn(&[Regex]) -> Vec<&Regex>) -> Regex {
    let simplify = |part| simplified(part, keep);
    match *regex {
        Regex::Set(set) => Regex::Set(set),
        Regex::Sequence(ref parts) => Regex::Sequence(parts.iter().map(simplify).collect()),
        Regex::Choice(ref parts) => {
            let kept = keep(parts);
            let kept = if kept.is_empty() { vec![&parts[0]] } else { kept };
            Regex::Choice(kept.into_iter().map(simplify).collect())
        }
        Regex::Repeat { ref body, min, max, is_lazy } => {
            let max = if is_lazy { Some(min) } else { max };
            Regex::Repeat { body: Box::new(simplify(body)), min, max, is_lazy: false }
        }
    }
}
