//! Groups. `(K "=" V | "*" K V)` has the variants of both choices, and the value `(K, V)`: a tuple
//! of the parts that are not literals.

use std::rc::Rc;

use super::context::Context;
use super::scope::{Expanded, Scope};
use super::variant::{Expansion, Variant, spell};
use crate::diagnostic::Diagnostic;
use crate::grammar::Value;
use crate::resolve::types::{UNIT, familiar};
use crate::source::Span;

/// The group whose `choices` have been expanded.
pub fn group(
    context: &mut Context<'_, '_>,
    choices: &[Vec<Rc<Expansion>>],
    span: Span,
    scope: &Scope<'_>,
) -> Expanded<Expansion> {
    let mut group = Expansion {
        is_punctuation: true,
        ..Expansion::new(String::new(), Ok(UNIT.into()), Vec::new())
    };
    let mut names = Vec::new();
    for parts in choices {
        let kept: Vec<_> = (0..parts.len())
            .filter(|&position| parts.len() == 1 || !parts[position].is_literal)
            .collect();
        let types = kept
            .iter()
            .map(|&position| parts[position].value_type.clone())
            .collect::<Result<Vec<_>, _>>();
        let value_type = types.map(|types| {
            if let [only] = &types[..] { only.clone() } else { format!("({})", types.join(", ")) }
        });
        group.value_type = match (group.value_type, value_type) {
            (_, this) if names.is_empty() => this,
            (Ok(first), Ok(this)) if familiar(&first) != familiar(&this) => {
                Err(Rc::new(mismatch(span, &first, &this)))
            }
            (first, this) => this.and(first),
        };
        for (variant, operands) in context.combinations(parts, span, scope)? {
            let mut values: Vec<_> =
                kept.iter().map(|&position| operands[position].0.clone()).collect();
            let value = if values.len() > 1 {
                Value::Tuple(values)
            } else {
                values.pop().unwrap_or(Value::Unit)
            };
            group.variants.push(Variant { value, ..variant });
        }
        group.lists.extend(kept.iter().flat_map(|&position| &parts[position].lists));
        group.is_punctuation &= parts.iter().all(|part| part.is_punctuation);
        names.push(spell(parts));
    }
    let name = format!("({})", names.join(" | "));
    context.note_inlined(&name, choices.iter().flatten());
    Ok(Expansion { name, ..group })
}

fn mismatch(span: Span, first: &str, other: &str) -> Diagnostic {
    Diagnostic::error(span, "the value of this group is used, but its choices have different types")
        .here(format!("`{}` and `{}`", familiar(first), familiar(other)))
        .help("make it an `%inline` rule, with a type and an action for each choice")
}
