//! Turns a file's bytes into text, however an editor saved them.

/// A file that is in no encoding which can be recognised for certain.
pub struct Undecodable {
    /// The text, with a replacement character for each invalid sequence.
    pub text: String,
    /// Where the first of those is in that text.
    pub offset: usize,
    /// What is wrong.
    pub message: String,
}

/// Reads UTF-8 or UTF-16, drops a byte-order mark, and makes every line break `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    let (text, error) = match bytes {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..0x80, 0, 0, 0, ..]
        | [0, 0, 0, 1..0x80, ..] => {
            (char::REPLACEMENT_CHARACTER.into(), Some((0, "this file is UTF-32".into())))
        }
        // A grammar begins with an ASCII character, which gives UTF-16 away even without a mark.
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    match error {
        None => Ok(normalised(&text)),
        Some((offset, message)) => {
            let offset = normalised(&text[..offset]).len();
            Err(Undecodable { text: normalised(&text), offset, message })
        }
    }
}

/// The text, and the offset and message of its first error.
type Decoded = (String, Option<(usize, String)>);

fn utf8(bytes: &[u8]) -> Decoded {
    let error = str::from_utf8(bytes).err().map(|error| {
        let offset = error.valid_up_to();
        let message = format!(
            "this file is not UTF-8: the byte 0x{:02X} suggests an encoding such as Latin-1 or \
             Windows-1252",
            bytes[offset]
        );
        (offset, message)
    });
    (String::from_utf8_lossy(bytes).into_owned(), error)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    // A byte that is left over is reported as a lone surrogate would be.
    let lone_surrogate = odd_byte.iter().map(|_| 0xd800);
    let mut text = String::new();
    let mut error = None;
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair)).chain(lone_surrogate))
    {
        if character.is_err() && error.is_none() {
            error = Some((text.len(), "this file is UTF-16, but damaged here".into()));
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, error)
}

fn normalised(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}
