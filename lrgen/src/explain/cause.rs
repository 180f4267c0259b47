//! Groups the conflicts that one change to the grammar would mend.

use indexmap::IndexMap;

use super::expanded::is_list;
use crate::automaton::{Closure, CoreId, ItemId};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::index::IdVec;
use crate::source::Span;
use crate::table::{Conflict, ConflictKind, Table};

/// One conflict, as a choice between two items.
#[derive(Debug)]
pub struct Case {
    /// The LR(0) state.
    pub core: CoreId,
    /// The next token.
    pub token: TerminalId,
    /// A complete item, and then one that shifts the token or is complete too.
    pub items: [ItemId; 2],
    /// All productions that can be reduced.
    pub reductions: Vec<ProductionId>,
}

/// Conflicts with one cause.
#[derive(Debug)]
pub struct Cause {
    /// Their sort.
    pub kind: ConflictKind,
    /// The rule, if they are between its operators.
    pub operand: Option<NonterminalId>,
    /// The conflicts; the first is the simplest.
    pub cases: Vec<Case>,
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
pub fn causes(grammar: &Grammar, table: &Table, conflicts: Vec<Conflict>) -> Vec<Cause> {
    let items = &table.automaton.items;
    let mut closure = Closure::new(grammar, items);
    // For each token, the first item of the last core that shifts it.
    let mut last_core = None;
    let mut shifters = IdVec::filled(None, grammar.terminals.len());
    let mut causes = IndexMap::<(ConflictKind, Option<NonterminalId>, Vec<Span>), Vec<Case>>::new();
    for Conflict { kind, core, token, reductions, .. } in conflicts {
        let complete = |index: usize| items.complete(grammar, reductions[index]);
        let other = if kind == ConflictKind::ReduceReduce {
            complete(1)
        } else {
            let kernel = &table.automaton.cores[core].kernel;
            if last_core.replace(core) != Some(core) {
                for item in closure.of(kernel).into_iter().rev() {
                    if let Some(Symbol::Terminal(shifted)) = items.next[item] {
                        shifters[shifted] = Some(item);
                    }
                }
            }
            // No item shifts the end of input: the start item, which comes first, accepts it.
            shifters[token].unwrap_or(kernel[0])
        };
        let (reduced, shifted) =
            (&grammar.productions[reductions[0]], &grammar.productions[items.production[other]]);
        let follows_operand = |item: ItemId, rule| {
            let production = &grammar.productions[items.production[item]];
            let operand = Symbol::Nonterminal(rule);
            items.dot(item) == 1
                && production.target == rule
                && production.symbols[0] == operand
                && reduced.symbols.last() == Some(&operand)
        };
        // The token may also begin a rule that stands for the operator: `E Op E`, or `E E`.
        let is_indirect = items.dot(other) == 0
            && table.automaton.cores[core].kernel.iter().any(|&item| {
                follows_operand(item, reduced.target)
                    && matches!(items.next[item], Some(Symbol::Nonterminal(_)))
            });
        let operand = if is_indirect { reduced.target } else { shifted.target };
        let is_operator = kind == ConflictKind::ShiftReduce
            && reduced.symbols.len() > 1
            && !is_list(grammar, operand)
            && !is_list(grammar, reduced.target)
            && (is_indirect || follows_operand(other, operand));
        let places = match kind {
            _ if is_operator => &[],
            ConflictKind::ShiftReduce => &reductions[..1],
            ConflictKind::ReduceReduce => &reductions[..],
        };
        let places: Vec<_> =
            places.iter().map(|&production| grammar.productions[production].span).collect();
        let case = Case { core, token, items: [complete(0), other], reductions };
        causes.entry((kind, is_operator.then_some(operand), places)).or_default().push(case);
    }
    let simplest_first = |((kind, operand, _), mut cases): ((_, _, _), Vec<Case>)| {
        // Two different operators show best what is at stake.
        let complexity = |case: &Case| {
            let [reduced, other] =
                case.items.map(|item| &grammar.productions[items.production[item]]);
            let is_binary = reduced.symbols.len() == 3 && other.symbols.len() == 3;
            (
                Option::is_some(&operand) && !is_binary,
                reduced.span == other.span,
                reduced.symbols.len() + other.symbols.len(),
            )
        };
        let simplest = (0..cases.len()).min_by_key(|&index| complexity(&cases[index]));
        cases.swap(0, simplest.unwrap_or(0));
        Cause { kind, operand, cases }
    };
    let mut causes: Vec<_> = causes.into_iter().map(simplest_first).collect();
    // Operators go first, since other advice would give their tokens a level with no associativity.
    causes.sort_by_key(|cause| cause.operand.is_none());
    causes
}
