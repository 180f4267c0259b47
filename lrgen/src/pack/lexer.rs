//! Packs the DFA, and finds where the runtime's fast paths apply to it.

use std::cmp::Reverse;

use lrgen_tables::collections::index::{Id, IdVec};

use super::array::Array;
use super::columns::Columns;
use super::format::{Mode, RUN_RANGES, Rule, Step};
use super::keywords::PackedKeywords;
use super::matrix::{Layout, PackedMatrix};
use super::outcomes::Outcomes;
use super::row::Row;
use crate::grammar::{Grammar, Spanned};
use crate::lexer::{Dfa, DfaStateId, Lexer};

/// The owned form of `lrgen_runtime::v1::LexerTables`, which describes the fields.
#[expect(missing_docs)]
pub struct PackedLexer {
    pub terminals: usize,
    pub first: Array,
    pub next: PackedMatrix,
    pub modes: Vec<Mode>,
    pub classes: [u8; 256],
    pub end_class: usize,
    pub wide_starts: Vec<u32>,
    pub wide_classes: Array,
    pub runs: Vec<Run>,
    pub keywords: Vec<PackedKeywords>,
    pub rules: Vec<Rule>,
    /// For each of the `rules`, the path of its scanner, which only a compiled module can call.
    pub scanners: Vec<Option<Spanned<String>>>,
    pub overshoots: bool,
}

/// Bytes on which a state loops.
pub struct Run {
    /// Inclusive ranges of ASCII.
    pub ranges: Vec<(u8, u8)>,
    /// Whether all other bytes belong too.
    pub loops_outside_ascii: bool,
    /// The cell that most likely follows, if it ends the match.
    pub exit: Option<usize>,
}

impl PackedLexer {
    /// Packs `lexer`.
    pub fn new(grammar: &Grammar, lexer: &Lexer, layout: Layout) -> PackedLexer {
        let outcomes = Outcomes::of(grammar, lexer);
        let columns = Columns::of(lexer, grammar.settings.reads_bytes);
        let mut packer =
            Packer { lexer, outcomes, columns, rows: IdVec::filled(0, lexer.dfa.states.len()) };

        // A state with no way on needs no row: the step into it ends the token.
        let states = lexer.dfa.states.ids().filter(|&state| packer.final_outcome(state).is_none());
        let mut states: Vec<_> = states.map(|state| (state, packer.run(state))).collect();
        // The first runs are the fastest, so those that the most tokens begin with go there.
        states.sort_by_key(|(state, run)| Reverse(run.as_ref().map(|_| packer.openings(*state))));
        let (order, runs): (Vec<_>, Vec<_>) = states.into_iter().unzip();
        for (row, &state) in order.iter().enumerate() {
            packer.rows[state] = row;
        }

        let end_class = packer.columns.end;
        let next =
            PackedMatrix::new(order.len(), end_class + 1, layout, |row| packer.row(order[row]));
        let first_steps =
            |&start| (0..=u8::MAX).map(|byte| packer.first_step(start, byte)).collect::<Vec<_>>();
        let first = Array::new(lexer.dfa.starts.iter().flat_map(first_steps).collect());
        let is_silent = |mode| {
            !grammar.settings.final_modes.contains(&mode)
                && grammar
                    .lexer_rules
                    .iter()
                    .all(|rule| rule.mode != mode || rule.terminal.is_none())
        };
        let modes: Vec<_> = lexer
            .dfa
            .starts
            .iter()
            .enumerate()
            .map(|(mode, &start)| Mode { start: packer.rows[start], is_silent: is_silent(mode) })
            .collect();
        let (wide_starts, wide_classes) = packer.columns.wide_ranges(lexer);
        PackedLexer {
            terminals: grammar.terminals.len(),
            first,
            next,
            modes,
            classes: std::array::from_fn(|byte| packer.columns.of_byte(lexer, byte as u8) as u8),
            end_class,
            wide_starts,
            wide_classes: Array::new(wide_classes),
            runs: runs.into_iter().flatten().collect(),
            keywords: packer.outcomes.keywords,
            rules: packer.outcomes.rules,
            scanners: packer.outcomes.scanners,
            overshoots: overshoots(&lexer.dfa),
        }
    }
}

/// Whether a match can be followed by a loop through states that match nothing.
fn overshoots(dfa: &Dfa) -> bool {
    let unmatched = dfa.graph(&|state| state.accepts.is_empty());
    let matches = dfa.states.entries().filter(|(_, state)| !state.accepts.is_empty());
    let after_match = unmatched.reachable(matches.map(|(id, _)| id.index()).collect());
    unmatched.cycles().iter().any(|cycle| after_match.contains(cycle[0]))
}

struct Packer<'a> {
    lexer: &'a Lexer,
    outcomes: Outcomes,
    columns: Columns,
    /// The row of each state that has one.
    rows: IdVec<DfaStateId, usize>,
}

impl Packer<'_> {
    fn outcome(&self, state: DfaStateId) -> Option<usize> {
        self.lexer.dfa.states[state].accepts.first().map(|&rule| self.outcomes.of_rule[rule])
    }

    fn final_outcome(&self, state: DfaStateId) -> Option<usize> {
        self.outcome(state).filter(|_| self.lexer.dfa.states[state].edges.is_empty())
    }

    /// The step from `state` to `next`, or out of the token if there is no next.
    fn step(&self, state: DfaStateId, next: Option<DfaStateId>) -> u32 {
        let step = match next {
            Some(next) => {
                self.final_outcome(next).map_or(Step::Go(self.rows[next]), Step::EndAfter)
            }
            None => self.outcome(state).map_or(Step::Stuck, Step::EndBefore),
        };
        step.encode(self.outcomes.count) as u32
    }

    /// What `state` does on every character outside ASCII, if it does the same on all.
    fn on_all_wide(&self, state: DfaStateId) -> Option<Option<DfaStateId>> {
        let mut targets =
            self.columns.wide.iter().map(|&class| self.lexer.dfa.states[state].next(class));
        let first = targets.next()?;
        targets.all(|target| target == first).then_some(first)
    }

    /// The step on a byte outside ASCII. Such characters can be read undecoded, a byte at a time,
    /// if they all lead to one state that also loops on all of them.
    fn wide_step(&self, state: DfaStateId) -> u32 {
        match self.on_all_wide(state) {
            Some(next) if next.is_none_or(|next| self.on_all_wide(next) == Some(Some(next))) => {
                self.step(state, next)
            }
            _ => Step::Stuck.encode(self.outcomes.count) as u32,
        }
    }

    fn row(&self, state: DfaStateId) -> Row<'static> {
        let edges = self.lexer.dfa.states[state].edges.iter();
        let mut cells: Vec<_> = edges
            .map(|&(class, next)| (self.columns.of_class[class], self.step(state, Some(next))))
            .collect();
        if !self.columns.reads_bytes {
            cells.push((Columns::WIDE, self.wide_step(state)));
        }
        Row { usual: self.step(state, None), usual_columns: None, cells }
    }

    fn next_on(&self, state: DfaStateId, byte: u8) -> Option<DfaStateId> {
        self.lexer.dfa.states[state].next(self.lexer.alphabet.class(byte.into()))
    }

    fn first_step(&self, start: DfaStateId, byte: u8) -> u32 {
        if !byte.is_ascii() && !self.columns.reads_bytes {
            return self.wide_step(start);
        }
        match self.next_on(start, byte) {
            Some(next) if self.is_blank(start, next) => {
                Step::Blank.encode(self.outcomes.count) as u32
            }
            next => self.step(start, next),
        }
    }

    /// Whether skipping the character that leads to `state`, and starting afresh, is the same as
    /// going on from there: it is skipped text, and all that continues it would also begin it.
    fn is_blank(&self, start: DfaStateId, state: DfaStateId) -> bool {
        let states = &self.lexer.dfa.states;
        self.outcome(state) == Some(self.outcomes.skip)
            && states[state]
                .edges
                .iter()
                .all(|&(class, next)| next == state && states[start].next(class) == Some(state))
    }

    /// The largest ranges on which `state` loops. Any others are left to the DFA.
    fn run(&self, state: DfaStateId) -> Option<Run> {
        if !self.lexer.dfa.states[state].edges.iter().any(|&(_, next)| next == state)
            || self.lexer.dfa.starts.iter().any(|&start| self.is_blank(start, state))
        {
            return None;
        }
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in (0..0x80).filter(|&byte| self.next_on(state, byte) == Some(state)) {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges.sort_by_key(|&(first, last)| Reverse(last - first));
        ranges.truncate(RUN_RANGES);
        let loops_outside_ascii = self.on_all_wide(state) == Some(Some(state));
        Some(Run { ranges, loops_outside_ascii, exit: self.exit(state) })
    }

    /// A name ends where it cannot go on, and a string with its closing quote.
    fn exit(&self, state: DfaStateId) -> Option<usize> {
        let mut edges = self.lexer.dfa.states[state].edges.iter();
        let closed = || edges.find_map(|&(_, next)| self.final_outcome(next)).map(Step::EndAfter);
        Some(self.outcome(state).map(Step::EndBefore).or_else(closed)?.encode(self.outcomes.count))
    }

    /// On how many ASCII characters a token begins in `state`.
    fn openings(&self, state: DfaStateId) -> usize {
        (0..0x80)
            .filter(|&byte| self.next_on(self.lexer.dfa.starts[0], byte) == Some(state))
            .count()
    }
}
