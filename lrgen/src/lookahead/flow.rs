//! How lookaheads flow from a state's kernel to its successors' kernels.
//!
//! IELR(1) and canonical LR(1) both split the LR(0) automaton along this flow.

use super::lalr::{GotoId, Gotos, reads};
use crate::analysis::Sets;
use crate::automaton::{Automaton, CoreId, ItemId, StateId, position};
use crate::bitset::BitSet;
use crate::budget::{Budget, NEW_SET};
use crate::diagnostic::Diagnostic;
use crate::digraph::Digraph;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalSet};
use crate::index::{Id, IdVec};

/// Where an item of a state gets its lookahead.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It is in the closure, for the nonterminal of this goto.
    Closure(GotoId),
}

pub struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub lr0: &'a Automaton,
    gotos: Gotos,
    /// For each goto, the tokens that follow it whatever the kernel's lookaheads are.
    pub always: IdVec<GotoId, TerminalSet>,
    /// For each goto, the positions of the kernel items whose lookaheads follow it too.
    pub inherits: IdVec<GotoId, Vec<usize>>,
}

impl<'a> Flow<'a> {
    pub fn of(grammar: &'a Grammar, sets: &Sets, lr0: &'a Automaton) -> Flow<'a> {
        let last_solid = |symbols: &[Symbol]| match *symbols {
            [Symbol::Nonterminal(next), ref rest @ ..]
                if rest.iter().all(|&symbol| sets.is_nullable(symbol)) =>
            {
                Some(next)
            }
            _ => None,
        };
        // For each rule, those that can make up all of it.
        let mut wholes: IdVec<NonterminalId, _> =
            IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            wholes[production.target].extend(last_solid(&production.symbols));
        }

        let gotos = Gotos::of(lr0);
        let mut always = reads(grammar, sets, lr0);
        let mut inherits = IdVec::<GotoId, BitSet<usize>>::default();
        let mut includes = Digraph::new(always.len());
        for state in lr0.states.ids() {
            let core = lr0.core(state);
            for &rule in &core.gotos {
                let goto = inherits.push(BitSet::new(core.kernel.len()));
                wholes[rule]
                    .iter()
                    .for_each(|&inner| includes.add(gotos.on(lr0, state, inner), goto));
            }
            for (index, &item) in core.kernel.iter().enumerate() {
                if let Some(next) = last_solid(lr0.items.rest(grammar, item)) {
                    inherits[gotos.on(lr0, state, next)].insert(index);
                }
            }
        }
        includes.propagate(always.as_mut_slice());
        includes.propagate(inherits.as_mut_slice());
        Flow {
            grammar,
            lr0,
            gotos,
            always,
            inherits: inherits.iter().map(BitSet::to_vec).collect(),
        }
    }

    /// Where `item`, which is in `core`, gets its lookahead.
    pub fn origin(&self, core: CoreId, item: ItemId) -> Origin {
        match position(&self.lr0.cores[core].kernel, item) {
            Some(index) => Origin::Kernel(index),
            None => {
                let rule = self.grammar.productions[self.lr0.items.production[item]].target;
                Origin::Closure(self.gotos.on(self.lr0, StateId(core.0), rule))
            }
        }
    }

    /// The core that an edge of `core` leads to.
    #[inline(always)]
    pub fn successor(&self, core: CoreId, edge: usize) -> CoreId {
        CoreId::new(self.lr0.states[StateId(core.0)].targets[edge].index())
    }

    /// The lookaheads of the kernel of `successor`, given those of the kernel of `core`.
    ///
    /// `kernel` may be empty, which stands for empty sets.
    pub fn pass_on(
        &self,
        core: CoreId,
        kernel: &[TerminalSet],
        successor: CoreId,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<TerminalSet>, Diagnostic> {
        let (items, production) = (&self.lr0.cores[successor].kernel, self.lr0.production(core));
        budget.spend(60 + items.len() * (20 + NEW_SET * budget.set), production)?;
        let mut unions = 0;
        let of_item = |item: &ItemId| match self.origin(core, item.retreated()) {
            Origin::Kernel(index) => {
                kernel.get(index).cloned().unwrap_or_else(|| self.grammar.no_terminals())
            }
            Origin::Closure(goto) => {
                let mut tokens = self.always[goto].clone();
                for inherited in self.inherits[goto].iter().filter_map(|&index| kernel.get(index)) {
                    tokens.union_with(inherited);
                    unions += 1;
                }
                tokens
            }
        };
        let lookaheads: Vec<_> = items.iter().map(of_item).collect();
        budget.spend_on_sets(unions, production)?;
        Ok(lookaheads)
    }
}
