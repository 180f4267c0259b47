//! Decodes C's character and string literals.

use std::iter::Peekable;
use std::str::Chars;

use lrgen::source::printable;

/// The text between the quotes of `literal`, or what is wrong with it.
pub fn decode(literal: &str) -> Result<String, String> {
    let mut characters = literal.chars().peekable();
    let quote = characters.next();
    let mut text = String::new();
    loop {
        match characters.next() {
            None => return Err(UNCLOSED.into()),
            closer if closer == quote => return Ok(text),
            Some('\\') if characters.next_if_eq(&'\n').is_some() => {}
            Some('\\') => text.push(escape(&mut characters)?),
            Some(character) => text.push(character),
        }
    }
}

const UNCLOSED: &str = "this quote is not closed on its line";

fn escape(characters: &mut Peekable<Chars<'_>>) -> Result<char, String> {
    if characters.peek().is_some_and(|digit| digit.is_digit(8)) {
        return numbered(characters, 8, 3);
    }
    Ok(match characters.next().ok_or(UNCLOSED)? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        'x' => numbered(characters, 16, usize::MAX)?,
        'U' => numbered(characters, 16, 8)?,
        'u' => numbered(characters, 16, 4)?,
        same @ ('\\' | '\'' | '"' | '?') => same,
        other => return Err(format!("C has no escape `\\{}`", printable(&other.to_string()))),
    })
}

fn numbered(
    characters: &mut Peekable<Chars<'_>>,
    radix: u32,
    most_digits: usize,
) -> Result<char, String> {
    let digits = std::iter::from_fn(|| characters.next_if(|digit| digit.is_digit(radix)));
    let number = u32::from_str_radix(&String::from_iter(digits.take(most_digits)), radix);
    number
        .ok()
        .and_then(char::from_u32)
        .ok_or_else(|| "this escape is no character's number".into())
}
