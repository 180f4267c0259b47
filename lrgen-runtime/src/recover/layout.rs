//! What lines and indentation say of the input. Without the text, they say nothing.

use core::cmp::Ordering;

use crate::lexer::Token;
use crate::trial::{Trial, TrialStack};

/// Further into a line than this, its indentation is not looked for.
const LONGEST_LINE: usize = 400;
/// Nor is the start of a body further back than this many lines.
const LONGEST_BODY: usize = 1_000;
const TAB_STOP: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    text: Option<&'a [u8]>,
}

/// A line of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Line {
    /// The offset of its first character that is not a blank.
    pub start: usize,
    pub indentation: usize,
}

impl<'a> Layout<'a> {
    pub fn new(text: Option<&'a [u8]>) -> Self {
        Layout { text }
    }

    pub fn text(self) -> Option<&'a [u8]> {
        self.text
    }

    /// The text of `token`.
    pub fn of(self, token: Token) -> Option<&'a [u8]> {
        self.text?.get(token.start..token.end)
    }

    /// The line of `offset`.
    pub fn line(self, offset: usize) -> Option<Line> {
        let near = offset.saturating_sub(LONGEST_LINE);
        let before = self.text?.get(near..offset)?;
        let line_break = before.iter().rposition(|&byte| is_line_break(byte));
        let start = line_break.map(|index| index + 1).or((near == 0).then_some(0))?;
        let mut line = Line { start: near + start, indentation: 0 };
        for &byte in before[start..].iter().take_while(|&&byte| is_blank(byte)) {
            line.start += 1;
            line.indentation +=
                if byte == b' ' { 1 } else { TAB_STOP - line.indentation % TAB_STOP };
        }
        Some(line)
    }

    /// The line that begins with the token at `offset`, if one does.
    pub fn line_begun_at(self, offset: usize) -> Option<Line> {
        let last_mark = self.text?.get(..offset)?.iter().rfind(|&&byte| !is_blank(byte));
        last_mark.is_none_or(|&byte| is_line_break(byte)).then(|| self.line(offset))?
    }

    /// If the lines before the one that begins at `offset` are deeper, where the first of them begins.
    pub fn deeper_lines_before(self, offset: usize) -> Option<usize> {
        let (text, last) = (self.text?, self.line_begun_at(offset)?);
        let above =
            |line: &Line| self.line(text[..line.start].trim_ascii_end().len().checked_sub(1)?);
        let lines = core::iter::successors(above(&last), above).take(LONGEST_BODY);
        Some(lines.take_while(|line| line.indentation > last.indentation).last()?.start)
    }

    /// Whether a line ends from `start` to `end`.
    pub fn breaks_between(self, start: usize, end: usize) -> bool {
        let between = self.text.and_then(|text| text.get(start..end)).unwrap_or(&[]);
        between.iter().any(|&byte| is_line_break(byte))
    }

    /// How deep the construct is that the top symbol of `opener` opens.
    ///
    /// That is the indentation of its line, unless the line carries on a symbol from above:
    ///
    /// ```text
    /// if ready &&
    ///         willing {    // as deep as the `if`
    /// ```
    pub fn depth(self, trial: &Trial<'_>, opener: TrialStack) -> Option<usize> {
        let line = self.line(trial.start_of_top(opener)?)?;
        let mut stack = opener;
        while let Some(start) = trial.start_of_top(stack) {
            match start.cmp(&line.start) {
                Ordering::Greater => stack = trial.pop(stack, 1),
                Ordering::Equal => break,
                Ordering::Less => return Some(self.line(start)?.indentation.min(line.indentation)),
            }
        }
        Some(line.indentation)
    }

    /// Whether a `closer` is shallower than its `opener`, level with it, or deeper. One in the
    /// middle of a line may be as deep as it likes.
    pub fn align(self, trial: &Trial<'_>, opener: TrialStack, closer: Token) -> Ordering {
        let alignment = || {
            let own = self.line(trial.start_of_top(opener)?)?.indentation;
            let line = self.line(closer.start)?;
            Some(if line.indentation < self.depth(trial, opener)? {
                Ordering::Less
            } else if line.indentation > own && line.start == closer.start {
                Ordering::Greater
            } else {
                Ordering::Equal
            })
        };
        alignment().unwrap_or(Ordering::Equal)
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(super) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
