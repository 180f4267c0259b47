//! Puts lrgen's table in the form that is compared.

use anyhow::{Context, Result, ensure};
use lrgen::Algorithm;
use lrgen::grammar::{Grammar, Symbol, TerminalId};
use lrgen::pipeline::{Analysed, Run};
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::{Core, StateId};
use lrgen_tables::table::{Action, Table as Built};

use super::table::{Cell, Conflicts, Kernel, State, Table};

/// The table; none if it would reduce forever, since lrgen changes such cells and Bison does not.
pub fn table(analysed: &Analysed, algorithm: Algorithm) -> Result<Option<Table>> {
    let grammar = &analysed.grammar;
    let built = Run::default().table(analysed, Some(algorithm)).context("lrgen built no table")?;
    if !built.endless.is_empty() {
        return Ok(None);
    }
    let states = built.automaton.states.ids().map(|id| (id.index(), state(grammar, &built, id)));
    let table = Table { states: states.collect() };
    let reported: Conflicts = built
        .conflicts()
        .iter()
        .map(|conflict| {
            let kernel = kernel(grammar, &built.automaton.cores[conflict.core]);
            (conflict.kind, kernel, name(grammar, conflict.token))
        })
        .collect();
    ensure!(
        reported == table.conflicts(),
        "{algorithm} reports other conflicts than its cells have"
    );
    Ok(Some(table))
}

fn state(grammar: &Grammar, built: &Built, id: StateId) -> State {
    let mut state = State { kernel: kernel(grammar, built.automaton.core(id)), ..State::default() };
    for token in grammar.terminals.ids() {
        let mut cell = Cell::default();
        let mut actions = built.cell(id, token);
        if let Some(resolution) = built.resolution(id, token).filter(|_| actions.is_empty()) {
            cell.is_error = true;
            actions.extend(resolution.reductions.iter().copied().map(Action::Reduce));
        }
        for action in actions {
            match action {
                Action::Reduce(production) => {
                    _ = cell.reductions.insert(grammar.number(production))
                }
                Action::Accept => cell.shifts = true,
                Action::Shift(target) => {
                    cell.shifts = true;
                    state.targets.insert(name(grammar, token), target.index());
                }
            }
        }
        if cell != Cell::default() {
            state.cells.insert(name(grammar, token), cell);
        }
    }
    for (rule, target) in built.automaton.gotos(id) {
        state.targets.insert(grammar.name(Symbol::Nonterminal(rule)).into(), target.index());
    }
    state
}

fn kernel(grammar: &Grammar, core: &Core) -> Kernel {
    core.kernel.iter().map(|&item| (grammar.number(item.production), item.dot)).collect()
}

fn name(grammar: &Grammar, token: TerminalId) -> String {
    grammar.terminals[token].name.clone()
}
