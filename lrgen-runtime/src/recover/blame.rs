//! Finds out, from indentation, which opener lost its closer, and which closer its opener.
//!
//! The parser misses a closer only at the outermost construct, since each one takes the closer of
//! the one around it:
//!
//! ```text
//! function f()     <- the parser finds this unclosed
//!   if a then      <- but this is,
//!     g()
//!   h()            <- since this line is no deeper than the `if`
//! end
//! ```
//!
//! So an opener becomes a *suspect* where its body seems to end, and is cleared if the body goes on
//! after all, or if a closer comes that is level with it.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::layout::{Layout, Line};
use crate::lexer::Token;
use crate::tables::{Action, Tables};
use crate::trial::{Trial, TrialStack};

/// How many constructs one line is taken to end.
const MOST_ENDED: usize = 8;
/// How many suspects, or closers that are too deep, are looked at for one error.
const MOST_CONSIDERED: usize = 64;

/// A construct without its closer.
#[derive(Clone, Copy)]
pub(super) struct Unclosed {
    pub opener: Token,
    /// The terminal that it lacks.
    pub closer: usize,
    /// Where that probably belongs.
    pub place: usize,
    /// Whether indentation shows it, whatever a repair may guess.
    pub is_evident: bool,
}

/// A closer that was deeper than the opener which it closed.
struct TooDeep {
    closer: Token,
    indentation: usize,
    opener_depth: usize,
}

#[derive(Default)]
pub(super) struct Blame {
    /// By where their openers start.
    suspects: BTreeMap<usize, Unclosed>,
    too_deep: VecDeque<TooDeep>,
    /// The last line that began with a token.
    line: Option<Line>,
    /// Until some line is indented, indentation says nothing.
    has_indentation: bool,
}

impl Blame {
    /// Looks at `token` before it is parsed. The token before it ends at `place`.
    pub fn before(
        &mut self,
        trial: &mut Trial<'_>,
        layout: Layout<'_>,
        token: Token,
        place: usize,
    ) {
        let Some(line) = layout.line_begun_at(token.start) else { return };
        if !trial.tables.is_closer(token.terminal) {
            self.too_deep.retain(|closer| closer.opener_depth < line.indentation);
        }
        self.has_indentation |= line.indentation > 0;
        let Some(above) = self.line.replace(line).filter(|_| self.has_indentation) else { return };
        let (mut stack, mut ended) = (trial.start(), Vec::new());
        for _ in 0..MOST_ENDED {
            let Some((closer, closed, opener)) = close(trial, stack) else { return };
            let Some(depth) = layout.depth(trial, opener) else { return };
            let Some(opener) = opener_token(trial, opener) else { return };
            if depth < line.indentation {
                self.suspects.remove(&opener.start);
                return;
            }
            let had_body = above.indentation > depth || opener.start >= above.start;
            if !had_body || token.terminal == closer && depth == line.indentation {
                return;
            }
            ended.push(Unclosed { opener, closer, place, is_evident: true });
            if fits_after(trial, closed, token.terminal) {
                for suspect in ended.drain(..) {
                    self.suspects.entry(suspect.opener.start).or_insert(suspect);
                }
            }
            stack = closed;
        }
    }

    /// Looks at `token` once it is shifted.
    pub fn after(&mut self, trial: &Trial<'_>, layout: Layout<'_>, token: Token) -> Option<()> {
        layout.text()?;
        let opener = trial.opener(trial.start())?;
        let alignment = layout.align(trial, opener, token);
        if alignment != Ordering::Less && !self.suspects.is_empty() {
            self.suspects.remove(&opener_token(trial, opener)?.start);
        }
        if alignment == Ordering::Greater {
            let indentation = layout.line(token.start)?.indentation;
            let opener_depth = layout.depth(trial, opener)?;
            self.too_deep.truncate(MOST_CONSIDERED);
            self.too_deep.push_front(TooDeep { closer: token, indentation, opener_depth });
        }
        None
    }

    /// The construct that really lacks the `closer` which a repair has just shifted: the first
    /// suspect inside the one that it closed, or else that one.
    pub fn unclosed(&mut self, trial: &Trial<'_>, closer: Token) -> Option<Unclosed> {
        let opener = opener_token(trial, trial.opener(trial.start())?)?;
        let inside = self.suspects.range(opener.start..).take(MOST_CONSIDERED);
        let first = inside
            .filter(|(_, suspect)| suspect.closer == closer.terminal)
            .min_by_key(|(_, suspect)| suspect.place)
            .map(|(&start, _)| start);
        let suspect = first.and_then(|start| self.suspects.remove(&start));
        suspect.or(Some(Unclosed {
            opener,
            closer: closer.terminal,
            place: closer.start,
            is_evident: false,
        }))
    }

    /// The earlier closer that lost its opener, and so closed the construct in which `wrong` stands,
    /// or which it is to close.
    pub fn unopened(
        &mut self,
        tables: &Tables<'_>,
        layout: Layout<'_>,
        wrong: Token,
    ) -> Option<Token> {
        let mut indentation = if tables.is_closer(wrong.terminal) {
            layout.line_begun_at(wrong.start)?.indentation
        } else {
            let line = layout.line(wrong.start)?;
            self.too_deep.front().filter(|it| it.opener_depth < line.indentation)?.opener_depth
        };
        let mut culprit = None;
        for earlier in self.too_deep.drain(..) {
            if earlier.opener_depth == indentation {
                (culprit, indentation) = (Some(earlier.closer), earlier.indentation);
            }
        }
        culprit
    }
}

/// A closer that fits on `stack`, the stack after it, and the stack up to its opener.
fn close(trial: &mut Trial<'_>, stack: TrialStack) -> Option<(usize, TrialStack, TrialStack)> {
    trial.tables.closing_terminals.iter().find_map(|&closer| {
        let closer = closer as usize;
        let closed = trial.shift(stack, closer)?;
        Some((closer, closed, trial.opener(closed)?))
    })
}

/// Whether `terminal` fits on `stack`, perhaps after a separator, as it does after `};`.
fn fits_after(trial: &mut Trial<'_>, stack: TrialStack, terminal: usize) -> bool {
    trial.shift(stack, terminal).is_some()
        || trial.tables.separators.iter().any(|&separator| {
            trial
                .shift(stack, separator as usize)
                .and_then(|it| trial.shift(it, terminal))
                .is_some()
        })
}

/// The nearest token with a fixed text at or below the top of `opener`.
fn opener_token(trial: &Trial<'_>, opener: TrialStack) -> Option<Token> {
    let frames = trial.frames().get(..trial.height(opener))?;
    frames.windows(2).rev().take(MOST_ENDED).find_map(|pair| {
        let terminal = fixed_terminal(trial.tables, pair[0].state, pair[1].state)?;
        Some(Token { terminal, start: pair[1].start, end: pair[1].end })
    })
}

/// The terminal without a value that leads from the state `below` to `above`.
fn fixed_terminal(tables: &Tables<'_>, below: usize, above: usize) -> Option<usize> {
    (1..tables.terminals.len()).find(|&terminal| {
        tables.action(below, terminal) == Action::Shift(above)
            && !tables.terminals[terminal].has_value
    })
}
