//! Builds a tree from the parser's shifts and reductions.
//!
//! Those come children first. Once the parse is over, one pass puts each node before its children
//! and fills the gaps between tokens with trivia.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::node::{Entry, Role, Tree};
use crate::driver::{Actions, Failure, Stack};
use crate::external::Consumer;
use crate::lexer::Token;
use crate::tables::Tables;

/// The kind of each symbol.
#[derive(Debug)]
pub struct TreeKinds<K: 'static> {
    /// By terminal.
    pub tokens: &'static [K],
    /// By row of GOTO. None for a list, whose items become children of the node around it.
    pub rules: &'static [Option<K>],
    /// Of skipped text.
    pub trivia: K,
    /// Of what recovery passed over, and of text that is no token.
    pub unexpected: K,
}

/// Actions that build a tree. They never fail, but a lexer may, with `E`.
#[derive(Debug)]
pub(crate) struct TreeBuilder<K: 'static, E> {
    kinds: &'static TreeKinds<K>,
    error_terminal: Option<usize>,
    events: Vec<Event<K>>,
    /// For each symbol on the stack, its first event.
    firsts: Vec<usize>,
    /// The first event of symbols that recovery has just given up.
    abandoned: Option<usize>,
    /// Tokens that it has just skipped. They wait for the next shift, so as to stay out of the
    /// rules that end before them.
    skipped: Vec<Token>,
    error: PhantomData<fn() -> E>,
}

/// A token, or the end of a rule.
#[derive(Debug)]
struct Event<K> {
    kind: K,
    role: Role,
    span: Range<usize>,
    /// The outermost rule that begins with this event.
    outermost: Option<usize>,
    /// For a rule, the next one inside it that begins with the same event.
    inner: Option<usize>,
}

impl<K: Copy, E> TreeBuilder<K, E> {
    /// A builder with no nodes yet.
    pub(crate) fn new(tables: &Tables<'_>, kinds: &'static TreeKinds<K>) -> Self {
        TreeBuilder {
            kinds,
            error_terminal: tables.error_terminal,
            events: Vec::new(),
            firsts: Vec::new(),
            abandoned: None,
            skipped: Vec::new(),
            error: PhantomData,
        }
    }

    #[inline]
    pub fn shift(&mut self, token: Token) {
        if Some(token.terminal) == self.error_terminal {
            let first = self.add_unexpected();
            return self.firsts.push(first);
        }
        if self.abandoned.is_some() || !self.skipped.is_empty() {
            self.add_unexpected();
        }
        self.firsts.push(self.events.len());
        self.add_leaf(self.kinds.tokens[token.terminal], Role::Token, token.start..token.end);
    }

    #[inline]
    pub fn reduce_by(&mut self, tables: &Tables<'_>, production: usize) {
        if let Some(first) = self.abandoned.take() {
            self.add_node(self.kinds.unexpected, Role::Unexpected, first);
        }
        let below = self.firsts.len() - tables.lengths.get(production);
        let first = self.firsts.get(below).copied().unwrap_or(self.events.len());
        self.firsts.truncate(below);
        self.firsts.push(first);
        if let Some(kind) = self.kinds.rules[tables.targets.get(production)] {
            self.add_node(kind, Role::Rule, first);
        }
    }

    /// Marks the token that was just shifted as one that a repair inserted.
    pub fn mark_missing(&mut self) {
        if let Some(token) = self.events.last_mut() {
            token.role = Role::Missing;
        }
    }

    /// Passes over a token of the input.
    pub fn skip(&mut self, token: Token) {
        self.skipped.push(token);
    }

    /// Gives up the top symbol.
    pub fn pop(&mut self) {
        self.abandoned = self.firsts.pop();
    }

    fn add_leaf(&mut self, kind: K, role: Role, span: Range<usize>) {
        self.events.push(Event { kind, role, span, outermost: None, inner: None });
    }

    /// Adds a node around the events from `first` on.
    fn add_node(&mut self, kind: K, role: Role, first: usize) {
        let index = self.events.len();
        self.add_leaf(kind, role, 0..0);
        self.events[index].inner = self.events[first].outermost.replace(index);
    }

    /// Puts what recovery has passed over into one node, and gives its first event.
    #[cold]
    fn add_unexpected(&mut self) -> usize {
        let first = self.abandoned.take().unwrap_or(self.events.len());
        for token in core::mem::take(&mut self.skipped) {
            let kind = self.kinds.tokens.get(token.terminal).unwrap_or(&self.kinds.unexpected);
            self.add_leaf(*kind, Role::Token, token.start..token.end);
        }
        self.add_node(self.kinds.unexpected, Role::Unexpected, first);
        first
    }

    /// Makes a root around all events, including any that recovery left outside the start rule.
    fn add_root(&mut self, tables: &Tables<'_>, entry: usize, has_accepted: bool) {
        // If symbols after the start rule were given up, its event is not the last, and it stays.
        if has_accepted
            && self.abandoned.is_none()
            && let Some(root) = self.events.pop()
            && let Some(first) = self.events.get_mut(self.firsts[0])
        {
            first.outermost = root.inner;
        }
        if self.abandoned.is_some() || !self.skipped.is_empty() {
            self.add_unexpected();
        }
        self.add_node(
            self.kinds.rules[tables.targets.get(entry)].unwrap_or(self.kinds.unexpected),
            Role::Rule,
            0,
        );
    }

    /// The tree of an input of `length` bytes that was parsed from the start state `entry`.
    pub(crate) fn finish(
        mut self,
        tables: &Tables<'_>,
        entry: usize,
        has_accepted: bool,
        length: usize,
    ) -> Tree<K> {
        self.add_root(tables, entry, has_accepted);
        let events = &self.events;
        let root = events.len() - 1;
        let mut writer = Writer {
            entries: Vec::new(),
            open: Vec::new(),
            position: 0,
            trivia: self.kinds.trivia,
        };
        let mut next_leaf = 0;
        for (index, event) in events.iter().enumerate() {
            while next_leaf < index || next_leaf < root && !events[next_leaf].role.is_leaf() {
                next_leaf += 1;
            }
            for rule in core::iter::successors(event.outermost, |&rule| events[rule].inner) {
                if rule != root && next_leaf < rule {
                    writer.skip_to(events[next_leaf].span.start);
                }
                writer.open(events[rule].kind, events[rule].role);
            }
            if !event.role.is_leaf() {
                writer.skip_to(if index == root { length } else { 0 });
                writer.close();
            } else {
                writer.skip_to(event.span.start);
                writer.leaf(event.kind, event.role, event.span.end);
            }
        }
        Tree { entries: writer.entries }
    }
}

struct Writer<K> {
    entries: Vec<Entry<K>>,
    open: Vec<usize>,
    /// How much of the input the leaves so far cover.
    position: usize,
    trivia: K,
}

impl<K: Copy> Writer<K> {
    fn open(&mut self, kind: K, role: Role) {
        let parent = self.open.last().copied().unwrap_or(0);
        self.open.push(self.entries.len());
        self.entries.push(Entry {
            kind,
            role,
            span: self.position..self.position,
            parent,
            after: 0,
        });
    }

    fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            self.entries[index].after = self.entries.len();
            self.entries[index].span.end = self.position;
        }
    }

    fn leaf(&mut self, kind: K, role: Role, end: usize) {
        self.open(kind, role);
        self.position = self.position.max(end);
        self.close();
    }

    fn skip_to(&mut self, offset: usize) {
        if offset > self.position {
            self.leaf(self.trivia, Role::Trivia, offset);
        }
    }
}

impl<K: Copy, E> Actions for TreeBuilder<K, E> {
    type Error = E;

    #[inline]
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<E>> {
        self.reduce_by(tables, production);
        stack.reduce_by(tables, production, next);
        Ok(())
    }

    #[inline]
    fn shifted(&mut self, token: Token, _: &Stack) {
        self.shift(token);
    }
}

impl<K: Copy, E> Consumer for TreeBuilder<K, E> {
    type Value = ();

    fn store(&mut self, (): ()) {}

    fn fall_back(_: usize, (): ()) {}
}
