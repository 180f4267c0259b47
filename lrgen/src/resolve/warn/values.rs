//! Warns of a rule whose type has been forgotten, as in `pub Top = Digit;`.
//!
//! A rule without a type has the value `()`, whatever its symbols have. That is often meant, as in
//! `Statement = Expr ";"`. So the warning is for a rule that has no action, drops a value in every
//! alternative, and either is `pub` or does nothing but stand for other rules.

use indexmap::IndexMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::ast::{Alternative, Atom, File, Rule, Term};
use crate::resolve::types::UNIT;

/// The type of each rule that has one.
type Types<'a> = IndexMap<&'a str, &'a str>;

pub fn warn(file: &File, diagnostics: &mut Diagnostics) {
    let mut types = Types::new();
    let mut untyped = IndexMap::<_, Vec<_>>::new();
    for rule in &file.rules {
        match &rule.value_type {
            Some(written) if written.text != UNIT => {
                types.insert(&rule.name.value, &written.text);
            }
            None if rule.parameters.is_empty() => {
                untyped.entry(&rule.name.value).or_default().push(rule);
            }
            _ => {}
        }
    }
    for warning in untyped.values().filter_map(|definitions| check(definitions, &types)) {
        diagnostics.push(warning);
    }
}

fn check(definitions: &[&Rule], types: &Types<'_>) -> Option<Diagnostic> {
    let is_public = definitions.iter().any(|rule| rule.visibility.is_some());
    let alternatives = || definitions.iter().flat_map(|rule| &rule.alternatives);
    let mut dropped = Vec::new();
    for alternative in alternatives() {
        if alternative.action.is_some() || !is_public && alternative.parts.len() > 1 {
            return None;
        }
        let mut terms = alternative.parts.iter().map(|part| &part.term);
        dropped.push(terms.find_map(|term| Some((typed_rule(&term.value, types)?, term.span)))?);
    }
    let (name, &(inner, span)) = (&definitions[0].name.value, dropped.first()?);
    let shared = types[inner];
    let fix = if alternatives().all(|alternative| passed_on(alternative, types) == Some(shared)) {
        format!("write `{name}: {shared}`")
    } else {
        format!("give `{name}` a type")
    };
    let message = format!("`{name}` has no type, so it throws away the value of `{inner}`");
    Some(
        Diagnostic::advisory(definitions[0].name.span, message)
            .label(span, "this has a value")
            .help(format!("to keep the value, {fix}; to drop it, write `{name}: ()`")),
    )
}

/// The first rule in `term` that has a type.
fn typed_rule<'a>(term: &'a Term, types: &Types<'_>) -> Option<&'a str> {
    let typed = |name: &'a str| types.contains_key(name).then_some(name);
    match term {
        Term::Atom(Atom::Literal(_)) | Term::Position(_) => None,
        Term::Atom(Atom::Name(name)) => typed(name),
        Term::Instance(name, _) => typed(&name.value),
        Term::Optional(item) | Term::List { item, .. } => typed_rule(&item.value, types),
        Term::Group(choices) => {
            choices.iter().flatten().find_map(|term| typed_rule(&term.value, types))
        }
    }
}

/// The type that `alternative` would pass on, if it is one plain rule among literals.
fn passed_on<'a>(alternative: &Alternative, types: &Types<'a>) -> Option<&'a str> {
    let terms = alternative.parts.iter().map(|part| &part.term.value);
    let others: Vec<_> =
        terms.filter(|term| !matches!(term, Term::Atom(Atom::Literal(_)))).collect();
    match others[..] {
        [Term::Atom(Atom::Name(name))] => types.get(name.as_str()).copied(),
        _ => None,
    }
}
