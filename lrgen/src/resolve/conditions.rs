//! Checks each `%if`, whether or not its rule is ever expanded. `expand` decides them.

use indexmap::IndexSet;

use super::tokens::Tokens;
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::read::ast::{Atom, Condition, File, Rule, Spanned, Term};

/// Reports the parameters that do not exist, and warns of literals that are likely misspelt.
pub fn check(file: &File, tokens: &Tokens, diagnostics: &mut Diagnostics) {
    if !file.rules.iter().any(Rule::has_conditions) {
        return;
    }
    let given = arguments(file, tokens);
    for rule in &file.rules {
        for condition in rule.alternatives.iter().flat_map(|it| &it.conditions) {
            if rule.parameters.iter().all(|known| known.value != condition.parameter.value) {
                diagnostics.push(no_such_parameter(rule, condition));
            }
            for literal in &condition.literals {
                let spelling = tokens.spelling(&literal.value);
                let is_known = given.contains(&spelling) || file.disabled.may_use(&spelling);
                if !is_known && !diagnostics.has_errors() && !diagnostics.is_full() {
                    diagnostics.push(never_given(literal, &spelling, &given));
                }
            }
        }
    }
}

/// The names and literals that are given to any rule, each in the spelling that is compared.
fn arguments(file: &File, tokens: &Tokens) -> IndexSet<String> {
    let mut given = IndexSet::new();
    for term in file.rules.iter().flat_map(Rule::terms) {
        let Term::Instance(_, arguments) = term else { continue };
        for argument in arguments {
            if let Term::Atom(atom) = &argument.value {
                given.insert(tokens.spelling(atom));
            }
        }
    }
    given
}

fn no_such_parameter(rule: &Rule, Condition { parameter, .. }: &Condition) -> Diagnostic {
    let (name, wanted) = (&rule.name.value, &parameter.value);
    let help = match closest(wanted, &mut rule.parameters.iter().map(|it| it.value.as_str())) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("declare it, as in `{name}<{wanted}>`, and give it a literal at each use"),
    };
    Diagnostic::error(parameter.span, format!("`{name}` has no parameter `{wanted}`")).help(help)
}

fn never_given(literal: &Spanned<Atom>, spelling: &str, given: &IndexSet<String>) -> Diagnostic {
    let message = format!("no rule is given `{}` as an argument", literal.value);
    let warning = Diagnostic::advisory(literal.span, message);
    match closest(spelling, &mut given.iter().map(String::as_str)) {
        Some(meant) => warning.help(format!("did you mean `{meant}`?")),
        None => warning,
    }
}
