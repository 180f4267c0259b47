//! Errors and warnings, as data.
//!
//! A stage builds a [`Diagnostic`], pushes it onto the run's [`Diagnostics`], and goes on if it can:
//!
//! ```text
//! Diagnostic::error(second, "the label `x` is used twice").label(first, "first used here")
//! ```
//!
//! They become text only at the end, in [`Diagnostics::render`].

mod list;
mod message;
mod render;
mod suggest;
mod wording;

pub use list::Diagnostics;
pub use message::{Diagnostic, Label, Note, Severity};
pub use render::Style;
pub use suggest::closest;
pub use wording::{counted, listed};
