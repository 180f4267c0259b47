//! Parsing on trial: the shift/reduce loop on states alone, which leaves the real stack as it is.
//!
//! A row of ACTION cannot say whether a token may come next, since a table with merged states may
//! reduce on a token that it then rejects. With `E = "(" E ")" | "n"`, the state `E = "n" •`
//! reduces on `)` and at the end of input, though only one of them can follow on any one stack.
//! A trial plays those reductions through, and so gives the same answer under every algorithm.

mod jumps;

use alloc::vec::Vec;

use crate::driver::{Frame, Stack};
use crate::fallback;
use crate::lexer::Token;
use crate::tables::{Action, Tables};
use jumps::{Jumps, Point};

/// A stack of states that exists only on trial. From the bottom it is some of the real frames, a
/// chain of links, and the top state. Any number of them can share their lower parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TrialStack {
    frames: usize,
    chain: Option<usize>,
    pub state: usize,
}

/// A state that a trial has pushed and then covered.
#[derive(Clone, Copy, Debug)]
struct Link {
    state: usize,
    below: Option<usize>,
    /// Of the whole stack up to here.
    hash: u64,
    /// The number of states up to here.
    height: usize,
    /// Where the symbol on top of it starts, if that is in the input.
    start_above: Option<usize>,
}

/// A token that could come next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expectation {
    pub terminal: usize,
    /// The display name of a rule that it would begin.
    pub rule: Option<&'static str>,
}

/// What trials on one real stack keep between them.
#[derive(Debug, Default)]
pub(crate) struct TrialMemory {
    links: Vec<Link>,
    jumps: Jumps,
}

impl TrialMemory {
    /// Must hear of every change to the real stack: the frames from `lowest` up are new.
    #[inline(always)]
    pub fn forget_from(&mut self, lowest: usize) {
        self.jumps.forget_from(lowest);
    }
}

/// Runs trials above a real stack. The stacks that it makes last as long as it does.
pub(crate) struct Trial<'a> {
    pub tables: &'a Tables<'a>,
    frames: &'a [Frame],
    memory: &'a mut TrialMemory,
    /// How many actions have been looked up, for a search that must limit its work.
    pub steps: usize,
}

impl<'a> Trial<'a> {
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, stack: &'a Stack, memory: &'a mut TrialMemory) -> Self {
        memory.links.clear();
        Trial { tables, frames: stack.frames(), memory, steps: 0 }
    }

    /// The real stack.
    #[inline(always)]
    pub fn start(&self) -> TrialStack {
        let top = self.frames.len() - 1;
        TrialStack { frames: top, chain: None, state: self.frames[top].state }
    }

    /// The frames of the real stack.
    pub fn frames(&self) -> &'a [Frame] {
        self.frames
    }

    /// Makes the reductions that `terminal` calls for, and gives the stack that then shifts or
    /// accepts it. None if it is an error.
    #[inline(always)]
    fn reduce_for(&mut self, mut stack: TrialStack, terminal: usize) -> Option<TrialStack> {
        let mut next_mark = Jumps::mark_below(stack.frames);
        let reduced = loop {
            self.steps += 1;
            let production = match self.tables.action(stack.state, terminal) {
                Action::Shift(_) | Action::Accept => break Some(stack),
                Action::Error => break None,
                Action::Reduce(production) => production,
            };
            stack = self.reduce(stack, production);
            if stack.frames < next_mark {
                let point = Point { frames: stack.frames, state: stack.state };
                Point { frames: stack.frames, state: stack.state } =
                    self.memory.jumps.from(point, terminal);
                next_mark = Jumps::mark_below(stack.frames);
            }
        };
        self.memory.jumps.land(terminal);
        reduced
    }

    #[inline(always)]
    fn reduce(&mut self, mut stack: TrialStack, production: usize) -> TrialStack {
        match self.tables.lengths.get(production) {
            0 => stack = self.push(stack, 0, None),
            // The top state is replaced below, so it need not be popped.
            length => self.pop_below_top(&mut stack, length - 1),
        }
        let uncovered = self.below_top(stack);
        stack.state = self.tables.goto(uncovered, self.tables.targets.get(production));
        stack
    }

    #[inline(always)]
    fn below_top(&self, stack: TrialStack) -> usize {
        match stack.chain {
            Some(link) => self.memory.links[link].state,
            None => self.frames[stack.frames - 1].state,
        }
    }

    /// `stack` without its top `count` symbols.
    pub fn pop(&self, mut stack: TrialStack, count: usize) -> TrialStack {
        if count > 0 {
            self.pop_below_top(&mut stack, count - 1);
            stack.state = self.below_top(stack);
            self.pop_below_top(&mut stack, 1);
        }
        stack
    }

    /// The number of states on `stack`.
    #[inline(always)]
    pub fn height(&self, stack: TrialStack) -> usize {
        stack.chain.map_or(stack.frames, |link| self.memory.links[link].height) + 1
    }

    /// Where the top symbol of `stack` starts, if there is one and it is in the input.
    pub fn start_of_top(&self, stack: TrialStack) -> Option<usize> {
        match stack.chain {
            Some(link) => self.memory.links[link].start_above,
            None => (stack.frames > 0).then(|| self.frames[stack.frames].start),
        }
    }

    /// If the top symbol of `stack` is a closer, the stack up to its opener.
    pub fn opener(&self, stack: TrialStack) -> Option<TrialStack> {
        let closers = self.tables.closers;
        let index = closers.binary_search_by_key(&stack.state, |closer| closer.0 as usize).ok()?;
        let distance = closers[index].1 as usize;
        (distance < self.height(stack)).then(|| self.pop(stack, distance))
    }

    #[inline(always)]
    fn pop_below_top(&self, stack: &mut TrialStack, mut count: usize) {
        while let Some(link) = stack.chain.filter(|_| count > 0) {
            stack.chain = self.memory.links[link].below;
            count -= 1;
        }
        stack.frames -= count;
    }

    #[inline(always)]
    fn push(&mut self, stack: TrialStack, state: usize, start_above: Option<usize>) -> TrialStack {
        let (hash, height) = (self.hash(stack), self.height(stack));
        let link = Link { state: stack.state, below: stack.chain, hash, height, start_above };
        self.memory.links.push(link);
        TrialStack { frames: stack.frames, chain: Some(self.memory.links.len() - 1), state }
    }

    /// Equal for equal stacks that rest on equally many real frames.
    #[inline(always)]
    pub fn hash(&self, stack: TrialStack) -> u64 {
        let below = stack.chain.map_or(mix(0, stack.frames), |link| self.memory.links[link].hash);
        mix(below, stack.state)
    }

    /// Whether the real stack would shift or accept `terminal`.
    #[inline(always)]
    pub fn fits(&mut self, terminal: usize) -> bool {
        self.reduce_for(self.start(), terminal).is_some()
    }

    /// The stack after exactly `terminal`, or the one that accepts it. None if it is an error.
    pub fn shift(&mut self, stack: TrialStack, terminal: usize) -> Option<TrialStack> {
        self.shift_from(stack, terminal, None)
    }

    fn shift_from(
        &mut self,
        stack: TrialStack,
        terminal: usize,
        start: Option<usize>,
    ) -> Option<TrialStack> {
        let mark = self.mark();
        let Some(stack) = self.reduce_for(stack, terminal) else {
            self.release(mark);
            return None;
        };
        Some(match self.tables.action(stack.state, terminal) {
            Action::Shift(state) => self.push(stack, state, start),
            _ => stack,
        })
    }

    /// The stack after a token of the input, which may fall back to others.
    ///
    /// # Errors
    ///
    /// The token, or the piece of it, that is an error, with the stack before it.
    pub fn take(
        &mut self,
        mut stack: TrialStack,
        mut token: Token,
    ) -> Result<TrialStack, (TrialStack, Token)> {
        let mut pieces = Vec::new();
        loop {
            let mut after = None;
            fallback::choose(self.tables, token, &mut pieces, |terminal| {
                after = self.shift_from(stack, terminal, Some(token.start));
                after.is_some()
            });
            stack = after.ok_or((stack, token))?;
            let Some(piece) = pieces.pop() else { return Ok(stack) };
            token = piece;
        }
    }

    /// A point to [`release`](Trial::release) to.
    pub fn mark(&self) -> usize {
        self.memory.links.len()
    }

    /// Frees the stacks that were made since `mark`.
    pub fn release(&mut self, mark: usize) {
        self.memory.links.truncate(mark);
    }

    /// Every terminal that could come next on `stack`, with the end of input last.
    ///
    /// With constant tables, an inlined copy is 4 KB smaller than one that could read any.
    #[inline(always)]
    pub fn expected(&mut self, stack: TrialStack) -> Vec<Expectation> {
        let tables = self.tables;
        let mut expected = Vec::new();
        for terminal in (1..tables.terminals.len()).chain([Tables::END]) {
            if Some(terminal) != tables.error_terminal
                && let Some(reduced) = self.reduce_for(stack, terminal)
            {
                let rule =
                    tables.named_rules.iter().find(|rule| rule.begins(reduced.state, terminal));
                expected.push(Expectation { terminal, rule: rule.map(|rule| rule.name) });
            }
        }
        expected
    }
}

/// Folds `value` into `hash`.
#[inline(always)]
pub(crate) fn mix(hash: u64, value: usize) -> u64 {
    let product = u128::from(hash ^ value as u64 ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
