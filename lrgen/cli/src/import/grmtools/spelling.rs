//! What the `.lr` file calls the rules and the tokens.

use std::collections::HashMap;

use heck::ToShoutySnakeCase;

use super::syntax::{Grammar, Symbol};
use crate::import::yacc::names::Names;

pub struct Spellings {
    rules: HashMap<String, String>,
    /// A name, or a literal with its quotes.
    tokens: HashMap<String, String>,
    /// A free name for a rule of the tokens that no other uses.
    pub unused: String,
}

impl Spellings {
    /// `lexed` has the tokens of a `.l` file, each with its text if that is fixed.
    pub fn new(grammar: &Grammar, lexed: Option<&[(&str, Option<&str>)]>) -> Spellings {
        let texts: HashMap<_, _> = lexed.into_iter().flatten().copied().collect();
        let mut tokens_with_text = HashMap::<&str, usize>::new();
        for text in texts.values().flatten() {
            *tokens_with_text.entry(text).or_default() += 1;
        }
        let literal = |name: &str| match texts.get(name) {
            Some(&text) => {
                let text = text.filter(|text| tokens_with_text[text] == 1)?;
                (text == name || !is_identifier(name)).then(|| format!("{text:?}"))
            }
            None => (lexed.is_none() && !is_identifier(name)).then(|| format!("{name:?}")),
        };
        let tokens = grammar.tokens.keys().chain(grammar.ranked_tokens()).map(String::as_str);
        let tokens = tokens.chain(lexed.into_iter().flatten().map(|&(name, _)| name));

        let mut taken = Names::default();
        let mut spellings =
            Spellings { rules: HashMap::new(), tokens: HashMap::new(), unused: String::new() };
        for name in grammar.rules.iter().map(|rule| &rule.value.name.value) {
            spellings
                .rules
                .entry(name.clone())
                .or_insert_with(|| taken.claim_like(&identifier(name)));
        }
        for name in tokens {
            let named = || taken.claim_like(&identifier(name));
            spellings
                .tokens
                .entry(name.into())
                .or_insert_with(|| literal(name).unwrap_or_else(named));
        }
        Spellings { unused: taken.claim_like("Unused"), ..spellings }
    }

    pub fn rule(&self, name: &str) -> &str {
        &self.rules[name]
    }

    pub fn token(&self, name: &str) -> &str {
        &self.tokens[name]
    }

    pub fn symbol(&self, symbol: &Symbol) -> &str {
        if symbol.is_token { self.token(&symbol.name.value) } else { self.rule(&symbol.name.value) }
    }
}

pub fn is_literal(spelling: &str) -> bool {
    spelling.starts_with('"')
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name != "_"
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// `name` as lrgen and Rust can write it: `a.b` is `a_b`, and `<=` is `LESS_EQUALS`.
pub fn identifier(name: &str) -> String {
    if matches!(name, "error" | "mut" | "pub" | "use") {
        return format!("{name}_");
    } else if is_identifier(name) {
        return name.into();
    }
    let words = if name.contains(|character: char| character.is_ascii_alphanumeric()) {
        name.replace(|character: char| !character.is_ascii_alphanumeric(), "_")
    } else {
        name.chars().take(3).map(mark_name).collect::<Vec<_>>().join("_").to_shouty_snake_case()
    };
    if is_identifier(&words) { words } else { format!("T{words}") }
}

fn mark_name(mark: char) -> &'static str {
    const MARKS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "bang quote hash dollar percent and apostrophe lparen rparen star plus \
        comma minus dot slash colon semicolon less equals greater question at lbracket backslash \
        rbracket caret underscore backtick lbrace bar rbrace tilde";
    MARKS.find(mark).and_then(|position| NAMES.split(' ').nth(position)).unwrap_or("mark")
}
