//! Checks the names in all rules once, in file order, whether or not a rule is ever expanded.

use indexmap::IndexMap;

use super::conditions;
use super::rules::Rules;
use super::tokens::{Tokens, undeclared};
use crate::diagnostic::{Diagnostic, Diagnostics, closest, counted};
use crate::read::ast::{Alternative, Atom, File, Name, Rule, Spanned, Term};
use crate::source::Span;

/// Also declares each literal at its first use. But a `%if` or a `#[cfg]` may keep an argument, or a
/// part of a parameterised rule, out of every production. In a grammar that has either, the literals
/// of those are left for expansion to declare, and so is the `error` of an inlined or parameterised rule.
pub fn check(file: &File, rules: &Rules<'_>, tokens: &mut Tokens, diagnostics: &mut Diagnostics) {
    for symbol in file.precedence.iter().flat_map(|line| &line.symbols) {
        if let Atom::Name(name) = &symbol.value
            && rules.is_defined(name)
        {
            let message = format!("`{name}` is a rule, and only tokens have precedence");
            let help = "list a new name here, and write `%prec` with it after an alternative";
            diagnostics.push(Diagnostic::error(symbol.span, message).help(help));
        }
    }
    conditions::check(file, tokens, diagnostics);
    let has_conditions = file.depends_on_features || file.rules.iter().any(Rule::has_conditions);
    for rule in &file.rules {
        let mut checker = Checker { file, rule, rules, has_conditions, tokens, diagnostics };
        for alternative in &rule.alternatives {
            for part in &alternative.parts {
                checker.term(&part.term);
            }
            checker.labels(alternative);
            if let Some(atom) = &alternative.precedence {
                checker.tokens.check_precedence(atom, checker.diagnostics);
            }
        }
    }
}

struct Checker<'a> {
    file: &'a File,
    rule: &'a Rule,
    rules: &'a Rules<'a>,
    /// Whether the grammar has a `%if` or a `#[cfg]`.
    has_conditions: bool,
    tokens: &'a mut Tokens,
    diagnostics: &'a mut Diagnostics,
}

impl Checker<'_> {
    fn term(&mut self, term: &Spanned<Term>) {
        let may_vanish = self.has_conditions && !self.rule.parameters.is_empty();
        let is_template = self.rule.is_inline || !self.rule.parameters.is_empty();
        match &term.value {
            Term::Atom(Atom::Name(name))
                if name == "error" && self.has_conditions && is_template => {}
            _ if may_vanish && !self.tokens.is_external && self.is_new_literal(term) => {}
            Term::Atom(atom) => self.symbol(atom, 0, term.span),
            Term::Instance(name, arguments) => {
                self.symbol(&Atom::Name(name.value.clone()), arguments.len(), name.span);
                // An own lexer need not have a token that no production uses.
                let may_wait = self.has_conditions || self.tokens.is_external;
                for argument in arguments {
                    if !(may_wait && self.is_new_literal(argument)) {
                        self.term(argument);
                    }
                }
            }
            Term::Position(_) => {}
            Term::Optional(inner) => self.term(inner),
            Term::List { item, separator, .. } => {
                self.term(item);
                if let Some(separator) = separator {
                    self.term(separator);
                }
            }
            Term::Group(choices) => {
                for term in choices.iter().flatten() {
                    self.term(term);
                }
            }
        }
    }

    fn is_new_literal(&self, term: &Spanned<Term>) -> bool {
        matches!(&term.value, Term::Atom(atom @ Atom::Literal(_)) if self.tokens.find(atom).is_none())
    }

    /// Checks that `atom` names something that takes so many `arguments`.
    fn symbol(&mut self, atom: &Atom, arguments: usize, span: Span) {
        let definition = match atom {
            Atom::Name(name)
                if self.rule.parameters.iter().any(|parameter| parameter.value == *name) =>
            {
                None
            }
            Atom::Name(name) if self.rules.is_defined(name) => {
                Some(self.rules.definitions[name.as_str()].rules[0])
            }
            _ if self.tokens.mark_used(atom, span).is_some() => None,
            _ => return self.undefined(atom, span),
        };
        let wanted = definition.map_or(0, |rule| rule.parameters.len());
        if arguments != wanted {
            let wanted = counted(wanted, "argument");
            let message = format!("`{atom}` takes {wanted}, but is given {arguments}");
            let mut error = Diagnostic::error(span, message);
            if let Some(rule) = definition {
                error = error.label(rule.name.span, "defined here");
            }
            if arguments == 1 && definition.is_none_or(|rule| rule.parameters.is_empty()) {
                error = error
                    .help("to use a symbol's value, label it `name:Symbol`, with no `<` and `>`");
            }
            self.diagnostics.push(error);
        }
    }

    fn undefined(&mut self, atom: &Atom, span: Span) {
        if self.diagnostics.is_full() || self.file.unread_names.contains(&atom.to_string()) {
            return;
        }
        let Atom::Name(name) = atom else { return self.diagnostics.push(undeclared(atom, span)) };
        if let Some(&definition) = self.file.disabled.definitions.get(name) {
            let error = Diagnostic::error(span, format!("`{name}` is disabled"))
                .label(definition, "its `#[cfg]` is false");
            return self
                .diagnostics
                .push(error.help("put this use under the same `#[cfg]`, or enable the feature"));
        }
        let parameters = self.rule.parameters.iter().map(|parameter| parameter.value.as_str());
        let mut known =
            self.rules.definitions.keys().copied().chain(self.tokens.names()).chain(parameters);
        let help = match closest(name, &mut known) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if self.tokens.precedence(atom).is_some() => {
                format!(
                    "it is only a precedence marker: write `%prec {name}`, or declare it with `%token`"
                )
            }
            None if matches!(name.as_str(), "ε" | "epsilon" | "empty") => {
                "write `%empty` to match nothing".into()
            }
            None => format!(
                "define it as a rule, declare it with `%token`, or write `\"{name}\"` to match that text"
            ),
        };
        self.diagnostics.push(
            Diagnostic::error(span, format!("there is no rule or token named `{name}`")).help(help),
        );
    }

    /// Checks the labels of an alternative with an action, and those that its `span!`s name.
    fn labels(&mut self, alternative: &Alternative) {
        let Some(code) = &alternative.action else { return };
        let mut seen = IndexMap::new();
        let labels = alternative.parts.iter().filter_map(|part| part.label.as_ref());
        for label in labels.map(|binding| &binding.name).filter(|label| label.value != "_") {
            let Name { value: name, span } = label;
            let first = *seen.entry(name.as_str()).or_insert(*span);
            if first != *span {
                let error = Diagnostic::error(*span, format!("the label `{name}` is used twice"));
                self.diagnostics.push(error.label(first, "first used here"));
            } else if let Some(parameter) =
                self.file.context.iter().find(|parameter| parameter.name.value == *name)
            {
                let error =
                    Diagnostic::error(*span, format!("the label `{name}` would hide a parameter"));
                self.diagnostics.push(error.label(parameter.name.span, "declared here"));
            }
            check_variable(label, "label", self.diagnostics);
        }
        for call in &code.span_calls {
            if self.diagnostics.is_full() {
                return;
            }
            if let Some(label) = call.label.as_deref().filter(|label| !seen.contains_key(label)) {
                let help = closest(label, &mut seen.keys().copied())
                    .map_or(format!("label a symbol `{label}:`"), |meant| {
                        format!("did you mean `{meant}`?")
                    });
                self.diagnostics.push(
                    Diagnostic::error(
                        call.span,
                        format!("this alternative has no label `{label}`"),
                    )
                    .help(help),
                );
            }
        }
    }
}

/// Reports a name that no Rust variable can have.
pub fn check_variable(name: &Name, what: &str, diagnostics: &mut Diagnostics) {
    if matches!(name.value.as_str(), "self" | "Self" | "super" | "crate" | "_") {
        let error = Diagnostic::error(name.span, format!("`{}` cannot be a {what}", name.value));
        diagnostics.push(error.note(format!("a {what} becomes a Rust variable")));
    }
}
