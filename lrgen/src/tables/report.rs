//! Decides what to say of a table: its unexpected conflicts, or else what it leaves unused.

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::counterexample::Counterexamples;
use lrgen_tables::sets::{Sets, Shortest};
use lrgen_tables::table::{Conflict, ConflictKind, Reachable, Table, not_among};

use super::advice::Adviser;
use super::build::construction;
use super::cause::causes;
use super::{message, unused};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::grammar::{BareGrammar, Grammar};

/// Reports the conflicts that the grammar does not expect, and what else the table shows.
///
/// `is_forced` says that the user chose the algorithm, which may then be too weak.
pub fn report(
    grammar: &Grammar,
    bare: &BareGrammar,
    sets: &Sets,
    table: &Table,
    is_forced: bool,
    diagnostics: &mut Diagnostics,
) {
    let errors = diagnostics.errors();
    let mut reporter = Reporter { grammar, bare, sets, table, diagnostics };
    let mut conflicts = reporter.unexpected_conflicts();
    if is_forced && matches!(table.algorithm, Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr) {
        conflicts = reporter.report_weak_algorithm(conflicts);
    }
    reporter.explain(&conflicts);
    if reporter.diagnostics.errors() == errors {
        match reporter.endless_reduction() {
            Some(error) => diagnostics.push(error),
            None => unused::warn(grammar, bare, table, diagnostics),
        }
    }
}

struct Reporter<'a> {
    grammar: &'a Grammar,
    bare: &'a BareGrammar,
    sets: &'a Sets,
    table: &'a Table,
    diagnostics: &'a mut Diagnostics,
}

impl Reporter<'_> {
    /// Checks the numbers after `%expect` and `%expect_rr`, and gives the reachable conflicts of
    /// the kinds that have too many. A number may count the unreachable ones or not.
    fn unexpected_conflicts(&mut self) -> Vec<Conflict> {
        let mut conflicts = self.table.reachable_conflicts(self.bare);
        for (kind, expected) in [
            (ConflictKind::ShiftReduce, &self.grammar.settings.expect_shift_reduce),
            (ConflictKind::ReduceReduce, &self.grammar.settings.expect_reduce_reduce),
        ] {
            let Some(expected) = expected else { continue };
            let reachable = conflicts.iter().filter(|conflict| conflict.kind == kind).count();
            let found = expected.value.clamp(reachable, self.table.count_conflicts(kind));
            if found != expected.value {
                let wanted = counted(expected.value, &format!("{kind} conflict"));
                let message = format!("expected {wanted}, but found {found}");
                self.diagnostics.push(Diagnostic::error(expected.span, message).help(
                    match found {
                        0 => "remove this declaration".into(),
                        _ if found < expected.value => format!("change the number to {found}"),
                        _ => format!("mend the new ones, or change the number to {found}"),
                    },
                ));
            }
            if found <= expected.value {
                conflicts.retain(|conflict| conflict.kind != kind);
            }
        }
        conflicts
    }

    /// Reports as one those of `conflicts` that a stronger table lacks, and gives the others.
    fn report_weak_algorithm(&mut self, conflicts: Vec<Conflict>) -> Vec<Conflict> {
        let Reporter { grammar, bare, sets, table, .. } = *self;
        if table.is_deterministic() {
            return conflicts;
        }
        let Ok(right) = construction(bare, sets).and_then(|it| it.table(Algorithm::Auto)) else {
            return conflicts;
        };
        let spurious = not_among(conflicts.clone(), &right.reachable_conflicts(bare));
        if let Some(cause) = causes(grammar, bare, table, &spurious).first() {
            let error = message::too_weak(grammar, table, cause, spurious.len(), right.algorithm);
            self.diagnostics.push(error);
        } else if let Some(difference) = table.first_difference(bare, &right) {
            let mut warning = message::silently_wrong(grammar, table, difference, right.algorithm);
            // The first release saw no difference in a conflict that the right table cannot reach.
            warning.is_advisory = difference.is_conflict
                && not_among(table.conflicts(), &right.conflicts()).is_empty();
            self.diagnostics.push(warning);
        }
        not_among(conflicts, &spurious)
    }

    /// Reports each cause of `conflicts`, with a counterexample and advice.
    fn explain(&mut self, conflicts: &[Conflict]) {
        let Reporter { grammar, bare, sets, table, .. } = *self;
        if conflicts.is_empty() {
            return;
        }
        let mut examples = Counterexamples::new(bare, sets, &table.automaton);
        // For sentences that a user could type, and so without `error`.
        let shortest = Shortest::without(bare, grammar.error_terminal);
        let mut adviser = Adviser::new(grammar, bare, sets, table);
        for cause in causes(grammar, bare, table, conflicts) {
            // Past the number that is printed, a diagnostic is only counted.
            if self.diagnostics.is_full() {
                self.diagnostics.push(message::brief(grammar, &cause));
                continue;
            }
            let example = examples.find(&cause.cases[0]);
            let error = message::conflict(grammar, bare, &shortest, &cause, example.as_ref());
            self.diagnostics.push(adviser.advise(error, &cause, example.as_ref()));
        }
    }

    /// The error for the first reachable cell from which the parser would have reduced forever.
    fn endless_reduction(&self) -> Option<Diagnostic> {
        if self.table.endless.is_empty() {
            return None;
        }
        let reachable = Reachable::after_precedence(self.bare, self.table).states;
        let &(state, token) = self.table.endless.iter().find(|cell| reachable.contains(cell.0))?;
        Some(message::endless(self.grammar, self.table, state, token))
    }
}
