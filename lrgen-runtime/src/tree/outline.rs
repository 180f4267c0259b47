//! Prints a tree, one node a line.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::node::{Node, Tree};

/// Deeper levels show their depth as a number, or the output would grow with the square.
const DEEPEST_INDENT: usize = 64;

impl<K: Copy> Tree<K> {
    /// The tree as an indented outline, with the text of each leaf.
    pub fn outline<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> impl fmt::Display + 'a
    where
        K: fmt::Debug,
    {
        Outline { root: self.root(), input: Some(input.as_ref()) }
    }
}

/// The outline, without the text.
impl<K: Copy + fmt::Debug> fmt::Debug for Tree<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Outline { root: self.root(), input: None }, formatter)
    }
}

struct Outline<'a, K> {
    root: Node<'a, K>,
    input: Option<&'a [u8]>,
}

impl<K: Copy + fmt::Debug> fmt::Display for Outline<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ancestor_ends = Vec::new();
        for node in self.root.descendants() {
            while ancestor_ends.pop_if(|after| *after <= node.index).is_some() {}
            let depth = ancestor_ends.len();
            ancestor_ends.push(node.entry().after);
            formatter.write_str(&"  ".repeat(depth.min(DEEPEST_INDENT)))?;
            if depth > DEEPEST_INDENT {
                write!(formatter, "[{depth}] ")?;
            }
            write!(formatter, "{node:?}")?;
            if let Some(text) = self
                .input
                .and_then(|input| input.get(node.span()))
                .filter(|_| node.is_leaf() && !node.is_missing())
            {
                write!(formatter, " {:?}", String::from_utf8_lossy(text))?;
            }
            formatter.write_str("\n")?;
        }
        Ok(())
    }
}
