//! Collects the declarations that may stand once.

use std::mem::discriminant;

use indexmap::IndexMap;

use super::external::needs_generated_lexer;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{External, Semantics, Settings};
use crate::read::ast::{File, Setting, Spanned};

pub fn read(file: &File, diagnostics: &mut Diagnostics) -> (Settings, Semantics) {
    let mut settings = Settings::default();
    // Included files often import the same things.
    let imports: IndexMap<_, _> =
        file.imports.iter().map(|import| (&import.value, import.clone())).collect();
    let mut semantics = Semantics {
        imports: imports.into_values().collect(),
        code: file.code.clone(),
        context: file.context.clone(),
        ..Semantics::default()
    };
    let mut seen: Vec<&Spanned<Setting>> = Vec::new();
    for setting in &file.settings {
        match seen.iter().find(|seen| discriminant(&seen.value) == discriminant(&setting.value)) {
            Some(first)
                if first.span.file != setting.span.file
                    && is_same(&first.value, &setting.value) => {}
            Some(first) => {
                let error = Diagnostic::error(setting.span, "this is declared twice");
                diagnostics.push(
                    error.label(first.span, "first declared here").help("remove one of them"),
                );
            }
            None => {
                seen.push(setting);
                apply(setting.clone(), &mut settings, &mut semantics);
            }
        }
    }
    if let Some(External { lexer, .. }) = &semantics.external {
        semantics.error_type = semantics.error_type.or(lexer.error.clone());
        settings.lends_input = seen.iter().any(|it| matches!(it.value, Setting::Bytes(_)));
        for setting in seen.iter().filter(|setting| matches!(setting.value, Setting::IgnoreCase)) {
            let error = needs_generated_lexer(setting.span, lexer);
            diagnostics.push(error.help("remove it: your lexer decides how the input is read"));
        }
    }
    if let Some(fallback) = file.fallbacks.first().filter(|_| settings.has_lalrpop_errors) {
        let message = "a token cannot fall back under `%errors lalrpop`";
        let error = Diagnostic::error(fallback.token.span, message);
        diagnostics.push(error.help("remove that, and call `parse_…_recovering` for `error`"));
    }
    (settings, semantics)
}

fn apply(
    Spanned { value: setting, span }: Spanned<Setting>,
    settings: &mut Settings,
    semantics: &mut Semantics,
) {
    match setting {
        Setting::ErrorType(error_type) => semantics.error_type = Some(error_type),
        Setting::Location(location) if location.text == "usize" => {}
        Setting::Location(location) => semantics.location = Some(location),
        Setting::ExpectShiftReduce(value) => {
            settings.expect_shift_reduce = Some(Spanned { value, span })
        }
        Setting::ExpectReduceReduce(value) => {
            settings.expect_reduce_reduce = Some(Spanned { value, span })
        }
        Setting::Algorithm(value) => settings.algorithm = Some(Spanned { value, span }),
        Setting::Generics(generics, bounds) => {
            (semantics.generics, semantics.bounds) = (generics, bounds)
        }
        Setting::MaxDepth(limit) => settings.max_depth = Some(limit),
        Setting::MaxErrors(limit) => settings.max_errors = Some(limit),
        Setting::NoRepairs => settings.refuses_repairs = true,
        Setting::LalrpopErrors => settings.has_lalrpop_errors = true,
        Setting::Tree => settings.has_tree = true,
        Setting::Source(name) => semantics.source = Some(name),
        Setting::IgnoreCase => settings.ignores_case = true,
        Setting::Bytes(reads_bytes) => settings.reads_bytes = reads_bytes,
        Setting::External(lexer) => {
            semantics.external = Some(External { lexer, tokens: Vec::new() })
        }
    }
}

/// Whether an included file, which may also be used alone, merely repeats a setting.
fn is_same(first: &Setting, second: &Setting) -> bool {
    match (first, second) {
        (Setting::ErrorType(first), Setting::ErrorType(second))
        | (Setting::Location(first), Setting::Location(second)) => first.text == second.text,
        (Setting::Bytes(first), Setting::Bytes(second)) => first == second,
        (Setting::Tree | Setting::IgnoreCase | Setting::NoRepairs | Setting::LalrpopErrors, _) => {
            true
        }
        _ => false,
    }
}
