//! Warns of precedence that settles nothing, and of productions that are never reduced.

use indexmap::IndexMap;

use crate::automaton::StateId;
use crate::bitset::BitSet;
use crate::diagnostic::{Diagnostic, Diagnostics, listed};
use crate::grammar::{Grammar, ProductionId};
use crate::index::Id;
use crate::precedence::Winner;
use crate::table::Table;

pub fn warn(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    idle_precedence(grammar, table, diagnostics);
    if table.contests.iter().any(|contests| !contests.is_empty()) {
        idle_productions(grammar, table, diagnostics);
    }
}

fn idle_precedence(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let mut is_used = BitSet::new(grammar.precedences.len());
    for contest in table.contests.iter().flatten() {
        for &(production, _) in &contest.settlement.rulings {
            let both = [
                grammar.productions[production].precedence,
                grammar.terminals[contest.token].precedence,
            ];
            both.into_iter().flatten().for_each(|precedence| _ = is_used.insert(precedence));
        }
    }
    let idle: Vec<_> = grammar
        .precedences
        .entries()
        .filter(|&(id, _)| !is_used.contains(id))
        .map(|(_, idle)| idle)
        .collect();
    for line in idle.chunk_by(|left, right| left.level == right.level) {
        let names = listed(&line.iter().map(|idle| format!("`{}`", idle.name)).collect::<Vec<_>>());
        let warning = Diagnostic::warning(
            line[0].span,
            format!("the precedence of {names} settles no conflict"),
        );
        diagnostics.push(warning.help("remove it: the rules alone decide how this groups"));
    }
}

fn idle_productions(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let reduced = reduced(grammar, table);
    // By alternative: it is idle only if all productions that it stands for are.
    let mut alternatives = IndexMap::new();
    for &production in table.automaton.cores.iter().flat_map(|core| &core.reductions) {
        let (_, is_reduced) =
            alternatives.entry(grammar.productions[production].span).or_insert((production, false));
        *is_reduced |= reduced.contains(production) || grammar.is_start(production);
    }
    for (span, (production, _)) in
        alternatives.into_iter().filter(|(_, (_, is_reduced))| !is_reduced)
    {
        let warning = Diagnostic::warning(
            span,
            format!("`{}` is never reduced", grammar.spell_written(production)),
        );
        diagnostics.push(warning.note(
            "each conflict on the way to it is settled against it, by precedence or by `%expect`",
        ));
    }
}

/// The productions that win a cell in a state which the parser can still get to.
fn reduced(grammar: &Grammar, table: &Table) -> BitSet<ProductionId> {
    let mut reduced = BitSet::new(grammar.productions.len());
    let mut reached = BitSet::new(table.automaton.states.len());
    let mut pending: Vec<_> = (0..grammar.entries.len()).map(StateId::new).collect();
    while let Some(state) = pending.pop() {
        let (core, contests) = (table.automaton.core(state), &table.contests[state]);
        for (&production, tokens) in core.reductions.iter().zip(&table.lookaheads[state]) {
            let lost = contests.iter().filter(|contest| {
                tokens.contains(contest.token)
                    && contest.settlement.winner != Winner::Reduce(production)
            });
            if lost.count() < tokens.len() {
                reduced.insert(production);
            }
        }
        let (targets, mut edge) = (&*table.automaton.states[state].targets, 0);
        while edge < targets.len() {
            let is_lost = |&token| {
                table.contest(state, token).is_some_and(|cell| cell.winner != Winner::Shift)
            };
            if !reached.contains(targets[edge]) && !core.shifts.get(edge).is_some_and(is_lost) {
                reached.insert(targets[edge]);
                pending.push(targets[edge]);
            }
            edge += 1;
        }
    }
    reduced
}
