//! Reads the input that a command is to parse, however it was saved.

use std::io::{self, IsTerminal, Read};
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use lrgen::source::printable;

use crate::interpreter::Interpreter;
use crate::options::named_file;
use crate::output;
use crate::places::Places;

/// What messages call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// Stands for each damaged unit of UTF-16, so that the text is no UTF-8 at just those places.
const DAMAGED: u8 = 0xff;

pub struct Input {
    pub name: String,
    /// What the parser gets: the file's bytes, or UTF-8 for UTF-16. A byte-order mark in UTF-8 is
    /// left to the parser, since a token may match it.
    pub bytes: Vec<u8>,
    /// None if the grammar reads bytes.
    encoding: Option<Encoding>,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// With the function for its byte order.
    Utf16(fn([u8; 2]) -> u16),
    /// Recognised only to be refused by name.
    Utf32,
}

/// The place where an input stops being text.
pub struct EncodingFault {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl Input {
    /// Reads a file, or standard input for none or `-`.
    pub fn read(path: Option<&Path>, interpreter: &Interpreter<'_>) -> Result<Input> {
        let (name, mut bytes) = read_bytes(path)?;
        let encoding = (!interpreter.reads_bytes()).then(|| encoding(&bytes, interpreter));
        if let Some(Encoding::Utf16(unit)) = encoding {
            bytes = from_utf16(&bytes, unit);
        }
        Ok(Input { name, bytes, encoding })
    }

    /// Each line without its line break: LF, CRLF, or in text also CR.
    pub fn lines(&self) -> impl Iterator<Item = Range<usize>> {
        let break_length = |offset: usize| match self.bytes[offset..] {
            [b'\r', b'\n', ..] => Some(2),
            [b'\n', ..] => Some(1),
            [b'\r', ..] if self.encoding.is_some() => Some(1),
            [] => Some(0),
            _ => None,
        };
        let mut start = 0;
        std::iter::from_fn(move || {
            if start == self.bytes.len() {
                return None;
            }
            let (end, length) = (start..).find_map(|end| Some((end, break_length(end)?)))?;
            let line = start..end;
            start = end + length;
            Some(line)
        })
    }

    /// The first fault in the `part` that begins on `first_line`. Its offset counts from there.
    pub fn encoding_fault(&self, part: Range<usize>, first_line: usize) -> Option<EncodingFault> {
        let (encoding, bytes) = (self.encoding?, &self.bytes[part]);
        let offset = str::from_utf8(bytes).err()?.valid_up_to();
        let (line, column) = Places::new(bytes, first_line).of(offset);
        let message = match encoding {
            Encoding::Utf8 => {
                format!("the input is not UTF-8: line {line} has the byte 0x{:02X}", bytes[offset])
            }
            Encoding::Utf16(_) => format!("the input is UTF-16, but damaged on line {line}"),
            Encoding::Utf32 => "the input is not UTF-8 but UTF-32; save it as UTF-8".into(),
        };
        Some(EncodingFault { offset, line, column, message })
    }
}

/// Standard input. Someone at a terminal is told to type the `wanted` text.
pub fn standard_input(wanted: &str) -> io::Stdin {
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        output::remark(&format!("Type the {wanted}, and end it with {end}."));
    }
    io::stdin()
}

fn read_bytes(path: Option<&Path>) -> Result<(String, Vec<u8>)> {
    let Some(path) = named_file(path) else {
        let mut bytes = Vec::new();
        standard_input("input").read_to_end(&mut bytes).context("cannot read standard input")?;
        return Ok((STANDARD_INPUT.into(), bytes));
    };
    let bytes = std::fs::read(path).map_err(|error| {
        let hint = match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
                "\n  = help: name a file, or pipe the text itself into standard input"
            }
            _ => "",
        };
        anyhow!("cannot read `{}`: {error}{hint}", path.display())
    })?;
    Ok((printable(&path.to_string_lossy()), bytes))
}

/// Without a byte-order mark, UTF-16 shows by the zero bytes of two leading ASCII characters. But
/// zero bytes are UTF-8 too, so it is taken only if the lexer cannot read the input as it is.
fn encoding(bytes: &[u8], interpreter: &Interpreter<'_>) -> Encoding {
    let lexes_as_utf8 = || {
        str::from_utf8(bytes).is_ok()
            && interpreter.tokens(bytes).iter().all(|token| token.terminal.is_some())
    };
    let may_be_utf16 = || bytes.len().is_multiple_of(2) && !lexes_as_utf8();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Encoding::Utf32,
        [0xff, 0xfe, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Encoding::Utf16(u16::from_be_bytes),
        [1..0x80, 0, 1..0x80, 0, ..] if may_be_utf16() => Encoding::Utf16(u16::from_le_bytes),
        [0, 1..0x80, 0, 1..0x80, ..] if may_be_utf16() => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }
}

/// The text in UTF-8, without a byte-order mark.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut units = pairs.iter().map(|&pair| unit(pair)).peekable();
    units.next_if_eq(&0xfeff);
    let mut text = Vec::new();
    for character in char::decode_utf16(units) {
        match character {
            Ok(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(_) => text.push(DAMAGED),
        }
    }
    text.extend(odd_byte.iter().map(|_| DAMAGED));
    text
}
