//! Finds the insertions and deletions that let parsing go on.
//!
//! The main search is Diekmann and Tratt's CPCT+ ("Don't panic! Better, fewer, syntax errors for LR
//! parsers", 2020): of the cheapest repairs after which three tokens parse, take the one that parses
//! furthest. If even that runs into another error, the mistake may lie before the token that showed
//! it, so each change of one token shortly before is tried too, after Burke and Fisher (1987).

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::limited::{Cursor, Limited};
use crate::tables::Tables;
use crate::trial::mix;

/// How many tokens must parse after a repair.
pub(super) const CONFIRMING_TOKENS: usize = 3;
/// How many tokens are parsed to rank repairs. An unmatched `end` may show only much later.
const HORIZON: usize = 16_384;
/// How often, in tokens, a ranking run checks whether it has joined an earlier one.
const CHECKPOINT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Parse the next token as it is.
    Shift,
    Insert(usize),
    Delete,
}

/// The terminal of the token that many places ahead.
type Terminals<'a> = dyn FnMut(usize) -> usize + 'a;

/// A repair for the error at the end of `path`, from the first token on; and the steps it took.
pub(super) fn repair(
    trial: &mut Limited<'_>,
    terminals: &mut Terminals<'_>,
    path: &[Cursor],
    may_back_up: bool,
    allowance: usize,
) -> (Option<Vec<Step>>, usize) {
    let at = path.len() - 1;
    let mut search = Search {
        trial,
        terminals,
        nodes: Vec::new(),
        seen: BTreeMap::new(),
        first_of_cost: 0,
        ranked: BTreeSet::new(),
        spent: 0,
    };
    let found = search.within(allowance, |search| search.cheapest(path[at], at));
    let mut best = search.within(allowance, |search| search.furthest(&found));
    let reach = best.as_ref().map_or(at, |(reach, _)| *reach);
    if may_back_up && reach < HORIZON {
        best = search
            .within(allowance, |search| search.single_change(path, reach + CONFIRMING_TOKENS))
            .or(best);
    }
    (best.map(|(_, steps)| steps), search.spent)
}

#[derive(Clone, Copy)]
struct Node {
    cursor: Cursor,
    /// The next token.
    position: usize,
    /// Tokens shifted since the last edit.
    shifts: usize,
    /// Lower is better among repairs of one cost: first fewer tokens that would need made-up text,
    /// then less of the input lost.
    penalty: (usize, usize),
    reached_by: Option<(usize, Step)>,
}

struct Search<'a, 'b, 'c> {
    trial: &'a mut Limited<'b>,
    terminals: &'a mut Terminals<'c>,
    nodes: Vec<Node>,
    /// The best node for each stack and place.
    seen: BTreeMap<u64, usize>,
    /// The first node of the cost that is being added.
    first_of_cost: usize,
    /// The places that ranking runs have passed.
    ranked: BTreeSet<u64>,
    spent: usize,
}

impl Search<'_, '_, '_> {
    fn within<T>(&mut self, allowance: usize, job: impl FnOnce(&mut Self) -> T) -> T {
        self.trial.steps = allowance;
        let result = job(self);
        self.spent += allowance - self.trial.steps;
        result
    }

    /// The terminals that a repair may insert, those with a fixed text first.
    fn insertable(&self) -> Vec<usize> {
        let tables = self.trial.trial.tables;
        let with = |has_value| {
            (1..tables.terminals.len())
                .filter(move |&terminal| tables.terminals[terminal].has_value == has_value)
        };
        with(false)
            .chain(with(true))
            .filter(|&terminal| Some(terminal) != tables.error_terminal)
            .collect()
    }

    /// The nodes that end the repairs of least cost, best first.
    fn cheapest(&mut self, cursor: Cursor, position: usize) -> Vec<usize> {
        let insertable = self.insertable();
        let mut found = Vec::new();
        self.add(
            Node { cursor, position, shifts: 0, penalty: (0, 0), reached_by: None },
            &mut found,
        );
        let mut cheaper = 0..0;
        while found.is_empty() && self.trial.steps > 0 && cheaper.end < self.nodes.len() {
            cheaper = cheaper.end..self.nodes.len();
            self.first_of_cost = cheaper.end;
            for index in cheaper.clone() {
                if self.trial.steps > 0 {
                    self.edit(index, &insertable, &mut found);
                }
            }
        }
        found.sort_unstable_by_key(|&index| (self.nodes[index].penalty, index));
        found
    }

    /// Adds every node that is one edit after the node at `index`.
    fn edit(&mut self, index: usize, insertable: &[usize], found: &mut Vec<usize>) {
        let node @ Node { position, penalty: (made_up, lost), .. } = self.nodes[index];
        // Inserting after a deletion gives nothing that inserting before it does not.
        if !matches!(node.reached_by, Some((_, Step::Delete))) {
            for &terminal in insertable {
                if let Some(cursor) = self.trial.shift(node.cursor, terminal) {
                    let penalty = (
                        made_up
                            + usize::from(self.trial.trial.tables.terminals[terminal].has_value),
                        lost,
                    );
                    self.add(
                        Node {
                            cursor,
                            position,
                            shifts: 0,
                            penalty,
                            reached_by: Some((index, Step::Insert(terminal))),
                        },
                        found,
                    );
                }
            }
        }
        if (self.terminals)(position) != Tables::END {
            self.add(
                Node {
                    position: position + 1,
                    shifts: 0,
                    penalty: (made_up, lost + 1),
                    reached_by: Some((index, Step::Delete)),
                    ..node
                },
                found,
            );
        }
    }

    /// Adds `node`, and those that follow from it for free, by shifting.
    fn add(&mut self, mut node: Node, found: &mut Vec<usize>) {
        loop {
            let is_deleting = matches!(node.reached_by, Some((_, Step::Delete)));
            let place = [node.position, node.shifts, is_deleting.into()];
            // Keeping a node costs about as much as a few table lookups.
            self.trial.steps = self.trial.steps.saturating_sub(4);
            let index = self.nodes.len();
            let known = self
                .seen
                .entry(place.into_iter().fold(self.trial.trial.hash(node.cursor.stack), mix))
                .or_insert(index);
            if *known < self.first_of_cost
                || self.nodes.get(*known).is_some_and(|known| known.penalty <= node.penalty)
            {
                return;
            }
            *known = index;
            self.nodes.push(node);
            if node.cursor.has_accepted || node.shifts == CONFIRMING_TOKENS {
                return found.push(index);
            }
            let Some(cursor) = self.trial.take(node.cursor, (self.terminals)(node.position)) else {
                return;
            };
            node = Node {
                cursor,
                position: node.position + 1,
                shifts: node.shifts + 1,
                reached_by: Some((index, Step::Shift)),
                ..node
            };
        }
    }

    /// The first of the repairs that parse furthest, with how far that is.
    fn furthest(&mut self, found: &[usize]) -> Option<(usize, Vec<Step>)> {
        let mut best = None;
        for &index in found {
            let reach = self.reach(self.nodes[index].cursor, self.nodes[index].position);
            if best.is_none_or(|(furthest, _)| reach > furthest) {
                best = Some((reach, index));
            }
            if reach == HORIZON {
                break;
            }
        }
        let (reach, last) = best?;
        let history = core::iter::successors(self.nodes[last].reached_by, |&(earlier, _)| {
            self.nodes[earlier].reached_by
        });
        let mut steps: Vec<_> =
            history.map(|(_, step)| step).skip_while(|&step| step == Step::Shift).collect();
        steps.resize(steps.len() + self.nodes[0].position, Step::Shift);
        steps.reverse();
        Some((reach, steps))
    }

    /// The position of the next error, or else the horizon. A run that joins an earlier one stops
    /// there, since it could only tie.
    fn reach(&mut self, mut cursor: Cursor, mut position: usize) -> usize {
        let trial = &mut *self.trial;
        while position < HORIZON && !cursor.has_accepted {
            if position.is_multiple_of(CHECKPOINT)
                && !self.ranked.insert(mix(trial.trial.hash(cursor.stack), position))
            {
                return position;
            }
            let Some(next) = trial.take(cursor, (self.terminals)(position)) else {
                return position;
            };
            (cursor, position) = (next, position + 1);
        }
        HORIZON
    }

    /// The insertion, deletion or replacement of one token on `path` that parses furthest, if that
    /// is at least to `needed`. On a tie the later place wins.
    fn single_change(&mut self, path: &[Cursor], needed: usize) -> Option<(usize, Vec<Step>)> {
        let insertable = self.insertable();
        let mut best: Option<(usize, Vec<Step>)> = None;
        for (position, &before) in path.iter().enumerate().rev() {
            let deletes = if (self.terminals)(position) == Tables::END {
                &[false][..]
            } else {
                &[false, true]
            };
            for &is_deleted in deletes {
                let choices = is_deleted
                    .then_some(None)
                    .into_iter()
                    .chain(insertable.iter().copied().map(Some));
                for inserted in choices {
                    let Some(cursor) = inserted
                        .map_or(Some(before), |terminal| self.trial.shift(before, terminal))
                    else {
                        continue;
                    };
                    let reach = self.reach(cursor, position + usize::from(is_deleted));
                    if reach
                        >= best.as_ref().map_or(needed.min(HORIZON), |(furthest, _)| furthest + 1)
                    {
                        let mut steps = vec![Step::Shift; position];
                        steps.extend(
                            inserted
                                .map(Step::Insert)
                                .into_iter()
                                .chain(is_deleted.then_some(Step::Delete)),
                        );
                        best = Some((reach, steps));
                    }
                    if reach == HORIZON {
                        return best;
                    }
                }
            }
            if self.trial.steps == 0 {
                break;
            }
        }
        best
    }
}
