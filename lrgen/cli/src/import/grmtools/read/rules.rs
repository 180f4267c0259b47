//! The rules of a `.y` file, and the programs after them.

use std::collections::HashSet;

use lrgen::diagnostic::Diagnostic;

use super::cursor::{Cursor, Read};
use crate::import::grmtools::rust;
use crate::import::grmtools::syntax::{
    Action, Alternative, Commented, Declaration, Grammar, Rule, Symbol,
};

struct Reader<'a, 'b> {
    cursor: &'a mut Cursor<'b>,
    grammar: &'a mut Grammar,
    /// The names after `%token`, which need no quotes.
    declared: HashSet<String>,
}

pub fn read(cursor: &mut Cursor<'_>, grammar: &mut Grammar, action_type: Option<&str>) -> Read<()> {
    let declared = grammar.declarations.iter().filter_map(|it| match &it.value.value {
        Declaration::Token(name) => Some(name.clone()),
        _ => None,
    });
    let mut reader = Reader { declared: declared.collect(), cursor, grammar };
    reader.cursor.skip_blanks()?;
    while !reader.cursor.rest().is_empty() && !reader.cursor.is_at("%%") {
        let above = reader.cursor.take_comments();
        let value = reader.rule(action_type)?;
        reader.cursor.skip_blanks()?;
        let beside = reader.cursor.take_comments_beside();
        reader.grammar.rules.push(Commented { above, value, beside });
    }
    grammar.closing = cursor.take_comments();
    if cursor.eat("%%") && !cursor.rest().trim().is_empty() {
        let blanks = &cursor.rest()[..cursor.rest().len() - cursor.rest().trim_start().len()];
        cursor.take(blanks.len());
        grammar.programs = Some(cursor.take(cursor.rest().trim_end().len()));
    }
    Ok(())
}

impl Reader<'_, '_> {
    fn rule(&mut self, action_type: Option<&str>) -> Read<Rule> {
        let cursor = &mut *self.cursor;
        let name = cursor.name().ok_or_else(|| cursor.expected("the name of a rule"))?;
        cursor.skip_blanks()?;
        let value_type = if cursor.eat("->") {
            Some(cursor.rust_before_colon("the rule's type")?)
        } else if cursor.eat(":") {
            action_type.map(String::from)
        } else {
            return Err(cursor.expected("`->` and a type, or `:`"));
        };
        let mut alternatives = Vec::new();
        loop {
            self.cursor.skip_blanks()?;
            let above = self.cursor.take_comments();
            let value = self.alternative()?;
            alternatives.push(Commented {
                above,
                value,
                beside: self.cursor.take_comments_beside(),
            });
            if self.cursor.eat(";") {
                return Ok(Rule {
                    name,
                    value_type,
                    alternatives,
                    closing: self.cursor.take_comments(),
                });
            } else if !self.cursor.eat("|") {
                return Err(self.cursor.expected("`|` or `;`"));
            }
        }
    }

    fn alternative(&mut self) -> Read<Alternative> {
        let cursor = &mut *self.cursor;
        let (start, mut symbols, mut precedence) = (cursor.position, Vec::new(), None);
        while !cursor.rest().starts_with(['{', '|', ';']) {
            if symbols.is_empty() && cursor.eat("%empty") {
                cursor.skip_blanks()?;
            } else if cursor.eat("%prec") {
                cursor.skip_blanks()?;
                let name = cursor.symbol()?;
                self.grammar.tokens.entry(name.value.clone()).or_insert(name.span);
                precedence = Some(name);
            } else if cursor.rest().is_empty() || cursor.rest().starts_with(['%', ':', '-']) {
                return Err(cursor.expected("a symbol, an action, `|` or `;`"));
            } else {
                let is_quoted = cursor.rest().starts_with(['"', '\'']);
                let name = cursor.symbol()?;
                if is_quoted {
                    self.grammar.tokens.entry(name.value.clone()).or_insert(name.span);
                }
                symbols.push(Symbol {
                    is_token: is_quoted || self.declared.contains(&name.value),
                    name,
                });
            }
        }
        let span = cursor.span_from(start);
        let span = symbols.last().map_or(span, |last| span.to(last.name.span));
        let action = if cursor.is_at("{") { Some(action(cursor)?) } else { None };
        Ok(Alternative { span, symbols, precedence, action })
    }
}

fn action(cursor: &mut Cursor<'_>) -> Read<Action> {
    let (rest, mut depth) = (cursor.rest(), 0);
    let closer = rust::scan(rest).find(|token| {
        match &rest[token.range.clone()] {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ => {}
        }
        depth == 0
    });
    let Some(closer) = closer else {
        return Err(Diagnostic::error(cursor.take(1).span, "this action is never closed"));
    };
    let (body, end) = (&rest[1..closer.range.start], cursor.position + closer.range.end);
    cursor.take(1 + body.len() - body.trim_start().len());
    let before = &cursor.text[..cursor.position];
    let is_long = body.trim().contains('\n');
    let column =
        if is_long { rust::width(before.rsplit('\n').next().unwrap_or(before)) } else { 0 };
    let code = cursor.take(body.trim().len());
    cursor.take(end - cursor.position);
    cursor.skip_blanks()?;
    Ok(Action { code, column })
}
