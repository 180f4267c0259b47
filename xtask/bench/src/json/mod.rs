//! Pretty-printed JSON, parsed to a tree that borrows its strings as they are written.

mod by_hand;
pub mod input;
mod value;

use logos::Logos;

use crate::race::Race;
use value::{Member, Value, checksum, list_of};

crate::entrants::entrants!("json", Json, checksum);

pub fn race() -> Race {
    Race::new(input::generate(crate::INPUT_BYTES), entrants())
}

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token<'input> {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'input str),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'input str),
}
