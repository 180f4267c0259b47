//! Warns of a token that is lost whenever skipped text comes before it.
//!
//! Beside `%skip r"\s+"`, the token `"\n"` wins on a lone line break. But after a trailing space,
//! the `%skip` has the longer match and takes both. A comment holds other tokens' texts too, and on
//! purpose, so the warning is only for a token whose every character the `%skip` matches alone.

use indexmap::IndexSet;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::Dfa;
use super::examples::{self, Paths};
use super::rule::{RuleId, Rules};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Grammar;

pub fn warn(
    grammar: &Grammar,
    rules: &Rules<'_>,
    dfa: &Dfa,
    alphabet: &Alphabet,
    diagnostics: &mut Diagnostics,
) {
    let skips = rules.entries().filter(|(_, rule)| rule.source.terminal.is_none());
    for (id, skip) in skips.filter(|(_, rule)| rule.literal().is_none()) {
        let Some((token, classes)) = first_swallowed(id, rules, dfa, alphabet) else { continue };
        let (token, text) = (&rules[token], examples::text(&classes, alphabet));
        let help = if text.ends_with('\n') {
            r#"leave the line break out of the skipped text, as in `%skip r"[^\S\n]+";`"#
        } else {
            "leave the token's characters out of the skipped text"
        };
        let name = token.describe(grammar);
        diagnostics.push(
            Diagnostic::advisory(skip.span(), format!("this `%skip` can swallow {name}"))
                .here(format!("this takes all of {text:?}, since the longest match wins"))
                .label(token.span(), "this is then lost")
                .help(help),
        );
    }
}

/// A token that `skip` swallows, and a text to show it: one skipped character, and then the token.
fn first_swallowed(
    skip: RuleId,
    rules: &Rules<'_>,
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> Option<(RuleId, Vec<ClassId>)> {
    let start = dfa.starts[rules[skip].mode];
    let edges = dfa.states[start].edges.iter();
    let skipped_alone: IndexSet<_> =
        edges.filter(|&&(_, next)| dfa.states[next].matches(skip)).map(|edge| edge.0).collect();
    let paths = Paths::search(dfa, &[start], &|class, next| {
        skipped_alone.contains(&class) && dfa.states[next].matches(skip)
    });
    let mut tried = IndexSet::new();
    paths.states().find_map(|state| {
        let token = dfa.states[state].winner()?;
        if rules[token].source.terminal.is_none() || !tried.insert(token) {
            return None;
        }
        let of_token = paths.to(state);
        // A space makes the clearest example.
        let space = skipped_alone.get(&alphabet.class(' '.into()));
        let mut texts = space
            .into_iter()
            .chain(&skipped_alone)
            .map(|&first| [&[first], &of_token[..]].concat());
        let is_skipped = |text: &Vec<_>| {
            dfa.walk(start, text).is_some_and(|end| dfa.states[end].winner() == Some(skip))
        };
        Some((token, texts.find(is_skipped)?))
    })
}
