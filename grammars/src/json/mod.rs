//! JSON, as RFC 8259 defines it.
//!
//! ```
//! use grammars::json::{self, Value};
//!
//! let value = json::parse(r#"[1, "caf\u00e9"]"#)?;
//! assert_eq!(value, Value::Array(vec![Value::Number(1.0), Value::String("café".into())]));
//! assert_eq!(value.to_string(), r#"[1,"café"]"#);
//! # Ok::<(), json::Error>(())
//! ```

// Public so that the benchmark's other parsers run the very same actions.
#[doc(hidden)]
pub mod decode;
mod print;
mod value;
mod walk;

use lrgen_runtime::Tree;

pub use decode::DecodeError;
pub use parser::SyntaxKind;
pub use value::{Member, Value};

lrgen_runtime::include_parser!(mod parser = "json");

/// Why a text is not JSON, and where.
pub type Error = lrgen_runtime::ParseError<DecodeError>;

/// Parses a JSON text. Only memory limits its depth.
///
/// # Errors
///
/// If `input` is not JSON, or holds a number or string that no [`Value`] can: see [`DecodeError`].
pub fn parse(input: &str) -> Result<Value<'_>, Error> {
    parser::parse_value(input)
}

/// Parses any text to a tree that keeps its spacing, with every syntax error. Nothing is decoded.
pub fn parse_lossless(input: &str) -> (Tree<SyntaxKind>, Vec<Error>) {
    parser::parse_value_tree_recovering(input)
}
