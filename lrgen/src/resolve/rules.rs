//! The definitions of rules, the nonterminals, and the entry points.

use heck::ToSnakeCase;
use indexmap::{IndexMap, IndexSet};
use lrgen_tables::collections::index::{Id, IdVec};

use super::tokens::Tokens;
use super::types::{Types, UNIT};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{
    Entry, Nonterminal, NonterminalId, Production, ProductionId, Settings, Symbol, Value,
};
use crate::read::ast::{self, Atom, Disabled};

/// The nonterminals and productions so far, and the rules that they come from.
#[derive(Default)]
pub struct Rules<'a> {
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub productions: IdVec<ProductionId, Production>,
    pub entries: Vec<Entry>,
    pub definitions: IndexMap<&'a str, Definition<'a>>,
}

/// All that is written for one name.
pub struct Definition<'a> {
    pub rules: Vec<&'a ast::Rule>,
    /// None if it is inlined or has parameters, and so exists only where it is used.
    pub nonterminal: Option<NonterminalId>,
    /// Whether some use of it has been written out.
    pub is_expanded: bool,
}

impl<'a> Rules<'a> {
    /// Numbers the plain rules, and adds the start symbols and start productions.
    pub fn declare(
        file: &'a ast::File,
        settings: &Settings,
        tokens: &Tokens,
        types: &mut Types,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut rules = Rules::default();
        let mut public = IndexMap::new();
        for rule in file.rules.iter().filter(|rule| rule.visibility.is_some()) {
            if is_template(rule) {
                let error = Diagnostic::error(
                    rule.name.span,
                    "a rule that is inlined or has parameters cannot be `pub`",
                );
                diagnostics.push(error.help("use it in a `pub` rule of its own"));
            } else {
                let first = *public.entry(&rule.name.value).or_insert(rule);
                if first.visibility != rule.visibility {
                    let message =
                        format!("the definitions of `{}` differ in visibility", rule.name.value);
                    let error = Diagnostic::error(rule.name.span, message);
                    diagnostics.push(error.label(first.name.span, "first defined here"));
                }
            }
        }
        for rule in public.values() {
            let name = format!("{}'", rule.name.value);
            rules.nonterminals.push(Nonterminal {
                name,
                span: rule.name.span,
                productions: Vec::new(),
                value_type: None,
                rule: None,
                display: None,
            });
        }
        // `#[cfg]` may have taken all alternatives of a rule, which then needs no nonterminal.
        let needed = file
            .rules
            .iter()
            .filter(|rule| !rule.alternatives.is_empty() || rule.visibility.is_some());
        let needed: IndexSet<_> = needed.map(|rule| &rule.name.value).collect();
        for rule in &file.rules {
            let is_nonterminal = !is_template(rule) && needed.contains(&rule.name.value);
            rules.declare_rule(rule, is_nonterminal, tokens, types, diagnostics);
        }
        for rule in public.values() {
            rules.add_entry(rule);
        }
        check_function_names(public.values().copied(), settings, diagnostics);
        if public.is_empty() && !diagnostics.has_errors() {
            diagnostics.push(no_entry(file));
        }
        rules
    }

    fn declare_rule(
        &mut self,
        rule: &'a ast::Rule,
        is_nonterminal: bool,
        tokens: &Tokens,
        types: &mut Types,
        diagnostics: &mut Diagnostics,
    ) {
        let name = &rule.name;
        if rule.display.is_some() && (rule.is_inline || self.is_defined(&name.value)) {
            let error = Diagnostic::error(name.span, "this definition cannot have a display name");
            diagnostics.push(
                error.note("it goes on the first definition of a rule that is not `%inline`"),
            );
        }
        if let Some(definition) = self.definitions.get_mut(name.value.as_str()) {
            match disagreement(definition.rules[0], rule) {
                Some(error) => diagnostics.push(error),
                None => definition.rules.push(rule),
            }
            return;
        }
        tokens.check_name(&name.value, name.span, diagnostics);
        if let Some(token) = tokens.find(&Atom::Name(name.value.clone())) {
            let error = Diagnostic::error(
                name.span,
                format!("`{}` is both a rule and a token", name.value),
            );
            diagnostics
                .push(error.label(tokens.terminals[token].span, "the token is declared here"));
        }
        let mut seen = IndexSet::new();
        for parameter in rule.parameters.iter().filter(|parameter| !seen.insert(&parameter.value)) {
            diagnostics.push(Diagnostic::error(
                parameter.span,
                format!("there are two parameters named `{}`", parameter.value),
            ));
        }
        let nonterminal = is_nonterminal.then(|| {
            let value_type = rule
                .value_type
                .as_ref()
                .and_then(|written| types.intern(&written.text, written.span));
            let (name, span) = (name.value.clone(), name.span);
            self.nonterminals.push(Nonterminal {
                rule: Some(name.clone()),
                display: rule.display.clone(),
                name,
                span,
                productions: Vec::new(),
                value_type,
            })
        });
        self.definitions
            .insert(&name.value, Definition { rules: vec![rule], nonterminal, is_expanded: false });
    }

    /// Adds the start production `S' = S` for the `pub` rule `S`.
    fn add_entry(&mut self, rule: &ast::Rule) {
        if let Some(nonterminal) = self.definitions[rule.name.value.as_str()].nonterminal {
            self.add_production(Production {
                target: NonterminalId::new(self.entries.len()),
                symbols: vec![Symbol::Nonterminal(nonterminal)],
                precedence: None,
                span: rule.name.span,
                symbol_spans: vec![rule.name.span],
                written: None,
                uses: Vec::new(),
                calls: Vec::new(),
                positions: Vec::new(),
                value: Value::Unit,
            });
            self.entries.push(Entry {
                rule: nonterminal,
                visibility: rule.visibility.clone().unwrap_or_default(),
                stem: stem(rule),
                docs: rule.docs.clone(),
            });
        }
    }

    pub fn add_production(&mut self, production: Production) {
        let target = production.target;
        let id = self.productions.push(production);
        self.nonterminals[target].productions.push(id);
    }

    /// After expansion, reports the rules that conditions have emptied, and those never used.
    pub fn check_uses(&self, file: &ast::File, disabled: &Disabled, diagnostics: &mut Diagnostics) {
        for rule in self.nonterminals.iter().filter(|rule| rule.productions.is_empty()) {
            let error =
                Diagnostic::error(rule.span, format!("no alternative of `{}` is left", rule.name));
            diagnostics.push(
                error.note("each has a false `%if` or `#[cfg]`, or uses a rule that has none left"),
            );
        }
        // An inlined or parameterised rule that is never used has no nonterminal, so no later stage
        // sees it.
        for definition in self.definitions.values() {
            let (name, has_alternatives) =
                (&definition.rules[0].name, !definition.rules[0].alternatives.is_empty());
            let is_used = definition.nonterminal.is_some()
                || definition.is_expanded
                || disabled.may_use(&name.value);
            // A file of shared helpers is included for only some of them.
            if !is_used && has_alternatives && name.span.file == file.start.file {
                let message = format!("the rule `{}` is never used", name.value);
                diagnostics.push(Diagnostic::warning(name.span, message));
            }
        }
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }
}

/// A `pub` rule's name as part of a function's: `top_level` for `TopLevel`.
fn stem(rule: &ast::Rule) -> String {
    rule.name.value.to_snake_case()
}

/// Reports `pub` rules whose generated functions would have the same name.
fn check_function_names<'a>(
    public: impl Iterator<Item = &'a ast::Rule>,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) {
    let mut suffixes = vec!["", "_recovering"];
    if settings.has_tree {
        suffixes.extend(["_tree", "_tree_recovering"]);
    }
    let mut functions = IndexMap::new();
    for rule in public {
        for suffix in &suffixes {
            let function = format!("parse_{}{suffix}", stem(rule));
            let first = *functions.entry(function.clone()).or_insert(rule.name.span);
            if first != rule.name.span {
                let message = format!("two `pub` rules would both be `{function}`");
                let error = Diagnostic::error(rule.name.span, message);
                diagnostics
                    .push(error.label(first, "this is the other").help("rename one of them"));
                break;
            }
        }
    }
}

fn no_entry(file: &ast::File) -> Diagnostic {
    let error = match file.rules.first() {
        Some(ast::Rule { name, .. }) => {
            Diagnostic::error(name.span, "no rule is `pub`, so there is nothing to parse")
                .help(format!("write `pub {}` to start from this rule", name.value))
        }
        None => Diagnostic::error(file.start, "the grammar has no rules")
            .help("write one, such as `pub Greeting = \"hello\";`"),
    };
    if file.disabled.definitions.is_empty() {
        error
    } else {
        error.note("what is under a false `#[cfg]` does not count")
    }
}

/// Whether `rule` is only a pattern for its uses, and no nonterminal itself.
fn is_template(rule: &ast::Rule) -> bool {
    rule.is_inline || !rule.parameters.is_empty()
}

pub fn type_text(rule: &ast::Rule) -> &str {
    rule.value_type.as_ref().map_or(UNIT, |written| &written.text)
}

/// The error for a `further` definition whose head differs from the `first`.
fn disagreement(first: &ast::Rule, further: &ast::Rule) -> Option<Diagnostic> {
    let name = &further.name;
    let head = |rule: &'_ ast::Rule| {
        (
            rule.is_inline,
            rule.parameters.iter().map(|parameter| parameter.value.clone()).collect::<Vec<_>>(),
        )
    };
    if head(first) != head(further) {
        let error = Diagnostic::error(
            name.span,
            format!(
                "the definitions of `{}` differ in `%inline` or in their parameters",
                name.value
            ),
        );
        return Some(error.label(first.name.span, "first defined here"));
    }
    (type_text(first) != type_text(further)).then(|| {
        let span = further.value_type.as_ref().map_or(name.span, |written| written.span);
        Diagnostic::error(span, format!("the definitions of `{}` have different types", name.value))
            .here(format!("`{}` here", type_text(further)))
            .label(first.name.span, format!("`{}` here", type_text(first)))
            .help("write the same type on each definition")
    })
}
