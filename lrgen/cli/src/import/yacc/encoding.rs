//! Reads files from before UTF-8, which have an author's name or the like in Latin-1.

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::scan::{Kind, Token};

/// The text with each byte that is not UTF-8 taken as Latin-1; none if the library's decoder applies.
pub fn from_latin1(bytes: &[u8]) -> Option<String> {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]);
    if is_wide || str::from_utf8(bytes).is_ok() {
        return None;
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    Some(text)
}

/// A wrong guess is harmless in comments and code, but changes what a literal matches.
pub fn warn_of_guess(tokens: &[Token], text: &str, diagnostics: &mut Diagnostics) {
    let is_guessed = |token: &&Token| {
        matches!(token.kind, Kind::Character | Kind::String) && !token.text(text).is_ascii()
    };
    if let Some(token) = tokens.iter().find(is_guessed) {
        let message = "this file is not UTF-8, so its literals are read as Latin-1";
        diagnostics.push(Diagnostic::warning(token.span, message).help("save it as UTF-8"));
    }
}
