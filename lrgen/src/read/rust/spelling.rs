//! Writes Rust on one line and in one fixed way: `Vec< &str >` becomes `Vec<&'input str>`.

use crate::read::token::{Kind, Token, starts_with_operator};
use crate::source::Span;

/// A Rust type in one fixed spelling, so that equal text means the same type.
#[derive(Clone)]
pub struct RustType {
    /// The type, on one line.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

/// `tokens` as they are written, but with one space for each run of spaces and comments.
pub fn on_one_line(file_text: &str, tokens: &[Token]) -> String {
    let mut text = tokens[0].text(file_text).to_string();
    for pair in tokens.windows(2) {
        text.extend([if pair[0].touches(&pair[1]) { "" } else { " " }, pair[1].text(file_text)]);
    }
    text
}

/// A type or a path on one line, spaced in one fixed way, with a name from `lifetime` for each
/// lifetime that is left out.
pub fn spelled(
    file_text: &str,
    tokens: &[Token],
    mut lifetime: Option<&mut dyn FnMut() -> String>,
) -> String {
    let mut text = String::new();
    // In `fn(&str) -> &str` and `Fn(&str)`, a missing lifetime has a meaning of its own.
    let mut signature_end = 0;
    // An array's length, a constant in braces and a macro's arguments are not types.
    let mut verbatim = 0..0;
    for (index, token) in tokens.iter().enumerate() {
        let piece = token.text(file_text);
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        if verbatim.contains(&index) {
            if before
                .is_some_and(|before| !before.touches(token) || before.kind == Kind::Punct(';'))
            {
                text.push(' ');
            }
            text += piece;
            continue;
        }
        let after_bang = before.is_some_and(|before| before.kind == Kind::Punct('!'));
        match token.kind {
            Kind::Punct(';') => verbatim = index + 1..group_end(tokens, index),
            Kind::Open(bracket) if after_bang || bracket == '{' && lifetime.is_some() => {
                verbatim = index + 1..index + token.length;
            }
            _ => {}
        }
        let after_name = before.is_some_and(|before| {
            before.kind == Kind::Word && !matches!(before.text(file_text), "mut" | "const" | "dyn")
        });
        if token.kind == Kind::Open('(') && after_name && index >= signature_end {
            signature_end = index + signature_length(&tokens[index..]);
        }
        let is_arrow = starts_with_operator(&tokens[index..], "->");
        let spaced = match (before.map(|before| before.kind), token.kind) {
            (None, _) | (_, Kind::Close | Kind::Punct(',' | '>' | ';')) => false,
            (Some(Kind::Punct(',' | ';' | '=' | '+') | Kind::Lifetime), _)
            | (_, Kind::Punct('=' | '+')) => true,
            (
                Some(Kind::Word | Kind::Number | Kind::String | Kind::Close | Kind::Punct('>')),
                Kind::Word | Kind::String,
            ) => true,
            (Some(Kind::Word), _) => !after_name || token.kind == Kind::Lifetime,
            _ => is_arrow || text.ends_with("->"),
        };
        // Joined, the colons of `name: ::std::…` would be read in the wrong pairs.
        let splits_colons = text.ends_with(':') && starts_with_operator(&tokens[index..], "::");
        if (spaced || splits_colons) && !text.ends_with(' ') {
            text.push(' ');
        }
        let lacks_lifetime =
            piece == "&" && tokens.get(index + 1).is_none_or(|next| next.kind != Kind::Lifetime);
        match &mut lifetime {
            Some(name) if index >= signature_end && piece == "'_" => text += &name(),
            Some(name) if index >= signature_end && lacks_lifetime => {
                text += &format!("&{} ", name())
            }
            _ => text += piece,
        }
    }
    text
}

/// Where the bracket around `index` closes.
fn group_end(tokens: &[Token], mut index: usize) -> usize {
    while let Some(token) = tokens.get(index).filter(|token| token.kind != Kind::Close) {
        index += token.length;
    }
    index
}

/// The length of the parameter list that begins `tokens`, with its return type.
fn signature_length(tokens: &[Token]) -> usize {
    let mut index = tokens[0].length;
    if !starts_with_operator(&tokens[index..], "->") {
        return index;
    }
    let mut angles = 0;
    while let Some(token) = tokens.get(index) {
        match token.kind {
            Kind::Punct('-') => index += 1,
            Kind::Punct('<') => angles += 1,
            Kind::Punct('>') if angles > 0 => angles -= 1,
            Kind::Punct('>' | ',' | '+' | ';') | Kind::Close if angles == 0 => break,
            _ => {}
        }
        index += token.length;
    }
    index
}

/// The parts between the commas that are outside all brackets, angled ones too.
pub fn split_at_commas(tokens: &[Token]) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    let (mut start, mut index, mut angles) = (0, 0, 0);
    while let Some(token) = tokens.get(index) {
        match token.kind {
            Kind::Punct('-') if starts_with_operator(&tokens[index..], "->") => index += 1,
            Kind::Punct('<') => angles += 1,
            Kind::Punct('>') => angles -= 1,
            Kind::Punct(',') if angles == 0 => {
                parts.push(&tokens[std::mem::replace(&mut start, index + 1)..index])
            }
            _ => {}
        }
        index += token.length;
    }
    parts.push(&tokens[start..]);
    parts
}

/// The names and lifetimes in a type, with their offsets, but not the later parts of a path.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let pieces = text
        .split(|character: char| character != '\'' && !unicode_ident::is_xid_continue(character));
    let with_offset = move |word: &'_ str| word.as_ptr().addr() - text.as_ptr().addr();
    pieces
        .map(move |word| (with_offset(word), word))
        .filter(|&(offset, word)| !word.is_empty() && !text[..offset].ends_with("::"))
}
