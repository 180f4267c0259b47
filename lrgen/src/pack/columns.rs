//! Gives each class of characters its column of the lexer's table.

use lrgen_tables::collections::index::{Id, IdVec};
use lrgen_tables::collections::intern::Interner;

use crate::lexer::{ClassId, Lexer};

/// The columns of the table. Classes that the DFA treats alike, such as the letters of keywords
/// that are not in it, share one.
pub struct Columns {
    pub of_class: IdVec<ClassId, u32>,
    /// The classes that have characters outside ASCII.
    pub wide: Vec<ClassId>,
    /// The column for the end of input.
    pub end: usize,
    /// Whether each byte is a character, so that none needs decoding.
    pub reads_bytes: bool,
}

impl Columns {
    /// In text, the column of all bytes outside ASCII.
    pub const WIDE: u32 = 0;

    pub fn of(lexer: &Lexer, reads_bytes: bool) -> Columns {
        let (first, limit) = if reads_bytes { (0, 0x100) } else { (Columns::WIDE + 1, u32::MAX) };
        let mut transitions = vec![Vec::new(); lexer.alphabet.classes];
        for (id, state) in lexer.dfa.states.entries() {
            for &(class, next) in &state.edges {
                transitions[class.index()].extend([id.0, next.0]);
            }
        }
        // Classes are numbered by their first characters, so those of ASCII get columns below 256.
        let mut distinct = Interner::default();
        let of_class =
            transitions.iter().map(|column| distinct.intern(column).0 as u32 + first).collect();
        let mut wide: Vec<_> = lexer
            .alphabet
            .ranges
            .iter()
            .filter(|(start, _)| (0x80..limit).contains(start))
            .map(|&(_, class)| class)
            .collect();
        wide.sort_unstable();
        wide.dedup();
        Columns { of_class, wide, end: distinct.count() + first as usize, reads_bytes }
    }

    pub fn of_byte(&self, lexer: &Lexer, byte: u8) -> u32 {
        if byte.is_ascii() || self.reads_bytes {
            self.of_class[lexer.alphabet.class(byte.into())]
        } else {
            Columns::WIDE
        }
    }

    pub fn wide_ranges(&self, lexer: &Lexer) -> (Vec<u32>, Vec<u32>) {
        let wide =
            lexer.alphabet.ranges.iter().filter(|(start, _)| *start >= 0x80 && !self.reads_bytes);
        let mut ranges: Vec<_> =
            wide.map(|&(start, class)| (start, self.of_class[class])).collect();
        ranges.dedup_by_key(|&mut (_, column)| column);
        ranges.into_iter().unzip()
    }
}
