//! A yacc file as it is written, without what only the C compiler needs.

use std::collections::HashSet;
use std::fmt;

use lrgen::Algorithm;
use lrgen::read::ast::{Associativity, Spanned};
use lrgen::source::Span;

/// The three ways to write a symbol. Symbols that are written differently differ, but for aliases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Written {
    Name(String),
    Character(char),
    String(String),
}

impl fmt::Display for Written {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Written::Name(name) => formatter.write_str(name),
            Written::Character(character) => write!(formatter, "{character:?}"),
            Written::String(text) => write!(formatter, "{text:?}"),
        }
    }
}

pub type Mention = Spanned<Written>;

#[derive(Default)]
pub struct Tree {
    /// From `%token` and the precedence lines.
    pub tokens: Vec<TokenDeclaration>,
    /// From `%nterm`.
    pub nonterminals: Vec<Mention>,
    pub precedence: Vec<(Associativity, Vec<Mention>)>,
    pub starts: Vec<Mention>,
    pub settings: Settings,
    /// The `%no-default-prec` that is in force.
    pub no_default_precedence: Option<Span>,
    pub rules: Vec<Rule>,
    pub comments: Vec<Span>,
    /// Names in text that could not be read, which may have declared them.
    pub unread_names: HashSet<String>,
}

#[derive(Default)]
pub struct Settings {
    pub algorithm: Option<Spanned<Algorithm>>,
    pub expect_shift_reduce: Option<Spanned<usize>>,
    pub expect_reduce_reduce: Option<Spanned<usize>>,
}

pub struct TokenDeclaration {
    pub symbol: Mention,
    /// Whether its number is 0, which makes it the end of input.
    pub is_end: bool,
    pub alias: Option<Spanned<String>>,
}

pub struct Rule {
    pub name: Mention,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    /// From the `:` or `|` before it to its last token.
    pub extent: Span,
    pub elements: Vec<Element>,
    pub precedence: Option<Mention>,
    /// The action at its end.
    pub action: Option<Span>,
    /// Its `%empty`.
    pub empty: Option<Span>,
}

pub struct Element {
    /// None for a mid-rule action.
    pub symbol: Option<Written>,
    pub span: Span,
    /// The name in brackets that actions know it by.
    pub label: Option<Span>,
}
