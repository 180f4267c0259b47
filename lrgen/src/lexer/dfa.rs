//! The subset construction.
//!
//! A state is named by its reading and accepting nodes alone, which leaves so few equivalent states
//! that minimising would not pay.

use super::nfa::{Nfa, Node, NodeId};
use super::{Alphabet, Candidates, ClassId, RuleId};
use crate::diagnostic::Diagnostic;
use crate::digraph::Digraph;
use crate::grammar::Matcher;
use crate::index::{Id, IdVec, id_type};
use crate::intern::Interner;
use crate::limits;

id_type! {
    /// A state of the lexer. They are numbered breadth first.
    DfaStateId
}

/// A deterministic automaton over classes of characters.
pub struct Dfa {
    /// The start state of each mode.
    pub starts: Vec<DfaStateId>,
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
}

/// A state of the lexer.
pub struct DfaState {
    /// The transitions, in order of class.
    pub edges: Vec<(ClassId, DfaStateId)>,
    /// The rules that match here; the first wins.
    pub accepts: Vec<RuleId>,
}

impl DfaState {
    /// The state after a character of `class`.
    pub fn next(&self, class: ClassId) -> Option<DfaStateId> {
        let found = self.edges.binary_search_by_key(&class, |&(class, _)| class);
        found.ok().map(|index| self.edges[index].1)
    }
}

impl Dfa {
    pub(super) fn of(
        candidates: &Candidates<'_>,
        rules: &[RuleId],
        modes: usize,
        alphabet: &Alphabet,
    ) -> Result<Dfa, Diagnostic> {
        let nfa = Nfa::of(candidates, rules)?;
        let is_literal =
            |rule: RuleId| matches!(candidates[rule].rule.matcher.value, Matcher::Literal(_));
        let most_states =
            limits::LEXER_STATES + nfa.owners.iter().filter(|&&rule| is_literal(rule)).count();
        let mut subsets = Subsets {
            is_lazy: candidates.iter().map(|candidate| candidate.regex.has_lazy_part()).collect(),
            visited: IdVec::filled(0, nfa.nodes.len()),
            nfa: &nfa,
            closed: Interner::default(),
            seeds: Interner::default(),
            state_of_seeds: Vec::new(),
            steps: 0,
        };
        let start_of = |mode| {
            let starts =
                nfa.starts.iter().filter(|&&start| candidates[nfa.owners[start]].rule.mode == mode);
            subsets.state(&starts.map(|start| start.0).collect::<Vec<_>>())
        };
        let starts: Vec<_> = (0..modes).map(start_of).collect();
        let mut states = IdVec::default();
        let mut moves = vec![Vec::new(); alphabet.classes];
        while states.len() < subsets.closed.count() {
            let state = subsets.expand(states.len(), alphabet, &mut moves);
            let (limit, unit) = if subsets.closed.count() > most_states {
                (limits::LEXER_STATES, "lexer states")
            } else if subsets.steps > limits::LEXER_STEPS {
                (limits::LEXER_STEPS, "steps to build the lexer")
            } else {
                states.push(state);
                continue;
            };
            let span = candidates[subsets.busiest_rule()].rule.matcher.span;
            return Err(Diagnostic::limit(span, "this makes the lexer too large", limit, unit)
                .help("a counted repetition is the usual cause: match more loosely, and check the text in an action"));
        }
        Ok(Dfa { states, starts })
    }

    /// The transitions that pass `keep`, as a graph.
    pub fn graph(&self, keep: &dyn Fn(&DfaState) -> bool) -> Digraph {
        let mut graph = Digraph::new(self.states.len());
        for (id, state) in self.states.entries() {
            for &(_, next) in state.edges.iter().filter(|&&(_, next)| keep(&self.states[next])) {
                graph.add(id, next);
            }
        }
        graph
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    is_lazy: IdVec<RuleId, bool>,
    /// The nodes of each state.
    closed: Interner,
    /// Lists of nodes before their closure, which saves taking it again for every class.
    seeds: Interner,
    state_of_seeds: Vec<DfaStateId>,
    /// For each node, the number of the last closure that reached it.
    visited: IdVec<NodeId, usize>,
    steps: usize,
}

impl Subsets<'_> {
    fn expand(&mut self, state: usize, alphabet: &Alphabet, moves: &mut [Vec<u32>]) -> DfaState {
        let mut accepts = Vec::new();
        let mut classes = Vec::new();
        for &node in self.closed.get(state) {
            let Node::Read(set, next) = self.nfa.nodes[NodeId(node)] else {
                accepts.push(self.nfa.owners[NodeId(node)]);
                continue;
            };
            for &class in alphabet.members(set) {
                if moves[class.index()].is_empty() {
                    classes.push(class);
                }
                moves[class.index()].push(next.0);
            }
            self.steps += 2 * alphabet.members(set).len();
            if self.steps > limits::LEXER_STEPS {
                return DfaState { edges: Vec::new(), accepts };
            }
        }
        classes.sort_unstable();
        self.steps += alphabet.classes + 16 * classes.len();
        let mut edges = Vec::with_capacity(classes.len());
        for class in classes {
            if self.steps <= limits::LEXER_STEPS {
                edges.push((class, self.state(&moves[class.index()])));
            }
            moves[class.index()].clear();
        }
        DfaState { edges, accepts }
    }

    /// The state for the closure of `seeds`, which are in order of rule.
    fn state(&mut self, seeds: &[u32]) -> DfaStateId {
        let (number, is_new) = self.seeds.intern(seeds);
        if is_new {
            let nodes = self.closure(seeds, number + 1);
            self.state_of_seeds.push(DfaStateId::new(self.closed.intern(&nodes).0));
        }
        self.state_of_seeds[number]
    }

    /// A lazy pattern keeps its nodes in order of preference and drops those behind a match, as the
    /// `regex` crate does. Others are sorted, so that equal sets are one state.
    fn closure(&mut self, seeds: &[u32], stamp: usize) -> Vec<u32> {
        let owners = &self.nfa.owners;
        let mut nodes = Vec::new();
        let mut pending = Vec::new();
        for of_one_rule in
            seeds.chunk_by(|&left, &right| owners[NodeId(left)] == owners[NodeId(right)])
        {
            let is_lazy = self.is_lazy[owners[NodeId(of_one_rule[0])]];
            let first = nodes.len();
            pending.extend(of_one_rule.iter().rev().map(|&node| NodeId(node)));
            while let Some(node) = pending.pop() {
                self.steps += 4;
                if std::mem::replace(&mut self.visited[node], stamp) == stamp {
                    continue;
                }
                match self.nfa.nodes[node] {
                    Node::Fork(preferred, other) => {
                        pending.push(other);
                        pending.push(preferred);
                    }
                    Node::Accept if is_lazy => {
                        nodes.push(node.0);
                        pending.clear();
                    }
                    Node::Accept | Node::Read(..) => nodes.push(node.0),
                }
            }
            if !is_lazy {
                nodes[first..].sort_unstable();
            }
        }
        nodes
    }

    /// The rule with the most nodes in the newest state, which is the one to blame for its size.
    fn busiest_rule(&self) -> RuleId {
        let newest = self.closed.get(self.closed.count() - 1);
        let owner = |node: u32| self.nfa.owners[NodeId(node)];
        let groups = newest.chunk_by(|&left, &right| owner(left) == owner(right));
        owner(groups.max_by_key(|nodes| nodes.len()).map_or(0, |nodes| nodes[0]))
    }
}
