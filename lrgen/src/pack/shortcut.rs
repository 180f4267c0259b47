//! A second ACTION and GOTO, which pass over productions such as `Sum = Product` that have one symbol
//! and nothing to do. With a rule for each level of precedence, most reductions are of this kind.
//!
//! Such a reduction changes only the top state, and the state below and the next token decide where
//! a chain of them ends. So a state here stands for the end of one chain for each token, much as in
//! Pager, "Eliminating unit productions from LR parsers" (1977). Only a plain parse reads these
//! tables; errors, recovery and trees keep the full ones.

use indexmap::IndexMap;
use lrgen_tables::collections::index::{Id, IdVec};
use lrgen_tables::collections::intern::FastSet;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::Table;

use super::array::Array;
use super::format::Action as Cell;
use super::goto::goto_row;
use super::matrix::PackedMatrix;
use crate::grammar::{Grammar, NonterminalId, ProductionId};

/// Once ACTION has this many cells, no further chain is shortened.
const MOST_CELLS: usize = 48 << 10;
/// The same for the cells that have been looked at, which bounds the generator's time.
const MOST_STEPS: usize = 1 << 20;
/// GOTO is dense here, so with thousands of rules it would dwarf the rest of the module.
const MOST_GOTO_CELLS: usize = 256 << 10;

/// The two tables. Productions and start states keep their numbers.
#[expect(missing_docs)]
pub struct Shortcut {
    pub action: PackedMatrix,
    pub goto: PackedMatrix,
}

impl Shortcut {
    /// `None` if there is nothing to pass over, or if a table is too large to be dense.
    pub(super) fn new(grammar: &Grammar, table: &Table, action: &PackedMatrix) -> Option<Shortcut> {
        let PackedMatrix::Dense { cells, width } = action else { return None };
        let passed_over: IdVec<_, _> =
            grammar.productions.ids().map(|id| Self::passes_over(grammar, id)).collect();
        if !passed_over.iter().any(|&is_passed_over| is_passed_over) {
            return None;
        }
        let full: Vec<_> = (0..cells.size().0)
            .map(|index| Cell::decode(cells.get(index), passed_over.len()))
            .collect();
        let builder = Builder {
            grammar,
            table,
            passed_over,
            full,
            width: *width,
            states: FastSet::default(),
            known: IndexMap::new(),
            steps: 0,
        };
        builder.build()
    }

    /// Whether a parse may leave out the reductions by `production`.
    pub fn passes_over(grammar: &Grammar, production: ProductionId) -> bool {
        !grammar.is_start(production)
            && grammar.productions[production].symbols.len() == 1
            && grammar.is_silent(production)
    }
}

/// A state of the shortcut tables.
#[derive(PartialEq, Eq, Hash)]
struct State {
    /// For each token, where the chain of reductions that are passed over ends.
    ends: Vec<End>,
    /// The start state that it stands for, since equal start states still need a number each.
    start: Option<StateId>,
}

/// Where a chain ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    /// In a full state that stays on the stack, so that a later reduction may uncover it.
    Stays(StateId),
    /// In a state that is popped or ends the parse, so that only this encoded cell matters.
    Cell(u32),
}

struct Builder<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    passed_over: IdVec<ProductionId, bool>,
    /// The full ACTION table.
    full: Vec<Cell>,
    width: usize,
    /// The new states.
    states: FastSet<State>,
    /// The new state for a full one, with the state below it where that matters.
    known: IndexMap<(Option<StateId>, StateId), u32>,
    steps: usize,
}

impl Builder<'_> {
    fn build(mut self) -> Option<Shortcut> {
        for start in self.table.automaton.start_states() {
            let ends = self.ends(None, start);
            self.states.insert(State { ends, start: Some(start) });
        }
        let (mut action, mut gotos) = (Vec::new(), Vec::new());
        let mut state = 0;
        while state < self.states.len() {
            let ends = self.states[state].ends.clone();
            action.extend(ends.iter().enumerate().map(|(token, &end)| self.cell(end, token)));
            for below in staying(&ends) {
                for (rule, target) in self.table.automaton.gotos(below) {
                    gotos.push((goto_row(self.grammar, rule), state, self.state(below, target)));
                }
            }
            state += 1;
        }
        let cells = self.grammar.rules().count() * state;
        if cells > MOST_GOTO_CELLS {
            return None;
        }
        let mut goto = vec![0; cells];
        for (row, column, target) in gotos {
            goto[row * state + column] = target;
        }
        Some(Shortcut {
            action: PackedMatrix::Dense { cells: Array::new(action), width: self.width },
            goto: PackedMatrix::Dense { cells: Array::new(goto), width: state },
        })
    }

    fn cell(&mut self, end: End, token: usize) -> u32 {
        let state = match end {
            End::Stays(state) => state,
            End::Cell(cell) => return cell,
        };
        let cell = match self.full_cell(state, token) {
            Cell::Shift(target) => Cell::Shift(self.state(state, StateId::new(target)) as usize),
            reduce_empty => reduce_empty,
        };
        cell.encode(self.passed_over.len()) as u32
    }

    /// The new state for `top` on `below`.
    fn state(&mut self, below: StateId, top: StateId) -> u32 {
        let starts_chain =
            self.table.automaton.core(top).reductions.iter().any(|&id| self.passed_over[id]);
        // A parse climbs from its start state only once, and each `pub` rule would add a chain.
        let is_start = below.index() < self.grammar.entries.len();
        let below = (starts_chain && !is_start).then_some(below);
        if let Some(&state) = self.known.get(&(below, top)) {
            return state;
        }
        let has_room = self.states.len() * self.width < MOST_CELLS && self.steps < MOST_STEPS;
        let mut ends = self.ends(below.filter(|_| has_room), top);
        if !self.has_disjoint_gotos(&ends) {
            ends = self.ends(None, top);
        }
        let state = self.states.insert_full(State { ends, start: None }).0 as u32;
        self.known.insert((below, top), state);
        state
    }

    /// For each token, where the chain from `top` ends. Without `below` it is not followed.
    fn ends(&mut self, below: Option<StateId>, top: StateId) -> Vec<End> {
        let mut ends = Vec::with_capacity(self.width);
        for token in 0..self.width {
            let mut state = top;
            ends.push(loop {
                self.steps += 1;
                let cell = self.full_cell(state, token);
                let production = match cell {
                    Cell::Reduce(production) => ProductionId::new(production),
                    Cell::Shift(_) => break End::Stays(state),
                    Cell::Accept | Cell::Error => break End::Cell(cell.encode(0) as u32),
                };
                let rule = &self.grammar.productions[production];
                match below {
                    Some(below) if self.passed_over[production] => {
                        state = self.after(below, rule.target)
                    }
                    _ if rule.symbols.is_empty() => break End::Stays(state),
                    _ => break End::Cell(cell.encode(self.passed_over.len()) as u32),
                }
            });
        }
        ends
    }

    /// Whether no two full states in `ends` have a goto on one rule, so that they can share a column.
    fn has_disjoint_gotos(&self, ends: &[End]) -> bool {
        let gotos = |state| self.table.automaton.gotos(state).map(|(rule, _)| rule);
        let mut rules: Vec<_> = staying(ends).into_iter().flat_map(gotos).collect();
        let count = rules.len();
        rules.sort_unstable();
        rules.dedup();
        rules.len() == count
    }

    fn after(&self, state: StateId, rule: NonterminalId) -> StateId {
        self.table.goto(state, rule).expect("a reduction uncovers a state that expects it")
    }

    fn full_cell(&self, state: StateId, token: usize) -> Cell {
        self.full[state.index() * self.width + token]
    }
}

/// The full states among `ends`, each once.
fn staying(ends: &[End]) -> Vec<StateId> {
    let stays = |end: &End| match *end {
        End::Stays(state) => Some(state),
        End::Cell(_) => None,
    };
    let mut states: Vec<_> = ends.iter().filter_map(stays).collect();
    states.sort_unstable();
    states.dedup();
    states
}
