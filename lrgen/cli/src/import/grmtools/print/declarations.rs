//! The declarations of a `.y` file, in their order.

use indexmap::IndexMap;
use lrgen::source::Span;

use super::page::Page;
use super::tokens::display;
use crate::import::grmtools::action::Actions;
use crate::import::grmtools::spelling::Spellings;
use crate::import::grmtools::syntax::{Declaration, Grammar, Product};

/// `constants` are those of an own lexer's tokens.
pub fn print(
    grammar: &Grammar,
    spellings: &Spellings,
    actions: &Actions<'_>,
    constants: Option<&[String]>,
) -> Page {
    let mut page = Page::new(grammar.span);
    let mut undeclared: IndexMap<&str, Span> = grammar.used_tokens();
    undeclared.extend(grammar.implicit_tokens.iter().map(|name| (name.as_str(), grammar.span)));
    let external = |name: &str| {
        let constant = &constants?[grammar.tokens.get_index_of(name)?];
        let pattern = |value| format!("grmtools::Lexed(grmtools::token_map::{constant}, {value})");
        let token = format!("%token {}{}", spellings.token(name), display(grammar, name));
        Some(if grammar.implicit_tokens.contains(name) {
            format!("%skip {};", pattern("_"))
        } else if actions.needs.token_values.contains(name) {
            format!("{token}: grmtools::Token = {} => token;", pattern("token"))
        } else {
            format!("{token} = {};", pattern("_"))
        })
    };
    let source = &actions.source;
    if constants.is_some() {
        page.line("%extern grmtools::Lexed;");
        page.line(format!(
            "%param {source}: &dyn lrpar::NonStreamingLexer<'input, grmtools::LexerTypes>;"
        ));
    } else if actions.needs.source {
        page.line(format!("%source {source};"));
    }
    if grammar.product == Product::Tree {
        page.line("%tree;");
    }
    if !grammar.repairs {
        page.line("%no_repairs;");
    }
    page.gap();
    let spelled = |names: &[String]| {
        names.iter().map(|name| spellings.token(name)).collect::<Vec<_>>().join(" ")
    };
    for declaration in &grammar.declarations {
        page.origin = declaration.value.span;
        if !declaration.above.is_empty() {
            page.gap();
        }
        page.comments(&declaration.above, "");
        let line = match &declaration.value.value {
            Declaration::Token(name) => {
                undeclared.swap_remove(name.as_str()).and_then(|_| external(name))
            }
            Declaration::Precedence(side, names) => Some(format!("%{side} {};", spelled(names))),
            Declaration::Parameter { name, value_type } => {
                Some(format!("%param {name}: {value_type};"))
            }
            Declaration::Generics(generics) => Some(format!("%generics <{generics}>;")),
            Declaration::AvoidInsert(names) => Some(format!(
                "// There is no `%avoid_insert`, so a repair may insert: {}",
                spelled(names)
            )),
            Declaration::Expect | Declaration::Other => None,
        };
        match line {
            Some(line) => {
                page.line(line);
                page.beside(&declaration.beside);
            }
            None => page.comments(&declaration.beside, ""),
        }
    }
    for (name, &span) in
        grammar.tokens.iter().filter(|(name, _)| undeclared.contains_key(name.as_str()))
    {
        page.origin = span;
        external(name).into_iter().for_each(|line| page.line(line));
    }
    page
}
