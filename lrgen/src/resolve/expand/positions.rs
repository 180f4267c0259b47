//! Finds the symbol whose start or end each `@L` and `@R` stands for, exactly as LALRPOP does.
//!
//! In `A @R @L B`, they are the end of `A` and the start of `B`. With no symbol on its own side, one
//! takes the other side. With none in its whole rule, it looks around the use of that rule, if the
//! rule is inlined.
//!
//! A neighbour that is inlined and matches nothing makes this harder. LALRPOP inlines one symbol
//! after another, and a neighbour that has not had its turn still counts, as stretching over the
//! whole gap. So without an `X`, the `@L` of `A @L X? B` is the start of `X?`: the end of `A`. In
//! `A @L "x"? B` the option is gone first. The order depends on the whole grammar, so expansion
//! notes the neighbours of each position in a [`Mark`], which is settled at the end.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use crate::grammar::Position;
use crate::read::ast::Side;

/// A part of an alternative or a group, in one of its variants.
pub enum Neighbour {
    /// It has at least one symbol.
    Symbols,
    /// It has none. This is its spelling.
    Empty(String),
}

/// An `@L` or `@R` in a variant.
#[derive(Clone)]
pub struct Mark {
    side: Side,
    /// How many symbols stand before it.
    pub gap: usize,
    /// From the inside out, each row in which it is, or is in, an empty part; and that part's index.
    pub rows: Vec<(Rc<[Neighbour]>, usize)>,
}

impl Mark {
    pub fn new(side: Side) -> Mark {
        Mark { side, gap: 0, rows: Vec::new() }
    }

    /// Roughly how many symbols it would take as long to copy and to settle.
    pub fn size(&self) -> usize {
        1 + self.rows.iter().map(|(row, _)| row.len()).sum::<usize>()
    }

    pub fn settle(&self, order: &Order<'_>) -> Position {
        let turn = |part: &Neighbour| match part {
            Neighbour::Symbols => Some(usize::MAX),
            Neighbour::Empty(name) => order.get_index_of(name.as_str()),
        };
        let mut side = self.side;
        for (row, index) in &self.rows {
            let (mut before, mut after) = (row[..*index].iter().rev(), row[index + 1..].iter());
            let mut part = &row[*index];
            loop {
                let own_turn = turn(part);
                let is_there = |other: &&Neighbour| turn(other) > own_turn;
                let found = [side, opposite(side)].into_iter().find_map(|side| match side {
                    Side::Before => Some((side, before.find(is_there)?)),
                    Side::After => Some((side, after.find(is_there)?)),
                });
                match found {
                    None => break,
                    Some((Side::Before, Neighbour::Symbols)) => {
                        return Position::EndOf(self.gap - 1);
                    }
                    Some((Side::After, Neighbour::Symbols)) => return Position::StartOf(self.gap),
                    // The near edge of an empty neighbour is found by looking back from it.
                    Some((towards, empty)) => (side, part) = (opposite(towards), empty),
                }
            }
        }
        Position::OfEmpty
    }
}

fn opposite(side: Side) -> Side {
    match side {
        Side::Before => Side::After,
        Side::After => Side::Before,
    }
}

/// The spellings of all inlined terms, in the order in which LALRPOP would inline them.
pub type Order<'a> = IndexSet<&'a str>;

/// The spelling of each inlined term, with those of the inlined terms directly inside it.
#[derive(Default)]
pub struct InlinedTerms(IndexMap<String, Vec<String>>);

impl InlinedTerms {
    pub fn add<'a>(&mut self, term: &str, inner: impl Iterator<Item = &'a str>) {
        self.0.entry(term.into()).or_default().extend(inner.map(String::from));
    }

    /// By spelling, but each term after those inside it, which are taken from right to left.
    pub fn order(&self) -> Order<'_> {
        enum Step<'a> {
            Enter(&'a str),
            Leave(&'a str),
        }
        let mut names: Vec<_> = self.0.keys().collect();
        names.sort_unstable();
        let mut steps: Vec<_> = names.into_iter().rev().map(|name| Step::Enter(name)).collect();
        let (mut entered, mut order) = (IndexSet::new(), Order::new());
        while let Some(step) = steps.pop() {
            match step {
                Step::Enter(name) if entered.insert(name) => {
                    steps.push(Step::Leave(name));
                    let inner = self.0.get(name).into_iter().flatten();
                    steps.extend(inner.map(|name| Step::Enter(name)));
                }
                Step::Enter(_) => {}
                Step::Leave(name) => _ = order.insert(name),
            }
        }
        order
    }
}
