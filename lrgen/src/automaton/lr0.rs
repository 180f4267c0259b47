//! Builds the LR(0) automaton: closure and goto, breadth first.

use std::sync::Arc;

use super::{Automaton, Closure, Core, CoreId, ItemId, Items, State, StateId};
use crate::bitset::BitSet;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::index::{Id, IdVec};
use crate::intern::Interner;

impl Automaton {
    /// The LR(0) automaton of `grammar`, in which each state is its own core.
    pub(crate) fn lr0(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Automaton, Diagnostic> {
        let items = Items::of(grammar);
        let symbols = grammar.terminals.len() + grammar.nonterminals.len();
        let mut builder = Builder {
            items: &items,
            terminals: grammar.terminals.len(),
            kernels: Interner::default(),
            state_of_item: IdVec::filled(None, items.next.len()),
            successors: vec![Vec::new(); symbols].into(),
            edge_of: vec![0; symbols].into(),
            symbols: BitSet::new(symbols),
        };
        for start in items.first.iter().take(grammar.entries.len()) {
            builder.kernels.intern(&[start.0]);
        }
        let mut closure = Closure::new(grammar, &items);
        let (mut cores, mut states) = (IdVec::<CoreId, _>::default(), IdVec::default());
        while states.len() < builder.kernels.count() {
            let kernel: Vec<_> =
                builder.kernels.get(states.len()).iter().map(|&item| ItemId(item)).collect();
            let all = closure.of(&kernel);
            let (production, scanned) =
                (items.production[kernel[0]], (symbols + grammar.productions.len()) / 128);
            budget.spend(300 + 30 * all.len() + 40 * kernel.len() + scanned, production)?;
            budget.check_states(builder.kernels.count(), production)?;
            let (core, targets) = builder.expand(kernel, &all);
            states.push(State { core: cores.push(core), targets });
        }
        Ok(Automaton { items: Arc::new(items), cores: Arc::new(cores), states })
    }
}

/// Symbols are numbered here in one row: terminals, then nonterminals.
struct Builder<'a> {
    items: &'a Items,
    terminals: usize,
    kernels: Interner,
    /// The states with one kernel item, which most are. Finding them takes no hashing.
    state_of_item: IdVec<ItemId, Option<StateId>>,
    /// For each symbol, the kernel that it leads to from the state in hand.
    successors: Box<[Vec<u32>]>,
    edge_of: Box<[u32]>,
    symbols: BitSet<usize>,
}

impl Builder<'_> {
    fn expand(&mut self, kernel: Vec<ItemId>, all: &[ItemId]) -> (Core, Box<[StateId]>) {
        let mut core = Core {
            kernel,
            shifts: Vec::new(),
            gotos: Vec::new(),
            edge_order: Vec::new(),
            reductions: Vec::new(),
        };
        for &item in all {
            let symbol = match self.items.next[item] {
                Some(Symbol::Terminal(terminal)) => terminal.index(),
                Some(Symbol::Nonterminal(nonterminal)) => self.terminals + nonterminal.index(),
                None => {
                    core.reductions.push(self.items.production[item]);
                    continue;
                }
            };
            if self.symbols.insert(symbol) {
                core.edge_order.push(symbol as u32);
            }
            self.successors[symbol].push(item.advanced().0);
        }
        core.reductions.sort_unstable();
        if core.edge_order.is_empty() {
            return (core, Box::default());
        }

        let mut edges = 0;
        for symbol in self.symbols.to_vec() {
            self.symbols.remove(symbol);
            self.edge_of[symbol] = edges;
            edges += 1;
            if symbol < self.terminals {
                core.shifts.push(TerminalId::new(symbol));
            } else {
                core.gotos.push(NonterminalId::new(symbol - self.terminals));
            }
        }
        let mut targets = vec![StateId(0); edges as usize].into_boxed_slice();
        for slot in &mut core.edge_order {
            let symbol = *slot as usize;
            *slot = self.edge_of[symbol];
            targets[*slot as usize] = self.state_after(symbol);
        }
        (core, targets)
    }

    fn state_after(&mut self, symbol: usize) -> StateId {
        let kernel = &mut self.successors[symbol];
        let state = match *kernel.as_slice() {
            [only] => match self.state_of_item[ItemId(only)] {
                Some(state) => state,
                None => *self.state_of_item[ItemId(only)]
                    .insert(StateId::new(self.kernels.intern(kernel).0)),
            },
            _ => {
                kernel.sort_unstable();
                StateId::new(self.kernels.intern(kernel).0)
            }
        };
        kernel.clear();
        state
    }
}
