//! Draws an error under its source line.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::characters::{character_start, characters};
use super::lines::{line_breaks, line_start};
use super::width::width;

/// How many bytes of a long line are shown on each side of the error's start.
const WINDOW: usize = 100;
const TAB: &str = "    ";

pub(super) fn render(
    message: &str,
    span: Range<usize>,
    name: &str,
    (line, column): (usize, usize),
    input: &[u8],
) -> String {
    // The caller may hand over other text than was parsed, so no offset is trusted.
    let start = span.start.min(input.len());
    let end = span.end.clamp(start, input.len());
    let number = format!("{line}");
    let margin = " ".repeat(number.len());
    let separator = if name.is_empty() { "" } else { ":" };
    let mut text =
        format!("error: {message}\n{margin}--> {name}{separator}{line}:{column}\n{margin} |\n");

    // An early end is often on an empty line, which says nothing without the one before it.
    let content = input[..start].trim_ascii_end().len();
    if start == input.len() && content > 0 && content < line_start(input, start, content) {
        let earlier = line.saturating_sub(line_breaks(input, content, start));
        let shown = Excerpt::of(input, content, content).text;
        text += &format!("{earlier:>0$} | {shown}\n", number.len());
    }

    let Excerpt { text: shown, indent, carets } = Excerpt::of(input, start, end);
    text += format!("{number} | {shown}").trim_end();
    text + &format!("\n{margin} | {}{}", " ".repeat(indent), "^".repeat(carets.max(1)))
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
