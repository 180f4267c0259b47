//! How lookaheads pass from a state's kernel to the kernels of its successors.
//!
//! This is LR(1) closure and goto, worked out once for each LR(0) state. An item of the closure has
//! some lookaheads *spontaneously*, whatever those of the kernel are. Others *propagate* to it from
//! kernel items:
//!
//! ```text
//! S -> a • A      L      the kernel, with some set L of lookaheads
//! A -> • B c      L      propagated, since nothing comes after A
//! A -> • B        L
//! B -> • b        c, L   c spontaneously, and L by way of A -> • B
//! ```
//!
//! Canonical LR(1) and IELR(1) both use it to split the LR(0) automaton.

use super::cost;
use super::relations::{GotoId, Gotos, read};
use crate::budget::{Budget, NEW_SET, TooLarge, set_steps};
use crate::collections::bitset::BitSet;
use crate::collections::digraph::Digraph;
use crate::collections::index::IdVec;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalSet};
use crate::lr0::{Automaton, CoreId, Item};
use crate::sets::Sets;

/// A set of lookaheads for each item of a kernel. An empty vector stands for empty sets.
pub type KernelLookaheads = Vec<TerminalSet>;

/// Where an item of a state gets its lookaheads.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It is in the closure, for the nonterminal of this goto.
    Closure(GotoId),
}

pub struct Propagation<'a> {
    pub grammar: &'a Grammar,
    pub lr0: &'a Automaton,
    gotos: Gotos,
    /// For each goto, the tokens that follow it whatever the kernel's lookaheads are.
    pub spontaneous: IdVec<GotoId, TerminalSet>,
    /// For each goto, the positions of the kernel items whose lookaheads follow it too.
    pub propagated_from: IdVec<GotoId, Vec<usize>>,
}

impl<'a> Propagation<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        lr0: &'a Automaton,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        cost::propagation(grammar, sets, lr0, budget)?;
        // For each `A`, the `B` of each `A -> • B β` that hands its lookaheads on.
        let mut receivers: IdVec<NonterminalId, _> =
            IdVec::filled(Vec::new(), grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            receivers[production.lhs].extend(receiver(sets, &production.rhs));
        }

        let gotos = Gotos::of(lr0);
        let mut spontaneous = read(grammar, sets, lr0);
        let mut propagated_from = IdVec::<GotoId, BitSet<usize>>::default();
        // The *includes* relation, as far as it stays within one state.
        let mut includes = Digraph::new(spontaneous.len());
        for state in lr0.states.ids() {
            let core = lr0.core(state);
            for &nonterminal in &core.gotos {
                let goto = propagated_from.push(BitSet::new(core.kernel.len()));
                for &receiver in &receivers[nonterminal] {
                    includes.add(gotos.id(lr0, state, receiver), goto);
                }
            }
            for (position, item) in core.kernel.iter().enumerate() {
                if let Some(receiver) = receiver(sets, item.rest(grammar)) {
                    propagated_from[gotos.id(lr0, state, receiver)].insert(position);
                }
            }
        }
        includes.propagate(spontaneous.as_mut_slice());
        includes.propagate(propagated_from.as_mut_slice());
        let propagated_from = propagated_from.iter().map(BitSet::to_vec).collect();
        Ok(Propagation { grammar, lr0, gotos, spontaneous, propagated_from })
    }

    /// Where `item`, which is in `core`, gets its lookaheads.
    pub fn origin(&self, core: CoreId, item: Item) -> Origin {
        match self.lr0.cores[core].kernel.binary_search(&item) {
            Ok(position) => Origin::Kernel(position),
            Err(_) => {
                Origin::Closure(self.gotos.id(self.lr0, core.lr0_state(), item.lhs(self.grammar)))
            }
        }
    }

    /// The lookaheads of the kernel of `successor`, if those of the kernel of `core` are `given`.
    pub fn propagate(
        &self,
        core: CoreId,
        given: &[TerminalSet],
        successor: CoreId,
        budget: &mut Budget,
    ) -> Result<KernelLookaheads, TooLarge> {
        let kernel = &self.lr0.cores[successor].kernel;
        let (set, production) = (set_steps(self.grammar), self.lr0.cores[core].production());
        budget.spend(60 + kernel.len() * (20 + NEW_SET * set), production)?;
        let mut lookaheads = Vec::with_capacity(kernel.len());
        for item in kernel {
            lookaheads.push(match self.origin(core, item.retreated()) {
                Origin::Kernel(_) if given.is_empty() => self.grammar.no_terminals(),
                Origin::Kernel(position) => given[position].clone(),
                Origin::Closure(goto) if given.is_empty() => self.spontaneous[goto].clone(),
                Origin::Closure(goto) => {
                    budget.spend(self.propagated_from[goto].len() * set, production)?;
                    let mut tokens = self.spontaneous[goto].clone();
                    for &position in &self.propagated_from[goto] {
                        tokens.union_with(&given[position]);
                    }
                    tokens
                }
            });
        }
        Ok(lookaheads)
    }
}

/// If the symbols after a dot are `B β` with `β` nullable, the item's lookaheads propagate to `B`.
fn receiver(sets: &Sets, after_dot: &[Symbol]) -> Option<NonterminalId> {
    let (next, rest) = after_dot.split_first()?;
    next.nonterminal().filter(|_| sets.are_nullable(rest))
}
