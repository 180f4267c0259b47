//! States and transitions: of the LR(0) automaton, and of those that are made by splitting it.

use std::sync::Arc;

use super::item::{Item, Kernel};
use crate::collections::bitset::BitSet;
use crate::collections::index::{Id, IdVec, id_type};
use crate::grammar::{
    BySymbol, Grammar, NonterminalId, NonterminalSet, ProductionId, Symbol, TerminalId, TerminalSet,
};

id_type! {
    /// A state of the parser. They are numbered breadth first, the start states first.
    StateId
}
id_type! {
    /// A [`Core`].
    CoreId
}

impl CoreId {
    /// The state of the LR(0) automaton that has this core.
    pub fn lr0_state(self) -> StateId {
        StateId(self.0)
    }
}

/// A set of LR(0) items. In the LR(0) automaton one state has it. IELR(1) and canonical LR(1) may
/// split that state into several, which differ only in their lookaheads.
pub struct Core {
    /// The kernel items.
    pub kernel: Kernel,
    /// The terminals that stand after a dot.
    pub shifts: TerminalSet,
    /// The nonterminals that stand after a dot, in order.
    pub gotos: Vec<NonterminalId>,
    /// The productions of the complete items, in order.
    pub reductions: Vec<ProductionId>,
    /// Each of the `shifts` in order, with its position in a state's `transitions`.
    shift_positions: Vec<(TerminalId, usize)>,
    /// The position there of each of the `gotos`.
    goto_positions: Vec<usize>,
}

impl Core {
    /// The core of `kernel`, whose closure is `items`.
    pub(super) fn new(
        grammar: &Grammar,
        kernel: Kernel,
        items: &[Item],
        transitions: &[(Symbol, StateId)],
    ) -> Core {
        let complete = items.iter().filter(|item| item.is_complete(grammar));
        let mut reductions: Vec<_> = complete.map(|item| item.production).collect();
        reductions.sort_unstable();

        // The two bit sets put the symbols in order. A sort would add 16% to the time.
        let mut shifts = grammar.no_terminals();
        let mut gotos = NonterminalSet::new(grammar.nonterminals.len());
        let mut positions = BySymbol::filled(grammar, 0);
        for (position, &(symbol, _)) in transitions.iter().enumerate() {
            positions[symbol] = position;
            match symbol {
                Symbol::Terminal(terminal) => shifts.insert(terminal),
                Symbol::Nonterminal(nonterminal) => gotos.insert(nonterminal),
            };
        }
        let (terminals, gotos) = (shifts.to_vec(), gotos.to_vec());
        Core {
            shift_positions: terminals
                .iter()
                .map(|&id| (id, positions[Symbol::Terminal(id)]))
                .collect(),
            goto_positions: gotos.iter().map(|&id| positions[Symbol::Nonterminal(id)]).collect(),
            kernel,
            shifts,
            gotos,
            reductions,
        }
    }

    /// The position of `symbol` in a state's `transitions`.
    fn position(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => {
                let found = self.shift_positions.binary_search_by_key(&terminal, |&(id, _)| id);
                Some(self.shift_positions[found.ok()?].1)
            }
            Symbol::Nonterminal(id) => {
                Some(self.goto_positions[self.gotos.binary_search(&id).ok()?])
            }
        }
    }

    /// The production to name if the budget runs out here.
    pub(crate) fn production(&self) -> ProductionId {
        self.kernel[0].production
    }
}

/// A state of the parser.
#[derive(Clone)]
pub struct State {
    /// Its items.
    pub core: CoreId,
    /// The state after each symbol that stands after a dot, in the order of the items.
    pub transitions: Vec<(Symbol, StateId)>,
}

/// States and transitions, without lookaheads. A clone shares them.
#[derive(Clone)]
pub struct Automaton {
    /// The sets of LR(0) items.
    pub cores: Arc<IdVec<CoreId, Core>>,
    /// The states.
    pub states: Arc<IdVec<StateId, State>>,
    /// The number of start states, and so of start productions.
    pub starts: usize,
}

impl Automaton {
    pub(super) fn new(
        grammar: &Grammar,
        cores: IdVec<CoreId, Core>,
        states: IdVec<StateId, State>,
    ) -> Automaton {
        Automaton { cores: Arc::new(cores), states: Arc::new(states), starts: grammar.starts }
    }

    /// An automaton over the same cores.
    pub(crate) fn with_states(&self, states: IdVec<StateId, State>) -> Automaton {
        Automaton { states: Arc::new(states), ..self.clone() }
    }

    /// The states in which a parse begins.
    pub fn start_states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.starts).map(StateId::new)
    }

    /// The core of `state`.
    #[inline(always)]
    pub fn core(&self, state: StateId) -> &Core {
        &self.cores[self.states[state].core]
    }

    /// All transitions of `state`, in the order of its items.
    pub fn transitions(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.states[state].transitions
    }

    /// The state after `symbol` in `state`.
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        Some(self.transitions(state)[self.core(state).position(symbol)?].1)
    }

    /// The transitions of `state` on nonterminals, in the order of those.
    pub fn gotos(&self, state: StateId) -> impl Iterator<Item = (NonterminalId, StateId)> {
        let (transitions, core) = (self.transitions(state), self.core(state));
        let gotos = core.gotos.iter().zip(&core.goto_positions);
        gotos.map(|(&nonterminal, &position)| (nonterminal, transitions[position].1))
    }

    /// For each core, the cores that have a transition to it.
    pub(crate) fn predecessors(&self) -> IdVec<CoreId, Vec<CoreId>> {
        let mut predecessors: IdVec<CoreId, _> = IdVec::filled(Vec::new(), self.cores.len());
        let mut seen = BitSet::new(self.cores.len());
        for state in self.states.iter().filter(|state| seen.insert(state.core)) {
            for &(_, target) in &state.transitions {
                predecessors[self.states[target].core].push(state.core);
            }
        }
        predecessors
    }
}
