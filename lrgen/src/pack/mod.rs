//! Encodes the parse table and the lexer as the arrays that the runtime interprets.

mod action;
mod array;
mod blocks;
mod closers;
mod columns;
mod fallbacks;
mod format;
mod goto;
#[cfg(feature = "interpreter")]
mod interpret;
mod keywords;
mod lexer;
mod matrix;
mod names;
mod outcomes;
mod overlay;
mod packed;
mod parser;
mod row;
mod shortcut;

pub use array::Array;
pub use closers::Closers;
pub use fallbacks::fallbacks;
pub use goto::goto_row;
#[cfg(feature = "interpreter")]
pub use interpret::Names;
pub use keywords::PackedKeywords;
pub use lexer::PackedLexer;
pub use matrix::{Layout, PackedMatrix};
pub use names::{NamedRule, has_value, separators};
pub use packed::Packed;
pub use parser::PackedParser;
pub use shortcut::Shortcut;
