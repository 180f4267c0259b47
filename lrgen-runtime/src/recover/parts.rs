//! Lets each inlined action of a production run or fail alone, as if it had a production of its own.
//!
//! With `%inline N`, the production `Pair = N "," N` makes three calls: one for each `N`, and its
//! own. A plain parse stops at the first that fails. Recovery makes every call whose symbols have
//! their values and whose inner calls have succeeded.

use alloc::vec::Vec;
use core::ops::Range;

use crate::driver::Failure;

/// What is known during one reduction. Symbols and calls are numbered from 0, from the left.
#[derive(Debug)]
pub struct Parts<E> {
    /// The symbols that have no value.
    valueless: Vec<usize>,
    /// The symbols that hold a token which a repair made up.
    made_up: Vec<usize>,
    /// The latest call that failed.
    last_failed: Option<usize>,
    failures: Vec<Failure<E>>,
}

impl<E> Parts<E> {
    #[inline]
    pub(super) fn new(valueless: Vec<usize>, made_up: Vec<usize>) -> Self {
        Parts { valueless, made_up, last_failed: None, failures: Vec::new() }
    }

    /// Takes the value of `symbol` from its stack, if it has one.
    #[inline]
    pub fn pop<T>(&self, symbol: usize, values: &mut Vec<T>) -> Option<T> {
        if self.valueless.contains(&symbol) { None } else { values.pop() }
    }

    /// Whether the next call can be made. It covers `symbols`, and the calls from `first_inner` on.
    #[inline]
    pub fn can_call(&self, symbols: Range<usize>, first_inner: usize) -> bool {
        self.last_failed.is_none_or(|call| call < first_inner)
            && !self.valueless.iter().any(|symbol| symbols.contains(symbol))
    }

    /// The value of `call`, unless it failed. That is no mistake of the input's if there is a
    /// made-up token among its `symbols`.
    #[inline]
    pub fn check<T>(
        &mut self,
        call: usize,
        symbols: Range<usize>,
        result: Result<T, Failure<E>>,
    ) -> Option<T> {
        let record = |failure| {
            self.last_failed = Some(call);
            if !self.made_up.iter().any(|symbol| symbols.contains(symbol)) {
                self.failures.push(failure);
            }
        };
        result.map_err(record).ok()
    }

    /// Whether the production has a value.
    #[inline]
    pub fn is_whole(&self) -> bool {
        self.valueless.is_empty() && !self.has_failed()
    }

    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        self.last_failed.is_some()
    }

    /// The failures that are to be reported.
    pub(super) fn into_failures(self) -> Vec<Failure<E>> {
        self.failures
    }
}
