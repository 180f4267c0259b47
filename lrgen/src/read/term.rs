//! Reads the symbols of an alternative, with their operators, groups and arguments.

use super::ast::{Atom, Name, Spanned, Term};
use super::context::check_parameters;
use super::cursor::{Cursor, Read};
use super::token::Kind;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::printable;

pub fn starts_here(cursor: &Cursor<'_>) -> bool {
    cursor.is_literal()
        || matches!(cursor.peek().kind, Kind::Word | Kind::RawString | Kind::Open('('))
}

/// Reads a term that is `depth` levels inside others.
pub fn read(cursor: &mut Cursor<'_>, mut depth: usize) -> Read<Spanned<Term>> {
    let mut term = primary(cursor, depth)?;
    let start = term.span;
    loop {
        let may_be_empty = cursor.is_punct(0, '*');
        let value = if cursor.eat_operator("?") {
            Term::Optional(Box::new(term))
        } else if cursor.eat_operator("**") || cursor.eat_operator("++") {
            if !starts_here(cursor) {
                return Err(cursor
                    .expected("a separator")
                    .help("a list without one is written `X*` or `X+`"));
            }
            Term::List {
                item: Box::new(term),
                separator: Some(Box::new(primary(cursor, depth)?)),
                may_be_empty,
            }
        } else if cursor.eat_operator("*") || cursor.eat_operator("+") {
            Term::List { item: Box::new(term), separator: None, may_be_empty }
        } else {
            return Ok(term);
        };
        term = Spanned { value, span: start.to(cursor.previous()) };
        depth = deeper(cursor, depth)?;
    }
}

fn deeper(cursor: &Cursor<'_>, depth: usize) -> Read<usize> {
    if depth >= limits::NESTING {
        return Err(Diagnostic::limit(
            cursor.previous(),
            "this is nested too deeply",
            limits::NESTING,
            "levels",
        ));
    }
    Ok(depth + 1)
}

fn primary(cursor: &mut Cursor<'_>, depth: usize) -> Read<Spanned<Term>> {
    let start = cursor.peek().span;
    let value = match cursor.peek().kind {
        Kind::Open('(') => group(cursor, deeper(cursor, depth)?)?,
        Kind::RawString => {
            let pattern = printable(cursor.peek().text(cursor.text));
            return Err(Diagnostic::error(start, "a pattern cannot stand in a rule").help(
                format!("declare it, as in `%token NAME = {pattern};`, and write `NAME` here"),
            ));
        }
        _ => match cursor.atom()?.value {
            Atom::Name(value) if cursor.eat_operator("<") => {
                let depth = deeper(cursor, depth)?;
                Term::Instance(
                    Name { value, span: start },
                    until_angle(cursor, &mut |cursor| argument(cursor, depth))?,
                )
            }
            atom => Term::Atom(atom),
        },
    };
    Ok(Spanned { value, span: start.to(cursor.previous()) })
}

fn argument(cursor: &mut Cursor<'_>, depth: usize) -> Read<Spanned<Term>> {
    let term = read(cursor, depth)?;
    if starts_here(cursor) {
        return Err(cursor
            .expected("`,` or `>`")
            .help("to pass several symbols as one argument, put them in `( … )`"));
    }
    Ok(term)
}

/// Reads one or more items with commas between, and the `>` after them.
pub fn until_angle<T>(
    cursor: &mut Cursor<'_>,
    item: &mut dyn FnMut(&mut Cursor<'_>) -> Read<T>,
) -> Read<Vec<T>> {
    let mut items = vec![item(cursor)?];
    while cursor.eat_operator(",") && !cursor.is_punct(0, '>') {
        check_parameters(items.len() + 1, cursor.peek().span, "parameters")?;
        items.push(item(cursor)?);
    }
    if cursor.eat_operator(">") { Ok(items) } else { Err(cursor.expected("`,` or `>`")) }
}

fn group(cursor: &mut Cursor<'_>, depth: usize) -> Read<Term> {
    cursor.advance();
    let mut choices = Vec::new();
    while choices.is_empty() || cursor.eat_operator("|") {
        let mut terms = Vec::new();
        if !cursor.eat_directive("empty") {
            if !starts_here(cursor) {
                return Err(cursor
                    .expected("a symbol or `%empty`")
                    .help("the tokens `(` and `)` are written `\"(\"` and `\")\"`"));
            }
            while starts_here(cursor) {
                terms.push(read(cursor, depth)?);
            }
        }
        choices.push(terms);
    }
    cursor.close("a symbol, `|` or `)`").map_err(|error| {
        error.help("a group has no labels, action or `%prec`: label the whole group, or make it an `%inline` rule")
    })?;
    Ok(Term::Group(choices))
}
