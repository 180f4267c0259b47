//! What the parts under a false `#[cfg]` would use, and so must not be reported as unused.

use indexmap::IndexMap;

use crate::read::ast::{Atom, Disabled, File, Rule, Term};

/// The disabled parts of `file`, with all that they reach through its other rules.
pub fn with_indirect_uses(file: &File) -> Disabled {
    let mut disabled = file.disabled.clone();
    if disabled.uses.is_empty() {
        return disabled;
    }
    let mut definitions = IndexMap::<_, Vec<&Rule>>::new();
    for rule in &file.rules {
        definitions.entry(&rule.name.value).or_default().push(rule);
    }
    let mut next = 0;
    while let Some(name) = disabled.uses.get_index(next) {
        next += 1;
        for rule in definitions.get(name).into_iter().flatten() {
            let markers = rule.alternatives.iter().filter_map(|it| it.precedence.as_ref());
            disabled.uses.extend(markers.map(|marker| marker.value.to_string()));
            disabled.uses.extend(rule.terms().filter_map(|term| match term {
                Term::Atom(atom) => Some(Atom::to_string(atom)),
                Term::Instance(name, _) => Some(name.value.clone()),
                _ => None,
            }));
        }
    }
    disabled
}
