//! Reads `%param`, `%generics` and `%extern`, which shape the generated functions.

use super::ast::{ContextParameter, ExternalLexer, Generic};
use super::cursor::{Cursor, Read};
use super::token::{Kind, Token, starts_with_operator};
use super::{RustType, rust};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// Refuses the one at `span` if it makes `count` of `what`, and that is too many.
pub fn check_parameters(count: usize, span: Span, what: &str) -> Read<()> {
    if count <= limits::PARAMETERS {
        return Ok(());
    }
    Err(Diagnostic::limit(span, format!("there are too many {what}"), limits::PARAMETERS, what))
}

pub fn parameter(cursor: &mut Cursor<'_>, earlier: &[ContextParameter]) -> Read<ContextParameter> {
    let name = cursor.name("the parameter's name")?;
    check_parameters(earlier.len() + 1, name.span, "parameters")?;
    if !cursor.eat_operator(":") {
        return Err(cursor.expected("`:` and the parameter's type"));
    }
    let tokens = rust::until_semicolon(cursor, cursor.position);
    let span = rust::value_type(cursor, tokens)?.span;
    if let Some(token) = tokens.iter().find(|token| token.text(cursor.text) == "impl") {
        return Err(Diagnostic::error(token.span, "a parameter cannot be `impl Trait`")
            .help("name the type with `%generics <T: Trait>;`, or write `&mut dyn Trait`"));
    }
    let mut lifetimes = Vec::new();
    let mut fresh = || {
        lifetimes.push(format!("'__{}_{}", name.value, lifetimes.len()));
        lifetimes[lifetimes.len() - 1].clone()
    };
    let stored = rust::spelled(cursor.text, tokens, Some(&mut fresh));
    let earlier: usize = earlier.iter().map(|parameter| parameter.lifetimes.len()).sum();
    check_parameters(earlier + lifetimes.len(), span, "lifetimes")?;
    let text =
        lifetimes.iter().rev().fold(stored.clone(), |text, lifetime| text.replace(lifetime, "'_"));
    Ok(ContextParameter { name, written: RustType { text, span }, stored, lifetimes })
}

pub fn generics(cursor: &mut Cursor<'_>) -> Read<Vec<Generic>> {
    if !cursor.is_punct(0, '<') {
        return Err(cursor
            .expected("`<`")
            .help("write them as Rust does: `%generics <'ast, T: Clone>;`"));
    }
    let tokens = rust::until_semicolon(cursor, cursor.position);
    rust::check(cursor, tokens, "list of generics", |text| {
        syn::parse_str::<syn::Generics>(text).err()
    });
    let parts = split_at_commas(tokens.get(1..tokens.len() - 1).unwrap_or_default());
    check_parameters(parts.len(), tokens[0].span, "generics")?;
    let generic = |tokens: &[Token]| {
        let name = tokens
            .iter()
            .find(|token| token.text(cursor.text) != "const")?
            .text(cursor.text)
            .into();
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        Some(Generic { name, declaration: rust::spelled(cursor.text, tokens, None), span })
    };
    Ok(parts.into_iter().filter_map(generic).collect::<Vec<_>>())
}

pub fn external_lexer(cursor: &mut Cursor<'_>) -> Read<ExternalLexer> {
    let tokens = rust::until_semicolon(cursor, cursor.position);
    match split_at_commas(tokens)[..] {
        [token] => Ok(ExternalLexer { token: rust::value_type(cursor, token)?, error: None }),
        [token, error] => Ok(ExternalLexer {
            token: rust::value_type(cursor, token)?,
            error: Some(rust::value_type(cursor, error)?),
        }),
        _ => Err(Diagnostic::error(
            tokens[0].span,
            "`%extern` takes the type of the tokens, and at most that of the errors",
        )),
    }
}

/// The parts between the commas that are outside all brackets, angled ones too.
fn split_at_commas(tokens: &[Token]) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    let (mut start, mut index, mut angles) = (0, 0, 0);
    while let Some(token) = tokens.get(index) {
        match token.kind {
            Kind::Punct('-') if starts_with_operator(&tokens[index..], "->") => index += 1,
            Kind::Punct('<') => angles += 1,
            Kind::Punct('>') => angles -= 1,
            Kind::Punct(',') if angles == 0 => {
                parts.push(&tokens[std::mem::replace(&mut start, index + 1)..index])
            }
            _ => {}
        }
        index += token.length;
    }
    parts.push(&tokens[start..]);
    parts
}
