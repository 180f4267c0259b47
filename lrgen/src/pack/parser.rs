//! Packs ACTION and GOTO.

use lrgen_runtime::v1::Action as Cell;

use super::matrix::{Array, Layout, PackedMatrix, Row};
use super::names::{NamedRule, named_rules};
use super::shortcut::Shortcut;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::{Action, Table};

/// The arrays of the parser proper. `lrgen_runtime::v1::Tables` describes them.
#[expect(missing_docs)]
pub struct PackedParser {
    pub action: PackedMatrix,
    pub goto: PackedMatrix,
    pub shortcut: Option<Shortcut>,
    pub lengths: Array,
    pub targets: Array,
    pub named_rules: Vec<NamedRule>,
    /// For each state, one more than the value stack of the symbol that leads to it, or zero.
    pub stacks: Array,
}

impl PackedParser {
    /// Packs `table`. States and productions keep their numbers.
    pub fn new(grammar: &Grammar, sets: &Sets, table: &Table, layout: Layout) -> PackedParser {
        let states = table.automaton.states.len();
        let action = PackedMatrix::new(states, grammar.terminals.len() + 1, layout, &mut |state| {
            action_row(grammar, table, StateId::new(state))
        });

        let mut gotos = vec![Vec::new(); grammar.rules().count()];
        let mut width = 0;
        for state in table.automaton.states.ids() {
            for (nonterminal, target) in table.automaton.gotos(state) {
                gotos[goto_row(grammar, nonterminal)].push((state.0, target.0));
                width = state.index() + 1;
            }
        }
        let goto = PackedMatrix::sparse(&gotos, width, layout);

        let target = |id| match grammar.entries.get(Id::index(id)) {
            Some(entry) => entry.rule,
            None => grammar.productions[id].target,
        };
        let stack = |state| {
            let item = table.automaton.core(state).kernel[0];
            let before_dot = grammar.productions[item.production].symbols[..item.dot].last();
            before_dot.and_then(|&symbol| grammar.stack_of(symbol)).map_or(0, |id| id.0 + 1)
        };
        // A lexer of the user's own cannot be run again to explain an error.
        let can_rerun = grammar.semantics.external.is_none();
        PackedParser {
            shortcut: can_rerun.then(|| Shortcut::new(grammar, table, &action)).flatten(),
            action,
            goto,
            lengths: Array::new(
                grammar
                    .productions
                    .iter()
                    .map(|production| production.symbols.len() as u32)
                    .collect::<Vec<_>>(),
            ),
            targets: Array::new(
                grammar
                    .productions
                    .ids()
                    .map(|id| goto_row(grammar, target(id)) as u32)
                    .collect::<Vec<_>>(),
            ),
            named_rules: named_rules(grammar, sets, table),
            stacks: Array::new(table.automaton.states.ids().map(stack).collect::<Vec<_>>()),
        }
    }
}

/// A nonterminal's row of GOTO. The start symbols have none, since reducing to one accepts.
pub fn goto_row(grammar: &Grammar, nonterminal: NonterminalId) -> usize {
    nonterminal.index() - grammar.entries.len()
}

fn action_row<'a>(grammar: &Grammar, table: &'a Table, state: StateId) -> Row<'a> {
    let encode = |cell: Cell| cell.encode(grammar.productions.len()) as u32;
    let reduce = |production: ProductionId| {
        encode(if grammar.is_start(production) {
            Cell::Accept
        } else {
            Cell::Reduce(production.index())
        })
    };
    let mut row = Row::default();
    let mut reductions: Vec<_> = table.reductions(state).collect();
    if reductions.len() > 1 {
        reductions.sort_by_key(|(_, tokens)| tokens.len());
    }
    if let Some((production, tokens)) = reductions.pop() {
        row.usual = reduce(production);
        row.usual_columns = Some(tokens.words());
    }
    for (production, tokens) in reductions {
        let cell = reduce(production);
        row.cells.extend(tokens.to_vec().iter().map(|token| (token.0, cell)));
    }
    let first_shift = encode(Cell::Shift(0));
    for &(symbol, target) in table.automaton.transitions(state) {
        if let Symbol::Terminal(token) = symbol {
            row.cells.push((token.0, first_shift + target.0));
        }
    }
    for contested in &table.resolutions[state] {
        let cell = match table.action(state, contested.token) {
            None => Cell::Error,
            Some(Action::Accept) => Cell::Accept,
            Some(Action::Reduce(production)) => Cell::Reduce(production.index()),
            Some(Action::Shift(target)) => Cell::Shift(target.index()),
        };
        row.cells.push((contested.token.0, encode(cell)));
    }
    row
}
