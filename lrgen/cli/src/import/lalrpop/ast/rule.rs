//! Rules and their alternatives.

use lrgen::source::{Span, Spanned};

use super::symbol::Symbol;
use super::template::Type;
use super::trivia::{Line, Trivia};

#[derive(Clone)]
pub struct Rule {
    /// `pub`, `pub(crate)` and so on.
    pub visibility: Option<String>,
    pub name: Spanned<String>,
    /// Those of a macro.
    pub parameters: Vec<String>,
    pub value_type: Option<Type>,
    pub is_inline: bool,
    /// Each `#[cfg(…)]`, whole.
    pub cfgs: Vec<String>,
    pub alternatives: Vec<Alternative>,
    /// What follows the last alternative.
    pub closing: Vec<Line>,
    /// Whether the first alternative begins on the line of the name.
    pub is_compact: bool,
}

impl Rule {
    /// All symbols of all alternatives.
    pub fn all_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::all_symbols)
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.alternatives.iter().filter_map(|alternative| alternative.action.as_ref())
    }
}

#[derive(Clone)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// `#[precedence(level = "…")]`
    pub level: Option<u32>,
    /// `#[assoc(side = "…")]`
    pub side: Option<Side>,
    /// Each `#[cfg(…)]`, whole.
    pub cfgs: Vec<String>,
    pub span: Span,
    pub trivia: Trivia,
}

impl Alternative {
    /// Just these symbols.
    pub fn new(symbols: Vec<Symbol>, span: Span) -> Alternative {
        let (cfgs, trivia) = Default::default();
        let (condition, action, level, side) = Default::default();
        Alternative { symbols, condition, action, level, side, cfgs, span, trivia }
    }

    /// Its symbols and all that are inside them, from left to right.
    pub fn all_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().flat_map(Symbol::with_descendants)
    }
}

/// Which operands are of an alternative's own precedence level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if Parameter == "text"`, or with `!=`, `~~` or `!~`.
#[derive(Clone)]
pub struct Condition {
    pub parameter: String,
    pub is_negated: bool,
    /// Whether `text` is a regular expression.
    pub is_regex: bool,
    pub text: String,
    pub span: Span,
}

/// `=> code` or `=>? code`. The other two, `=>@L` and `=>@R`, are read as symbols.
#[derive(Clone)]
pub struct Action {
    pub code: String,
    pub is_fallible: bool,
    pub span: Span,
    /// Whether a line break separates it from the symbols.
    pub starts_line: bool,
    /// Whether several spaces do, as they would to line it up with others.
    pub is_aligned: bool,
}
