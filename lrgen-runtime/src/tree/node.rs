//! A tree and its nodes.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, Range};

/// A syntax tree whose leaves, in order, cover every byte of the input.
///
/// `K` is the `SyntaxKind` of the generated module. The tree does not borrow the input. It is one
/// flat vector, so no depth of nesting can overflow the call stack when it is dropped or printed.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree<K> {
    /// Each node, and then the nodes below it.
    pub(super) entries: Vec<Entry<K>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Entry<K> {
    pub kind: K,
    pub role: Role,
    pub span: Range<usize>,
    pub parent: usize,
    /// The index after its last descendant.
    pub after: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Rule,
    Token,
    Trivia,
    /// A token that a repair inserted.
    Missing,
    /// What recovery passed over.
    Unexpected,
}

impl Role {
    pub fn is_leaf(self) -> bool {
        !matches!(self, Role::Rule | Role::Unexpected)
    }
}

impl<K: Copy> Tree<K> {
    /// The node of the rule that was parsed. It spans the whole input.
    #[must_use]
    pub fn root(&self) -> Node<'_, K> {
        Node { entries: &self.entries, index: 0 }
    }
}

/// A rule, a token or a stretch of skipped text in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, K> {
    entries: &'tree [Entry<K>],
    pub(super) index: usize,
}

impl<'tree, K: Copy> Node<'tree, K> {
    pub(super) fn entry(self) -> &'tree Entry<K> {
        &self.entries[self.index]
    }

    fn at(self, index: usize) -> Self {
        Node { index, ..self }
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> K {
        self.entry().kind
    }

    /// Its bytes in the input. Only the root has skipped text at its edges.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.entry().span.clone()
    }

    /// Its part of `input`.
    ///
    /// # Panics
    ///
    /// May panic if `input` is not what was parsed.
    #[must_use]
    pub fn text<T: Index<Range<usize>> + ?Sized>(self, input: &T) -> &T::Output {
        &input[self.span()]
    }

    /// Whether it is a token or skipped text, and not a rule.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        self.entry().role.is_leaf()
    }

    /// Whether it is text that the lexer skipped: all of it between two tokens.
    #[must_use]
    pub fn is_trivia(self) -> bool {
        self.entry().role == Role::Trivia
    }

    /// Whether it is a token that is not in the input, but that error recovery inserted. Its span
    /// is empty.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.entry().role == Role::Missing
    }

    /// Whether it holds input that error recovery passed over. Its kind is `Unexpected`.
    #[must_use]
    pub fn is_unexpected(self) -> bool {
        self.entry().role == Role::Unexpected
    }

    /// The node that it is a child of; none for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.entry().parent))
    }

    /// The nodes right below it, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree, K>> {
        let within = move |index: usize| (index < self.entry().after).then(|| self.at(index));
        core::iter::successors(within(self.index + 1), move |child| within(child.entry().after))
    }

    /// It and all nodes below it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Node<'tree, K>> {
        (self.index..self.entry().after).map(move |index| self.at(index))
    }

    /// The leaves at or below it, in order. Their texts make up its text.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Node<'tree, K>> {
        self.descendants().filter(|node| node.is_leaf())
    }
}

/// The kind and the span, as in `Expr 0..5`.
impl<K: Copy + fmt::Debug> fmt::Debug for Node<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{:?} {:?}{}",
            self.kind(),
            self.span(),
            if self.is_missing() { " (missing)" } else { "" }
        )
    }
}
