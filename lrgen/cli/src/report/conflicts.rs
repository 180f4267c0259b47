//! The page's data on conflicts and warnings.

use lrgen::diagnostic::{Diagnostic, Diagnostics, Style};
use lrgen::limits::SHOWN_DIAGNOSTICS;
use lrgen::pipeline::Analysed;
use lrgen::source::Sources;
use lrgen_tables::collections::index::Id;
use lrgen_tables::table::{ConflictKind, Table};
use serde_json::{Value, json};

use super::pool::Pool;

pub fn describe(analysed: &Analysed, table: &Table, sources: &Sources, pool: &mut Pool) -> Value {
    let (grammar, conflicts) = (&analysed.grammar, table.conflicts());
    let cells = Value::from_iter(conflicts.iter().map(|conflict| {
        let kind = pool.text(conflict.kind.to_string());
        json!([
            kind,
            conflict.state.index(),
            conflict.token.index(),
            pool.ids(&conflict.reductions)
        ])
    }));
    let kinds = [
        (ConflictKind::ShiftReduce, &grammar.settings.expect_shift_reduce),
        (ConflictKind::ReduceReduce, &grammar.settings.expect_reduce_reduce),
    ];
    let counts = kinds.map(|(kind, expected)| {
        json!({
            "kind": kind.to_string(),
            "found": conflicts.iter().filter(|conflict| conflict.kind == kind).count(),
            "expected": expected.as_ref().map_or(0, |expected| expected.value),
        })
    });
    let explanations = diagnostics(&explain_all(analysed, table), sources);
    json!({ "counts": counts, "cells": cells, "explanations": explanations })
}

/// A build is silent about the conflicts that `%expect` allows, but a reader wants to see them.
fn explain_all(Analysed { grammar, bare, sets, .. }: &Analysed, table: &Table) -> Diagnostics {
    let mut expecting_none = grammar.clone();
    expecting_none.settings.expect_shift_reduce = None;
    expecting_none.settings.expect_reduce_reduce = None;
    let mut explanations = Diagnostics::default();
    // Where `auto` chose the table, the search for a stronger one simply finds none.
    lrgen::tables::report(&expecting_none, bare, sets, table, true, &mut explanations);
    explanations
}

/// As many diagnostics as a terminal would get, and the number of the others.
pub fn diagnostics(diagnostics: &Diagnostics, sources: &Sources) -> Value {
    let all = diagnostics.sorted();
    let (shown, omitted) = all.split_at(all.len().min(SHOWN_DIAGNOSTICS));
    let describe_one = |diagnostic: &&Diagnostic| {
        let rendered = diagnostic.render(sources, Style::Plain);
        let below_headline = rendered.split_once('\n').map_or("", |(_, rest)| rest);
        json!({ "headline": diagnostic.message, "body": below_headline })
    };
    json!({ "shown": Value::from_iter(shown.iter().map(describe_one)), "omitted": omitted.len() })
}
