//! Refuses what cannot go with `%location`, under which the parser knows no offsets.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Semantics;
use crate::read::ast::{File, Setting};

pub fn check(file: &File, semantics: &Semantics, diagnostics: &mut Diagnostics) {
    let Some(location) = &semantics.location else { return };
    if semantics.external.is_none() {
        let error = Diagnostic::error(location.span, "`%location` is for a lexer of your own")
            .note("the generated lexer's positions are byte offsets");
        return diagnostics.push(error.help("remove it, or declare your lexer with `%extern`"));
    }
    let settings = file.settings.iter().filter_map(|setting| match setting.value {
        Setting::Tree => Some((setting.span, "a tree")),
        Setting::Bytes(_) => Some((setting.span, "reading the text")),
        _ => None,
    });
    let splits = file.fallbacks.iter().filter(|fallback| fallback.pieces.len() > 1);
    for (span, what) in settings.chain(splits.map(|it| (it.token.span, "splitting a token"))) {
        diagnostics.push(
            Diagnostic::error(span, format!("{what} needs byte offsets"))
                .label(location.span, "the lexer's positions have this type")
                .help("remove this, or let the lexer give `usize` offsets and remove `%location`"),
        );
    }
}
