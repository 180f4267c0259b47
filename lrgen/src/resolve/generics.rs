//! Completes the generics that every generated item has.

use indexmap::{IndexMap, IndexSet};

use super::names::check_variable;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Semantics;
use crate::read::ast::{ContextParameter, Generic};
use crate::read::words;
use crate::source::Span;

/// The generics by their names.
type Generics = IndexMap<String, Generic>;

/// Adds `'input` and the lifetimes that parameters leave out, and the bounds that types imply.
pub fn complete(start: Span, semantics: &mut Semantics, diagnostics: &mut Diagnostics) {
    check_parameters(&semantics.context, diagnostics);
    let unbounded =
        |name: &str, span| Generic { name: name.into(), declaration: name.into(), span };
    let mut all = vec![unbounded("'input", start)];
    all.append(&mut semantics.generics);
    for parameter in &semantics.context {
        all.extend(parameter.lifetimes.iter().map(|name| unbounded(name, parameter.name.span)));
    }
    let mut generics: Generics =
        all.into_iter().map(|generic| (generic.name.clone(), generic)).collect();

    let declared = semantics.error_type.iter().chain(&semantics.location);
    let of_values =
        semantics.types.iter().chain(declared).map(|written| (&written.text, written.span));
    let of_parameters =
        semantics.context.iter().map(|parameter| (&parameter.stored, parameter.written.span));
    let mut bounds = IndexSet::new();
    for (text, span) in of_values.chain(of_parameters) {
        check_lifetimes(text, span, &generics, diagnostics);
        bounds.extend(implied_bounds(text, &generics));
    }
    for (inner, outer) in bounds {
        if let Some(Generic { declaration, .. }) = generics.get_mut(inner)
            && !declaration.starts_with("const ")
        {
            let joiner = if declaration.contains(':') { " +" } else { ":" };
            *declaration += &format!("{joiner} {outer}");
        }
    }
    semantics.generics = generics.into_values().collect();
    // Rust wants the lifetimes first.
    semantics.generics.sort_by_key(|generic| !generic.name.starts_with('\''));
}

fn check_parameters(parameters: &[ContextParameter], diagnostics: &mut Diagnostics) {
    let mut seen = IndexMap::new();
    for ContextParameter { name, .. } in parameters {
        let first = *seen.entry(&name.value).or_insert(name.span);
        if first != name.span {
            let message = format!("the parameter `{}` is declared twice", name.value);
            let error = Diagnostic::error(name.span, message);
            diagnostics.push(error.label(first, "first declared here"));
        }
        check_variable(name, "parameter", diagnostics);
    }
}

/// Reports the undeclared lifetimes of a type. One with `for<…>` is left to rustc.
fn check_lifetimes(text: &str, span: Span, generics: &Generics, diagnostics: &mut Diagnostics) {
    if text.contains("for") {
        return;
    }
    for (_, name) in lifetimes(text) {
        if !generics.contains_key(name) && name != "'static" {
            let error = Diagnostic::error(span, format!("the lifetime `{name}` is not declared"));
            diagnostics.push_once(error.help(format!("add `%generics <{name}>;`")));
        }
    }
}

/// The names in a type that must outlive a lifetime, each with that lifetime.
///
/// A struct infers from `&'a T<'b>` that `T: 'a` and `'b: 'a`, but a function that makes one must
/// say so.
fn implied_bounds<'a>(text: &'a str, generics: &Generics) -> Vec<(&'a str, &'a str)> {
    let mut bounds = Vec::new();
    // For each lifetime, where its last reference ends. One inside that says nothing new.
    let mut ends = IndexMap::new();
    for (offset, outer) in lifetimes(text) {
        let is_reference = generics.contains_key(outer) && text[..offset].ends_with('&');
        if is_reference && ends.get(outer).is_none_or(|&end| offset >= end) {
            let start = offset + outer.len();
            let referent = referent(&text[start..]);
            ends.insert(outer, start + referent.len());
            let names = words(referent).map(|(_, word)| word).filter(|&inner| inner != outer);
            bounds.extend(names.map(|inner| (inner, outer)));
        }
    }
    bounds
}

/// The lifetimes in a type, with their offsets.
fn lifetimes(text: &str) -> impl Iterator<Item = (usize, &str)> {
    words(text).filter(|(_, word)| word.starts_with('\'') && !word.ends_with('\''))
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
