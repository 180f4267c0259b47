//! Works out how an alternative makes its value.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::variant::{Expansion, Operand, Variant};
use super::{Expanded, Expander, Scope};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Action, ActionId, Call, Parameter, Value};
use crate::read::ast::{Alternative, Binding, Spanned};
use crate::read::{Code, Edit};
use crate::resolve::types::{self, UNIT};

/// How every case of one alternative makes its value from its parts.
pub enum Valuation {
    Unit,
    /// It is that of the part at this position.
    PassOn(usize),
    /// An action makes it from the parts at these positions.
    Call(ActionId, Vec<usize>),
}

impl Valuation {
    pub fn apply(&self, variant: &mut Variant, operands: &[Operand]) {
        variant.value = match self {
            Valuation::Unit => Value::Unit,
            Valuation::PassOn(position) => operands[*position].0.clone(),
            Valuation::Call(action, positions) => {
                let arguments: Vec<_> =
                    positions.iter().map(|&position| operands[position].clone()).collect();
                variant.calls.push(Call {
                    action: *action,
                    arguments,
                    covers: 0..variant.symbols.len(),
                });
                Value::Result(variant.calls.len() - 1)
            }
        };
    }
}

impl Expander<'_, '_> {
    pub(super) fn valuation(
        &mut self,
        alternative: &Alternative,
        parts: &[Rc<Expansion>],
        result: &str,
        scope: &Scope<'_>,
    ) -> Expanded<Valuation> {
        let mut bindings = Vec::new();
        if alternative.action.is_some() {
            let labels = alternative
                .parts
                .iter()
                .enumerate()
                .filter_map(|(position, part)| Some((position, part.label.clone()?)));
            bindings.extend(labels.filter(|(_, binding)| binding.name.value != "_"));
        } else if result == UNIT {
            return Ok(Valuation::Unit);
        } else {
            let position = self.passed_on(alternative, parts, scope)?;
            if self.value_of(&parts[position], scope)? == result {
                return Ok(Valuation::PassOn(position));
            }
            let name =
                Spanned { value: "value".into(), span: alternative.parts[position].term.span };
            bindings.push((position, Binding { name, mutable: false }));
        }

        self.spend(result.len() / 8, alternative.span, scope)?;
        let mut action = Action {
            span: alternative.span,
            parameters: Vec::new(),
            result: self.types.intern(result, alternative.span),
            code: alternative.action.clone(),
            holes: Vec::new(),
            spans: Vec::new(),
            is_fallible: false,
        };
        let mut positions = Vec::new();
        for (position, binding) in bindings {
            let value_type = self.value_of(&parts[position], scope)?;
            self.spend(value_type.len() / 8, binding.name.span, scope)?;
            action.parameters.push(Parameter {
                value_type: self.types.intern(&value_type, binding.name.span),
                binding,
            });
            positions.push(position);
        }
        if let Some(code) = &alternative.action {
            if !scope.uses.is_empty() {
                self.spend(code.span.end() - code.span.start(), code.span, scope)?;
            }
            action.is_fallible = self.may_fail(code);
            self.fill_holes(code, &mut action, scope)?;
        }
        Ok(Valuation::Call(self.semantics.actions.push(action), positions))
    }

    /// The type of `part`, if it has one.
    pub(super) fn type_of(&mut self, part: &Expansion, scope: &Scope<'_>) -> Expanded<String> {
        part.value_type.clone().or_else(|error| self.fault(Diagnostic::clone(&error), scope))
    }

    /// The type of `part`, whose value is hereby used.
    fn value_of(&mut self, part: &Expansion, scope: &Scope<'_>) -> Expanded<String> {
        self.lists.want(&part.lists);
        self.type_of(part, scope)
    }

    fn may_fail(&mut self, code: &Code) -> bool {
        if let (Some(span), None) = (code.first_try, &self.semantics.error_type) {
            let error = Diagnostic::error(span, "`?` needs an error type to convert into");
            if self.is_whole {
                self.diagnostics.push_once(
                    error.help("declare one, such as `%error std::num::ParseIntError;`"),
                );
            }
        }
        self.semantics.error_type.is_some() && (code.first_try.is_some() || code.calls_macro)
    }

    fn fill_holes(&mut self, code: &Code, action: &mut Action, scope: &Scope<'_>) -> Expanded<()> {
        if code.span_calls.is_empty() && code.type_parameters.is_empty() {
            return Ok(());
        }
        let labels =
            action.parameters.iter().map(|parameter| parameter.binding.name.value.as_str());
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
            if let Some((_, argument)) =
                scope.arguments.iter().find(|(parameter, _)| *parameter == name.value)
            {
                let text = types::in_place_of_name(&self.type_of(argument, scope)?, *begins_path);
                self.spend(text.len(), name.span, scope)?;
                action.holes.push(Edit { span: name.span, text });
            }
        }
        Ok(())
    }

    /// The position of the part whose value an alternative without an action has.
    fn passed_on(
        &mut self,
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
        self.fault(error, scope)
    }
}
