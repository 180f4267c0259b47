//! Thompson's construction: a regular expression becomes a nondeterministic automaton.
//!
//! Each part is built knowing the node that comes after it, so an expression is built from its end,
//! and needs no ε-edges but those of its forks. For `ab*c`:
//!
//! ```text
//! 4: read a → 2
//! 2: fork → 3 or 1
//! 3: read b → 2
//! 1: read c → 0
//! 0: accept
//! ```

use lrgen_tables::collections::index::{IdVec, id_type};

use super::charsets::SetId;
use super::regex::Regex;
use super::rule::{RuleId, Rules};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

id_type! {
    /// A state of the NFA.
    NodeId
}

#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Reads a character of the set.
    Read(SetId, NodeId),
    /// Goes both ways without reading. A pattern with a lazy part prefers the first.
    Fork(NodeId, NodeId),
    Accept,
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    /// The rule that each node belongs to.
    pub owners: IdVec<NodeId, RuleId>,
    /// The first node of each rule.
    pub starts: Vec<NodeId>,
    /// Parts of patterns visited. A repeated empty group takes time without adding nodes.
    visits: usize,
}

impl Nfa {
    /// The automata of those `rules` that `ids` names, side by side.
    pub fn of(rules: &Rules<'_>, ids: &[RuleId]) -> Result<Nfa, Diagnostic> {
        let mut nfa = Nfa::default();
        for &id in ids {
            let accept = nfa.nodes.push(Node::Accept);
            let start = nfa.add(&rules[id].regex, accept);
            nfa.starts.push(start.ok_or_else(|| too_large(rules[id].span()))?);
            for _ in nfa.owners.len()..nfa.nodes.len() {
                nfa.owners.push(id);
            }
        }
        Ok(nfa)
    }

    /// Adds nodes that match `regex` and go on to `next`. Gives the first, or none past the limit.
    fn add(&mut self, regex: &Regex, next: NodeId) -> Option<NodeId> {
        self.visits += 1;
        if self.visits > limits::PATTERN_NODES {
            return None;
        }
        match *regex {
            Regex::Set(set) => Some(self.nodes.push(Node::Read(set, next))),
            Regex::Sequence(ref parts) => {
                parts.iter().rev().try_fold(next, |rest, part| self.add(part, rest))
            }
            Regex::Choice(ref parts) => {
                let (last, earlier) = parts.split_last().expect("a choice has a part");
                let mut start = self.add(last, next)?;
                for part in earlier.iter().rev() {
                    let first = self.add(part, next)?;
                    start = self.nodes.push(Node::Fork(first, start));
                }
                Some(start)
            }
            Regex::Repeat { ref body, min, max, is_lazy } => {
                self.add_repeat(body, min, max, is_lazy, next)
            }
        }
    }

    /// `x{2,4}` is built as `xx(xx?)?`, and `x{2,}` as `xx+`.
    fn add_repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
        next: NodeId,
    ) -> Option<NodeId> {
        let enter_or_leave =
            |entry| if is_lazy { Node::Fork(next, entry) } else { Node::Fork(entry, next) };
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let entry = self.add(body, start)?;
                start = self.nodes.push(enter_or_leave(entry));
            }
        } else {
            // The body leads back to the fork, so the fork is numbered first and filled in after.
            let fork = self.nodes.push(Node::Accept);
            let entry = self.add(body, fork)?;
            self.nodes[fork] = enter_or_leave(entry);
            start = if min > 0 {
                copies -= 1;
                entry
            } else if body.matches_empty() {
                // `x*` as `(x+)?`. An empty turn of the body must be able to leave the loop, which
                // it could not through a fork that the ε-closure had already passed on its way in.
                self.nodes.push(enter_or_leave(entry))
            } else {
                fork
            };
        }
        (0..copies).try_fold(start, |rest, _| self.add(body, rest))
    }
}

fn too_large(span: Span) -> Diagnostic {
    let unit = "characters and operators in all tokens, with counted repetitions written out";
    Diagnostic::limit(span, "this makes the lexer too large", limits::PATTERN_NODES, unit)
        .help("repeat with `+` or `*`, and check the length in an action")
}
