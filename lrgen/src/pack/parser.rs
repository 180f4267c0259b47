//! Gathers the arrays of the parser.

use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use super::action::action_matrix;
use super::array::Array;
use super::closers::Closers;
use super::goto::{goto_matrix, goto_row};
use super::matrix::{Layout, PackedMatrix};
use super::names::{NamedRule, named_rules};
use super::shortcut::Shortcut;
use crate::grammar::{Grammar, NonterminalId, ProductionId};

/// The arrays of the parser proper. `lrgen_runtime::v1::Tables` describes them.
#[expect(missing_docs)]
pub struct PackedParser {
    pub action: PackedMatrix,
    pub goto: PackedMatrix,
    pub shortcut: Option<Shortcut>,
    pub lengths: Array,
    pub targets: Array,
    pub named_rules: Vec<NamedRule>,
    pub closers: Closers,
    /// For each state, one more than the value stack of the symbol that leads to it, or zero.
    pub stacks: Array,
}

impl PackedParser {
    /// Packs `table`. States and productions keep their numbers.
    pub fn new(grammar: &Grammar, sets: &Sets, table: &Table, layout: Layout) -> PackedParser {
        let action = action_matrix(grammar, table, layout);
        // A lexer of the user's own cannot be run again to explain an error.
        let can_rerun = grammar.semantics.external.is_none();
        let lengths = grammar.productions.iter().map(|production| production.symbols.len() as u32);
        let targets =
            grammar.productions.ids().map(|id| goto_row(grammar, rule(grammar, id)) as u32);
        let stacks = table.automaton.states.ids().map(|state| stack(grammar, table, state));
        PackedParser {
            shortcut: if can_rerun { Shortcut::new(grammar, table, &action) } else { None },
            action,
            goto: goto_matrix(grammar, table, layout),
            lengths: Array::new(lengths.collect()),
            targets: Array::new(targets.collect()),
            named_rules: named_rules(grammar, sets, table),
            closers: Closers::new(grammar, sets, table),
            stacks: Array::new(stacks.collect()),
        }
    }
}

/// The rule that `production` makes; for a start production, its `pub` rule.
fn rule(grammar: &Grammar, production: ProductionId) -> NonterminalId {
    match grammar.entries.get(production.index()) {
        Some(entry) => entry.rule,
        None => grammar.productions[production].target,
    }
}

/// The entry of `state` in [`PackedParser::stacks`].
fn stack(grammar: &Grammar, table: &Table, state: StateId) -> u32 {
    let item = table.automaton.core(state).kernel[0];
    let before_dot = grammar.productions[item.production].symbols[..item.dot].last();
    before_dot.and_then(|&symbol| grammar.stack_of(symbol)).map_or(0, |id| id.0 + 1)
}
