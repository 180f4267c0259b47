//! Reads the `%` declarations.

use lrgen::Algorithm;
use lrgen::diagnostic::{Diagnostic, closest};
use lrgen::read::ast::{Associativity, Spanned};
use lrgen::source::Span;

use super::cursor::{Cursor, Read};
use super::scan::Kind;
use super::tree::{Mention, TokenDeclaration, Tree};

/// The directives that affect the tables.
const GRAMMAR_DIRECTIVES: &str = "token nterm left right nonassoc precedence start expect expect-rr define \
    default-prec no-default-prec prec empty";

/// The directives of Bison and Berkeley yacc that affect only the C code, and are passed over.
const CODE_DIRECTIVES: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files glr-parser header ident initial-action language lex-param locations \
    name-prefix no-lines nondeterministic-parser output param parse-param printer pure-parser \
    require skeleton token-table type union verbose yacc";

/// Reads the declaration that starts with the directive `name`.
pub fn declaration(cursor: &mut Cursor<'_>, name: &str, tree: &mut Tree) -> Read<()> {
    let span = cursor.advance().span;
    match name {
        "token" | "term" => _ = tokens(cursor, tree, true)?,
        "left" => precedence(cursor, tree, Associativity::Left)?,
        "right" => precedence(cursor, tree, Associativity::Right)?,
        "nonassoc" | "binary" => precedence(cursor, tree, Associativity::NonAssociative)?,
        "precedence" => precedence(cursor, tree, Associativity::Unspecified)?,
        "nterm" => tree.nonterminals.extend(list(cursor, Cursor::symbol)?),
        "start" => tree.starts.extend(list(cursor, Cursor::symbol)?),
        "expect" => tree.settings.expect_shift_reduce = Some(count(cursor, span)?),
        "expect-rr" => tree.settings.expect_reduce_reduce = Some(count(cursor, span)?),
        "default-prec" => tree.no_default_precedence = None,
        "no-default-prec" => tree.no_default_precedence = Some(span),
        "define" if cursor.word() == "lr.type" => {
            cursor.advance();
            let value = algorithm(cursor)?;
            tree.settings.algorithm = Some(Spanned { value, span: span.to(cursor.previous()) });
        }
        "prec" | "empty" | "dprec" | "merge" => {
            let message = format!("`%{name}` belongs in an alternative of a rule");
            return Err(Diagnostic::error(span, message));
        }
        _ => {
            if !is_known(name) {
                let message = format!("the unknown directive `%{name}` is passed over");
                cursor.diagnostics.push(with_suggestion(Diagnostic::warning(span, message), name));
            }
            while !cursor.is_at_boundary() {
                cursor.advance();
            }
        }
    }
    Ok(())
}

pub fn is_known(name: &str) -> bool {
    [GRAMMAR_DIRECTIVES, CODE_DIRECTIVES, "term binary"]
        .iter()
        .any(|names| names.split(' ').any(|it| it == name))
}

pub fn with_suggestion(diagnostic: Diagnostic, name: &str) -> Diagnostic {
    match closest(name, &mut GRAMMAR_DIRECTIVES.split(' ')) {
        Some(meant) => diagnostic.help(format!("did you mean `%{meant}`?")),
        None => diagnostic,
    }
}

/// The items up to the next declaration, with types anywhere among them.
fn list<'a, T>(
    cursor: &mut Cursor<'a>,
    mut item: impl FnMut(&mut Cursor<'a>) -> Read<T>,
) -> Read<Vec<T>> {
    let mut items = Vec::new();
    while !cursor.is_at_boundary() {
        if !cursor.eat(Kind::Tag) {
            items.push(item(cursor)?);
        }
    }
    Ok(items)
}

/// On a precedence line a string is a token of its own, and not the alias of the name before it.
fn tokens(cursor: &mut Cursor<'_>, tree: &mut Tree, has_aliases: bool) -> Read<Vec<Mention>> {
    list(cursor, |cursor| {
        let symbol = cursor.symbol()?;
        let is_end = cursor.kind() == Kind::Number && cursor.number()? == 0;
        let alias = if has_aliases { alias(cursor)? } else { None };
        tree.tokens.push(TokenDeclaration { symbol: symbol.clone(), is_end, alias });
        Ok(symbol)
    })
}

/// `"text"`, or `_("text")` for one that is translated.
fn alias(cursor: &mut Cursor<'_>) -> Read<Option<Spanned<String>>> {
    if cursor.word() == "_" && cursor.sees(&[Kind::Name, Kind::Punct('('), Kind::String]) {
        cursor.position += 2;
        let alias = cursor.literal()?;
        cursor.expect(Kind::Punct(')'), "`)`")?;
        return Ok(Some(alias));
    }
    (cursor.kind() == Kind::String).then(|| cursor.literal()).transpose()
}

fn precedence(cursor: &mut Cursor<'_>, tree: &mut Tree, associativity: Associativity) -> Read<()> {
    let symbols = tokens(cursor, tree, false)?;
    if !symbols.is_empty() {
        tree.precedence.push((associativity, symbols));
    }
    Ok(())
}

fn count(cursor: &mut Cursor<'_>, directive: Span) -> Read<Spanned<usize>> {
    Ok(Spanned { value: cursor.number()?, span: directive.to(cursor.previous()) })
}

fn algorithm(cursor: &mut Cursor<'_>) -> Read<Algorithm> {
    let algorithm = match cursor.word().trim_matches(['"', '{', '}', ' ']) {
        "lalr" => Algorithm::Lalr,
        "ielr" => Algorithm::Ielr,
        "canonical-lr" => Algorithm::Lr1,
        _ => return Err(cursor.expected("`lalr`, `ielr` or `canonical-lr`")),
    };
    cursor.advance();
    Ok(algorithm)
}
