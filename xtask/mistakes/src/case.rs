//! One parse of a sample with mistakes, and how well its errors did.

use std::fmt;

use crate::language::Language;
use crate::mistake::{Mistake, Mutant};
use crate::sample::{Position, Sample};

/// An error is near a mistake if it shows a line at most this far from it.
const NEAR: usize = 2;

pub struct Case<'a> {
    sample: &'a Sample,
    pub mistakes: Vec<Mistake>,
    pub errors: Vec<Reported>,
}

/// An error, with its positions as they are in the sample.
pub struct Reported {
    position: Position,
    labels: Vec<Position>,
    rendered: String,
}

impl Reported {
    fn lines_shown(&self) -> impl Iterator<Item = usize> {
        self.labels.iter().chain([&self.position]).map(|position| position.line)
    }

    fn is_near(&self, mistake: &Mistake) -> bool {
        self.lines_shown().any(|line| line.abs_diff(mistake.old.start) <= NEAR)
    }
}

impl<'a> Case<'a> {
    /// `None` if the text still parses.
    pub fn run(language: &Language, sample: &'a Sample, mistakes: Vec<Mistake>) -> Option<Self> {
        let mutant = Mutant::new(sample, &mistakes);
        let errors = (language.parse)(&mutant.text).errors.into_iter().map(|error| Reported {
            position: mutant.origin(error.offset),
            labels: error.label_offsets.iter().map(|&offset| mutant.origin(offset)).collect(),
            rendered: error.rendered,
        });
        Some(Case { sample, mistakes, errors: errors.collect() }).filter(|it| !it.errors.is_empty())
    }

    pub fn has_one_error_each(&self) -> bool {
        self.errors.len() == self.mistakes.len()
    }

    pub fn first_error_is_near(&self) -> bool {
        self.errors[0].is_near(&self.mistakes[0])
    }

    /// Whether the first error is near a lost closer, or shows the line of its opener.
    pub fn shows_opener_or_loss(&self) -> bool {
        let has_opener = |line| self.openers().iter().any(|opener| opener.line == line);
        self.first_error_is_near() || self.errors[0].lines_shown().any(has_opener)
    }

    /// Whether a label of the first error is on the very token that lost its closer.
    pub fn names_opener(&self) -> bool {
        self.errors[0].labels.iter().any(|label| self.openers().contains(label))
    }

    fn openers(&self) -> &[Position] {
        &self.sample.lines[self.mistakes[0].old.start].closes
    }

    /// Whether each of two mistakes has an error of its own: near it, or on the line where it is
    /// reported when it is `alone`.
    pub fn finds_both(&self, alone: &[Case; 2]) -> bool {
        let [first, second] = alone.each_ref().map(|alone| {
            let finds = |error: &Reported| {
                error.is_near(&alone.mistakes[0])
                    || error.position.line == alone.errors[0].position.line
            };
            Vec::from_iter((0..self.errors.len()).filter(|&index| finds(&self.errors[index])))
        });
        first.iter().any(|one| second.iter().any(|other| one != other))
    }
}

/// Each mistake as a diff with the sample's line numbers, and then the errors.
impl fmt::Display for Case<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let lines = &self.sample.lines;
        let write = |out: &mut fmt::Formatter, mark, index: usize| {
            writeln!(out, "{mark}{:5} {}", index + 1, lines[index].text)
        };
        writeln!(out, "in {} (errors: {})", self.sample.name, self.errors.len())?;
        for Mistake { old, new } in &self.mistakes {
            (old.start.saturating_sub(3)..old.start).try_for_each(|it| write(out, ' ', it))?;
            old.clone().try_for_each(|it| write(out, '-', it))?;
            new.iter().try_for_each(|text| writeln!(out, "+      {text}"))?;
            (old.end..lines.len()).take(3).try_for_each(|it| write(out, ' ', it))?;
            if let Some(opener) = lines[old.start].closes.first() {
                writeln!(out, "(line {} closes line {})", old.start + 1, opener.line + 1)?;
            }
            writeln!(out)?;
        }
        self.errors.iter().try_for_each(|error| writeln!(out, "{}", error.rendered))
    }
}
