//! Draws the cases of one kind in one language, and judges them.

use fastrand::Rng;

use crate::case::Case;
use crate::language::Language;
use crate::mistake::{KINDS, Kind};
use crate::sample::Sample;

/// The fewest lines between two mistakes that are far apart.
const FAR: usize = 20;

pub struct Judged<'a> {
    pub case: Case<'a>,
    /// Whether the errors point to the mistakes, by the measure of their row.
    pub is_placed: bool,
}

#[derive(Default)]
pub struct Row<'a> {
    pub cases: Vec<Judged<'a>>,
    /// How many mutants were left out because they still parse.
    pub still_valid: usize,
}

pub struct Draw<'a> {
    pub language: &'a Language,
    pub samples: &'a [Sample],
    pub cases: usize,
    pub seed: u64,
}

impl<'a> Draw<'a> {
    pub fn one_mistake(&self, kind: Kind) -> Row<'a> {
        self.at_random_lines(|row, sample, line, rng| {
            let case = self.run(row, sample, line, kind, rng)?;
            let is_placed = match kind {
                Kind::Closer => case.shows_opener_or_loss(),
                _ => case.first_error_is_near(),
            };
            Some(Judged { case, is_placed })
        })
    }

    /// Pairs of mistakes of any kinds, each of which is an error by itself.
    pub fn two_mistakes(&self) -> Row<'a> {
        self.at_random_lines(|row, sample, line, rng| {
            let later = rng.choice(line + FAR..sample.lines.len())?;
            let mut alone = |line| {
                let (_, kind) = rng.choice(KINDS)?;
                self.run(&mut Row::default(), sample, line, kind, rng)
            };
            let alone = [alone(line)?, alone(later)?];
            let mistakes = alone.iter().map(|case| case.mistakes[0].clone()).collect();
            let case = Case::run(self.language, sample, mistakes);
            row.still_valid += usize::from(case.is_none());
            case.map(|case| Judged { is_placed: case.finds_both(&alone), case })
        })
    }

    fn run(
        &self,
        row: &mut Row,
        sample: &'a Sample,
        line: usize,
        kind: Kind,
        rng: &mut Rng,
    ) -> Option<Case<'a>> {
        let case = Case::run(self.language, sample, vec![kind.make(sample, line, rng)?]);
        row.still_valid += usize::from(case.is_none());
        case
    }

    /// Tries lines until there are enough cases. Each line is as likely as any other, and is tried
    /// at most once.
    fn at_random_lines(
        &self,
        attempt: impl Fn(&mut Row, &'a Sample, usize, &mut Rng) -> Option<Judged<'a>>,
    ) -> Row<'a> {
        let lines_of = |sample: &'a Sample| (0..sample.lines.len()).map(move |line| (sample, line));
        let mut lines: Vec<_> = self.samples.iter().flat_map(lines_of).collect();
        let (mut row, mut rng) = (Row::default(), Rng::with_seed(self.seed));
        rng.shuffle(&mut lines);
        while row.cases.len() < self.cases
            && let Some((sample, line)) = lines.pop()
        {
            let judged = attempt(&mut row, sample, line, &mut rng);
            row.cases.extend(judged);
        }
        row
    }
}
