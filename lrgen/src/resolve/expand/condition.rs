//! Decides `%if`. In `Atom<"all">`, an alternative with `%if Goal != "all"` does not exist.

use super::context::Context;
use super::scope::{Expanded, Scope, Stop};
use crate::diagnostic::Diagnostic;
use crate::read::ast::{Alternative, Condition};

/// Whether any alternative of the rule `name` exists.
pub fn has_alternatives(
    context: &mut Context<'_, '_>,
    name: &str,
    scope: &Scope<'_>,
) -> Expanded<bool> {
    let rules = context.rules.definitions[name].rules.clone();
    for alternative in rules.iter().flat_map(|rule| &rule.alternatives) {
        if exists(context, alternative, scope)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether all conditions of `alternative` hold.
pub fn exists(
    context: &mut Context<'_, '_>,
    alternative: &Alternative,
    scope: &Scope<'_>,
) -> Expanded<bool> {
    for condition in &alternative.conditions {
        if !holds(context, condition, scope)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn holds(
    context: &mut Context<'_, '_>,
    Condition { parameter, is_equal, literals }: &Condition,
    scope: &Scope<'_>,
) -> Expanded<bool> {
    let argument = scope.given(&parameter.value).ok_or(Stop::Reported)?;
    let Some(token) = &argument.token else {
        let (name, given) = (&parameter.value, &argument.expansion.name);
        let message = format!("`{name}` is compared with literals, but is given `{given}`");
        let error = Diagnostic::error(parameter.span, message);
        return context.report(error.help("give it a literal, such as `\"all\"`"), scope);
    };
    context.count_copied(literals.len(), parameter.span, scope)?;
    let given = context.tokens.spelling(token.value);
    let is_listed = literals.iter().any(|it| context.tokens.spelling(&it.value) == given);
    Ok(is_listed == *is_equal)
}
