//! An LR parser generator for build scripts.
//!
//! Call [`process`] in `build.rs`. It reads a `.lr` grammar and writes a Rust module with const
//! tables, which the `lrgen-runtime` crate interprets. [`Builder`] has the options.
//!
//! ```
//! let grammar = r#"
//!     %skip r"\s+";
//!     %token DIGITS as "a number" = r"[0-9]+";
//!     %error std::num::ParseIntError;
//!
//!     pub Sum: u32
//!         = sum:Sum "+" n:DIGITS { sum + n.parse::<u32>()? }
//!         | n:DIGITS             { n.parse()? }
//!         ;
//! "#;
//! let module = lrgen::Builder::new().generate("sum.lr", grammar)?;
//! assert!(module.code().contains("pub fn parse_sum"));
//! # Ok::<(), lrgen::Error>(())
//! ```

// The stages are public for lrgen's own command line and tests alone. They are not part of its
// API, and change without notice.
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod pack;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod tables;

mod builder;
mod emit;
mod error;
mod resolve;

pub use builder::{Builder, Module, process};
pub use error::Error;
#[doc(inline)]
pub use lrgen_tables::algorithm::Algorithm;
