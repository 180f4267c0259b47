//! The `%grmtools{…}` section, which may open either file.

use lrgen::source::Spanned;

use super::cursor::{Cursor, Read};
use crate::import::grmtools::rust::{self, Kind};

#[derive(Default)]
pub struct Header {
    pub is_present: bool,
    pub entries: Vec<Entry>,
}

/// `key`, `!key` or `key: value`, in lower case.
pub struct Entry {
    pub key: Spanned<String>,
    pub is_negated: bool,
    /// The words and numbers of the value.
    pub words: Vec<String>,
}

impl Header {
    pub fn read(cursor: &mut Cursor<'_>) -> Read<Header> {
        if !cursor.eat("%grmtools") {
            return Ok(Header::default());
        }
        cursor.skip_blanks()?;
        if !cursor.eat("{") {
            return Err(cursor.expected("`{`"));
        }
        let mut entries = Vec::new();
        loop {
            cursor.skip_blanks()?;
            if cursor.eat("}") {
                return Ok(Header { is_present: true, entries });
            }
            let is_negated = cursor.eat("!");
            let mut key = cursor.name().ok_or_else(|| cursor.expected("a setting or `}`"))?;
            key.value.make_ascii_lowercase();
            cursor.skip_blanks()?;
            let words = if cursor.eat(":") { value(cursor)? } else { Vec::new() };
            entries.push(Entry { key, is_negated, words });
            if !cursor.eat(",") && !cursor.is_at("}") {
                return Err(cursor.expected("`,` or `}`"));
            }
        }
    }

    pub fn has_word(&self, key: &str, word: &str) -> bool {
        let mut entries = self.entries.iter().filter(|entry| entry.key.value == key);
        entries.any(|entry| entry.words.iter().any(|known| known == word))
    }
}

fn value(cursor: &mut Cursor<'_>) -> Read<Vec<String>> {
    let (rest, mut words, mut depth) = (cursor.rest(), Vec::new(), 0_usize);
    for token in rust::scan(rest) {
        match &rest[token.range.clone()] {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            "," if depth > 0 => {}
            "," | "}" | "%" => {
                cursor.take(token.range.start);
                return Ok(words);
            }
            word if token.kind == Kind::Word => words.push(word.to_ascii_lowercase()),
            _ => {}
        }
    }
    Err(cursor.expected("a value, and `}` after it"))
}
