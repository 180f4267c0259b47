//! Rewrites an action with labels for `$1`, and with lrgen's text and spans for those of grmtools.

mod idioms;
mod labels;
mod mutable;
mod rewrite;

use std::collections::{HashMap, HashSet};

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::rust::Tokens;
use super::spelling::{Spellings, is_literal};
use super::support::Needs;
use super::syntax::{Alternative, Grammar, Product, Rule};
use mutable::Mutability;
use rewrite::Rewriter;

/// What the actions of one grammar have in common.
pub struct Actions<'a> {
    grammar: &'a Grammar,
    spellings: &'a Spellings,
    has_own_lexer: bool,
    /// The variable for the input, or with an own lexer for that.
    pub source: String,
    types: HashMap<&'a str, &'a str>,
    /// The rules that can begin with one that matched nothing, or match nothing themselves.
    begin_empty: HashSet<&'a str>,
    pub needs: Needs,
}

/// An alternative in lrgen's terms.
#[derive(Default)]
pub struct Translation {
    /// For each symbol, what stands before its `:`.
    pub labels: Vec<Option<String>>,
    /// Attributes and statements that come before the user's code.
    pub prelude: Vec<String>,
    /// None if the alternative needs no action.
    pub code: Option<String>,
    /// The column in which the code began.
    pub column: usize,
    /// The type of the closure around the code, where a `?` must end only the action.
    pub closure_type: Option<String>,
}

impl<'a> Actions<'a> {
    pub fn new(grammar: &'a Grammar, spellings: &'a Spellings, has_own_lexer: bool) -> Self {
        let codes =
            grammar.alternatives().filter_map(|(_, it)| Some(&it.action.as_ref()?.code.value));
        let mut taken: HashSet<_> = grammar.parameter().map(String::from).into_iter().collect();
        for code in codes {
            taken.extend(Tokens::new(code).variables().map(String::from));
        }
        let source = labels::fresh(if has_own_lexer { "lexer" } else { "input" }, &mut taken);
        // The first definition of a rule gives its type.
        let rules = grammar.rules.iter().rev().map(|rule| &rule.value);
        let types =
            rules.filter_map(|rule| Some((rule.name.value.as_str(), rule.value_type.as_deref()?)));
        Actions {
            grammar,
            spellings,
            has_own_lexer,
            source,
            types: types.collect(),
            begin_empty: rules_that_begin_empty(grammar),
            needs: Needs::default(),
        }
    }

    pub fn value_type(&self, rule: &str) -> Option<&'a str> {
        self.types.get(rule).copied().filter(|_| self.grammar.product == Product::Values)
    }

    pub fn translate(
        &mut self,
        rule: &Rule,
        alternative: &Alternative,
        diagnostics: &mut Diagnostics,
    ) -> Translation {
        let plain =
            Translation { labels: vec![None; alternative.symbols.len()], ..Translation::default() };
        let Some(value_type) = self.value_type(&rule.name.value) else { return plain };
        let Some(action) =
            alternative.action.as_ref().filter(|action| !action.code.value.is_empty())
        else {
            if value_type != "()" {
                let error = Diagnostic::error(alternative.span, "this alternative has no action");
                diagnostics.push(error.help(format!("add one that gives a `{value_type}`")));
            }
            return plain;
        };
        let code = &action.code;
        if value_type == "()" && code.value == "()"
            || self.passes_on(alternative, &code.value, value_type)
        {
            return plain;
        }
        let tokens = Tokens::new(&code.value);
        let mut taken: HashSet<_> = tokens.variables().map(String::from).collect();
        taken.extend(self.grammar.parameter().into_iter().chain([&*self.source]).map(String::from));
        let labels = labels::choose(&alternative.symbols, &tokens, &mut taken);
        let first = alternative.symbols.first();
        let rewritten = Rewriter {
            tokens: &tokens,
            span: code.span,
            symbols: &alternative.symbols,
            labels: &labels,
            source: &self.source,
            has_own_lexer: self.has_own_lexer,
            begins_empty: first
                .is_none_or(|it| !it.is_token && self.begin_empty.contains(&*it.name.value)),
            needs: &mut self.needs,
            diagnostics,
        }
        .run(&mut taken);

        let mut prelude = Vec::new();
        for (&position, variable) in &rewritten.lexemes {
            let number =
                self.grammar.tokens.get_index_of(&alternative.symbols[position].name.value);
            let (number, label) = (number.unwrap_or_default(), &labels[position]);
            prelude.push(format!("let {variable} = grmtools::lexeme({number}, span!({label}));"));
        }
        let mut written = plain.labels;
        let mut is_in_doubt = false;
        for &position in &rewritten.used {
            let symbol = &alternative.symbols[position];
            let mutability = match self.value_type(&symbol.name.value).filter(|_| !symbol.is_token)
            {
                Some(value_type) => mutable::of(&tokens, &format!("${}", position + 1), value_type),
                None => Mutability::Needless,
            };
            is_in_doubt |= mutability == Mutability::Doubtful;
            let keyword = if mutability == Mutability::Needless { "" } else { "mut " };
            written[position] = Some(format!("{keyword}{}", labels[position]));
            if symbol.is_token {
                self.needs.token_values.insert(symbol.name.value.clone());
            }
        }
        if is_in_doubt {
            prelude.insert(0, "#![allow(unused_mut)]".into());
        }
        let closure_type = Tokens::new(&rewritten.code).contains("?").then(|| value_type.into());
        Translation {
            labels: written,
            prelude,
            code: Some(rewritten.code),
            column: action.column,
            closure_type,
        }
    }

    /// Whether `code` is the value that lrgen gives an alternative without an action.
    fn passes_on(&self, alternative: &Alternative, code: &str, value_type: &str) -> bool {
        let mut symbols = alternative.symbols.iter().zip(1..);
        let mut values =
            symbols.by_ref().filter(|(symbol, _)| !is_literal(self.spellings.symbol(symbol)));
        let (Some((symbol, number)), None) = (values.next(), values.next()) else { return false };
        code == format!("${number}")
            && !symbol.is_token
            && self.value_type(&symbol.name.value) == Some(value_type)
    }
}

fn rules_that_begin_empty(grammar: &Grammar) -> HashSet<&str> {
    let (mut pending, mut begun_by) = (Vec::new(), HashMap::<&str, Vec<&str>>::new());
    for (rule, alternative) in grammar.alternatives() {
        match alternative.symbols.first() {
            None => pending.push(rule.name.value.as_str()),
            Some(first) if first.is_token => {}
            Some(first) => begun_by.entry(&first.name.value).or_default().push(&rule.name.value),
        }
    }
    let mut found = HashSet::new();
    while let Some(rule) = pending.pop() {
        found.insert(rule);
        pending.extend(begun_by.remove(rule).unwrap_or_default());
    }
    found
}
