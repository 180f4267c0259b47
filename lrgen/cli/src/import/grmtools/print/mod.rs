//! Writes the `.lr` file.

mod declarations;
mod page;
mod programs;
mod rules;
mod tokens;

use lrgen::diagnostic::Diagnostics;

use super::action::Actions;
use super::lexer::Lexer;
use super::spelling::Spellings;
use super::support;
use super::syntax::Grammar;
pub use page::Page;

/// The file before the place for `%expect`, and after it.
pub fn print(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    lexer_types: Option<&str>,
    diagnostics: &mut Diagnostics,
) -> (Page, Page) {
    let lexed = lexer.map(|lexer| {
        let rules = lexer.file.rules.iter().zip(&lexer.matchers);
        rules
            .filter_map(|(rule, matcher)| {
                Some((rule.value.token.as_deref()?, matcher.as_ref().and_then(|it| it.literal())))
            })
            .collect::<Vec<_>>()
    });
    let spellings = Spellings::new(grammar, lexed.as_deref());
    let constants = lexer.is_none().then(|| support::constants(grammar));
    let mut actions = Actions::new(grammar, &spellings, lexer.is_none());
    let mut body = rules::print(grammar, &spellings, &mut actions, diagnostics);
    let support = support::code(grammar, &actions.needs, lexer_types, constants.as_deref());
    let (imports, code) = programs::print(grammar, &support, diagnostics);

    let mut head = Page::new(grammar.span);
    head.comments(&grammar.opening, "");
    head.append(imports);
    if let Some(lexer) = lexer {
        let (tokens, unused) = tokens::print(grammar, lexer, &spellings);
        head.append(tokens);
        body.append(unused);
    }
    head.append(declarations::print(grammar, &spellings, &actions, constants.as_deref()));
    body.append(code);
    (head, body)
}
