//! What the lexer reads, and the user's functions that help it.

/// The text or the bytes of one parse.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    /// For most grammars.
    Text(&'a str),
    /// For a grammar with `%input bytes`.
    Bytes(&'a [u8]),
}

impl<'a> Input<'a> {
    /// The input as bytes.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        match self {
            Input::Text(text) => text.as_bytes(),
            Input::Bytes(bytes) => bytes,
        }
    }
}

/// A function that finds the end of a token. It is given what the pattern matched and the rest of
/// the input, and returns how much of the rest belongs to the token, or `None` if it never ends.
#[derive(Clone, Copy, Debug)]
pub enum Scanner {
    /// For text.
    Text(fn(&str, &str) -> Option<usize>),
    /// For bytes.
    Bytes(fn(&[u8], &[u8]) -> Option<usize>),
}

/// Why some input is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Nothing matches in this mode.
    Stuck { mode: usize },
    /// A token, or else skipped text, was begun and runs on to the end of the input.
    Unclosed { terminal: Option<usize> },
    /// A scanner named an end that is past the input, or inside a character.
    WrongEnd,
}

impl Scanner {
    /// The end of the token of `terminal` whose pattern matched from `start` to `end`.
    pub(super) fn run(
        self,
        input: Input<'_>,
        start: usize,
        end: usize,
        terminal: Option<usize>,
    ) -> Result<usize, Fault> {
        let bytes = input.bytes();
        let more = match (self, input) {
            (Scanner::Text(scan), Input::Text(text)) => scan(&text[start..end], &text[end..]),
            (Scanner::Text(_), Input::Bytes(_)) => return Err(Fault::WrongEnd),
            (Scanner::Bytes(scan), _) => scan(&bytes[start..end], &bytes[end..]),
        };
        let end = end.saturating_add(more.ok_or(Fault::Unclosed { terminal })?);
        match input {
            Input::Text(text) if text.is_char_boundary(end) => Ok(end),
            Input::Bytes(_) if end <= bytes.len() => Ok(end),
            _ => Err(Fault::WrongEnd),
        }
    }
}

/// Whether `text` begins with a quote, perhaps after a short prefix such as `r#`.
pub(crate) fn begins_string(text: &[u8]) -> bool {
    let mut marks =
        text.iter().take(4).filter(|&&byte| !byte.is_ascii_alphabetic() && byte != b'#');
    matches!(marks.next(), Some(b'"' | b'\'' | b'`'))
}
