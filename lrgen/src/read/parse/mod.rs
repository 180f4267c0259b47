//! Makes a [`Tree`] of any text, by recursive descent.
//!
//! A text is first read strictly, where line breaks mean nothing. Only if that finds an error is it
//! read again, one paragraph at a time, so that no mistake reaches beyond its own rule:
//!
//! ```text
//! A = "a" { f(1);      the `{` is never closed, and ends with this paragraph
//! B = "b" %prec        expected a name or a literal, which `C` is not taken for
//! C = "c";             read as if nothing had happened
//! ```

mod attribute;
mod declaration;
mod item;
mod lalrpop;
mod lookahead;
mod paragraph;
mod parser;
mod recovery;
mod rule;
mod term;
mod token_declaration;

use std::cmp::Reverse;
use std::ops::Range;

use super::brackets;
use super::scan::{LongStrings, Scanned, scan};
use super::tree::{Health, Node, NodeKind, Tree};
use crate::diagnostic::Diagnostic;
use crate::source::FileId;
pub(super) use lalrpop::placeholder;
use parser::Parser;
pub(super) use term::check_count;

/// The tree of `text`, with all its syntax errors. Call it [`on_deep_stack`](super::on_deep_stack)
/// if the text may be deeply nested.
pub fn parse(file: FileId, text: &str) -> Tree<'_> {
    let tree = best_reading(file, text);
    match lalrpop::whole_file(&tree) {
        Some(error) => Tree { errors: vec![error], has_lexical_errors: true, ..tree },
        None => tree,
    }
}

fn best_reading(file: FileId, text: &str) -> Tree<'_> {
    let Some(strict) = parse_strictly(file, text) else {
        return parse_by_paragraph(file, text);
    };
    if strict.errors.is_empty() {
        return strict;
    }
    // An unusual layout can mislead the search for paragraphs.
    let by_layout = parse_by_paragraph(file, text);
    if merit(&by_layout) >= merit(&strict) { by_layout } else { strict }
}

/// This alone decides what is a grammar. It gives no tree after a lexical error.
fn parse_strictly(file: FileId, text: &str) -> Option<Tree<'_>> {
    let mut scanned = scan(file, text, LongStrings::Trust);
    if scanned.errors() > 0 || brackets::pair(text, &mut scanned.tokens).is_some() {
        return None;
    }
    let mut parser = Parser::new(text, &scanned.tokens, 0..scanned.tokens.len());
    item::items(&mut parser);
    let Parser { nodes, errors, .. } = parser;
    Some(tree(file, text, scanned, nodes, errors))
}

fn parse_by_paragraph(file: FileId, text: &str) -> Tree<'_> {
    let mut scanned = scan(file, text, LongStrings::Doubt);
    // The heads of rules, which begin paragraphs, have brackets in their types.
    brackets::pair(text, &mut scanned.tokens);
    let (mut nodes, mut errors, mut has_lexical_errors) = (Vec::new(), Vec::new(), false);
    for paragraph in paragraph::split(text, &scanned.tokens) {
        let bracket_error = brackets::pair(text, &mut scanned.tokens[paragraph.tokens.clone()]);
        let lexical_errors = lexical_errors(&scanned, paragraph.bytes, bracket_error);
        let mut parser = Parser::new(text, &scanned.tokens, paragraph.tokens);
        parser.follows_lexical_error = !lexical_errors.is_empty();
        has_lexical_errors |= parser.follows_lexical_error;
        parser.earlier_errors = errors.len();
        item::items(&mut parser);
        nodes.append(&mut parser.nodes);
        // Whatever the parser finds beside a lexical error is most likely its consequence.
        errors.extend(if parser.follows_lexical_error { lexical_errors } else { parser.errors });
    }
    if scanned.is_too_long {
        // Only the first hundred errors are printed, and this one must not be lost among them.
        errors = Vec::from_iter(scanned.runaways.pop());
    }
    Tree { has_lexical_errors, ..tree(file, text, scanned, nodes, errors) }
}

/// The errors in the tokens at `bytes`. Text that was swallowed may have held any bracket or quote,
/// so a runaway is reported alone.
fn lexical_errors(
    scanned: &Scanned,
    bytes: Range<usize>,
    bracket_error: Option<Diagnostic>,
) -> Vec<Diagnostic> {
    let is_inside = |error: &&Diagnostic| bytes.contains(&error.labels[0].span.start());
    match scanned.runaways.iter().find(is_inside) {
        Some(runaway) => vec![runaway.clone()],
        None => scanned.bad_tokens.iter().filter(is_inside).cloned().chain(bracket_error).collect(),
    }
}

fn tree(
    file: FileId,
    text: &str,
    Scanned { tokens, trivia, .. }: Scanned,
    nodes: Vec<Node>,
    errors: Vec<Diagnostic>,
) -> Tree<'_> {
    let root = Node { kind: NodeKind::File, health: Health::Sound, tokens: 0..tokens.len(), nodes };
    Tree { file, text, tokens, trivia, root, errors, has_lexical_errors: false }
}

/// Ranks two readings of one text: by the tokens in items without an error, then by whether an
/// unclosed quote or bracket explains the rest, then by the fewest errors.
fn merit(tree: &Tree<'_>) -> (usize, bool, Reverse<usize>) {
    let sound = tree.root.nodes.iter().filter(|item| item.health == Health::Sound);
    (sound.map(|item| item.tokens.len()).sum(), tree.has_lexical_errors, Reverse(tree.errors.len()))
}
