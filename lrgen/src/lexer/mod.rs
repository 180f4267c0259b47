//! Turns the literals and patterns into one DFA.
//!
//! The DFA reads classes of characters, not bytes, so a Unicode class costs one column and no
//! states. Literals that a pattern also matches stay out of it and are looked up after the match.

mod alphabet;
mod dfa;
mod effort;
mod hidden;
mod keywords;
mod nfa;
mod pattern;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaStateId};
pub use pattern::{CharSets, Regex, read as read_pattern};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, LexerRule};
use crate::index::{IdVec, id_type};
use crate::limits;
use crate::source::Span;

id_type! {
    /// A position in [`Grammar::lexer_rules`]. The lesser wins a tie.
    RuleId
}

/// The lexer of a grammar.
pub struct Lexer {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The automaton.
    pub dfa: Dfa,
    /// The literals that are not in the automaton, each with the pattern that matches it there.
    pub keywords: Vec<(RuleId, RuleId)>,
}

/// A rule whose pattern has been read.
struct Candidate<'a> {
    rule: &'a LexerRule,
    regex: Regex,
}

type Candidates<'a> = IdVec<RuleId, Candidate<'a>>;

/// Builds the lexer, or reports why there can be none.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    let mut sets = CharSets::default();
    let mut candidates = Candidates::default();
    for rule in &grammar.lexer_rules {
        match pattern::read(&rule.matcher, &grammar.settings, &mut sets) {
            Ok(regex) => _ = candidates.push(Candidate { rule, regex }),
            Err(error) => diagnostics.push(error),
        }
        if sets.is_spent() || diagnostics.is_full() {
            return None;
        }
    }
    let errors = diagnostics.errors();
    let built = assemble(grammar, &candidates, &sets, diagnostics);
    let is_whole = candidates.len() == grammar.lexer_rules.len() && diagnostics.errors() == errors;
    built.map_err(|error| diagnostics.push(error)).ok().filter(|_| is_whole)
}

fn assemble(
    grammar: &Grammar,
    candidates: &Candidates<'_>,
    sets: &CharSets,
    diagnostics: &mut Diagnostics,
) -> Result<Lexer, Diagnostic> {
    let alphabet = Alphabet::of(sets)?;
    let mut rules: Vec<_> = candidates.ids().collect();
    let (mut keywords, mut dfa) = keywords::split_off(grammar, candidates, &rules, &alphabet)?;
    hidden::check(grammar, candidates, &keywords, &dfa, &alphabet, diagnostics);

    // An unused token is checked like any other, but must not change a parse.
    rules.retain(|&id| {
        candidates[id].rule.terminal.is_none_or(|terminal| grammar.terminals[terminal].is_used)
    });
    if rules.len() < candidates.len() && !diagnostics.has_errors() {
        (keywords, dfa) = keywords::split_off(grammar, candidates, &rules, &alphabet)?;
    }
    Ok(Lexer { alphabet, dfa, keywords })
}

fn too_many_steps(span: Span) -> Diagnostic {
    let unit = "steps to build the lexer";
    Diagnostic::limit(span, "this makes the lexer too large", limits::LEXER_STEPS, unit)
}
