//! Builds sets and tables within the [`limits`], and says which one a grammar went past.

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::budget::{Budget, Limit, Stage, TooLarge};
use lrgen_tables::construction::Construction;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use crate::diagnostic::Diagnostic;
use crate::grammar::{BareGrammar, Grammar};
use crate::limits;

/// The budget of `steps`, with the limits on a table's size.
pub fn budget(steps: usize) -> Budget {
    Budget { steps, states: limits::PARSER_STATES, cells: limits::TABLE_CELLS }
}

/// Nullable, FIRST and FOLLOW.
pub fn sets(grammar: &Grammar, bare: &BareGrammar) -> Result<Sets, Diagnostic> {
    Sets::within(bare, &mut budget(limits::TABLE_STEPS)).map_err(|error| too_large(grammar, error))
}

/// The LR(0) automaton, ready for the table of any algorithm.
pub fn construction<'a>(
    bare: &'a BareGrammar,
    sets: &'a Sets,
) -> Result<Construction<'a>, TooLarge> {
    Construction::new(bare, sets, budget(limits::TABLE_STEPS))
}

/// The table by `algorithm`.
pub fn table(
    grammar: &Grammar,
    bare: &BareGrammar,
    sets: &Sets,
    algorithm: Algorithm,
) -> Result<Table, Diagnostic> {
    construction(bare, sets).and_then(|construction| construction.table(algorithm)).map_err(
        |error| {
            let diagnostic = too_large(grammar, error);
            if algorithm == Algorithm::Auto && error.algorithm == Some(Algorithm::Ielr) {
                diagnostic
                    .help("many conflicts are the usual cause: `%algorithm lalr;` may show them")
            } else {
                diagnostic
            }
        },
    )
}

fn too_large(grammar: &Grammar, error: TooLarge) -> Diagnostic {
    let (limit, unit) = match error.limit {
        Limit::Steps => (limits::TABLE_STEPS, "steps to build the table"),
        Limit::States => (limits::PARSER_STATES, "parser states"),
        Limit::Cells => (limits::TABLE_CELLS, "cells: states times symbols"),
    };
    let span = grammar.productions[error.production].span;
    let diagnostic = Diagnostic::limit(span, "the parser is too large", limit, unit)
        .here("the limit was reached here");
    match error.stage {
        None => diagnostic,
        Some(Stage::Precedence) => {
            diagnostic.note("reducing this competes with other actions in very many cells")
        }
        Some(Stage::Lr1States) => diagnostic.help(
            "canonical LR(1) is rarely needed: `auto` and `ielr` behave the same, with far fewer \
             states",
        ),
    }
}
