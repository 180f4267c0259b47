//! Reads the text of a `.lr` file.
//!
//! | Step | Module | What it makes of `A = "a"; // one` |
//! |---|---|---|
//! | Scan | `scan`, `brackets` | The tokens `A` `=` `"a"` `;`, and the spaces and the comment |
//! | Parse | `parse` | A [`tree::Tree`]: `File(Rule(Name, Alternative(Literal)))`, over those tokens |
//! | Lower | `lower` | An [`ast::File`] with one rule, whose literal has the value `a` |
//!
//! The tree is concrete: it keeps every byte, and any text has one, however broken. The AST is
//! abstract: it holds what the grammar and its included files mean, and is what `resolve` reads.
//!
//! ```
//! use lrgen::read::{self, tree::NodeKind};
//! use lrgen::source::Sources;
//!
//! let text = "A = (\"a\" ; // half typed\nB = \"b\";";
//! let file = Sources::default().add("a.lr".into(), "a.lr".into(), text.into());
//! let tree = read::parse(file, text);
//! assert_eq!(tree.errors.len(), 1);
//! assert_eq!(tree.errors[0].message, "this bracket is never closed");
//! assert_eq!(tree.root.children(NodeKind::Rule).count(), 2);
//! assert_eq!(tree.leaves().iter().map(|leaf| leaf.text(text)).collect::<String>(), text);
//! ```
//!
//! A new declaration takes a [`tree::NodeKind`], a row in the table of `parse/declaration.rs`, and
//! an arm in `lower/declaration.rs` that puts it into the AST.

pub mod ast;
mod brackets;
mod features;
mod include;
mod literal;
mod lower;
mod parse;
mod rust;
mod scan;
mod stack;
mod stray;
pub mod token;
pub mod tree;
mod unclosed;

pub use features::Features;
pub use include::Includes;
pub use lower::lower;
pub use parse::parse;
pub(crate) use rust::words;
pub use rust::{Code, Edit, RustType, SpanCall};
pub use stack::on_deep_stack;
pub use stray::stray;
