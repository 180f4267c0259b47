//! The page's data on how the input is cut into tokens.

use indexmap::IndexMap;
use lrgen::grammar::{Grammar, LexerRule, Matcher, ModeChange, TerminalId};
use lrgen::read::ast::{ExternalToken, File};
use lrgen_tables::collections::index::Id;
use serde_json::{Value, json};

pub fn describe(grammar: &Grammar, file: &File) -> Value {
    let names = ["default"].into_iter().chain(file.modes.iter().map(|name| name.value.as_str()));
    let modes =
        Vec::from_iter(names.map(|name| (name, ())).collect::<IndexMap<_, _>>().into_keys());
    let external = grammar.semantics.external.as_ref();
    let matchers: Value = match external {
        Some(external) => external.tokens.iter().map(external_token).collect(),
        None => grammar.lexer_rules.iter().map(|rule| lexer_rule(rule, &modes)).collect(),
    };
    let fallbacks = grammar.fallbacks.iter().map(|fallback| {
        let pieces = fallback.pieces.iter().map(|(piece, _)| piece.index());
        json!([fallback.token.index(), Value::from_iter(pieces)])
    });
    json!({
        "modes": modes,
        "matchers": matchers,
        "fallbacks": Value::from_iter(fallbacks),
        "external": external.map(|external| &external.lexer.token.text),
        "ignoresCase": grammar.settings.ignores_case,
        "readsBytes": grammar.settings.reads_bytes,
    })
}

fn lexer_rule(rule: &LexerRule, modes: &[&str]) -> Value {
    json!({
        "token": rule.terminal.map(Id::index),
        "mode": rule.mode,
        "matches": match &rule.matcher.value {
            Matcher::Literal(text) => format!("{text:?}"),
            Matcher::Pattern(pattern) => pattern.clone(),
        },
        "change": match rule.change {
            ModeChange::Stay => None,
            ModeChange::Push(mode) => Some(format!("push({})", modes[mode])),
            ModeChange::Pop => Some("pop".into()),
        },
        "scanner": rule.scanner.as_ref().map(|scanner| &scanner.value),
    })
}

fn external_token((terminal, token): &(Option<TerminalId>, ExternalToken)) -> Value {
    json!({
        "token": terminal.map(Id::index),
        "mode": 0,
        "matches": token.pattern.value,
        "type": token.value.as_ref().map(|(value_type, _)| &value_type.text),
    })
}
