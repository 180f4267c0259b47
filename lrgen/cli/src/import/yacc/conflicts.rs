//! Builds the table of a yacc grammar on the side, to learn of its conflicts.

use lrgen::Algorithm;
use lrgen::grammar::{Symbol, TerminalId};
use lrgen::pipeline::Run;
use lrgen_tables::precedence::Winner;
use lrgen_tables::table::ConflictKind;

use super::grammar::Grammar;
use super::lower::lower;

#[derive(Default)]
pub struct Conflicts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// The reductions that compete with a shift of the end of input, even if precedence decides.
    /// Each is a position in [`Grammar::productions`].
    pub at_end: Vec<(usize, Outcome)>,
}

/// How a reduction fares against a shift.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    /// `%nonassoc` rules out both.
    Error,
}

impl Conflicts {
    /// None if the grammar has no table. The command's own run reports why.
    pub fn of(grammar: &Grammar, algorithm: Option<Algorithm>) -> Option<Conflicts> {
        let mut run = Run::default();
        let analysed = run.analyse(&lower(grammar))?;
        let table = run.table(&analysed, algorithm)?;
        let mut at_end = Vec::new();
        for state in table.automaton.states.ids() {
            let shift = table.automaton.target(state, Symbol::Terminal(TerminalId::END));
            let Some(cell) = shift.and(table.resolution(state, TerminalId::END)) else { continue };
            let decided = cell.preferences.iter().map(|&(production, _)| production);
            for production in decided.chain(cell.reductions.iter().copied()) {
                let outcome = match cell.winner {
                    Winner::Shift => Outcome::Shift,
                    Winner::Reduce(winner) if winner == production => Outcome::Reduce,
                    Winner::Reduce(_) => continue,
                    Winner::Error => Outcome::Error,
                };
                at_end.push((analysed.grammar.number(production) - 1, outcome));
            }
        }
        // Bison does not count those in states that precedence has made unreachable.
        let conflicts = table.reachable_conflicts(&analysed.bare);
        let count = |kind| conflicts.iter().filter(|conflict| conflict.kind == kind).count();
        Some(Conflicts {
            shift_reduce: count(ConflictKind::ShiftReduce),
            reduce_reduce: count(ConflictKind::ReduceReduce),
            at_end,
        })
    }
}
