//! Finds the ends of the Rust in a grammar, and has `syn` check it.

use super::ast::Spanned;
use super::cursor::{Cursor, Read};
use super::token::{Kind, Token, starts_with_operator};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// A Rust type in one fixed spelling, so that equal text means the same type.
#[derive(Clone)]
pub struct RustType {
    /// The type, on one line.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

/// How many tokens, beginning `ahead` of the cursor, could make up a type.
pub fn type_length(cursor: &Cursor<'_>, ahead: usize) -> usize {
    /// Bounds, as in `Iterator<Item: Clone>`. Each may be the head of a rule, which is measured too.
    const MOST_COLONS: usize = 16;
    let (mut index, mut colons) = (ahead, 0);
    let mut angles = 0_usize;
    let mut is_complete = false;
    let mut takes_arrow = false;
    loop {
        let token = cursor.ahead(index);
        let follows_word = index > ahead && cursor.ahead(index - 1).kind == Kind::Word;
        let (length, completes) = match token.kind {
            Kind::Word if is_complete && angles == 0 && !is_keyword(token.text(cursor.text)) => {
                break;
            }
            Kind::Word => (1, !is_keyword(token.text(cursor.text))),
            Kind::Open('(' | '[') => (token.length, true),
            Kind::Open('{') if index > ahead && cursor.is_punct(index - 1, '!') => {
                (token.length, true)
            }
            Kind::Punct('-') if takes_arrow && cursor.is_operator(index, "->") => (2, false),
            Kind::Punct(':')
                if cursor.is_operator(index, "::") && !cursor.is_punct(index + 2, '=') =>
            {
                (2, false)
            }
            Kind::Punct(':') if angles > 0 => {
                colons += 1;
                if colons > MOST_COLONS {
                    break;
                }
                (1, false)
            }
            Kind::Punct('<') => {
                angles += 1;
                (1, false)
            }
            Kind::Punct('>') if angles > 0 => {
                angles -= 1;
                (1, false)
            }
            Kind::Lifetime | Kind::Punct('&' | '*' | '!' | '+') => (1, false),
            Kind::String if index > ahead && cursor.is_word(index - 1, "extern") => (1, false),
            Kind::Punct(';') | Kind::End | Kind::Close => break,
            _ if angles > 0 => (token.length, false),
            _ => break,
        };
        takes_arrow = token.kind == Kind::Open('(') && follows_word;
        is_complete = completes;
        index += length;
    }
    index - ahead
}

/// Whether more of a type follows `word`.
fn is_keyword(word: &str) -> bool {
    matches!(word, "dyn" | "impl" | "mut" | "const" | "as" | "for" | "unsafe" | "extern" | "fn")
}

/// Takes the tokens from `start` up to a `;`, or to where one is evidently missing.
pub fn until_semicolon<'a>(cursor: &mut Cursor<'a>, start: usize) -> &'a [Token] {
    loop {
        let starts_item = cursor.position > start
            && cursor.starts_line()
            && (cursor.is_word(0, "use") || super::rule::starts_here(cursor));
        if starts_item
            || matches!(cursor.peek().kind, Kind::Punct(';' | '%') | Kind::End | Kind::Close)
        {
            return &cursor.tokens[start..cursor.position];
        }
        cursor.skip_tree();
    }
}

/// Checks a `use` item that lacks its `;`, and gives it whole, on one line.
pub fn import(cursor: &mut Cursor<'_>, tokens: &[Token]) -> String {
    check(cursor, tokens, "`use`", |text| {
        syn::parse_str::<syn::ItemUse>(&format!("{text};")).err()
    });
    spelled(cursor.text, tokens, None) + ";"
}

/// Checks a type. A lifetime that is left out becomes `'input`.
pub fn value_type(cursor: &mut Cursor<'_>, tokens: &[Token]) -> Read<RustType> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Err(cursor.expected("a type"));
    };
    let span = first.span.to(last.span);
    let text = spelled(cursor.text, tokens, Some(&mut || "'input".into()));
    if text.len() > limits::TEXT_BYTES {
        let error = Diagnostic::limit(span, "this type is too long", limits::TEXT_BYTES, "bytes");
        return Err(error.help("name it with a type alias"));
    }
    check(cursor, tokens, "type", |text| syn::parse_str::<syn::Type>(text).err());
    Ok(RustType { text, span })
}

/// Checks some Rust with `parse`, and gives it without its line breaks and comments.
pub fn snippet(
    cursor: &mut Cursor<'_>,
    tokens: &[Token],
    what: &str,
    parse: fn(&str) -> Option<syn::Error>,
) -> Read<Spanned<String>> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Err(cursor.expected(&format!("a Rust {what}")));
    };
    check(cursor, tokens, what, parse);
    let mut value = first.text(cursor.text).to_string();
    for pair in tokens.windows(2) {
        value.extend([if pair[0].touches(&pair[1]) { "" } else { " " }, pair[1].text(cursor.text)]);
    }
    Ok(Spanned { value, span: first.span.to(last.span) })
}

/// Reports what `parse` finds wrong with `tokens`, at its place in the grammar.
pub fn check(
    cursor: &mut Cursor<'_>,
    tokens: &[Token],
    what: &str,
    parse: fn(&str) -> Option<syn::Error>,
) {
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    if let Some(place) = too_deep(tokens) {
        let message = format!("this {what} is too long or too deeply nested");
        let error = Diagnostic::limit(
            place,
            message,
            limits::EXPRESSION_TOKENS,
            "tokens in one expression",
        );
        cursor.diagnostics.push(error.help("split it, or move it into a function or a type alias"));
    } else if let Some(error) = parse(&cursor.text[span.start()..span.end()]) {
        let range = error.span().byte_range();
        let place = if range.end == 0 { span } else { span.part(range) };
        cursor
            .diagnostics
            .push(Diagnostic::error(place, format!("this {what} is not valid Rust: {error}")));
    }
}

/// The token at which `syn` might recurse too far. Any token may open a level, as in `- - - x`;
/// only a `;`, a `=>`, or a `,` outside generics and closure parameters closes them for certain.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    let mut outer = Vec::new();
    let (mut base, mut depth, mut commas_close) = (0, 0, true);
    for (index, token) in tokens.iter().enumerate() {
        depth += 1;
        match token.kind {
            Kind::Open(_) => {
                outer.push((base, depth, commas_close));
                (base, commas_close) = (depth, true);
            }
            Kind::Close => (base, depth, commas_close) = outer.pop()?,
            Kind::Punct('<' | '|') => commas_close = false,
            Kind::Punct(',') if commas_close => depth = base,
            Kind::Punct(';') => (depth, commas_close) = (base, true),
            Kind::Punct('=') if starts_with_operator(&tokens[index..], "=>") => {
                (depth, commas_close) = (base, true);
            }
            _ => {}
        }
        if depth > limits::EXPRESSION_TOKENS {
            return Some(token.span);
        }
    }
    None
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
