//! The values of literals, patterns, names and numbers.

use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// The text that `"a\n"` stands for, or `'a\n'`.
pub fn string(text: &str, token: Token) -> Result<String, Diagnostic> {
    let Token { kind, span, .. } = token;
    let content = &text[span.start() + 1..span.end() - 1];
    if content.len() > limits::TEXT_BYTES {
        let message = "this literal is too long";
        return Err(Diagnostic::limit(span, message, limits::TEXT_BYTES, "bytes"));
    }
    if !content.contains('\\') {
        return Ok(content.into());
    }
    let quoted = match kind {
        Kind::String => format!("\"{content}\""),
        _ => format!("\"{}\"", content.replace("\\\"", "\"").replace('"', "\\\"")),
    };
    let literal = syn::parse_str::<syn::LitStr>(&quoted).map_err(|_| {
        Diagnostic::error(span, "this literal has an escape that Rust does not know")
            .help("write `\\\\` for a backslash; a pattern is written `r\"…\"`")
    })?;
    Ok(literal.value())
}

/// What is between the quotes of `r#"…"#`.
pub fn pattern(text: &str, token: Token) -> &str {
    let quoted = token.text(text)[1..].trim_matches('#');
    &quoted[1..quoted.len() - 1]
}

/// A word without its `r#`.
pub fn name(text: &str, token: Token) -> &str {
    let word = token.text(text);
    word.strip_prefix("r#").unwrap_or(word)
}

/// The value of `1_000`, if it is below 2³².
pub fn number(text: &str, token: Token) -> Option<usize> {
    let number: u32 = token.text(text).replace('_', "").parse().ok()?;
    Some(number as usize)
}
