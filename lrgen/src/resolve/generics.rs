//! Completes the generics that every generated item has.

use indexmap::IndexMap;

use super::types::words;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Semantics;
use crate::read::ast::Generic;
use crate::source::Span;

/// Adds `'input` and the lifetimes that parameters leave out, and the bounds that types imply.
pub fn complete(start: Span, semantics: &mut Semantics, diagnostics: &mut Diagnostics) {
    let unbounded =
        |name: &str, span| Generic { name: name.into(), declaration: name.into(), span };
    let mut generics = IndexMap::from([("'input".to_string(), unbounded("'input", start))]);
    generics.extend(semantics.generics.drain(..).map(|generic| (generic.name.clone(), generic)));
    let mut seen = IndexMap::new();
    for parameter in &semantics.context {
        let name = &parameter.name;
        let first = *seen.entry(&name.value).or_insert(name.span);
        if first != name.span {
            let error = Diagnostic::error(
                name.span,
                format!("the parameter `{}` is declared twice", name.value),
            );
            diagnostics.push(error.label(first, "first declared here"));
        }
        super::names::check_variable(name, "parameter", diagnostics);
        generics.extend(
            parameter
                .lifetimes
                .iter()
                .map(|lifetime| (lifetime.clone(), unbounded(lifetime, name.span))),
        );
    }

    // A struct infers from `&'a T<'b>` that `'b: 'a`, but a function that makes one must say so.
    let mut bounds = IndexMap::new();
    let parameters =
        semantics.context.iter().map(|parameter| (&parameter.stored, parameter.written.span));
    for (text, span) in
        semantics.types.iter().map(|written| (&written.text, written.span)).chain(parameters)
    {
        // For each lifetime, how far its references reach. One inside another says nothing new.
        let mut covered = IndexMap::new();
        for (offset, outer) in
            words(text).filter(|(_, word)| word.starts_with('\'') && !word.ends_with('\''))
        {
            if !generics.contains_key(outer) && outer != "'static" && !text.contains("for") {
                let error =
                    Diagnostic::error(span, format!("the lifetime `{outer}` is not declared"));
                diagnostics.push_once(error.help(format!("add `%generics <{outer}>;`")));
            } else if generics.contains_key(outer)
                && text[..offset].ends_with('&')
                && covered.get(outer).is_none_or(|&end| offset >= end)
            {
                let referent = referent(&text[offset + outer.len()..]);
                covered.insert(outer, offset + outer.len() + referent.len());
                let inner = words(referent).map(|(_, word)| word);
                bounds.extend(
                    inner.filter(|&inner| inner != outer).map(|inner| ((inner, outer), ())),
                );
            }
        }
    }
    for ((inner, outer), ()) in bounds {
        if let Some(Generic { declaration, .. }) =
            generics.get_mut(inner).filter(|generic| !generic.declaration.starts_with("const "))
        {
            *declaration +=
                &format!("{} {outer}", if declaration.contains(':') { " +" } else { ":" });
        }
    }
    let (lifetimes, others): (Vec<_>, Vec<_>) =
        generics.into_values().partition(|generic| generic.name.starts_with('\''));
    semantics.generics = [lifetimes, others].concat();
}

/// The type that begins `text`.
fn referent(text: &str) -> &str {
    let mut depth = 0;
    for (offset, character) in text.char_indices() {
        match character {
            '<' | '(' | '[' => depth += 1,
            '>' if text[..offset].ends_with('-') => {}
            '>' | ')' | ']' | ',' | ';' if depth == 0 => return &text[..offset],
            '>' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    text
}
