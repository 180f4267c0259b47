//! Rust types, as text.

use indexmap::IndexMap;
use lrgen_tables::collections::index::{Id, IdVec};

use crate::grammar::{Semantics, Settings, TypeId};
use crate::read::RustType;
use crate::source::Span;

pub const UNIT: &str = "()";
/// Generated types have full paths, since a grammar may import its own `Option` and `Vec`.
const OPTION: &str = "::core::option::Option";
const VEC: &str = "__rt::Vec";

/// Numbers the types by their spelling.
pub struct Types(IndexMap<String, Span>);

impl Types {
    pub fn new(start: Span, reads_bytes: bool) -> Types {
        Types(IndexMap::from([(
            if reads_bytes { "&'input [u8]" } else { "&'input str" }.into(),
            start,
        )]))
    }

    /// The number of the type `text`; none for `()`.
    pub fn intern(&mut self, text: &str, span: Span) -> Option<TypeId> {
        if text == UNIT {
            return None;
        }
        let entry = self.0.entry(text.into());
        let id = TypeId::new(entry.index());
        entry.or_insert(span);
        Some(id)
    }

    pub fn text(&self, id: Option<TypeId>) -> &str {
        id.and_then(|id| self.0.get_index(id.index())).map_or(UNIT, |(text, _)| text)
    }

    pub fn finish(self) -> IdVec<TypeId, RustType> {
        self.0.into_iter().map(|(text, span)| RustType { text, span }).collect()
    }
}

/// The type of the symbol `error`.
pub fn of_error(settings: &Settings, semantics: &Semantics) -> String {
    if !settings.has_lalrpop_errors {
        return "::lrgen_runtime::ParseError".into();
    }
    let token = match &semantics.external {
        Some(external) => &external.lexer.token.text,
        None if settings.reads_bytes => "(&'static str, &'input [u8])",
        None => "(&'static str, &'input str)",
    };
    let location = semantics.location.as_ref().map_or("usize", |written| &written.text);
    format!("::lrgen_runtime::lalrpop::Caught<{token}, {location}>")
}

pub fn option_of(inner: &str) -> String {
    format!("{OPTION}<{inner}>")
}

pub fn list_of(item: &str) -> String {
    format!("{VEC}<{item}>")
}

/// A type as the user would write it.
pub fn familiar(text: &str) -> String {
    text.replace(OPTION, "Option").replace(VEC, "Vec")
}

/// `replacement` where it stands for a type's name. Before `::`, a type needs angle brackets.
pub fn in_place_of_name(replacement: &str, begins_path: bool) -> String {
    if begins_path { format!("<{replacement}>") } else { replacement.into() }
}
