//! The lossless syntax tree that `%tree` adds to a grammar.

mod build;
mod log;
mod node;
mod outline;
mod parse;

pub use build::TreeKinds;
pub use node::{Node, Tree};
pub use parse::{
    parse_tokens_tree, parse_tree, recover_tokens_tree, recover_tokens_tree_in, recover_tree,
};
