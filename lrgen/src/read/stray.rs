//! Names the characters that pasted text brings with it.

use crate::diagnostic::Diagnostic;
use crate::source::{Span, printable};

/// The error for a `character` that is part of no token, as comes of pasting text.
pub fn stray(character: char, span: Span) -> Diagnostic {
    let (what, help) = match character {
        '“' | '”' | '„' | '‘' | '’' => {
            ("a typographic quote".into(), "write a plain `\"`")
        }
        '\u{feff}' => ("a byte-order mark".into(), "delete it: one may only begin the file"),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => {
            ("an invisible character".into(), "delete it")
        }
        '\u{a0}' | '\u{202f}' => ("a no-break space".into(), "write a plain space"),
        _ if character.is_whitespace() => ("an unusual space".into(), "write a plain space"),
        _ if character.is_control() => ("a control character".into(), "delete it"),
        _ => (
            format!("`{}`", printable(&character.to_string())),
            "if it is a token of the language, put it in double quotes",
        ),
    };
    let code = u32::from(character);
    Diagnostic::error(span, format!("{what} (U+{code:04X}) cannot stand here")).help(help)
}
