//! Reads symbols, and the Rust types and patterns in which they may stand.

use lrgen::diagnostic::Diagnostic;
use lrgen::limits;
use lrgen::source::Spanned;

use crate::import::lalrpop::ast::{Binding, Pattern, Symbol, SymbolKind, Template, Terminal, Type};
use crate::import::lalrpop::cursor::{Cursor, Parsed};
use crate::import::lalrpop::scan::{self, Kind};

/// A symbol with its `<…>`, inside `depth` others.
pub fn symbol(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Symbol> {
    if !cursor.eat("<") {
        return repeated(cursor, depth);
    }
    let binding = binding(cursor)?;
    let symbol = repeated(cursor, depth)?;
    cursor.expect(">")?;
    Ok(Symbol { binding, ..symbol })
}

fn binding(cursor: &mut Cursor<'_>) -> Parsed<Binding> {
    let is_mutable = cursor.eat("mut");
    let rest = cursor.rest();
    let length = rest.first().map_or(0, |token| token.length);
    if !is_mutable && !scan::starts_with(&rest[length..], ":") {
        return Ok(Binding::Chosen);
    }
    let binding = if !is_mutable && cursor.at("(") {
        let pattern = cursor.verbatim(length);
        Binding::Tuple(cursor.text(pattern).into())
    } else {
        Binding::Name { name: cursor.name()?.value, is_mutable }
    };
    cursor.expect(":")?;
    Ok(binding)
}

fn repeated(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Symbol> {
    let first = cursor.span();
    let too_deep =
        || Diagnostic::limit(first, "this is nested too deeply", limits::NESTING, "levels");
    if depth > limits::NESTING {
        return Err(too_deep());
    }
    let mut symbol = Symbol::new(primary(cursor, depth + 1)?, cursor.since(first));
    while let Some(operator) = ['?', '*', '+'].into_iter().find(|it| cursor.eat(&it.to_string())) {
        symbol = Symbol::new(SymbolKind::Repeat(Box::new(symbol), operator), cursor.since(first));
        if depth + height(&symbol) > limits::NESTING {
            return Err(too_deep());
        }
    }
    Ok(symbol)
}

fn height(symbol: &Symbol) -> usize {
    symbol.children().iter().map(|child| 1 + height(child)).max().unwrap_or(0)
}

fn primary(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<SymbolKind> {
    Ok(match cursor.kind() {
        Some(Kind::String | Kind::RawString) => SymbolKind::Terminal(quoted_terminal(cursor)?),
        Some(Kind::Escaped) => SymbolKind::Rule(rule_name(cursor)?.value, Vec::new()),
        Some(Kind::Word) => {
            let name = cursor.name()?.value;
            // `A<B>` is a macro with its argument, but `A <B>` is two symbols.
            let mut arguments = Vec::new();
            if cursor.gap().is_empty() && cursor.eat("<") {
                arguments = cursor.list(">", |cursor| symbol(cursor, depth))?;
            }
            SymbolKind::Rule(name, arguments)
        }
        _ if cursor.eat("(") => {
            let mut symbols = Vec::new();
            while !cursor.eat(")") {
                symbols.push(symbol(cursor, depth)?);
            }
            SymbolKind::Group(symbols)
        }
        _ if cursor.eat("@L") => SymbolKind::Start,
        _ if cursor.eat("@R") => SymbolKind::End,
        _ if cursor.eat("!") => SymbolKind::Error,
        _ => return Err(cursor.expected("a symbol")),
    })
}

/// A name, which may be any text between backquotes.
pub fn rule_name(cursor: &mut Cursor<'_>) -> Parsed<Spanned<String>> {
    if cursor.kind() != Some(Kind::Escaped) {
        return cursor.name();
    }
    let span = cursor.span();
    Ok(Spanned { value: cursor.bump().trim_matches('`').into(), span })
}

pub fn quoted_terminal(cursor: &mut Cursor<'_>) -> Parsed<Terminal> {
    if cursor.kind() != Some(Kind::RawString) {
        return string(cursor).map(Terminal::Literal);
    }
    let quoted = cursor.bump().trim_matches(|character| character != '"');
    Ok(Terminal::Regex(quoted[1..quoted.len() - 1].into()))
}

/// A string, with its escapes applied.
pub fn string(cursor: &mut Cursor<'_>) -> Parsed<String> {
    if cursor.kind() != Some(Kind::String) {
        return Err(cursor.expected("a string"));
    }
    let span = cursor.span();
    let quoted = cursor.bump();
    unescaped(&quoted[1..quoted.len() - 1]).ok_or_else(|| {
        Diagnostic::error(span, "this string has an unknown escape")
            .note(r#"LALRPOP knows `\\`, `\"`, `\n`, `\r`, `\t`, `\0`, and `\x00` to `\x7f`"#)
    })
}

fn unescaped(written: &str) -> Option<String> {
    let (mut text, mut characters) = (String::new(), written.chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'x' => {
                    let high = characters.next()?.to_digit(8)?;
                    char::from_u32(high * 16 + characters.next()?.to_digit(16)?)?
                }
                escaped @ ('\\' | '"') => escaped,
                _ => return None,
            },
            _ => character,
        });
    }
    Some(text)
}

/// A type, or a predicate of a `where` clause.
pub fn rust_type(cursor: &mut Cursor<'_>) -> Parsed<Type> {
    template(cursor, "a type", ["#", "#"], &["=", "{", ">"], |cursor| symbol(cursor, 0))
}

pub fn pattern(cursor: &mut Cursor<'_>) -> Parsed<Pattern> {
    template(cursor, "a pattern", ["<", ">"], &[], rust_type)
}

/// Rust up to a `,`, a `;`, a closer or one of `ends`, outside brackets. Between `marks` is a hole.
fn template<T>(
    cursor: &mut Cursor<'_>,
    what: &str,
    marks: [&str; 2],
    ends: &[&str],
    hole: fn(&mut Cursor<'_>) -> Parsed<T>,
) -> Parsed<Template<T>> {
    let first = cursor.span();
    let (mut text, mut holes) = (String::new(), Vec::new());
    let (mut brackets, mut angles) = (0, 0_usize);
    while let Some(token) = cursor.rest().first() {
        let is_end = token.text == "," || ends.contains(&token.text);
        if brackets == 0
            && (token.kind == Kind::Close || token.text == ";" || angles == 0 && is_end)
        {
            break;
        }
        let is_tight = text.ends_with(['(', '[', '<']) && holes.is_empty()
            || matches!(token.text, ")" | "]" | ">" | ",");
        if !cursor.gap().is_empty() && cursor.span() != first && !is_tight {
            text.push(' ');
        }
        if cursor.eat(marks[0]) {
            holes.push((text.len(), hole(cursor)?));
            cursor.expect(marks[1])?;
        } else if cursor.eat("->") {
            text.push_str("->");
        } else {
            match (token.kind, token.text) {
                (Kind::Open, _) => brackets += 1,
                (Kind::Close, _) => brackets -= 1,
                (_, "<") => angles += 1,
                (_, ">") => angles = angles.saturating_sub(1),
                _ => {}
            }
            text.push_str(cursor.bump());
        }
    }
    if cursor.span() == first {
        return Err(cursor.expected(what));
    } else if angles > 0 {
        return Err(cursor.expected("`>`"));
    }
    Ok(Template { text, holes })
}
