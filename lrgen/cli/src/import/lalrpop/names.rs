//! Names for rules, parameters and tokens. A name changes only if `.lr` would misread it.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

use super::ast::{Grammar, Rule};
use super::resolve::declared_names;
use super::rust;
use super::scan::{is_word_character, tokens_of};

/// The names that are in use, each with the last number that was tried after it.
#[derive(Default)]
pub struct Taken(HashMap<String, usize>);

impl Taken {
    /// Those of the grammar's rules, parameters and terminals.
    pub fn by(grammar: &Grammar) -> Taken {
        let of_rules = grammar.rules().flat_map(|it| it.parameters.iter().chain([&it.name.value]));
        of_rules.cloned().chain(declared_names(grammar)).collect()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Takes `wanted`, or else the first free one of `wanted2`, `wanted3` and so on.
    pub fn claim(&mut self, wanted: &str) -> String {
        let joiner = if wanted.ends_with(char::is_numeric) { "_" } else { "" };
        let mut name = wanted.to_string();
        while self.contains(&name) {
            let number = self.0.entry(wanted.into()).or_default();
            *number += 1;
            name = format!("{wanted}{joiner}{number}");
        }
        self.0.insert(name.clone(), 1);
        name
    }

    /// `name` itself if `.lr` can spell it, and else a new one like it.
    pub fn legal(&mut self, name: &str) -> String {
        if is_identifier(name) && !matches!(name, "error" | "mut" | "pub" | "_") {
            return name.into();
        }
        let like = name.trim_start_matches("r#").to_upper_camel_case();
        self.claim(if is_identifier(&like) { &like } else { "Rule" })
    }
}

impl FromIterator<String> for Taken {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Taken {
        Taken(names.into_iter().map(|name| (name, 1)).collect())
    }
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first))
        && name.chars().all(is_word_character)
}

/// What the `.lr` file calls each rule and each macro's parameters.
pub struct Names<'a> {
    rules: HashMap<&'a str, String>,
    /// By the rule's name and the parameter's.
    parameters: HashMap<(&'a str, &'a str), String>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar, taken: &mut Taken) -> Names<'a> {
        let mut names = Names { rules: HashMap::new(), parameters: HashMap::new() };
        let mut functions = HashSet::new();
        for rule in grammar.rules() {
            let name = rule.name.value.as_str();
            names.rules.entry(name).or_insert_with(|| {
                let mut new = taken.legal(name);
                // `pub Item` and `pub item` would both be `parse_item`.
                while rule.visibility.is_some() && !functions.insert(new.to_snake_case()) {
                    new = taken.claim(name);
                }
                new
            });
            for parameter in &rule.parameters {
                let new = if is_also_rust(rule, parameter) {
                    taken.claim(&format!("{parameter}Symbol"))
                } else {
                    taken.legal(parameter)
                };
                names.parameters.insert((name, parameter), new);
            }
        }
        names
    }

    pub fn rule(&self, name: &str) -> &str {
        &self.rules[name]
    }

    /// `None` if `rule` has no such parameter.
    pub fn parameter(&self, rule: &Rule, name: &str) -> Option<String> {
        let parameters: &HashMap<(&str, &str), String> = &self.parameters;
        parameters.get(&(rule.name.value.as_str(), name)).cloned()
    }
}

/// Whether the rule's Rust means something else by the name of its parameter. lrgen would put the
/// argument's type there; LALRPOP does so only for a bare name in the rule's type.
fn is_also_rust(rule: &Rule, parameter: &str) -> bool {
    let mentions = |code: &str| {
        let tokens = tokens_of(code);
        rust::free_names(&tokens).filter(|&index| tokens[index].text == parameter).count()
    };
    rule.actions().any(|action| mentions(&action.code) > 0)
        || rule.value_type.as_ref().is_some_and(|written| {
            let bare = rust::bare_names(&written.text);
            mentions(&written.text) > bare.iter().filter(|name| name.text == parameter).count()
        })
}
