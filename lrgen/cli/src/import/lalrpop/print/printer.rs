//! What all parts of the printing share.

use std::collections::HashMap;

use indexmap::IndexMap;
use lrgen::diagnostic::Diagnostics;
use lrgen::source::Span;

use super::writer::Writer;
use crate::import::lalrpop::ast::{Grammar, Rule};
use crate::import::lalrpop::demand::Demand;
use crate::import::lalrpop::macros::Macros;
use crate::import::lalrpop::names::{Names, Taken};
use crate::import::lalrpop::tokens::Tokens;
use crate::import::lalrpop::types::Types;

/// A grammar, and all that has been found out about it.
pub struct Analysis<'a> {
    pub grammar: &'a Grammar,
    pub definitions: HashMap<&'a str, &'a Rule>,
    pub macros: &'a Macros<'a>,
    pub names: &'a Names<'a>,
    pub types: Types<'a>,
    pub demand: Demand<'a>,
    pub tokens: Tokens<'a>,
}

/// The shape of a group: how many symbols it has, and which of them make its value.
pub type Shape = (usize, Vec<usize>);

pub struct Printer<'a> {
    pub of: &'a Analysis<'a>,
    pub out: Writer,
    pub taken: Taken,
    /// The rules that stand for groups whose value `.lr` cannot spell.
    pub helpers: IndexMap<Shape, String>,
    /// The rule that stands for `!`.
    pub recovery: String,
    /// Whether any rule has an `@L` or an `@R`.
    pub has_positions: bool,
    /// If so, the text that each symbol has become.
    pub printed: HashMap<Span, String>,
    pub diagnostics: &'a mut Diagnostics,
}
