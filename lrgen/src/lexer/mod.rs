//! Turns the literals and patterns into one DFA.
//!
//! | Step | Module |
//! |---|---|
//! | Read each literal or pattern into a regular expression | `pattern`, `regex` |
//! | Group the characters that no pattern tells apart | `charsets`, `alphabet` |
//! | Thompson's construction | `nfa` |
//! | The subset construction | `subsets`, `dfa` |
//! | Leave keywords to a lookup after the match | `keywords` |
//! | Report what will not lex as it was meant to | `shadowed`, `swallowed`, `lazy` |
//!
//! The DFA reads classes of characters, not bytes, so a Unicode class costs one column and no
//! states.

mod alphabet;
mod charsets;
mod dfa;
mod effort;
mod examples;
mod keywords;
mod lazy;
mod nfa;
mod pattern;
mod regex;
mod rule;
mod shadowed;
mod subsets;
mod swallowed;

pub use alphabet::{Alphabet, ClassId};
pub use charsets::CharSets;
pub use dfa::{Dfa, DfaStateId};
pub use pattern::read as read_pattern;
pub use regex::Regex;
pub use rule::RuleId;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Grammar;
use rule::{Rule, Rules};

/// The lexer of a grammar.
pub struct Lexer {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The automaton.
    pub dfa: Dfa,
    /// The literals that are not in the automaton, each with the pattern that matches it there.
    pub keywords: Vec<(RuleId, RuleId)>,
}

/// Builds the lexer, or reports why there can be none.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let mut sets = CharSets::default();
    let mut rules = Rules::default();
    for source in &grammar.lexer_rules {
        match pattern::read(&source.matcher, &grammar.settings, &mut sets) {
            Ok(regex) => {
                rules.push(Rule::new(source, regex));
            }
            Err(error) => diagnostics.push(error),
        }
        if sets.is_over_budget() || diagnostics.is_full() {
            return None;
        }
    }
    // The rules that could be read are checked even if others could not.
    let errors = diagnostics.errors();
    let built = assemble(grammar, &rules, &sets, diagnostics);
    let is_whole = rules.len() == grammar.lexer_rules.len() && diagnostics.errors() == errors;
    built.map_err(|error| diagnostics.push(error)).ok().filter(|_| is_whole)
}

fn assemble(
    grammar: &Grammar,
    rules: &Rules<'_>,
    sets: &CharSets,
    diagnostics: &mut Diagnostics,
) -> Result<Lexer, Diagnostic> {
    let alphabet = Alphabet::of(sets)?;
    let mut ids: Vec<_> = rules.ids().collect();
    let (mut keywords, mut dfa) = keywords::split_off(grammar, rules, &ids, &alphabet)?;
    shadowed::check(grammar, rules, &keywords, &dfa, &alphabet, diagnostics);
    if diagnostics.has_errors() {
        return Ok(Lexer { alphabet, dfa, keywords });
    }

    // An unused token is checked like any other, but must not change a parse.
    ids.retain(|&id| {
        rules[id].source.terminal.is_none_or(|token| grammar.terminals[token].is_used)
    });
    if ids.len() < rules.len() {
        (keywords, dfa) = keywords::split_off(grammar, rules, &ids, &alphabet)?;
    }
    swallowed::warn(grammar, rules, &dfa, &alphabet, diagnostics);
    lazy::warn(rules, &alphabet, diagnostics);
    Ok(Lexer { alphabet, dfa, keywords })
}
