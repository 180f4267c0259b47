//! Turns what is wrong with a table into diagnostics.
//!
//! Conflicts are grouped by `cause`. Each group gets one example: an ambiguous sentence from
//! `unify` if that finds one, and else two sentences with a common prefix from `prefix`.

mod advice;
mod cause;
mod derivation;
mod expanded;
mod idle;
mod inline;
mod levels;
mod message;
mod operators;
mod overlap;
mod prefix;
mod spellings;
mod unify;

pub use cause::{Case, Cause, causes};
pub use derivation::{Derivation, Example};

use crate::algorithm::Algorithm;
use crate::analysis::Sets;
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::grammar::Grammar;
use crate::table::{Conflict, ConflictKind, Construction, Table};

/// Reports the conflicts that the grammar does not expect, and what else the table shows.
///
/// `is_forced` says that the user chose the algorithm, which may then be too weak.
pub fn report(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    is_forced: bool,
    diagnostics: &mut Diagnostics,
) {
    let errors = diagnostics.errors();
    let mut conflicts = unexpected(grammar, table.conflicts(), diagnostics);
    if is_forced && matches!(table.algorithm, Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr) {
        report_weakness(grammar, sets, table, &mut conflicts, diagnostics);
    }
    if !conflicts.is_empty() {
        let mut examples = Examples::new(grammar, sets, table);
        let mut adviser = advice::Adviser::new(grammar, sets, table);
        for cause in causes(grammar, table, conflicts) {
            // Past the number that is printed, a diagnostic is only counted.
            if diagnostics.is_full() {
                diagnostics.push(message::brief(grammar, &cause));
                continue;
            }
            let example = examples.find(&cause);
            let error =
                message::conflict(grammar, table, &examples.shortest, &cause, example.as_ref());
            diagnostics.push(adviser.advise(error, &cause, example.as_ref()));
        }
    }
    if diagnostics.errors() == errors {
        if let Some(&(state, token)) = table.endless.first() {
            return diagnostics.push(message::endless(grammar, table, state, token));
        }
        idle::warn(grammar, table, diagnostics);
    }
}

/// Checks the numbers after `%expect` and `%expect_rr`, and keeps the kinds that have too many.
fn unexpected(
    grammar: &Grammar,
    mut conflicts: Vec<Conflict>,
    diagnostics: &mut Diagnostics,
) -> Vec<Conflict> {
    for (kind, expected) in [
        (ConflictKind::ShiftReduce, &grammar.settings.expect_shift_reduce),
        (ConflictKind::ReduceReduce, &grammar.settings.expect_reduce_reduce),
    ] {
        let Some(expected) = expected else { continue };
        let found = conflicts.iter().filter(|conflict| conflict.kind == kind).count();
        if found != expected.value {
            let wanted = counted(expected.value, &format!("{kind} conflict"));
            let error =
                Diagnostic::error(expected.span, format!("expected {wanted}, but found {found}"));
            diagnostics.push(error.help(match found {
                0 => "remove this declaration".into(),
                _ if found < expected.value => format!("change the number to {found}"),
                _ => format!("mend the new ones, or change the number to {found}"),
            }));
        }
        if found <= expected.value {
            conflicts.retain(|conflict| conflict.kind != kind);
        }
    }
    conflicts
}

/// Takes from `conflicts` those that a stronger table lacks, and reports them as one.
fn report_weakness(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    conflicts: &mut Vec<Conflict>,
    diagnostics: &mut Diagnostics,
) {
    if table.contests.iter().all(Vec::is_empty) {
        return;
    }
    let Ok(right) = Construction::new(grammar, sets)
        .and_then(|construction| construction.table(Algorithm::Auto))
    else {
        return;
    };
    let genuine: indexmap::IndexMap<_, _> =
        right.conflicts().iter().map(|conflict| (conflict.key(), ())).collect();
    let spurious: Vec<_> =
        conflicts.extract_if(.., |conflict| !genuine.contains_key(&conflict.key())).collect();
    if !spurious.is_empty() {
        let count = spurious.len();
        diagnostics.push(message::too_weak(
            grammar,
            table,
            &causes(grammar, table, spurious)[0],
            count,
            right.algorithm,
        ));
    } else if let Some(flaw) = table.flaw(grammar, &right) {
        diagnostics.push(message::silently_wrong(grammar, table, flaw, right.algorithm));
    }
}

/// Finds examples, within a budget of steps for all of them.
pub struct Examples<'a> {
    unifier: unify::Unifier<'a>,
    prefixes: prefix::Prefixes<'a>,
    /// For sentences that a user could type, and so without `error`.
    shortest: crate::analysis::Shortest,
}

impl<'a> Examples<'a> {
    /// Prepares to explain the conflicts of `table`.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a Table) -> Self {
        Examples {
            unifier: unify::Unifier::new(grammar, sets, &table.automaton),
            prefixes: prefix::Prefixes::new(grammar, sets, &table.automaton),
            shortest: crate::analysis::Shortest::without(grammar, grammar.error_terminal),
        }
    }

    /// The example that is printed for `cause`.
    pub fn find(&mut self, cause: &Cause) -> Option<Example> {
        let case = &cause.cases[0];
        let ambiguous = self
            .unifier
            .search(case)
            .map(|derivations| Example { is_ambiguous: true, derivations });
        ambiguous.or_else(|| {
            self.prefixes
                .search(case)
                .map(|derivations| Example { is_ambiguous: false, derivations })
        })
    }
}
