//! Why a parse failed: the error, its message, and the excerpt of the input that goes with it.

mod characters;
mod label;
mod lexical;
mod lines;
mod list;
mod parse_error;
mod render;
mod syntax;
mod width;
pub(crate) mod words;

pub use label::Label;
pub(crate) use list::locate;
pub use list::render_all;
pub use parse_error::{
    ErrorKind, ParseError, Repair, expected_terminals, render_at, render_from_line,
};
pub(crate) use syntax::Origin;
