//! Describes the module that LALRPOP would generate, for the adapter that stands in for it.

use super::adapter::{self, Entry, Interface, Spelling};
use super::ast::{Terminal, Type};
use super::print::Analysis;

/// `module` is the name of the `.lr` file, without its extension.
pub fn describe(of: &Analysis<'_>, module: &str) -> Interface {
    let (grammar, header) = (of.grammar, of.grammar.header());
    let text = |written: &Type| written.text.clone();
    let entries = grammar.rules().filter_map(|rule| {
        Some(Entry {
            visibility: rule.visibility.clone()?,
            name: rule.name.value.clone(),
            rule: of.names.rule(&rule.name.value).into(),
            cfg: rule.cfgs.clone(),
            value_type: of.types.of_rule(rule),
        })
    });
    let parameters =
        header.parameters.iter().map(|it| (it.name.value.clone(), text(&it.value_type)));
    Interface {
        module: module.into(),
        generics: header.generics.clone(),
        bounds: header.bounds.iter().map(text).collect(),
        parameters: parameters.collect(),
        token: grammar.token_enum().map(|tokens| text(&tokens.token_type)),
        location: grammar.external().and_then(|external| external.location.as_ref()).map(text),
        error: grammar.external().and_then(|external| external.error.as_ref()).map(text),
        has_error_type: grammar.has_fallible_action(),
        terminals: terminals(of),
        entries: entries.collect(),
    }
}

fn terminals(of: &Analysis<'_>) -> Vec<adapter::Terminal> {
    let conversions = of.grammar.token_enum().into_iter().flat_map(|it| &it.conversions.entries);
    let external = conversions.map(|conversion| adapter::Terminal {
        spelling: spelling(&conversion.terminal.value),
        display: of.tokens.spelling(&conversion.terminal.value),
        pattern: None,
    });
    // The white space that is skipped by default is in no block.
    let generated = of.tokens.lexemes.iter().filter(|lexeme| lexeme.block > 0).map(|lexeme| {
        let display = match &lexeme.text {
            _ if lexeme.terminal.is_none() => String::new(),
            literal @ Terminal::Literal(_) => literal.to_string(),
            _ => lexeme.name.clone().unwrap_or_default(),
        };
        adapter::Terminal {
            spelling: spelling(lexeme.terminal.as_ref().unwrap_or(&lexeme.text)),
            display,
            pattern: Some((lexeme.block - 1, spelling(&lexeme.text))),
        }
    });
    external.chain(generated).collect()
}

fn spelling(terminal: &Terminal) -> Spelling {
    match terminal.clone() {
        Terminal::Literal(text) => Spelling::Quoted(text),
        Terminal::Regex(pattern) => Spelling::Regex(pattern),
        Terminal::Name(name) => Spelling::Bare(name),
    }
}
