//! Pairs brackets, so that a whole `( … )` can be passed over in one step.

use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Sets the [`length`](Token::length) of each opening bracket, and gives the first mistake.
///
/// A bracket that is never closed reaches as far as it can. In `{ f(1 }` the braces are a pair,
/// and `(` holds the `1`.
pub fn pair(text: &str, tokens: &mut [Token]) -> Option<Diagnostic> {
    let mut open: Vec<usize> = Vec::new();
    let mut first_error = None;
    for index in 0..tokens.len() {
        let token = tokens[index];
        match token.kind {
            Kind::Open(_) => {
                open.push(index);
                if open.len() > limits::NESTING {
                    first_error.get_or_insert_with(|| too_deep(token));
                }
            }
            Kind::Close => {
                let partner = Kind::Open(opener_of(token.text(text)));
                let mut innermost_first = open.iter().rev().take(limits::NESTING);
                let Some(unclosed) = innermost_first.position(|&at| tokens[at].kind == partner)
                else {
                    let around = open.last().map(|&at| tokens[at]);
                    first_error.get_or_insert_with(|| closes_nothing(text, token, around));
                    continue;
                };
                for at in open.drain(open.len() - unclosed..).rev() {
                    tokens[at].length = index - at;
                    first_error.get_or_insert_with(|| {
                        never_closed(tokens[at]).label(token.span, "this one does not match it")
                    });
                }
                if let Some(at) = open.pop() {
                    tokens[at].length = index + 1 - at;
                }
            }
            _ => {}
        }
    }
    for at in open.into_iter().rev() {
        tokens[at].length = tokens.len() - at;
        first_error.get_or_insert_with(|| never_closed(tokens[at]));
    }
    first_error
}

fn opener_of(closer: &str) -> char {
    match closer {
        ")" => '(',
        "]" => '[',
        _ => '{',
    }
}

fn too_deep(opener: Token) -> Diagnostic {
    Diagnostic::limit(opener.span, "brackets are nested too deeply", limits::NESTING, "levels")
}

fn never_closed(opener: Token) -> Diagnostic {
    Diagnostic::error(opener.span, "this bracket is never closed")
}

fn closes_nothing(text: &str, closer: Token, around: Option<Token>) -> Diagnostic {
    let bracket = closer.text(text);
    let error = Diagnostic::error(closer.span, format!("this `{bracket}` closes nothing"));
    match around {
        Some(opener) => error.label(opener.span, "this one does not match it"),
        None => error.help(format!("if it is a token of the language, write \"{bracket}\"")),
    }
}
