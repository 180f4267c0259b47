//! Makes up a lexer, since a yacc grammar has none: a distinct text for each token.

use std::collections::BTreeSet;

use super::grammar::{Grammar, Symbol};
use super::names::Names;
use super::tree::Written;

/// Gives each token its text, and the grammar its pattern for white space.
pub fn invent(grammar: &mut Grammar) {
    let mut taken = Names::default();
    let (mut used, mut unused): (Vec<_>, Vec<_>) = (grammar.symbols.as_mut_slice().iter_mut())
        .filter(|symbol| !symbol.is_rule())
        .partition(|symbol| symbol.first_use.is_some());
    // A token that no rule uses must not take a text from one that is read.
    for tokens in [&mut used, &mut unused] {
        for candidate in [character, string, name] {
            for token in tokens.iter_mut().filter(|token| token.text.is_empty()) {
                if let Some(text) =
                    candidate(token).filter(|text| can_be_token(text) && taken.claim(text))
                {
                    token.text = text;
                }
            }
        }
        for token in tokens.iter_mut().filter(|token| token.text.is_empty()) {
            token.text = taken.claim_like(&token.written.to_string());
        }
    }
    grammar.skip = white_space_without(&used);
}

fn character(token: &Symbol) -> Option<String> {
    match token.written {
        Written::Character(character) => Some(character.into()),
        _ => None,
    }
}

/// An alias of several words, such as "end of line", describes its token and is not its text.
fn string(token: &Symbol) -> Option<String> {
    match &token.written {
        Written::String(text) => Some(text.clone()),
        _ => token.alias.clone().filter(|alias| !alias.trim().contains(char::is_whitespace)),
    }
}

fn name(token: &Symbol) -> Option<String> {
    token.name().map(String::from)
}

/// White space beyond ASCII is always skipped, so that the pattern always matches something.
fn can_be_token(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii() || !first.is_whitespace())
}

/// Otherwise a longer run of white space would swallow a token such as `'\n'`.
fn white_space_without(tokens: &[&mut Symbol]) -> String {
    let firsts = tokens.iter().filter_map(|token| token.text.chars().next());
    let kept: BTreeSet<_> = firsts.filter(|first| first.is_whitespace()).collect();
    if kept.is_empty() {
        return r"\s+".into();
    }
    format!(r"[^\S{}]+", String::from_iter(kept.into_iter().flat_map(char::escape_default)))
}
