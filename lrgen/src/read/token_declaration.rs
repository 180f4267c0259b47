//! Reads `%token`, `%skip`, `%mode` and `%fallback`.

use super::ast::{Atom, ExternalToken, Fallback, File, Matcher, Spanned, TokenDeclaration};
use super::cursor::{Cursor, Read};
use super::token::{Kind, Token};
use super::{RustType, rule, rust};
use crate::diagnostic::Diagnostic;

/// Where a declaration's text is copied for each of its tokens, how much of it counts as a token.
const TOKEN_BYTES: usize = 64;

pub fn token(cursor: &mut Cursor<'_>, mode: Option<&str>, file: &mut File) -> Read<()> {
    let name = cursor.atom().map_err(|_| cursor.expected("the token's name"))?;
    let mut display = display(cursor)?;
    let value_type = value_type(cursor)?;
    if display.is_none() {
        display = self::display(cursor)?;
    }
    if matches!(name.value, Atom::Literal(_)) && !cursor.is_punct(0, '=') && value_type.is_none() {
        return literals(cursor, name, display, mode, file);
    }
    let example = format!(
        "a token needs its text: `%token {0} = \"text\";` or `%token {0} = r\"pattern\";`",
        name.value
    );
    cursor.equals().map_err(|error| error.help(example))?;
    if !is_text(cursor) {
        return external(cursor, Some(name), display, value_type, file);
    }
    if let Some(value_type) = value_type {
        return Err(Diagnostic::error(
            value_type.span,
            "only a token of your own lexer has a type",
        )
        .help("this token's value is its text: convert it in the action of a rule"));
    }
    if matches!(name.value, Atom::Literal(_)) {
        return Err(Diagnostic::error(name.span, "a literal is its own text")
            .help("give the token a name instead"));
    }
    let declaration =
        TokenDeclaration { display, ..TokenDeclaration::plain(Some(name), matcher(cursor)?) };
    file.tokens.push(with_effects(cursor, declaration, mode)?);
    Ok(())
}

pub fn skip(cursor: &mut Cursor<'_>, mode: Option<&str>, file: &mut File) -> Read<()> {
    if !is_text(cursor) {
        return external(cursor, None, None, None, file);
    }
    let declaration = TokenDeclaration::plain(None, matcher(cursor)?);
    file.tokens.push(with_effects(cursor, declaration, mode)?);
    Ok(())
}

/// `%token "+" "-";`, which puts literals in a mode, or lets them change it.
fn literals(
    cursor: &mut Cursor<'_>,
    first: Spanned<Atom>,
    display: Option<String>,
    mode: Option<&str>,
    file: &mut File,
) -> Read<()> {
    let mut names = vec![first];
    while cursor.is_literal() {
        names.push(cursor.atom()?);
    }
    let matcher = |name: &Spanned<Atom>| {
        let (Atom::Literal(text) | Atom::Name(text)) = &name.value;
        Spanned { value: Matcher::Literal(text.clone()), span: name.span }
    };
    let shared = with_effects(
        cursor,
        TokenDeclaration { display, ..TokenDeclaration::plain(None, matcher(&names[0])) },
        mode,
    )?;
    let bytes = shared.display.iter().chain(shared.scanner.iter().map(|path| &path.value));
    let bytes: usize = bytes.map(String::len).sum();
    file.lengthen(names.len() * (bytes / TOKEN_BYTES), cursor.previous())?;
    file.tokens.extend(names.into_iter().map(|name| TokenDeclaration {
        matcher: matcher(&name),
        name: Some(name),
        ..shared.clone()
    }));
    Ok(())
}

pub fn display(cursor: &mut Cursor<'_>) -> Read<Option<String>> {
    if cursor.eat_word("as") { Ok(Some(cursor.literal()?.value)) } else { Ok(None) }
}

/// Reads `: Type`, and leaves a `:` that stands for `=` where it is.
fn value_type(cursor: &mut Cursor<'_>) -> Read<Option<RustType>> {
    let mut length = if cursor.is_punct(0, ':') && !cursor.is_operator(0, "::") {
        rust::type_length(cursor, 1)
    } else {
        0
    };
    length -= usize::from(length > 0 && cursor.is_word(length, "as"));
    if length == 0 {
        return Ok(None);
    }
    let tokens = &cursor.tokens[cursor.position + 1..][..length];
    cursor.position += 1 + length;
    rust::value_type(cursor, tokens).map(Some)
}

/// Whether a literal or a pattern comes next, and not the Rust pattern of an own lexer.
fn is_text(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.peek().kind, Kind::String | Kind::RawString)
}

fn matcher(cursor: &mut Cursor<'_>) -> Read<Spanned<Matcher>> {
    if cursor.is_literal() {
        return cursor
            .literal()
            .map(|text| Spanned { value: Matcher::Literal(text.value), span: text.span });
    }
    let token = cursor.advance();
    let quoted = token.text(cursor.text)[1..].trim_matches('#');
    Ok(Spanned { value: Matcher::Pattern(quoted[1..quoted.len() - 1].into()), span: token.span })
}

/// Reads a change of mode and a scanner, in either order.
fn with_effects(
    cursor: &mut Cursor<'_>,
    mut declaration: TokenDeclaration,
    mode: Option<&str>,
) -> Read<TokenDeclaration> {
    declaration.mode = mode.map(String::from);
    loop {
        let (start, span) = (cursor.position, cursor.peek().span);
        let may_change = declaration.change.is_none() && !rule::starts_here(cursor);
        if may_change && cursor.eat_word("pop") {
            declaration.change = Some(Spanned { value: None, span });
        } else if may_change && cursor.eat_word("push") {
            if cursor.peek().kind != Kind::Open('(') {
                return Err(cursor.expected("a mode in brackets, as in `push(string)`"));
            }
            cursor.advance();
            let target = cursor.name("the name of a mode")?;
            cursor.close("`)`")?;
            declaration.change = Some(Spanned { value: Some(target.value), span: target.span });
        } else if declaration.scanner.is_none() && cursor.eat_operator("=>") {
            cursor.eat_operator("::");
            while cursor.name("the path of a function").map(|_| cursor.eat_operator("::"))? {}
            let path = &cursor.tokens[start + 2..cursor.position];
            declaration.scanner = Some(rust::snippet(cursor, path, "path", |text| {
                syn::parse_str::<syn::Path>(text).err()
            })?);
        } else {
            return Ok(declaration);
        }
    }
}

fn external(
    cursor: &mut Cursor<'_>,
    name: Option<Spanned<Atom>>,
    display: Option<String>,
    value_type: Option<RustType>,
    file: &mut File,
) -> Read<()> {
    if matches!(cursor.peek().kind, Kind::Punct(';' | '/') | Kind::End | Kind::Close) {
        return Err(cursor.expected("a pattern `r\"…\"` or a literal `\"…\"`"));
    }
    let tokens = rust_until(cursor, "=>");
    let pattern = rust::snippet(cursor, tokens, "pattern", |text| {
        syn::parse_str::<syn::Arm>(&format!("{text} => (),")).err()
    })?;
    let mut value = None;
    if cursor.eat_operator("=>") {
        let tokens = rust_until(cursor, ";");
        value = Some(rust::snippet(cursor, tokens, "expression", |text| {
            syn::parse_str::<syn::Expr>(text).err()
        })?);
    }
    let value = match (value_type, value) {
        (Some(value_type), Some(value)) => Some((value_type, value)),
        (None, None) => None,
        (value_type, _) => {
            let missing =
                if value_type.is_some() { "a type but no value" } else { "a value but no type" };
            return Err(Diagnostic::error(pattern.span, format!("this token has {missing}"))
                .help("write both, as in `%token NUM: i64 = Tok::Num(n) => n;`"));
        }
    };
    file.external_tokens.push(ExternalToken { name, display, pattern, value });
    Ok(())
}

/// Takes the tokens up to the operator `stop`, or to the end of the declaration.
fn rust_until<'a>(cursor: &mut Cursor<'a>, stop: &str) -> &'a [Token] {
    let start = cursor.position;
    while !(cursor.is_operator(0, stop)
        || matches!(cursor.peek().kind, Kind::Punct(';') | Kind::End | Kind::Close)
        || cursor.starts_line() && (cursor.is_punct(0, '%') || rule::starts_here(cursor)))
    {
        cursor.skip_tree();
    }
    &cursor.tokens[start..cursor.position]
}

pub fn mode(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let name = cursor.name("the name of the mode")?;
    if cursor.peek().kind != Kind::Open('{') {
        return Err(cursor.expected("`{`"));
    }
    let end = cursor.position + cursor.advance().length - 1;
    let external_tokens = file.external_tokens.len();
    while cursor.position < end && !cursor.diagnostics.is_full() {
        let start = cursor.position;
        let read = if cursor.eat_directive("token") {
            token(cursor, Some(&name.value), file)
        } else if cursor.eat_directive("skip") {
            skip(cursor, Some(&name.value), file)
        } else {
            Err(cursor
                .expected("`%token`, `%skip` or `}`")
                .help("rules and all other declarations go outside the `%mode`"))
        };
        if let Err(fault) = read.and_then(|()| cursor.semicolon("this declaration")) {
            cursor.recover(fault, start, end, file);
        }
    }
    cursor.position = end + 1;
    cursor.eat_operator(";");
    for token in file.external_tokens.drain(external_tokens..) {
        cursor.diagnostics.push(Diagnostic::error(
            token.pattern.span,
            "expected a pattern `r\"…\"` or a literal `\"…\"`",
        ));
    }
    file.modes.push(name);
    Ok(())
}

/// Several tokens before `=>` each fall back to the same.
pub fn fallbacks(cursor: &mut Cursor<'_>, file: &mut File) -> Read<()> {
    let tokens = atoms(cursor)?;
    if !cursor.eat_operator("=>") {
        return Err(cursor.expected("`=>`").help("write it as in `%fallback \"type\" => IDENT;`"));
    }
    let pieces = atoms(cursor)?;
    let mut value = None;
    if cursor.peek().kind == Kind::Open('{') {
        let block = &cursor.tokens[cursor.position..][..cursor.skip_tree().length];
        value = Some(rust::snippet(cursor, block, "block", |text| {
            syn::parse_str::<syn::Block>(text).err()
        })?);
    }
    let shared = pieces[0].span.to(cursor.previous());
    let copy = pieces.len() + (shared.end() - shared.start()) / TOKEN_BYTES;
    file.lengthen((tokens.len() - 1).saturating_mul(copy), shared)?;
    let fallback = |token| Fallback { token, pieces: pieces.clone(), value: value.clone() };
    file.fallbacks.extend(tokens.into_iter().map(fallback));
    Ok(())
}

/// One or more names and literals.
pub fn atoms(cursor: &mut Cursor<'_>) -> Read<Vec<Spanned<Atom>>> {
    let mut atoms = vec![cursor.atom()?];
    while cursor.is_literal() || cursor.peek().kind == Kind::Word && !rule::starts_here(cursor) {
        atoms.push(cursor.atom()?);
    }
    if cursor.is_punct(0, ',') {
        return Err(cursor
            .expected("a token or `;`")
            .help("separate the tokens with spaces alone"));
    }
    Ok(atoms)
}
