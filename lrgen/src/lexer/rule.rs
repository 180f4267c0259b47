//! What the automata are built from.

use lrgen_tables::collections::index::{IdVec, id_type};

use super::regex::Regex;
use crate::grammar::{Grammar, LexerRule, Matcher};
use crate::source::Span;

id_type! {
    /// A position in [`Grammar::lexer_rules`]. The lesser wins a tie.
    RuleId
}

pub type Rules<'a> = IdVec<RuleId, Rule<'a>>;

/// A `%token`, a `%skip` or a literal, with its regular expression.
pub struct Rule<'a> {
    pub source: &'a LexerRule,
    pub regex: Regex,
    /// The start state that it is matched from.
    pub mode: usize,
    /// Whether it takes the match that the `regex` crate prefers, and not the longest.
    pub is_ordered: bool,
}

impl<'a> Rule<'a> {
    pub fn new(source: &'a LexerRule, regex: Regex) -> Self {
        Rule { source, mode: source.mode, is_ordered: regex.has_lazy_part(), regex }
    }

    pub fn span(&self) -> Span {
        self.source.matcher.span
    }

    /// Its text, unless it is a pattern.
    pub fn literal(&self) -> Option<&'a str> {
        match &self.source.matcher.value {
            Matcher::Literal(text) => Some(text),
            Matcher::Pattern(_) => None,
        }
    }

    /// What a message calls it.
    pub fn describe(&self, grammar: &Grammar) -> String {
        match self.source.terminal {
            Some(terminal) => format!("the token `{}`", grammar.terminals[terminal].name),
            None => "this `%skip`".into(),
        }
    }
}
