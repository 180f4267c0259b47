//! The real parser after an error: it runs each action whose symbols all have their values.
//!
//! Any other reduction, and one whose action fails, leaves a frame without a value. The actions
//! elsewhere in the input then still run, and their errors are found too.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::actions::Recover;
use super::parts::Parts;
use crate::checked::CheckedStack;
use crate::driver::{Actions, Failure, Halt, Stack};
use crate::lexer::Token;
use crate::tables::{Action, Tables};

pub(super) struct Tolerant<'a, A: Recover> {
    pub tables: &'a Tables<'a>,
    pub stack: CheckedStack,
    pub values: Values<'a, A>,
}

/// The actions, and what is known of the values that they hold.
pub(super) struct Values<'a, A: Recover> {
    pub actions: &'a mut A,
    /// The frames that have no value, lowest first.
    valueless: Vec<usize>,
    /// The frames that hold a token which a repair made up, lowest first.
    made_up: Vec<usize>,
    /// The actions that have failed, until they are reported.
    pub failures: Vec<Failure<A::Error>>,
    /// Whether there is to be no value, even if the frames without one are given up.
    is_spoiled: bool,
}

impl<'a, A: Recover> Tolerant<'a, A> {
    pub fn new(tables: &'a Tables<'a>, stack: CheckedStack, actions: &'a mut A) -> Self {
        let (valueless, made_up, failures) = (Vec::new(), Vec::new(), Vec::new());
        let values = Values { actions, valueless, made_up, failures, is_spoiled: false };
        Tolerant { tables, stack, values }
    }

    pub fn has_value(&self) -> bool {
        !self.values.is_spoiled && self.values.valueless.is_empty()
    }

    pub fn height(&self) -> usize {
        self.stack.stack().top() + 1
    }

    pub fn feed(&mut self, token: Token) -> Result<(), Halt<Infallible>> {
        self.stack.feed(self.tables, token, &mut self.values)
    }

    /// Finishes the reduction before `next` whose action failed in the plain parse.
    pub fn pass_failure(&mut self, failure: Failure<A::Error>, next: Token) {
        let tables = self.tables;
        if let Action::Reduce(production) = tables.action(self.stack.stack().state(), next.terminal)
        {
            self.stack.change(|stack| stack.reduce_by(tables, production, next));
            self.values.fail(failure, self.height() - 1);
        }
    }

    /// Marks the token that was just shifted as made up. If its text varies, it has no value.
    pub fn mark_made_up(&mut self, terminal: usize) {
        self.values.actions.inserted();
        self.values.made_up.push(self.height() - 1);
        if self.tables.terminals[terminal].has_value && A::NEEDS_VALUES {
            self.mark_valueless(self.height() - 1);
            self.values.is_spoiled = true;
        }
    }

    /// Marks the frames from `first` up as having no value.
    pub fn mark_valueless(&mut self, first: usize) {
        self.values.valueless.extend(first..self.height());
    }

    /// Gives up symbols until the stack has `height` frames.
    pub fn pop_to(&mut self, height: usize) {
        self.values.discard_from(self.stack.stack(), height);
        self.values.forget_made_up(height);
        self.stack.change(|stack| stack.truncate(height));
    }
}

impl<A: Recover> Values<'_, A> {
    /// Drops the values of the frames from `first` up.
    fn discard_from(&mut self, stack: &Stack, first: usize) {
        for (index, frame) in stack.frames().iter().enumerate().skip(first).rev() {
            if self.valueless.pop_if(|frame| *frame == index).is_none() {
                self.actions.discard(frame.state);
            }
        }
    }

    /// What is known of the frames from `first` up, as the symbols of a production.
    fn parts_from(&self, first: usize) -> Parts<A::Error> {
        let symbols = |frames: &[usize]| {
            frames.iter().rev().map_while(|frame| frame.checked_sub(first)).collect()
        };
        Parts::new(symbols(&self.valueless), symbols(&self.made_up))
    }

    /// Unmarks the frames from `first` up, and tells whether any held a made-up token.
    fn forget_made_up(&mut self, first: usize) -> bool {
        let (all, kept) = (self.made_up.len(), self.made_up.partition_point(|&at| at < first));
        self.made_up.truncate(kept);
        kept < all
    }

    /// Records that the action which was to make `frame` failed. A made-up token may be the cause,
    /// and then the failure is no mistake of the input's.
    fn fail(&mut self, failure: Failure<A::Error>, frame: usize) {
        if self.made_up.last() != Some(&frame) {
            self.failures.push(failure);
        }
        self.valueless.push(frame);
        self.is_spoiled = true;
    }
}

impl<A: Recover> Actions for Values<'_, A> {
    type Error = Infallible;

    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<Infallible>> {
        let first = stack.top() + 1 - tables.lengths.get(production);
        let parts = A::has_parts(production).then(|| self.parts_from(first));
        if self.forget_made_up(first) {
            self.made_up.push(first);
        }
        if let Some(mut parts) = parts {
            self.actions.reduce_parts(production, stack.handle(), &mut parts);
            if !parts.is_whole() {
                self.valueless.truncate(self.valueless.partition_point(|&frame| frame < first));
                self.valueless.push(first);
                self.is_spoiled |= parts.has_failed();
                self.failures.extend(parts.into_failures());
            }
        } else if self.valueless.last().is_some_and(|&frame| frame >= first) {
            self.discard_from(stack, first);
            self.valueless.push(first);
        } else if let Err(failure) = self.actions.reduce(tables, production, stack, next) {
            self.fail(failure, first);
        } else {
            return Ok(());
        }
        stack.reduce_by(tables, production, next);
        Ok(())
    }

    fn shifted(&mut self, token: Token, stack: &Stack) {
        self.actions.shifted(token, stack);
    }
}
