//! Remembers where long rows of reductions lead.
//!
//! With `L = "a" L | "a"`, a trial of the end of input reduces the whole stack, and one such trial
//! after each token would take quadratic time. So a trial leaves a mark every [`STRIDE`] frames,
//! and a later one that meets a mark jumps to the last mark of the earlier one.

use alloc::vec::Vec;

/// How many frames lie between marks.
const STRIDE: usize = 64;

/// A trial's stack that is one state on top of some of the real frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub frames: usize,
    pub state: usize,
}

/// With `terminal` next, reductions lead `from` one point `to` a lower one, or the same.
#[derive(Debug)]
struct Jump {
    terminal: usize,
    from: Point,
    to: Point,
}

#[derive(Debug, Default)]
pub(super) struct Jumps {
    by_stride: Vec<Vec<Jump>>,
    /// The marks of the trial that is running, from the highest.
    marks: Vec<Point>,
}

impl Jumps {
    /// A trial that rests on `frames` frames is at a mark once it rests on fewer than this.
    #[inline(always)]
    pub fn mark_below(frames: usize) -> usize {
        frames / STRIDE * STRIDE
    }

    /// The lowest point that a trial of `terminal` is known to reach from `point`.
    #[cold]
    pub fn from(&mut self, point: Point, terminal: usize) -> Point {
        let mut jumps = self.by_stride.get(point.frames / STRIDE).into_iter().flatten();
        let known = jumps.find(|jump| jump.from == point && jump.terminal == terminal);
        let to = known.map_or(point, |jump| jump.to);
        self.marks.push(to);
        to
    }

    /// Ends the trial of `terminal`.
    #[inline(always)]
    pub fn land(&mut self, terminal: usize) {
        if !self.marks.is_empty() {
            self.record(terminal);
        }
    }

    #[cold]
    fn record(&mut self, terminal: usize) {
        let Some(&to) = self.marks.last() else { return };
        for from in self.marks.drain(..).filter(|&from| from != to) {
            let stride = from.frames / STRIDE;
            self.by_stride.resize_with(self.by_stride.len().max(stride + 1), Vec::new);
            self.by_stride[stride].push(Jump { terminal, from, to });
        }
    }

    /// Drops the jumps that may rest on a frame from `lowest` up.
    #[inline(always)]
    pub fn forget_from(&mut self, lowest: usize) {
        if self.by_stride.len() > lowest / STRIDE {
            self.by_stride.truncate(lowest / STRIDE);
        }
    }
}
