//! Guesses where an unclosed string or comment was meant to end.
//!
//! The guesses are made only for a text that has an error, so they never change what a grammar means.

use super::token::LINE_BREAKS;

/// Whether `string`, which `rest` follows, has run over a line to the quote of another string.
///
/// The second quote here does not close the first, since `b";` is not what follows a string:
///
/// ```text
/// A = "a;
/// B = "b";
/// ```
pub fn is_runaway(string: &str, rest: &str) -> bool {
    let Some((_, last_line)) = string.rsplit_once(LINE_BREAKS) else { return false };
    let rest_of_line = rest.split(LINE_BREAKS).next().unwrap_or("");
    let quotes = rest_of_line.replace("\\\\", "").replace("\\\"", "").matches('"').count();
    quotes % 2 == 1
        || last_line.contains("r#\"")
        || rest_of_line.starts_with(|next| !" \t;,.)]}".contains(next))
}

/// The length of the unclosed comment that begins `text`: up to the next line that looks like the
/// start of a rule or a declaration.
pub fn comment_length(text: &str) -> usize {
    let mut line_ends = text.match_indices(LINE_BREAKS).map(|(offset, _)| offset);
    line_ends.find(|&end| begins_item(&text[end + 1..])).unwrap_or(text.len())
}

/// Tells a line of a grammar from a line of prose.
fn begins_item(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let (line, next_line) = (lines.next().unwrap_or(""), lines.next().unwrap_or(""));
    let rest = line.trim_start_matches(|next: char| next.is_alphanumeric() || next == '_');
    let (word, rest) = (&line[..line.len() - rest.len()], rest.trim_start());
    match word {
        "" => line.starts_with('%') || line.starts_with("///"),
        "use" => line.contains("::"),
        "pub" => true,
        _ => {
            (rest.is_empty() || rest.starts_with(['=', ':', '<']) || rest.starts_with("as \""))
                && (line.contains('=') || next_line.starts_with('='))
        }
    }
}
