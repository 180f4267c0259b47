//! Reads `grammar`, `extern` and `match`.

use lrgen::diagnostic::Diagnostic;
use lrgen::source::Spanned;

use super::attribute::attributes;
use super::symbol::{pattern, quoted_terminal, rust_type};
use crate::import::lalrpop::ast::{
    Block, Conversion, Extern, Header, Line, MatchEntry, MatchKind, Parameter, Terminal, TokenEnum,
    Trivia,
};
use crate::import::lalrpop::cursor::{Cursor, Parsed};
use crate::import::lalrpop::scan::Kind;

pub fn header(cursor: &mut Cursor<'_>) -> Parsed<Header> {
    attributes(cursor, &["LALR", "table_driven", "recursive_ascent", "test_all"])?;
    if !cursor.eat("grammar") {
        let note = "a LALRPOP grammar has `grammar;` before its rules";
        return Err(cursor.expected("`use` or `grammar`").note(note));
    }
    let mut header = Header::default();
    if cursor.eat("<") {
        header.generics = cursor.list(">", |cursor| match cursor.kind() {
            Some(Kind::Lifetime) => Ok(cursor.bump().into()),
            _ => Ok(cursor.name()?.value),
        })?;
    }
    let mut comments = Vec::new();
    if cursor.eat("(") {
        let block = cursor.block(")", parameter, |parameter| &mut parameter.trivia)?;
        (header.parameters, comments) = (block.entries, block.closing);
    }
    cursor.put_back(comments);
    if cursor.eat("where") {
        header.bounds = cursor.list(";", rust_type)?;
    } else {
        cursor.expect(";")?;
    }
    Ok(header)
}

fn parameter(cursor: &mut Cursor<'_>) -> Parsed<Parameter> {
    let name = cursor.name()?;
    cursor.expect(":")?;
    Ok(Parameter { name, value_type: rust_type(cursor)?, trivia: Trivia::default() })
}

/// What follows `extern`.
pub fn external(cursor: &mut Cursor<'_>) -> Parsed<Extern> {
    let mut external = Extern::default();
    cursor.expect("{")?;
    loop {
        external.comments.extend(cursor.lines_before().into_iter().filter(|it| *it != Line::Blank));
        if cursor.eat("}") {
            return Ok(external);
        } else if external.tokens.is_none() && cursor.eat("enum") {
            let token_type = rust_type(cursor)?;
            cursor.expect("{")?;
            let conversions = cursor.block("}", conversion, |entry| &mut entry.trivia)?;
            external.tokens = Some(TokenEnum { token_type, conversions });
            continue;
        }
        cursor.expect("type")?;
        let name = cursor.name()?;
        let slot = match name.value.as_str() {
            "Location" if external.location.is_none() => &mut external.location,
            "Error" if external.error.is_none() => &mut external.error,
            _ => {
                let message = "`extern` declares the types `Location` and `Error`, each once";
                return Err(Diagnostic::error(name.span, message));
            }
        };
        cursor.expect("=")?;
        *slot = Some(rust_type(cursor)?);
        cursor.expect(";")?;
    }
}

fn conversion(cursor: &mut Cursor<'_>) -> Parsed<Conversion> {
    let cfgs = attributes(cursor, &["cfg"])?.cfgs;
    let span = cursor.span();
    let terminal = Spanned { value: terminal(cursor)?, span };
    cursor.expect("=>")?;
    Ok(Conversion { terminal, pattern: pattern(cursor)?, cfgs, trivia: Trivia::default() })
}

fn terminal(cursor: &mut Cursor<'_>) -> Parsed<Terminal> {
    match cursor.kind() {
        Some(Kind::Word) => Ok(Terminal::Name(cursor.name()?.value)),
        _ => quoted_terminal(cursor),
    }
}

/// What follows `match`.
pub fn match_blocks(cursor: &mut Cursor<'_>) -> Parsed<Vec<Block<MatchEntry>>> {
    let mut blocks = Vec::new();
    while blocks.is_empty() || cursor.eat("else") {
        cursor.expect("{")?;
        blocks.push(cursor.block("}", match_entry, |entry| &mut entry.trivia)?);
    }
    Ok(blocks)
}

fn match_entry(cursor: &mut Cursor<'_>) -> Parsed<MatchEntry> {
    let span = cursor.span();
    let kind = if cursor.eat("_") {
        MatchKind::Rest
    } else {
        let text = quoted_terminal(cursor)?;
        if !cursor.eat("=>") {
            MatchKind::Token { name: text.clone(), text }
        } else if cursor.eat("{") {
            cursor.expect("}")?;
            MatchKind::Skip(text)
        } else {
            MatchKind::Token { text, name: terminal(cursor)? }
        }
    };
    Ok(MatchEntry { kind, span, trivia: Trivia::default() })
}
