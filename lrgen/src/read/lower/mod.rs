//! Turns the concrete [`Tree`] of a file into its part of the AST.
//!
//! `%left "+" "\x2d";` is a `Left` node over two `Literal`s, and becomes a precedence line with the
//! values `+` and `-`. What is well formed and still makes no sense, such as a type on a token that
//! is a pattern, is refused here.

mod cfg;
mod declaration;
mod leaves;
mod rule;
mod signature;
mod token_declaration;

use super::ast::{File, Spanned};
use super::token::weight;
use super::tree::{Health, Node, NodeKind, Tree};
use crate::diagnostic::Diagnostics;

/// Reads the file that `%include` names into the grammar, as [`lower`] does.
pub type Include<'a> = dyn FnMut(&Spanned<String>, &mut File, &mut Diagnostics) -> Option<()> + 'a;

/// Reports the errors of `tree`, and adds to `file` each item that is not broken.
///
/// Gives `None` if `file` may lack names that nobody knows of: after a lexical error, or an included
/// file that could not be read. Checking its names would then report errors that are none.
pub fn lower(
    tree: &Tree<'_>,
    file: &mut File,
    diagnostics: &mut Diagnostics,
    include: &mut Include<'_>,
) -> Option<()> {
    for error in &tree.errors {
        diagnostics.push(error.clone());
    }
    let mut is_whole = !tree.has_lexical_errors;
    for token in &tree.tokens {
        if let Err(error) = file.lengthen(weight(token), token.span) {
            diagnostics.push(error);
            return None;
        }
    }
    let is_broken_include =
        |item: &Node| item.kind == NodeKind::Include && item.health == Health::Broken;
    is_whole &= !tree.root.nodes.iter().any(is_broken_include);
    for cfg::Enabled { attributes, item } in
        cfg::enabled_items(tree, &tree.root.nodes, file, diagnostics)
    {
        if diagnostics.is_full() {
            is_whole &= item.kind != NodeKind::Include;
            leaves::leave_unread(tree, item, file);
            continue;
        }
        let lowered = match item.kind {
            NodeKind::Rule => rule::rule(tree, attributes, item, file, diagnostics),
            NodeKind::Include => {
                let path = leaves::literal(tree, &item.nodes[0]);
                is_whole &= include(&path, file, diagnostics).is_some();
                Ok(())
            }
            _ => declaration::declaration(tree, item, file, diagnostics),
        };
        if let Err(error) = lowered {
            diagnostics.push(error);
            leaves::leave_unread(tree, item, file);
        }
    }
    is_whole.then_some(())
}
