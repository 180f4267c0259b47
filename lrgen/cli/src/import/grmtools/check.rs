//! Runs the generator on the imported text, to count its conflicts and to find its errors. Those are
//! reported in the files that the user knows.

use lrgen::Algorithm;
use lrgen::diagnostic::{Diagnostic, Diagnostics, Severity};
use lrgen::pipeline::{Analysed, Run};
use lrgen_tables::precedence::{Preference, Winner, preference};
use lrgen_tables::table::{ConflictKind, Table};

use super::print::Page;
use super::rust::Tokens;
use super::syntax::{Declaration, Grammar};

/// Joins the two parts of the file, with a `%expect` between them if it needs one.
pub fn finish(
    grammar: &Grammar,
    (mut head, body): (Page, Page),
    algorithm: Option<Algorithm>,
    diagnostics: &mut Diagnostics,
) -> String {
    if let Some(algorithm) = algorithm {
        head.line(format!("%algorithm {};", algorithm.keyword()));
    }
    let mut page = head.clone();
    page.append(body.clone());
    let mut run = Run::default();
    let mut built = build(&page, &mut run);
    if let Some((analysed, table)) = &built {
        let conflicts = table.reachable_conflicts(&analysed.bare);
        if !conflicts.is_empty() {
            page = head;
            page.gap();
            for (kind, word) in
                [(ConflictKind::ShiftReduce, "expect"), (ConflictKind::ReduceReduce, "expect_rr")]
            {
                match conflicts.iter().filter(|conflict| conflict.kind == kind).count() {
                    0 => {}
                    count => page.line(format!("%{word} {count};")),
                }
            }
            page.append(body);
            warn_unless_expected(grammar, diagnostics);
            run = Run::default();
            built = build(&page, &mut run);
        }
    }
    if let Some((analysed, table)) = &built {
        run.check_table(analysed, table, None);
        compare_choices(analysed, table, &mut run.diagnostics);
        check_functions(grammar, analysed, diagnostics);
    }
    for error in run.diagnostics.sorted().into_iter().filter(|it| it.severity == Severity::Error) {
        let mut error = error.clone();
        for label in &mut error.labels {
            label.span = page.origin_of(run.sources.line(label.span));
        }
        diagnostics.push(error);
    }
    page.text()
}

fn build(page: &Page, run: &mut Run) -> Option<(Analysed, Table)> {
    let file = run.add_file(String::new(), String::new(), page.text().as_bytes())?;
    let tree = run.parse(file)?;
    let analysed = run.analyse(&tree)?;
    let table = run.table(&analysed, None)?;
    Some((analysed, table))
}

fn warn_unless_expected(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if !grammar.declarations.iter().any(|it| matches!(it.value.value, Declaration::Expect)) {
        diagnostics.push(
            Diagnostic::warning(
                grammar.rules[0].value.name.span,
                "the grammar has conflicts, which the import expects",
            )
            .note("as in lrpar, the shift or else the earlier production wins")
            .help("to have `lrgen check` explain them, remove `%expect` and `%expect_rr`"),
        );
    }
}

/// Where a shift meets several reductions, lrpar weighs only the first of them against it, and lrgen
/// weighs each.
fn compare_choices(
    Analysed { grammar, bare, .. }: &Analysed,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    for cell in table.resolutions.iter().flatten().filter(|cell| !cell.preferences.is_empty()) {
        let weighed = cell.preferences.iter().map(|&(production, _)| production);
        let Some(first) = weighed.chain(cell.reductions.iter().copied()).min() else { continue };
        let theirs = match preference(bare, first, cell.token) {
            Some(Preference::Shift) | None => Winner::Shift,
            Some(Preference::Reduce) => Winner::Reduce(first),
            Some(Preference::Error) => Winner::Error,
        };
        if theirs != cell.winner {
            let message = format!(
                "lrgen would settle a conflict on `{}` otherwise than lrpar",
                grammar.terminals[cell.token].name
            );
            diagnostics.push_once(
                Diagnostic::error(grammar.productions[first].span, message)
                    .note("this and a later alternative both compete with a shift; lrpar heeds the precedence of this one alone")
                    .help("give both the same `%prec`"),
            );
        }
    }
}

/// Reports a function among the programs that has the name of a generated one.
fn check_functions(grammar: &Grammar, analysed: &Analysed, diagnostics: &mut Diagnostics) {
    let Some(programs) = &grammar.programs else { return };
    let tokens = Tokens::new(&programs.value);
    for index in tokens
        .outermost()
        .filter(|&index| tokens.before(index, 1) == "fn" || tokens.at(index + 1) == ";")
    {
        let stem = tokens.at(index).strip_prefix("parse_");
        if analysed.grammar.entries.iter().any(|entry| Some(&*entry.stem) == stem) {
            let span = programs.span.part(tokens.bytes(index..index + 1));
            let error = Diagnostic::error(span, "lrgen generates a function of this name");
            diagnostics.push(error.help("rename this one, or the start rule"));
        }
    }
}
