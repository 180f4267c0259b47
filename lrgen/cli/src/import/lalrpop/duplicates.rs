//! Settles a terminal that `extern` declares twice, as LALRPOP does: the last pattern is the one
//! that counts, and it is tried in the place of the first.

use std::collections::HashMap;

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::ast::{Conversion, Extern, Grammar, ItemKind, Line};

pub fn remove(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    for item in &mut grammar.items {
        let ItemKind::Extern(Extern { tokens: Some(tokens), .. }) = &mut item.kind else {
            continue;
        };
        let mut kept: Vec<Conversion> = Vec::new();
        let mut positions = HashMap::new();
        for later in std::mem::take(&mut tokens.conversions.entries) {
            let key = (later.terminal.value.clone(), later.cfgs.clone());
            let position = *positions.entry(key).or_insert(kept.len());
            let Some(first) = kept.get_mut(position) else {
                kept.push(later);
                continue;
            };
            if first.pattern.text != later.pattern.text {
                let message = format!("this pattern of `{}` is left out", first.terminal.value);
                let warning = Diagnostic::warning(first.terminal.span, message);
                diagnostics.push(warning.label(later.terminal.span, "LALRPOP uses only this one"));
            }
            first.pattern = later.pattern;
            let comments =
                later.trivia.before.into_iter().chain(later.trivia.after.map(Line::Comment));
            first.trivia.before.extend(comments.filter(|line| *line != Line::Blank));
        }
        tokens.conversions.entries = kept;
    }
}
