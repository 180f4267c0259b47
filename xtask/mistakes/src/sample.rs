//! A valid file, and what each of its lines opens and closes.

use std::ops::Range;

use crate::language::Language;

pub struct Sample {
    pub name: String,
    pub lines: Vec<Line>,
}

#[derive(Default)]
pub struct Line {
    /// Without its line feed.
    pub text: String,
    /// The part of `text` from its first token to its last, if it has any.
    pub code: Option<Range<usize>>,
    /// Whether it opens something that a later line closes.
    pub leaves_open: bool,
    pub begins_with_closer: bool,
    /// The openers on earlier lines that it closes.
    pub closes: Vec<Position>,
}

/// A line's index and a byte offset in that line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// Where `offset` is, given the offset at which each line starts.
    pub fn of(offset: usize, line_starts: &[usize]) -> Position {
        let line = line_starts.partition_point(|&start| start <= offset) - 1;
        Position { line, column: offset - line_starts[line] }
    }
}

pub fn line_starts(text: &str) -> Vec<usize> {
    [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect()
}

/// A construct whose closer is still to come.
struct Open {
    opener: &'static str,
    closer: &'static str,
    parts: Vec<Position>,
}

impl Sample {
    /// `None` if the text has an error, or no token.
    pub fn new(language: &Language, name: String, text: &str) -> Option<Sample> {
        let parse = (language.parse)(text);
        if !parse.errors.is_empty() || parse.tokens.is_empty() {
            return None;
        }
        let line = |text: &str| Line { text: text.to_owned(), ..Line::default() };
        let mut sample = Sample { name, lines: text.split('\n').map(line).collect() };
        let (starts, mut stack) = (line_starts(text), Vec::new());
        for span in parse.tokens {
            let position = Position::of(span.start, &starts);
            let line = &mut sample.lines[position.line];
            let end = line.text.len().min(position.column + span.len());
            line.code.get_or_insert(position.column..end).end = end;
            sample.pair_up(language, &mut stack, &text[span], position);
        }
        Some(sample)
    }

    fn pair_up(&mut self, language: &Language, stack: &mut Vec<Open>, token: &str, at: Position) {
        let is = |word: &str| word.eq_ignore_ascii_case(token);
        let is_second_part = |open: &&mut Open| {
            let mut openers = language.two_part_openers.iter();
            open.parts.len() == 1 && openers.any(|&(first, next)| first == open.opener && is(next))
        };
        if let Some(open) = stack.last_mut().filter(is_second_part) {
            open.parts.push(at);
        } else if let Some(&(opener, closer)) = language.pairs.iter().find(|pair| is(pair.0)) {
            stack.push(Open { opener, closer, parts: vec![at] });
        } else if let Some(open) = stack.pop_if(|open| is(open.closer))
            && open.parts[0].line < at.line
        {
            self.lines[open.parts[0].line].leaves_open = true;
            let line = &mut self.lines[at.line];
            line.begins_with_closer |= line.code.as_ref().is_some_and(|it| it.start == at.column);
            line.closes.extend(open.parts);
        }
    }
}
