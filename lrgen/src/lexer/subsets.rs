//! The subset construction: each state of the DFA is a set of nodes that the NFA could be in.
//!
//! With the NFA of `ab*c` that `nfa` draws:
//!
//! ```text
//! state   nodes     a    b    c
//! 0       {4}       1
//! 1       {1, 3}         1    2      the ε-closure of node 2
//! 2       {0}                        accepts
//! ```
//!
//! A set leaves out its forks, since only nodes that read or accept tell states apart. That leaves
//! so few equivalent states that minimising would not pay.

use lrgen_tables::collections::index::{Id, IdVec};
use lrgen_tables::collections::intern::Interner;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Dfa, DfaState, DfaStateId};
use super::nfa::{Nfa, Node, NodeId};
use super::rule::{RuleId, Rules};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// The DFA of those `rules` that `ids` names, with a start state for each of the `modes`.
pub fn construct(
    rules: &Rules<'_>,
    ids: &[RuleId],
    modes: usize,
    alphabet: &Alphabet,
) -> Result<Dfa, Diagnostic> {
    let nfa = Nfa::of(rules, ids)?;
    let literal_nodes = nfa.owners.iter().filter(|&&id| rules[id].literal().is_some()).count();
    let mut subsets = Subsets {
        rules,
        nfa: &nfa,
        alphabet,
        states: Interner::default(),
        kernels: Interner::default(),
        state_of_kernel: Vec::new(),
        moves: IdVec::filled(Vec::new(), alphabet.classes),
        visited: IdVec::filled(None, nfa.nodes.len()),
        steps: 0,
    };
    let starts = (0..modes).map(|mode| subsets.start(mode)).collect();
    // The states that have been found but have no transitions yet are the work list.
    let mut states = IdVec::default();
    while states.len() < subsets.states.count() {
        states.push(subsets.transitions(DfaStateId::new(states.len())));
        if subsets.states.count() > limits::LEXER_STATES + literal_nodes {
            return Err(subsets.too_large(limits::LEXER_STATES, "lexer states"));
        }
        if subsets.is_over_budget() {
            return Err(subsets.too_large(limits::LEXER_STEPS, "steps to build the lexer"));
        }
    }
    Ok(Dfa { states, starts })
}

/// The construction under way. Sets of nodes are lists of their numbers, in order of rule.
struct Subsets<'a> {
    rules: &'a Rules<'a>,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// The nodes of each state.
    states: Interner,
    /// Sets before their ε-closure. Many classes lead to the same one, which is closed only once.
    kernels: Interner,
    state_of_kernel: Vec<DfaStateId>,
    /// The kernel that each class leads to from the state at hand; empty between states.
    moves: IdVec<ClassId, Vec<u32>>,
    /// For each node, the last kernel whose closure reached it.
    visited: IdVec<NodeId, Option<usize>>,
    steps: usize,
}

impl Subsets<'_> {
    fn start(&mut self, mode: usize) -> DfaStateId {
        let starts = self.nfa.starts.iter();
        let starts = starts.filter(|&&start| self.rules[self.nfa.owners[start]].mode == mode);
        self.state(&starts.map(|start| start.0).collect::<Vec<_>>())
    }

    /// What `state` accepts, and where it goes on each class. Cut short once over budget.
    fn transitions(&mut self, state: DfaStateId) -> DfaState {
        let mut accepts = Vec::new();
        let mut classes = Vec::new();
        for &node in self.states.get(state.index()) {
            let Node::Read(set, next) = self.nfa.nodes[NodeId(node)] else {
                accepts.push(self.nfa.owners[NodeId(node)]);
                continue;
            };
            for &class in self.alphabet.members(set) {
                if self.moves[class].is_empty() {
                    classes.push(class);
                }
                self.moves[class].push(next.0);
            }
            self.steps += 2 * self.alphabet.members(set).len();
            if self.is_over_budget() {
                return DfaState { edges: Vec::new(), accepts };
            }
        }
        classes.sort_unstable();
        self.steps += self.alphabet.classes + 16 * classes.len();
        let mut edges = Vec::with_capacity(classes.len());
        for class in classes {
            let kernel = std::mem::take(&mut self.moves[class]);
            if !self.is_over_budget() {
                edges.push((class, self.state(&kernel)));
            }
        }
        DfaState { edges, accepts }
    }

    /// The state for the ε-closure of `kernel`.
    fn state(&mut self, kernel: &[u32]) -> DfaStateId {
        let (number, is_new) = self.kernels.intern(kernel);
        if is_new {
            let nodes = self.epsilon_closure(kernel, number);
            self.state_of_kernel.push(DfaStateId::new(self.states.intern(&nodes).0));
        }
        self.state_of_kernel[number]
    }

    /// The nodes that `kernel` leads to without reading.
    ///
    /// A pattern with a lazy part keeps its nodes in order of preference and drops those behind a
    /// match, as the `regex` crate does. Others are sorted, so that equal sets are one state.
    fn epsilon_closure(&mut self, kernel: &[u32], number: usize) -> Vec<u32> {
        let owner = |node: u32| self.nfa.owners[NodeId(node)];
        let mut nodes = Vec::new();
        let mut pending = Vec::new();
        for of_one_rule in kernel.chunk_by(|&left, &right| owner(left) == owner(right)) {
            let is_ordered = self.rules[owner(of_one_rule[0])].is_ordered;
            let first = nodes.len();
            pending.extend(of_one_rule.iter().rev().map(|&node| NodeId(node)));
            while let Some(node) = pending.pop() {
                self.steps += 4;
                if self.visited[node].replace(number) == Some(number) {
                    continue;
                }
                match self.nfa.nodes[node] {
                    Node::Fork(preferred, other) => pending.extend([other, preferred]),
                    Node::Accept if is_ordered => {
                        nodes.push(node.0);
                        pending.clear();
                    }
                    Node::Accept | Node::Read(..) => nodes.push(node.0),
                }
            }
            if !is_ordered {
                nodes[first..].sort_unstable();
            }
        }
        nodes
    }

    fn is_over_budget(&self) -> bool {
        self.steps > limits::LEXER_STEPS
    }

    /// Blames the rule with the most nodes in the newest state.
    fn too_large(&self, limit: usize, unit: &str) -> Diagnostic {
        let newest = self.states.get(self.states.count() - 1);
        let owner = |node: u32| self.nfa.owners[NodeId(node)];
        let by_rule = newest.chunk_by(|&left, &right| owner(left) == owner(right));
        let busiest = owner(by_rule.max_by_key(|nodes| nodes.len()).map_or(0, |nodes| nodes[0]));
        Diagnostic::limit(self.rules[busiest].span(), "this makes the lexer too large", limit, unit)
            .help("a counted repetition is the usual cause: match more loosely, and check the text in an action")
    }
}
