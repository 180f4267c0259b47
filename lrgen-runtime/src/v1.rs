//! Table format 1: everything that a generated module may name.
//!
//! Users commit generated modules, so nothing here may be removed or change its meaning. Modules
//! build each table struct from its `EMPTY` constant, which lets a struct gain fields. Any other
//! change needs a `v2` beside this module.

pub use crate::driver::{Actions, Failure, Frame, Handle, NoActions, Position, Span, Stack};
pub use crate::error::{expected_terminals, render_at, render_from_line};
pub use crate::external::{
    Classified, Classifier, Consumer, ErrorType, LexemeOf, LexerFault, LocatedSpan, Locations,
    OtherError, Read, Session, offer, parse_rest, parse_tokens,
};
pub use crate::lalrpop::catch::Catch;
pub use crate::lalrpop::lexers::{catch_in_text, catch_in_tokens};
pub use crate::lexer::{
    Input, Keyword, Keywords, Lexer, LexerTables, Mode, ModeChange, Rule, Run, Scanner, Step, Token,
};
pub use crate::matrix::{ByteColumn, Cells, Matrix, byte_column, byte_columns};
pub use crate::parameter::Parameter;
pub use crate::recover::{
    Parts, Recover, Recovered, recover, recover_after, recover_in_parts, recover_rest,
    recover_tokens, recover_tokens_in,
};
pub use crate::tables::{Action, Closer, NamedRule, Piece, Tables, Terminal};
pub use crate::text::{Stop, explain, parse, parse_by_shortcut, run};
pub use crate::tree::{
    TreeKinds, parse_tokens_tree, parse_tree, recover_tokens_tree, recover_tokens_tree_in,
    recover_tree,
};
pub use alloc::vec::Vec;

use crate::error::ParseError;

/// Takes the newest value from a value stack.
///
/// # Panics
///
/// If the stack is empty, which the tables rule out.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    match values.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// A value that is known to be there.
///
/// # Panics
///
/// If it is not, which the tables rule out.
#[inline]
pub fn present<T>(value: Option<T>) -> T {
    value.unwrap_or_else(|| out_of_step())
}

/// Stops a parser whose module has been damaged.
///
/// # Panics
///
/// Always.
#[cold]
pub fn out_of_step() -> ! {
    panic!("the parser's tables do not fit its actions: regenerate the module")
}

/// A list of one item, with room for a few more.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::new();
    list.extend([item]);
    list
}

/// `list` with `item` added.
#[inline(always)]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// A literal's `text` in the input, or else its `spelling`: a repair may have inserted it.
#[inline(always)]
pub fn text_or<'a, T: AsRef<[u8]> + ?Sized>(text: &'a T, spelling: &'a T) -> &'a T {
    if text.as_ref().is_empty() { spelling } else { text }
}

/// `error`, in a grammar with `%location`.
#[cold]
pub fn counting_tokens<E>(error: ParseError<E>) -> ParseError<E> {
    error.counting_tokens()
}
