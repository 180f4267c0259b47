//! Random text for a token.

use indexmap::IndexMap;
use lrgen::grammar::{LexerRule, Settings, TerminalId};
use lrgen::lexer::{CharSets, Regex, read_pattern};

use super::random::Random;

/// Past this many bytes, no part of a pattern is repeated more than it must be.
const LONG_ENOUGH: usize = 24;

pub struct Texts {
    sets: CharSets,
    /// Whether the sets hold bytes, not characters.
    reads_bytes: bool,
    /// By terminal; none for skipped text.
    patterns: IndexMap<Option<TerminalId>, Vec<Regex>>,
}

impl Texts {
    pub fn new(rules: &[LexerRule], reads_bytes: bool) -> Texts {
        // Without `%ignore_case`, since a literal reads best as it is written.
        let settings = Settings { reads_bytes, ..Settings::default() };
        let mut texts = Texts { sets: CharSets::default(), reads_bytes, patterns: IndexMap::new() };
        for rule in rules {
            texts.patterns.entry(rule.terminal).or_default().extend(read_pattern(
                &rule.matcher,
                &settings,
                &mut texts.sets,
            ));
        }
        texts
    }

    pub fn of(&self, terminal: TerminalId, random: &mut Random) -> Vec<u8> {
        self.any(Some(terminal), random)
    }

    pub fn skipped(&self, random: &mut Random) -> Vec<u8> {
        self.any(None, random)
    }

    fn any(&self, terminal: Option<TerminalId>, random: &mut Random) -> Vec<u8> {
        let mut text = Vec::new();
        if let Some(regex) =
            self.patterns.get(&terminal).and_then(|patterns| random.choice(patterns))
        {
            self.extend(regex, &mut text, random);
        }
        text
    }

    fn extend(&self, regex: &Regex, text: &mut Vec<u8>, random: &mut Random) {
        match regex {
            Regex::Set(set) => match character(self.sets.edges(*set), random) {
                Some(byte) if self.reads_bytes => text.extend(u8::try_from(byte)),
                Some(wide) => text.extend(wide.encode_utf8(&mut [0; 4]).bytes()),
                None => {}
            },
            Regex::Sequence(parts) => parts.iter().for_each(|part| self.extend(part, text, random)),
            Regex::Choice(parts) => {
                random.choice(parts).into_iter().for_each(|part| self.extend(part, text, random))
            }
            Regex::Repeat { body, min, max, .. } => {
                let extra = if text.len() > LONG_ENOUGH {
                    0
                } else {
                    random.u32(0..=(max.unwrap_or(u32::MAX) - min).min(3))
                };
                (0..min + extra).for_each(|_| self.extend(body, text, random));
            }
        }
    }
}

/// A member of the set with these edges: nearly always one that reads well, if there is any.
fn character(edges: &[u32], random: &mut Random) -> Option<char> {
    let is_member =
        |character: &char| edges.partition_point(|&edge| edge <= *character as u32) % 2 == 1;
    let plain: Vec<_> = ('a'..='z').chain('0'..='9').filter(is_member).collect();
    let printable: Vec<_> = (' '..='~').filter(is_member).collect();
    let readable = if plain.is_empty() || random.u32(0..8) == 0 { printable } else { plain };
    random.choice(&readable).copied().or_else(|| {
        let &[start, end] = random.choice(edges.as_chunks().0)?;
        char::from_u32(random.u32(start..end))
    })
}
