//! Reads the sections of a yacc file, and its rules.

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::read::ast::Spanned;
use lrgen::source::Span;

use super::cursor::{Cursor, Read};
use super::declaration::{declaration, is_known, with_suggestion};
use super::scan::{Kind, Scanned};
use super::tree::{Alternative, Element, Rule, Tree, Written};

/// After a fault it goes on at the next rule or declaration. There is a tree if there are rules.
pub fn parse(text: &str, scanned: Scanned, diagnostics: &mut Diagnostics) -> Option<Tree> {
    let mut cursor = Cursor { text, tokens: &scanned.tokens, position: 0, diagnostics };
    let mut tree = Tree { comments: scanned.comments, ..Tree::default() };
    if !scanned.tokens.iter().any(|token| token.kind == Kind::Separator) {
        let error = no_separator(&mut cursor);
        cursor.diagnostics.push(error);
        return None;
    }
    let mut is_in_rules = false;
    while cursor.kind() != Kind::End && !cursor.diagnostics.is_full() {
        let start = cursor.position;
        if cursor.eat(Kind::Separator) {
            is_in_rules = true;
        } else if let Err(error) = item(&mut cursor, &mut tree, is_in_rules) {
            cursor.diagnostics.push(error);
            recover(&mut cursor, start, &mut tree);
        }
    }
    if tree.rules.is_empty() && !cursor.diagnostics.has_errors() {
        let error = Diagnostic::error(cursor.previous(), "the grammar has no rules");
        cursor
            .diagnostics
            .push(error.help("write one after `%%`, such as `list: list ITEM | ITEM;`"));
    }
    (!tree.rules.is_empty()).then_some(tree)
}

fn no_separator(cursor: &mut Cursor<'_>) -> Diagnostic {
    while cursor.kind() != Kind::End && !cursor.is_at_rule() {
        cursor.advance();
    }
    Diagnostic::error(cursor.peek().span, "this file has no `%%`")
        .note("it is read as yacc; a file in lrgen's own notation is named `.lr`")
        .help("write `%%` between the declarations and the rules")
}

fn item(cursor: &mut Cursor<'_>, tree: &mut Tree, is_in_rules: bool) -> Read<()> {
    if cursor.eat(Kind::Punct(';')) || cursor.eat(Kind::Prologue) {
        return Ok(());
    }
    if let Some(name) = cursor.directive() {
        return declaration(cursor, &name, tree);
    }
    match (cursor.is_at_rule(), is_in_rules) {
        (true, true) => rule(cursor, tree),
        (true, false) => {
            let error = Diagnostic::error(cursor.peek().span, "this rule stands before `%%`");
            cursor.diagnostics.push(error.help("move it below the first `%%`"));
            rule(cursor, tree)
        }
        (false, true) if cursor.eat(Kind::Name) => {
            Err(cursor.expected("`:` after the rule's name"))
        }
        (false, true) => Err(cursor.expected("a rule")),
        (false, false) => Err(cursor.expected("a declaration or `%%`")),
    }
}

/// Moves to the next rule or declaration, past at least one token since `start`.
fn recover(cursor: &mut Cursor<'_>, start: usize, tree: &mut Tree) {
    if cursor.position == start {
        cursor.advance();
    }
    while !cursor.is_at_boundary() || is_at_modifier(cursor) {
        cursor.advance();
    }
    let names = cursor.tokens[start..cursor.position].iter().filter(|it| it.kind == Kind::Name);
    tree.unread_names.extend(names.map(|name| name.text(cursor.text).into()));
}

/// Whether a directive stands here that belongs to an alternative wherever it is.
fn is_at_modifier(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.directive().as_deref(), Some("prec" | "empty" | "dprec" | "merge"))
}

fn rule(cursor: &mut Cursor<'_>, tree: &mut Tree) -> Read<()> {
    let token = cursor.advance();
    let name = Spanned { value: Written::Name(token.text(cursor.text).into()), span: token.span };
    cursor.label()?;
    let mut alternatives = Vec::new();
    loop {
        let opener = cursor.advance().span;
        match alternative(cursor, opener) {
            Ok(alternative) => alternatives.push(alternative),
            Err(error) => {
                cursor.diagnostics.push(error);
                skip_alternative(cursor, tree);
            }
        }
        // POSIX lets further alternatives follow the semicolon.
        while cursor.eat(Kind::Punct(';')) {}
        if cursor.kind() != Kind::Punct('|') {
            tree.rules.push(Rule { name, alternatives });
            return Ok(());
        }
    }
}

fn skip_alternative(cursor: &mut Cursor<'_>, tree: &mut Tree) {
    // The fault may be a damaged head of the next rule.
    if cursor.kind() == Kind::Punct(':') || cursor.kind() == Kind::Punct('=') {
        tree.unread_names.insert(cursor.tokens[cursor.position - 1].text(cursor.text).into());
    }
    while !matches!(cursor.kind(), Kind::Punct('|' | ';') | Kind::Separator | Kind::End)
        && !cursor.is_at_rule()
    {
        cursor.advance();
    }
}

fn alternative(cursor: &mut Cursor<'_>, opener: Span) -> Read<Alternative> {
    let mut alternative = Alternative {
        extent: opener,
        elements: Vec::new(),
        precedence: None,
        action: None,
        empty: None,
    };
    loop {
        // `<type>{ … }` is a typed action, and `={ … }` is how the first yacc wrote any.
        if cursor.sees(&[Kind::Tag, Kind::Code]) || cursor.sees(&[Kind::Punct('='), Kind::Code]) {
            cursor.advance();
        }
        let span = cursor.peek().span;
        let symbol = match cursor.kind() {
            Kind::Punct('|' | ';') | Kind::Prologue | Kind::Separator | Kind::End => break,
            Kind::Name if cursor.is_at_rule() => break,
            Kind::Name | Kind::Character | Kind::String => Some(cursor.symbol()?.value),
            Kind::Code => {
                cursor.advance();
                None
            }
            Kind::Directive if modifier(cursor, &mut alternative)? => continue,
            Kind::Directive => break,
            _ => return Err(cursor.expected("a symbol, an action, `|` or `;`")),
        };
        alternative.elements.push(Element { symbol, span, label: cursor.label()? });
    }
    alternative.extent = opener.to(cursor.previous());
    alternative.action =
        alternative.elements.pop_if(|last| last.symbol.is_none()).map(|action| action.span);
    if let (Some(empty), Some(first)) = (alternative.empty, alternative.elements.first()) {
        let error = Diagnostic::error(empty, "this alternative is not empty");
        return Err(error.label(first.span, "it has this").help("remove `%empty`"));
    }
    Ok(alternative)
}

/// Reads a directive of an alternative, or else tells that this one starts a declaration.
fn modifier(cursor: &mut Cursor<'_>, alternative: &mut Alternative) -> Read<bool> {
    let (name, span) = (cursor.directive().unwrap_or_default(), cursor.peek().span);
    match name.as_str() {
        "empty" => alternative.empty = Some(cursor.advance().span),
        "prec" => {
            cursor.advance();
            if let Some(first) = alternative.precedence.replace(cursor.symbol()?) {
                let error = Diagnostic::error(span, "an alternative can have only one `%prec`");
                return Err(error.label(first.span, "it has this precedence already"));
            }
        }
        // These choose among the parses of a GLR parser, or count one rule's conflicts.
        "dprec" | "expect" | "expect-rr" => {
            cursor.advance();
            cursor.number()?;
        }
        "merge" => {
            cursor.advance();
            cursor.expect(Kind::Tag, "`<function>`")?;
        }
        _ if is_known(&name) => return Ok(false),
        _ => {
            let error = Diagnostic::error(span, format!("an alternative cannot have `%{name}`"));
            return Err(with_suggestion(error, &name));
        }
    }
    Ok(true)
}
