//! Chooses among the actions of a contested cell, as yacc and Bison do.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, ProductionId, TerminalId};

/// What precedence says when a reduction meets a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The token binds tighter, or they are `%right`.
    Shift,
    /// The production binds tighter, or they are `%left`.
    Reduce,
    /// They are `%nonassoc`.
    Error,
}

/// Compares reducing by `production` with shifting `token`; none if precedence does not say.
///
/// With `%left +` and then `%left *`:
///
/// ```text
/// E -> E + E •   before *    shift, as * is on a higher level
/// E -> E * E •   before +    reduce, for the same reason
/// E -> E + E •   before +    reduce, as the level is %left
/// ```
pub fn preference(
    grammar: &Grammar,
    production: ProductionId,
    token: TerminalId,
) -> Option<Preference> {
    let of_production = grammar.productions[production].precedence?;
    let of_token = grammar.terminals[token].precedence?;
    match (of_production.level.cmp(&of_token.level), of_token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Preference::Shift),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Preference::Reduce),
        (Ordering::Equal, Associativity::NonAssociative) => Some(Preference::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// What the parser does in a contested cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    /// It shifts, or accepts.
    Shift,
    /// It reduces.
    Reduce(ProductionId),
    /// It reports a syntax error.
    Error,
}

/// A contested cell after precedence. If more than one action is left, it is a conflict.
#[derive(Clone, Debug)]
pub struct Resolution {
    /// The cell's column.
    pub token: TerminalId,
    /// Whether the shift is left. Accepting counts as shifting the end of input.
    pub shifts: bool,
    /// The reductions that are left, in order.
    pub reductions: Vec<ProductionId>,
    /// What precedence said, and of which reductions.
    pub preferences: Vec<(ProductionId, Preference)>,
    /// What the parser does: of the actions that are left, the shift, or else the first reduction.
    pub winner: Winner,
}

impl Resolution {
    /// Resolves the cell for `token` that has the `reductions`, and a shift if `shifts`.
    pub fn of(
        grammar: &Grammar,
        token: TerminalId,
        shifts: bool,
        reductions: &[ProductionId],
    ) -> Resolution {
        let mut cell = Resolution { shifts, ..Resolution::error(token) };
        let mut is_error = false;
        for &production in reductions {
            // Precedence decides only between a shift and a reduction, so it has no say once an
            // earlier production has removed the shift.
            let preference = preference(grammar, production, token).filter(|_| cell.shifts);
            match preference {
                None if grammar.is_start(production) => cell.shifts = true,
                None => cell.reductions.push(production),
                Some(Preference::Shift) => {}
                Some(Preference::Reduce) => {
                    cell.shifts = false;
                    cell.reductions.push(production);
                }
                Some(Preference::Error) => (cell.shifts, is_error) = (false, true),
            }
            if let Some(preference) = preference {
                cell.preferences.push((production, preference));
            }
        }
        cell.winner = match cell.reductions.first() {
            _ if cell.shifts => Winner::Shift,
            Some(&first) if !is_error => Winner::Reduce(first),
            _ => Winner::Error,
        };
        cell
    }

    /// A cell with no action left.
    pub(crate) fn error(token: TerminalId) -> Resolution {
        let (reductions, preferences) = (Vec::new(), Vec::new());
        Resolution { token, shifts: false, reductions, preferences, winner: Winner::Error }
    }

    /// Whether more than one action is left.
    pub fn is_conflict(&self) -> bool {
        self.is_shift_reduce() || self.is_reduce_reduce()
    }

    /// Whether a shift and a reduction are left.
    pub fn is_shift_reduce(&self) -> bool {
        self.shifts && !self.reductions.is_empty()
    }

    /// Whether two reductions are left.
    pub fn is_reduce_reduce(&self) -> bool {
        self.reductions.len() > 1
    }
}
