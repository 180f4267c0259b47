//! Draws an error under its source line.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::characters::{character_start, characters};
use super::label::Label;
use super::lines::{Place, line_breaks, line_start};
use super::width::width;

/// How many bytes of a long line are shown on each side of the error's start.
const WINDOW: usize = 100;
const TAB: &str = "    ";

/// What is drawn of an error.
pub(super) struct Report<'a> {
    pub message: &'a str,
    pub span: Range<usize>,
    pub labels: &'a [Label],
    pub note: Option<&'a str>,
}

impl Report<'_> {
    /// `places` has that of the span, and then that of each label.
    pub fn render(&self, name: &str, places: &[Place], input: &[u8]) -> String {
        let Place { line, column } = places[0];
        let last_line = places.iter().fold(line, |last, place| last.max(place.line));
        let margin = " ".repeat(last_line.ilog10() as usize + 1);
        let separator = if name.is_empty() { "" } else { ":" };
        let text = format!(
            "error: {}\n{margin}--> {name}{separator}{line}:{column}\n{margin} |",
            self.message
        );
        let mut drawing = Drawing { input, text, margin, last: None };

        let earlier = self.labels.partition_point(|label| label.span.start <= self.span.start);
        for number in 0..=self.labels.len() {
            if number == earlier {
                drawing.line_before_end(self.span.start, line);
                drawing.mark(self.span.clone(), line, "^", "");
            }
            if let Some(label) = self.labels.get(number) {
                drawing.mark(label.span(), places[number + 1].line, "-", &label.message);
            }
        }
        let Drawing { text, margin, .. } = drawing;
        match self.note {
            Some(note) => format!("{text}\n{margin} = note: {note}"),
            None => text,
        }
    }
}

struct Drawing<'a> {
    input: &'a [u8],
    text: String,
    margin: String,
    /// The number and the text of the last line that was drawn.
    last: Option<(usize, String)>,
}

impl Drawing<'_> {
    /// An early end is often on an empty line, which says nothing without the one before it.
    fn line_before_end(&mut self, start: usize, line: usize) {
        let input = self.input;
        if start >= input.len() && self.last.is_none() {
            let content = input.trim_ascii_end().len();
            let earlier = line.saturating_sub(line_breaks(input, content, input.len()));
            if content > 0 && earlier < line {
                self.line(earlier, Excerpt::of(input, content, content).text);
                self.last = None;
            }
        }
    }

    fn mark(&mut self, span: Range<usize>, line: usize, stroke: &str, remark: &str) {
        // The caller may hand over other text than was parsed, so no offset is trusted.
        let start = span.start.min(self.input.len());
        let end = span.end.clamp(start, self.input.len());
        let Excerpt { text, indent, carets } = Excerpt::of(self.input, start, end);
        self.line(line, text);
        let (indent, strokes) = (" ".repeat(indent), stroke.repeat(carets.max(1)));
        self.text += format!("\n{} | {indent}{strokes} {remark}", self.margin).trim_ascii_end();
    }

    fn line(&mut self, number: usize, text: String) {
        match &self.last {
            Some(last) if last.0 == number && last.1 == text => return,
            Some(last) if last.0 + 1 < number => self.text += "\n...",
            _ => {}
        }
        self.text += format!("\n{number:>0$} | {text}", self.margin.len()).trim_ascii_end();
        self.last = Some((number, text));
    }
}

/// The part of a line that is shown, and the terminal columns before and under a span.
struct Excerpt {
    text: String,
    indent: usize,
    carets: usize,
}

impl Excerpt {
    fn of(input: &[u8], start: usize, end: usize) -> Excerpt {
        // Looking just past the window is enough, and keeps many errors on one line linear.
        let line_start = line_start(input, start, start.saturating_sub(2 * WINDOW));
        let line_length =
            input[start..].iter().take(2 * WINDOW).position(|byte| matches!(byte, b'\n' | b'\r'));
        let line_end = line_length.map_or(input.len(), |length| start + length);
        let from = character_start(input, start.saturating_sub(WINDOW)).max(line_start);
        let to = character_start(input, start + WINDOW).clamp(start, line_end);

        let mut excerpt = Excerpt { text: String::new(), indent: 0, carets: 0 };
        if from > line_start {
            excerpt.text.push('…');
            excerpt.indent += 1;
        }
        let mut position = from;
        for (length, character) in characters(&input[from..to]) {
            let columns = if character == '\t' {
                excerpt.text.push_str(TAB);
                TAB.len()
            } else {
                let shown = printable(character);
                excerpt.text.push(shown);
                width(shown)
            };
            if position < start {
                excerpt.indent += columns;
            } else if position < end {
                excerpt.carets += columns;
            }
            position += length;
        }
        if to < line_end {
            excerpt.text.push('…');
        }
        excerpt
    }
}

/// Replaces characters that would move the cursor, recolour the terminal or reorder the line.
fn printable(character: char) -> char {
    match character {
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
