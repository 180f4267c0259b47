//! The ways to parse to a tree: text or tokens, with or without recovery.

use alloc::vec::Vec;

use super::build::{TreeBuilder, TreeKinds};
use super::log::Log;
use super::node::Tree;
use crate::error::ParseError;
use crate::external::{Read, parse_tokens};
use crate::lexer::Input;
use crate::recover::{Recovered, recover, recover_tokens_in};
use crate::tables::Tables;

/// Parses text to a tree.
///
/// # Errors
///
/// At the first syntax error.
#[inline(always)]
pub fn parse_tree<K: Copy, E>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    kinds: &'static TreeKinds<K>,
) -> Result<Tree<K>, ParseError<E>> {
    let mut builder = TreeBuilder::new(tables, kinds);
    crate::text::parse(tables, entry, input, &mut builder)?;
    Ok(builder.finish(tables, entry, true, input.bytes().len()))
}

/// Parses the tokens of the user's lexer to a tree.
///
/// # Errors
///
/// At the first error of the lexer or syntax error.
#[inline(always)]
pub fn parse_tokens_tree<K: Copy, V, E>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<V, E>>,
    kinds: &'static TreeKinds<K>,
) -> Result<Tree<K>, ParseError<E>> {
    let mut builder = TreeBuilder::new(tables, kinds);
    let length = parse_tokens(tables, entry, tokens.map(without_value), &mut builder)?;
    Ok(builder.finish(tables, entry, true, length))
}

/// Parses text to a tree, through any errors.
#[inline(always)]
pub fn recover_tree<K: Copy, E>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    kinds: &'static TreeKinds<K>,
) -> (Tree<K>, Vec<ParseError<E>>) {
    // Valid input needs no log.
    let mut builder = TreeBuilder::<K, E>::new(tables, kinds);
    if crate::text::run(tables, entry, input, &mut builder).is_ok() {
        return (builder.finish(tables, entry, true, input.bytes().len()), Vec::new());
    }
    drop(builder);
    let mut log = Log::new();
    let recovered = recover(tables, entry, input, &mut log);
    build(tables, entry, kinds, log, recovered)
}

/// Parses the tokens of the user's lexer to a tree, through any errors.
#[inline(always)]
pub fn recover_tokens_tree<K: Copy, V, E>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<V, E>>,
    kinds: &'static TreeKinds<K>,
) -> (Tree<K>, Vec<ParseError<E>>) {
    recover_tokens_tree_in(tables, entry, tokens, None, kinds)
}

/// Like [`recover_tokens_tree`], with the `text` that the lexer reads, if the caller has lent it.
#[inline(always)]
pub fn recover_tokens_tree_in<K: Copy, V, E>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<V, E>>,
    text: Option<&[u8]>,
    kinds: &'static TreeKinds<K>,
) -> (Tree<K>, Vec<ParseError<E>>) {
    let mut log = Log::new();
    let recovered = recover_tokens_in(tables, entry, tokens.map(without_value), text, &mut log);
    build(tables, entry, kinds, log, recovered)
}

fn build<K: Copy, E>(
    tables: &Tables<'_>,
    entry: usize,
    kinds: &'static TreeKinds<K>,
    log: Log<E>,
    Recovered { has_value, errors, length }: Recovered<E>,
) -> (Tree<K>, Vec<ParseError<E>>) {
    let mut builder = TreeBuilder::new(tables, kinds);
    log.replay(tables, &mut builder);
    (builder.finish(tables, entry, has_value, length), errors)
}

fn without_value<V, E>((token, span): Read<V, E>) -> Read<(), E> {
    (token.map(|classified| classified.map(|(terminal, _)| (terminal, ()))), span)
}
