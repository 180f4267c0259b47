//! What the lookaheads of one state mean for a contested cell at or after it.

use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use crate::precedence::Resolution;

/// A contested cell, as seen from a state on the way to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    /// The cell's column.
    pub token: TerminalId,
    /// Whether the cell has a shift.
    pub shifts: bool,
    /// The reductions that can be in the cell, in order, and when they are.
    pub reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction is in the cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Condition {
    /// Whatever the state's lookaheads are.
    Always,
    /// If the token is a lookahead of a kernel item at one of these positions.
    Kernel(Vec<usize>),
}

impl Annotation {
    /// Whether some lookaheads would resolve the cell otherwise than others.
    pub fn matters(&self, grammar: &Grammar) -> bool {
        let is_conditional = |(_, condition): &&(_, Condition)| *condition != Condition::Always;
        let mut conditional = self.reductions.iter().filter(is_conditional).peekable();
        if conditional.peek().is_none() {
            return false;
        }
        let without = self.resolve(grammar, &self.reductions_if(|_, _| false));
        conditional.any(|&(added, _)| {
            let with = self.resolve(grammar, &self.reductions_if(|id, _| id == added));
            with.winner != without.winner || with.reductions != without.reductions
        })
    }

    /// Whether one state can stand for two whose kernels have these lookaheads.
    ///
    /// The paper asks only for the same winner. Asking also that merging adds no conflict keeps two
    /// reductions that each lose to a shift from becoming a reduce/reduce conflict.
    pub fn allows_merging(
        &self,
        grammar: &Grammar,
        left: &[TerminalSet],
        right: &[TerminalSet],
    ) -> bool {
        let (left, right) = (self.reductions_given(left), self.reductions_given(right));
        // An empty cell may take the other's reduction, which only puts the syntax error off.
        if left == right || !self.shifts && (left.is_empty() || right.is_empty()) {
            return true;
        }
        let mut both = [&left[..], &right[..]].concat();
        both.sort_unstable();
        both.dedup();
        let [left, right, both] = [left, right, both].map(|cell| self.resolve(grammar, &cell));
        left.winner == right.winner
            && both.is_shift_reduce() == (left.is_shift_reduce() || right.is_shift_reduce())
            && both.is_reduce_reduce() == (left.is_reduce_reduce() || right.is_reduce_reduce())
    }

    /// What it costs to go through the reductions.
    pub fn steps(&self) -> usize {
        let of_reduction = |(_, condition): &(_, Condition)| match condition {
            Condition::Always => 20,
            Condition::Kernel(positions) => 40 + 10 * positions.len(),
        };
        60 + self.reductions.iter().map(of_reduction).sum::<usize>()
    }

    /// The reductions in the cell when the kernel has these `lookaheads`.
    fn reductions_given(&self, lookaheads: &[TerminalSet]) -> Vec<ProductionId> {
        self.reductions_if(|_, positions| {
            positions.iter().any(|&position| lookaheads[position].contains(self.token))
        })
    }

    /// The reductions that are always in the cell, and those whose condition `holds`.
    fn reductions_if(&self, holds: impl Fn(ProductionId, &[usize]) -> bool) -> Vec<ProductionId> {
        let present = self.reductions.iter().filter(|(production, condition)| match condition {
            Condition::Always => true,
            Condition::Kernel(positions) => holds(*production, positions),
        });
        present.map(|&(production, _)| production).collect()
    }

    fn resolve(&self, grammar: &Grammar, reductions: &[ProductionId]) -> Resolution {
        Resolution::of(grammar, self.token, self.shifts, reductions)
    }
}
