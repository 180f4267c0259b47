//! The kinds of mistake, and the text that has them.

use std::ops::Range;

use fastrand::Rng;

use crate::sample::{Position, Sample, line_starts};

const PROSE: [&str; 4] = [
    "This part needs another look before the release.",
    "TODO: ask why the old version did it this way",
    "Note that it doesn't work if the list is empty (see above).",
    "thanks, that fixed it for me",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A line is lost that begins with a closer and leaves nothing open.
    Closer,
    /// A line is lost that leaves something open and closes nothing.
    Opener,
    /// A line is cut at any character of its code.
    HalfTyped,
    /// Any line of code is lost.
    Lost,
    Doubled,
    /// A line changes places with the next.
    Swapped,
    /// A line of English is pasted in.
    Prose,
}

pub const KINDS: [(&str, Kind); 7] = [
    ("closer", Kind::Closer),
    ("opener", Kind::Opener),
    ("half-typed", Kind::HalfTyped),
    ("lost", Kind::Lost),
    ("doubled", Kind::Doubled),
    ("swapped", Kind::Swapped),
    ("prose", Kind::Prose),
];

/// Some lines of a sample, and those that stand in their place.
#[derive(Clone)]
pub struct Mistake {
    pub old: Range<usize>,
    pub new: Vec<String>,
}

impl Kind {
    /// Makes this mistake at a line, unless that is no place for it.
    pub fn make(self, sample: &Sample, index: usize, rng: &mut Rng) -> Option<Mistake> {
        let line = &sample.lines[index];
        let (text, code) = (&line.text, line.code.clone()?);
        let (replaced, new) = match self {
            Kind::Closer if line.begins_with_closer && !line.leaves_open => (1, vec![]),
            Kind::Opener if line.leaves_open && line.closes.is_empty() => (1, vec![]),
            Kind::Closer | Kind::Opener => return None,
            Kind::HalfTyped => {
                let cuts: Vec<_> = code.skip(1).filter(|&cut| text.is_char_boundary(cut)).collect();
                (1, vec![text[..rng.choice(cuts)?].to_owned()])
            }
            Kind::Lost => (1, vec![]),
            Kind::Doubled => (1, vec![text.clone(), text.clone()]),
            Kind::Swapped => {
                let next = sample.lines.get(index + 1).filter(|next| next.code.is_some())?;
                (2, vec![next.text.clone(), text.clone()])
            }
            Kind::Prose => (0, vec![rng.choice(PROSE)?.to_owned()]),
        };
        Some(Mistake { old: index..index + replaced, new })
    }
}

/// A sample with mistakes in it.
pub struct Mutant {
    pub text: String,
    line_starts: Vec<usize>,
    /// For each line, its index in the sample. A new line has that of its mistake.
    origins: Vec<usize>,
}

impl Mutant {
    /// The mistakes must be in order, and apart.
    pub fn new(sample: &Sample, mistakes: &[Mistake]) -> Mutant {
        let mut lines: Vec<_> = sample.lines.iter().map(|line| &*line.text).enumerate().collect();
        for Mistake { old, new } in mistakes.iter().rev() {
            lines.splice(old.clone(), new.iter().map(|text| (old.start, &**text)));
        }
        let (origins, lines): (Vec<_>, Vec<_>) = lines.into_iter().unzip();
        let text = lines.join("\n");
        Mutant { line_starts: line_starts(&text), text, origins }
    }

    /// Where an offset of this text is in the sample.
    pub fn origin(&self, offset: usize) -> Position {
        let position = Position::of(offset, &self.line_starts);
        Position { line: self.origins.get(position.line).copied().unwrap_or(0), ..position }
    }
}
