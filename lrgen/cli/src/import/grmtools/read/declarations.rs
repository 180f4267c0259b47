//! The part of a `.y` file before its first `%%`.

use lrgen::diagnostic::Diagnostic;
use lrgen::source::Spanned;

use super::cursor::{Cursor, Read};
use crate::import::grmtools::rust;
use crate::import::grmtools::syntax::{Commented, Declaration, Grammar, Text};

/// Gives the `%actiontype`.
pub fn read(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Read<Option<String>> {
    let mut action_type = None;
    while !cursor.eat("%%") {
        if cursor.eat("%token") {
            tokens(cursor, grammar)?;
            continue;
        }
        let (above, start) = (cursor.take_comments(), cursor.position);
        let value = declaration(cursor, grammar, &mut action_type)?;
        let value = Spanned { value, span: cursor.span_from(start) };
        cursor.skip_blanks()?;
        grammar.declarations.push(Commented {
            above,
            value,
            beside: cursor.take_comments_beside(),
        });
    }
    Ok(action_type)
}

/// Each name is a declaration, so that it keeps its comments.
fn tokens(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Read<()> {
    cursor.skip_blanks()?;
    while !cursor.is_at("%") {
        let above = cursor.take_comments();
        let Spanned { value: name, span } = cursor.symbol()?;
        grammar.tokens.entry(name.clone()).or_insert(span);
        let value = Spanned { value: Declaration::Token(name), span };
        grammar.declarations.push(Commented {
            above,
            value,
            beside: cursor.take_comments_beside(),
        });
    }
    Ok(())
}

fn declaration(
    cursor: &mut Cursor<'_>,
    grammar: &mut Grammar,
    action_type: &mut Option<String>,
) -> Read<Declaration> {
    let Some(rest) = cursor.rest().strip_prefix('%') else {
        return Err(cursor.expected("a declaration or `%%`"));
    };
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || b"-_".contains(byte);
    let word = cursor.take(1 + rest.bytes().take_while(is_letter).count());
    cursor.skip_blanks()?;
    let names = |names: Vec<Text>| names.into_iter().map(|name| name.value).collect();
    match word.value.as_str() {
        "%left" => return Ok(Declaration::Precedence("left", names(line(cursor)?))),
        "%right" => return Ok(Declaration::Precedence("right", names(line(cursor)?))),
        "%nonassoc" => return Ok(Declaration::Precedence("nonassoc", names(line(cursor)?))),
        "%avoid_insert" => {
            return Ok(Declaration::AvoidInsert(names(token_line(cursor, grammar)?)));
        }
        "%parse-param" => return parameter(cursor),
        "%parse-generics" => return Ok(Declaration::Generics(cursor.rust_line("generics")?)),
        "%expect" | "%expect-rr" => {
            return match cursor.rest().bytes().take_while(u8::is_ascii_digit).count() {
                0 => Err(cursor.expected("a number")),
                digits => {
                    cursor.take(digits);
                    Ok(Declaration::Expect)
                }
            };
        }
        "%start" if grammar.start.is_none() => grammar.start = Some(cursor.symbol()?),
        "%actiontype" if action_type.is_none() => *action_type = Some(cursor.rust_line("a type")?),
        "%start" | "%actiontype" => {
            return Err(Diagnostic::error(word.span, "this is declared twice"));
        }
        "%epp" => {
            let token = cursor.symbol()?;
            grammar.displays.insert(token.value, display(cursor)?);
        }
        "%expect-unused" => {
            while !cursor.is_at("%") {
                grammar.expected_unused.insert(cursor.symbol()?.value);
            }
        }
        "%implicit_tokens" => {
            let tokens = token_line(cursor, grammar)?;
            grammar.implicit_tokens.extend(tokens.into_iter().map(|token| token.value));
        }
        unknown => {
            let error =
                Diagnostic::error(word.span, format!("grmtools has no declaration `{unknown}`"));
            return Err(
                error.help("remove it; if this file is Bison's, import it without `--lexer`")
            );
        }
    }
    Ok(Declaration::Other)
}

/// The names up to the end of the line.
fn line(cursor: &mut Cursor<'_>) -> Read<Vec<Text>> {
    let mut names = vec![cursor.symbol()?];
    while !cursor.starts_line {
        names.push(cursor.symbol()?);
    }
    Ok(names)
}

/// The same, where naming a token gives it its number.
fn token_line(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Read<Vec<Text>> {
    let names = line(cursor)?;
    for name in &names {
        grammar.tokens.entry(name.value.clone()).or_insert(name.span);
    }
    Ok(names)
}

fn parameter(cursor: &mut Cursor<'_>) -> Read<Declaration> {
    let start = cursor.position;
    let name = cursor.rust_before_colon("the parameter's name")?;
    if !name.chars().all(rust::is_word_part) {
        let error = Diagnostic::error(cursor.span_from(start), "a parameter needs a plain name");
        return Err(error.help("name the whole, and take it apart in the actions"));
    }
    Ok(Declaration::Parameter { name, value_type: cursor.rust_line("a type")? })
}

/// A string, in which a backslash stands before a quote.
fn display(cursor: &mut Cursor<'_>) -> Read<String> {
    let mut characters = cursor.rest().char_indices().take_while(|&(_, next)| next != '\n');
    let mut text = String::new();
    if let Some((_, quote @ ('"' | '\''))) = characters.next() {
        while let Some((offset, character)) = characters.next() {
            match character {
                '\\' => text.extend(characters.next().map(|(_, escaped)| escaped)),
                _ if character == quote => {
                    cursor.take(offset + 1);
                    return Ok(text);
                }
                _ => text.push(character),
            }
        }
    }
    Err(cursor.expected("a string that ends on this line"))
}
