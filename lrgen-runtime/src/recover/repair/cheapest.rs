//! The repairs with the fewest changes, from the wrong token on.
//!
//! This is a breadth-first search, after Diekmann and Tratt's CPCT+ ("Don't panic! Better, fewer,
//! syntax errors for LR parsers", 2020). A node is a stack and a place in the input. Inserting or
//! deleting a token leads to the next level, and keeping one is free. A repair is found once three
//! tokens in a row are kept.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::candidate::{Candidate, Change};
use crate::recover::site::{CONFIRMING_TOKENS, Site};
use crate::trial::{TrialStack, mix};

/// Keeping a node costs about as much as this many table lookups.
const STEPS_PER_NODE: usize = 4;

#[derive(Clone, Copy)]
struct Node {
    stack: TrialStack,
    /// The number of the next token.
    index: usize,
    /// Tokens kept since the last change.
    kept: usize,
    /// Lower is better within a level: the tokens whose text is made up, then those deleted.
    penalty: (usize, usize),
    reached_by: Option<(usize, Change)>,
    has_twin: bool,
}

pub(super) struct Search {
    nodes: Vec<Node>,
    /// The best node for each stack and place.
    seen: BTreeMap<u64, usize>,
    /// The first node of the latest level.
    level: usize,
    /// The nodes of that level that end a repair.
    found: Vec<usize>,
    insertable: Vec<usize>,
    /// Whether there may be kept tokens between the changes.
    may_scatter: bool,
}

impl Search {
    pub fn new(site: &Site<'_>, may_scatter: bool) -> Search {
        let (nodes, seen, found) = (Vec::new(), BTreeMap::new(), Vec::new());
        Search { nodes, seen, level: 0, found, insertable: site.insertable(), may_scatter }
    }

    /// The first level that has repairs, and those.
    pub fn cheapest(mut self, site: &mut Site<'_>) -> (usize, Vec<Candidate>) {
        let mut changes = 0;
        loop {
            let candidates = self.next_level(site);
            if !candidates.is_empty() || !site.has_steps() || self.level == self.nodes.len() {
                return (changes, candidates);
            }
            changes += 1;
        }
    }

    /// The repairs with one change more than the last call's. The first call's have none, but for
    /// deleting the wrong token if it is invalid text.
    pub fn next_level(&mut self, site: &mut Site<'_>) -> Vec<Candidate> {
        let parents = self.level..self.nodes.len();
        self.level = parents.end;
        self.found.clear();
        if self.nodes.is_empty() {
            let (stack, index) = (site.stacks[site.wrong], site.first_valid());
            let root =
                Node { stack, index, kept: 0, penalty: (0, 0), reached_by: None, has_twin: false };
            self.add(site, root);
        }
        for parent in parents {
            if site.has_steps() && self.may_change(site, self.nodes[parent]) {
                self.change(site, parent);
            }
        }
        self.found.iter().map(|&last| self.candidate(site, last)).collect()
    }

    fn may_change(&self, site: &mut Site<'_>, node: Node) -> bool {
        (node.kept == 0 || self.may_scatter) && !is_goal(site, node)
    }

    /// Adds every node that is one change after `parent`.
    fn change(&mut self, site: &mut Site<'_>, parent: usize) {
        let node @ Node { penalty: (made_up, lost), .. } = self.nodes[parent];
        let after = |change| Node { kept: 0, reached_by: Some((parent, change)), ..node };
        // Inserting after a deletion gives nothing that inserting before it does not.
        if !matches!(node.reached_by, Some((_, Change::Delete))) {
            for position in 0..self.insertable.len() {
                let terminal = self.insertable[position];
                if let Some(stack) = site.trial.shift(node.stack, terminal) {
                    let made_up = made_up + usize::from(site.tables.terminals[terminal].has_value);
                    let penalty = (made_up, lost);
                    self.add(site, Node { stack, penalty, ..after(Change::Insert(terminal)) });
                }
            }
        }
        if !site.is_end(node.index) {
            let (index, penalty) = (node.index + 1, (made_up, lost + 1));
            self.add(site, Node { index, penalty, ..after(Change::Delete) });
        }
    }

    /// Adds `node`, and those that follow from it by keeping tokens.
    fn add(&mut self, site: &mut Site<'_>, mut node: Node) {
        loop {
            site.trial.steps += STEPS_PER_NODE;
            let is_deleting = matches!(node.reached_by, Some((_, Change::Delete)));
            let place = [node.index, node.kept, is_deleting.into()];
            let key = place.into_iter().fold(site.trial.hash(node.stack), mix);
            let number = self.nodes.len();
            let known = self.seen.entry(key).or_insert(number);
            if *known < self.level {
                return;
            }
            if let Some(twin) = self.nodes.get_mut(*known) {
                (twin.has_twin, node.has_twin) = (true, true);
                if twin.penalty <= node.penalty {
                    return;
                }
            }
            *known = number;
            self.nodes.push(node);
            if is_goal(site, node) {
                return self.found.push(number);
            }
            let Some(stack) = site.take(node.stack, node.index) else { return };
            // Nothing comes after the end of input.
            let kept = if site.is_end(node.index) { CONFIRMING_TOKENS } else { node.kept + 1 };
            let reached_by = Some((number, Change::Keep));
            node = Node { stack, index: node.index + 1, kept, reached_by, ..node };
        }
    }

    /// The repair that ends at the node `last`.
    fn candidate(&self, site: &mut Site<'_>, last: usize) -> Candidate {
        let parent = |node: &&Node| Some(&self.nodes[node.reached_by?.0]);
        let path: Vec<_> = core::iter::successors(Some(&self.nodes[last]), parent).collect();
        let changed = &path[path.iter().take_while(|node| node.kept > 0).count()..];
        let mut changes = alloc::vec![Change::Delete; site.first_valid() - site.wrong];
        changes.extend(changed.iter().rev().filter_map(|node| Some(node.reached_by?.1)));
        let candidate = Candidate::new(site, site.wrong, changes, changed[0].stack);
        Candidate { has_twin: path.iter().any(|node| node.has_twin), ..candidate }
    }
}

/// Whether a repair ends at `node`. Invalid text further on is a mistake of its own.
fn is_goal(site: &mut Site<'_>, node: Node) -> bool {
    node.kept == CONFIRMING_TOKENS || site.is_invalid(node.index)
}
