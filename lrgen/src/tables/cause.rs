//! Groups the conflicts that one change to the grammar would mend.

use indexmap::IndexMap;
use lrgen_tables::counterexample::{Choice, choices};
use lrgen_tables::lr0::Item;
use lrgen_tables::table::{Conflict, ConflictKind, Table};

use super::expanded::is_list;
use crate::grammar::{BareGrammar, Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::source::Span;

/// Conflicts with one cause.
#[derive(Debug)]
pub struct Cause {
    /// Their sort.
    pub kind: ConflictKind,
    /// The rule, if they are between its operators.
    pub operand: Option<NonterminalId>,
    /// The conflicts; the first is the simplest.
    pub cases: Vec<Choice>,
}

impl Cause {
    /// The tokens, in order.
    pub(super) fn tokens(&self) -> Vec<TerminalId> {
        distinct(self.cases.iter().map(|case| case.token))
    }

    /// The productions that can be reduced, in order.
    pub(super) fn reductions(&self) -> Vec<ProductionId> {
        distinct(self.cases.iter().flat_map(|case| &case.reductions).copied())
    }

    /// Whether the choice is between two productions of one rule with the very same symbols.
    pub(super) fn has_identical_choices(&self, grammar: &Grammar) -> bool {
        self.kind == ConflictKind::ReduceReduce && {
            let [first, second] =
                [0, 1].map(|index| &grammar.productions[self.cases[0].reductions[index]]);
            first.target == second.target && first.symbols == second.symbols
        }
    }
}

fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}

/// Groups by what is reduced, as the user wrote it. All operators of one rule make one group.
pub fn causes(
    grammar: &Grammar,
    bare: &BareGrammar,
    table: &Table,
    conflicts: &[Conflict],
) -> Vec<Cause> {
    let mut groups = IndexMap::<_, Vec<Choice>>::new();
    for choice in choices(bare, &table.automaton, conflicts) {
        let operand = operand(grammar, &table.automaton.cores[choice.core].kernel, &choice);
        let reduced = match choice.kind {
            _ if operand.is_some() => &[],
            ConflictKind::ShiftReduce => &choice.reductions[..1],
            ConflictKind::ReduceReduce => &choice.reductions[..],
        };
        let places: Vec<Span> = reduced.iter().map(|&id| grammar.productions[id].span).collect();
        groups.entry((choice.kind, operand, places)).or_default().push(choice);
    }
    let mut causes = Vec::new();
    for ((kind, operand, _), mut cases) in groups {
        let simplest = (0..cases.len())
            .min_by_key(|&index| complexity(grammar, &cases[index], operand.is_some()));
        cases.swap(0, simplest.unwrap_or(0));
        causes.push(Cause { kind, operand, cases });
    }
    // Operators go first, since other advice would give their tokens a level with no associativity.
    causes.sort_by_key(|cause| cause.operand.is_none());
    causes
}

/// The `E`, if `choice` is between reducing `… E •` and going on with `E = E • …`.
fn operand(grammar: &Grammar, kernel: &[Item], choice: &Choice) -> Option<NonterminalId> {
    let [reduced, shifted] = choice.items.map(|item| &grammar.productions[item.production]);
    // What comes after the dot, if `item` is `rule = rule • …` and the reduction ends in `rule`.
    let after_operand = |item: Item, rule| {
        let (production, operand) =
            (&grammar.productions[item.production], Symbol::Nonterminal(rule));
        let follows_operand = item.dot == 1
            && production.target == rule
            && production.symbols[0] == operand
            && reduced.symbols.last() == Some(&operand);
        follows_operand.then(|| &production.symbols[1..])
    };
    // The token may also begin a rule that stands for the operator: `E Op E`, or `E E`.
    let is_indirect = choice.items[1].dot == 0
        && kernel.iter().any(|&item| {
            matches!(after_operand(item, reduced.target), Some([Symbol::Nonterminal(_), ..]))
        });
    let operand = if is_indirect { reduced.target } else { shifted.target };
    let is_operator = choice.kind == ConflictKind::ShiftReduce
        && reduced.symbols.len() > 1
        && !is_list(grammar, operand)
        && !is_list(grammar, reduced.target)
        && (is_indirect || after_operand(choice.items[1], operand).is_some());
    is_operator.then_some(operand)
}

/// Orders the choices of one cause. Two different binary operators show best what is at stake.
fn complexity(grammar: &Grammar, choice: &Choice, is_operator: bool) -> (bool, bool, usize) {
    let [reduced, other] = choice.items.map(|item| &grammar.productions[item.production]);
    let is_binary = reduced.symbols.len() == 3 && other.symbols.len() == 3;
    let length = reduced.symbols.len() + other.symbols.len();
    (is_operator && !is_binary, reduced.span == other.span, length)
}
