//! The Rust in a grammar: types, actions, patterns and paths, each as a slice of tokens.

mod action;
mod check;
mod code;
mod spelling;

pub use action::{analyse, verbatim};
pub use check::{
    ACTION, BLOCK, EXPRESSION, GENERICS, IMPORT, ITEMS, PATH, PATTERN, Syntax, TYPE, VISIBILITY,
    WHERE, check,
};
pub use code::{Code, Edit, SpanCall};
pub use spelling::{RustType, on_one_line, spelled, split_at_commas, words};
