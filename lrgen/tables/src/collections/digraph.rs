//! Propagates sets along a relation, as FIRST, FOLLOW and the lookahead algorithms all do.
//!
//! This is the Digraph algorithm of DeRemer and Pennello, "Efficient computation of LALR(1)
//! look-ahead sets" (1982): find the strongly connected components, then take one union an edge.

use super::bitset::BitSet;
use super::index::Id;

/// Edges between nodes that are numbered from 0.
pub struct Digraph {
    successors: Vec<Vec<usize>>,
}

impl Digraph {
    /// A graph without edges.
    pub fn new(nodes: usize) -> Self {
        Digraph { successors: vec![Vec::new(); nodes] }
    }

    /// Adds an edge.
    pub fn add(&mut self, from: impl Id, to: impl Id) {
        self.successors[from.index()].push(to.index());
    }

    /// Adds to each node's set those of all nodes that it reaches.
    pub fn propagate<I: Id>(&self, sets: &mut [BitSet<I>]) {
        for component in self.components() {
            if component.len() == 1 && self.successors[component[0]].is_empty() {
                continue;
            }
            let mut union = sets[component[0]].clone();
            for &node in &component {
                // Each member of a larger component is some member's successor.
                for &successor in &self.successors[node] {
                    union.union_with(&sets[successor]);
                }
            }
            for &node in &component {
                sets[node].union_with(&union);
            }
        }
    }

    /// The components in which a node reaches itself.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut components = self.components();
        components.retain(|nodes| nodes.len() > 1 || self.successors[nodes[0]].contains(&nodes[0]));
        components
    }

    /// The nodes that `roots` reach, themselves included.
    pub fn reachable(&self, mut roots: Vec<usize>) -> BitSet<usize> {
        let mut reached = BitSet::new(self.successors.len());
        while let Some(node) = roots.pop() {
            if reached.insert(node) {
                roots.extend_from_slice(&self.successors[node]);
            }
        }
        reached
    }

    /// The strongly connected components, each after all that it reaches. Tarjan's algorithm, with
    /// a stack of its own, since a chain of rules can be longer than the call stack allows.
    fn components(&self) -> Vec<Vec<usize>> {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        let mut components = Vec::new();
        // The nodes that have been seen, and are in no component yet.
        let mut open = Vec::new();
        // For each open node, the least depth in `open` that it is known to reach.
        let mut lowest = vec![UNSEEN; self.successors.len()];
        // The search's path: each node with its depth in `open` and the edges still to follow.
        let mut path = Vec::new();
        for root in 0..self.successors.len() {
            if lowest[root] == UNSEEN {
                open.push(root);
                lowest[root] = open.len();
                path.push((root, open.len(), self.successors[root].as_slice()));
            }
            while let Some((node, depth, edges)) = path.last_mut() {
                match **edges {
                    [next, ..] if lowest[next] == UNSEEN => {
                        open.push(next);
                        lowest[next] = open.len();
                        path.push((next, open.len(), self.successors[next].as_slice()));
                    }
                    [next, ref rest @ ..] => {
                        lowest[*node] = lowest[*node].min(lowest[next]);
                        *edges = rest;
                    }
                    [] => {
                        if lowest[*node] == *depth {
                            let component = open.split_off(*depth - 1);
                            for &member in &component {
                                lowest[member] = DONE;
                            }
                            components.push(component);
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }
}
