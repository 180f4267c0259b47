//! Works out where the value of an alternative comes from.
//!
//! `l:Sum "+" r:Term { l + r }` calls an action with its parts 0 and 2. `"(" Sum ")"` has no action,
//! and passes on the value of its part 1.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::context::Context;
use super::lists::Lists;
use super::scope::{Expanded, Scope};
use super::variant::{Expansion, Operand, Variant};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Action, ActionId, Call, Parameter, Value};
use crate::read::ast::{Alternative, Binding, Spanned};
use crate::read::{Code, Edit};
use crate::resolve::types::{self, UNIT};

/// How every variant of one alternative makes its value from its parts.
pub enum ValueSource {
    Unit,
    /// It is that of the part at this position.
    PassOn(usize),
    /// An action makes it from the parts at these positions.
    Call(ActionId, Vec<usize>),
}

impl ValueSource {
    pub fn apply(&self, variant: &mut Variant, operands: &[Operand]) {
        variant.value = match self {
            ValueSource::Unit => Value::Unit,
            ValueSource::PassOn(position) => operands[*position].0.clone(),
            ValueSource::Call(action, positions) => {
                let arguments: Vec<_> =
                    positions.iter().map(|&position| operands[position].clone()).collect();
                variant.calls.push(Call {
                    action: *action,
                    arguments,
                    covers: 0..variant.symbols.len(),
                    inner_calls: variant.calls.len(),
                });
                Value::Result(variant.calls.len() - 1)
            }
        };
    }
}

/// `result` is the type of the rule. An action is added to the grammar if one is needed.
pub fn value_source(
    context: &mut Context<'_, '_>,
    lists: &mut Lists,
    alternative: &Alternative,
    parts: &[Rc<Expansion>],
    result: &str,
    scope: &Scope<'_>,
) -> Expanded<ValueSource> {
    let mut bindings = Vec::new();
    if alternative.action.is_some() {
        let labels = alternative
            .parts
            .iter()
            .enumerate()
            .filter_map(|(position, part)| Some((position, part.label.clone()?)));
        bindings.extend(labels.filter(|(_, binding)| binding.name.value != "_"));
    } else if result == UNIT {
        return Ok(ValueSource::Unit);
    } else {
        let position = passed_on(context, alternative, parts, scope)?;
        if value_of(context, lists, &parts[position], scope)? == result {
            return Ok(ValueSource::PassOn(position));
        }
        let name = Spanned { value: "value".into(), span: alternative.parts[position].term.span };
        bindings.push((position, Binding { name, mutable: false }));
    }

    context.count_copied(result.len() / 8, alternative.span, scope)?;
    let mut action = Action {
        span: alternative.span,
        parameters: Vec::new(),
        result: context.types.intern(result, alternative.span),
        code: alternative.action.clone(),
        holes: Vec::new(),
        spans: Vec::new(),
        is_fallible: false,
    };
    let mut positions = Vec::new();
    for (position, binding) in bindings {
        let value_type = value_of(context, lists, &parts[position], scope)?;
        context.count_copied(value_type.len() / 8, binding.name.span, scope)?;
        action.parameters.push(Parameter {
            value_type: context.types.intern(&value_type, binding.name.span),
            binding,
        });
        positions.push(position);
    }
    if let Some(code) = &alternative.action {
        if !scope.uses.is_empty() {
            context.count_copied(code.span.end() - code.span.start(), code.span, scope)?;
        }
        action.is_fallible = may_fail(context, code);
        substitute_in_action(context, code, &mut action, scope)?;
    }
    Ok(ValueSource::Call(context.semantics.actions.push(action), positions))
}

/// The type of `part`, after noting that its value is used.
fn value_of(
    context: &mut Context<'_, '_>,
    lists: &mut Lists,
    part: &Expansion,
    scope: &Scope<'_>,
) -> Expanded<String> {
    lists.mark_used(&part.lists);
    context.type_of(part, scope)
}

fn may_fail(context: &mut Context<'_, '_>, code: &Code) -> bool {
    if let (Some(span), None) = (code.first_try, &context.semantics.error_type) {
        let error = Diagnostic::error(span, "`?` needs an error type to convert into");
        if context.was_read_cleanly {
            context
                .diagnostics
                .push_once(error.help("declare one, such as `%error std::num::ParseIntError;`"));
        }
    }
    context.semantics.error_type.is_some() && (code.first_try.is_some() || code.calls_macro)
}

/// Notes the text to put in place of each `span!`, and of each parameter that is used as a type.
fn substitute_in_action(
    context: &mut Context<'_, '_>,
    code: &Code,
    action: &mut Action,
    scope: &Scope<'_>,
) -> Expanded<()> {
    if code.span_calls.is_empty() && code.type_parameters.is_empty() {
        return Ok(());
    }
    let labels = action.parameters.iter().map(|parameter| parameter.binding.name.value.as_str());
    let labels: IndexMap<_, _> = labels.zip(0..).collect();
    let parameter = |label: &str| labels.get(label).copied();
    let mut spans = IndexSet::new();
    for call in &code.span_calls {
        let (number, _) = spans.insert_full(call.label.as_deref().and_then(parameter));
        action.holes.push(Edit { span: call.span, text: format!("__span{number}.range()") });
    }
    action.spans.extend(spans);
    for (name, begins_path) in
        code.type_parameters.iter().filter(|(name, _)| parameter(&name.value).is_none())
    {
        if let Some(argument) = scope.argument(&name.value) {
            let text = types::in_place_of_name(&context.type_of(argument, scope)?, *begins_path);
            context.count_copied(text.len(), name.span, scope)?;
            action.holes.push(Edit { span: name.span, text });
        }
    }
    Ok(())
}

/// The position of the part whose value an alternative without an action has.
fn passed_on(
    context: &mut Context<'_, '_>,
    alternative: &Alternative,
    parts: &[Rc<Expansion>],
    scope: &Scope<'_>,
) -> Expanded<usize> {
    let mut candidates: Vec<_> = (0..parts.len())
        .filter(|&position| parts.len() == 1 || !parts[position].is_literal)
        .collect();
    let reason = if candidates.is_empty() { "no symbol" } else { "more than one symbol" };
    if candidates.len() > 1 {
        candidates.retain(|&position| !parts[position].is_punctuation);
    }
    if let [only] = candidates[..] {
        return Ok(only);
    }
    let error = Diagnostic::error(
        alternative.span,
        "this alternative needs an action, because its rule has a type",
    )
    .here(format!("it has {reason} whose value could be passed on"))
    .help("add `{ … }` after it, and label the symbols that it uses: `name:Symbol`");
    context.report(error, scope)
}
