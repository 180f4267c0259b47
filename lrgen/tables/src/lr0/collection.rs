//! The canonical collection of sets of LR(0) items.

use super::automaton::{Automaton, Core, CoreId, State, StateId};
use super::closure::closure;
use super::goto::goto;
use super::item::{Item, Kernel};
use crate::budget::{Budget, TooLarge};
use crate::collections::index::{Id, IdVec};
use crate::collections::intern::FastSet;
use crate::grammar::{Grammar, ProductionId};

/// The LR(0) automaton, whose states are all the item sets that [`closure`] and [`goto`] lead to
/// from `S' -> • S`. They are numbered as they are found, breadth first.
///
/// For `S -> ( S ) | x`:
///
/// ```text
/// state  kernel          rest of the closure          transitions
/// 0      S' -> • S       S -> • ( S ),  S -> • x      S: 1   (: 2   x: 3
/// 1      S' -> S •
/// 2      S -> ( • S )    S -> • ( S ),  S -> • x      S: 4   (: 2   x: 3
/// 3      S -> x •
/// 4      S -> ( S • )                                 ): 5
/// 5      S -> ( S ) •
/// ```
///
/// ```
/// # use lrgen_tables::{budget::Budget, grammar::Grammar, lr0::{StateId, canonical_collection}};
/// let grammar: Grammar = "S -> ( S ) | x".parse()?;
/// let automaton = canonical_collection(&grammar, &mut Budget::unlimited())?;
/// assert_eq!(automaton.states.len(), 6);
/// assert_eq!(automaton.core(StateId(4)).kernel[0].spell(&grammar), "S -> ( S • )");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn canonical_collection(grammar: &Grammar, budget: &mut Budget) -> Result<Automaton, TooLarge> {
    let mut kernels = Kernels::new(grammar);
    for start in grammar.productions.ids().take(grammar.starts) {
        kernels.state(&[Item::initial(start)]);
    }
    let mut cores: IdVec<CoreId, Core> = IdVec::default();
    let mut states: IdVec<StateId, State> = IdVec::default();
    while let Some(kernel) = kernels.all.get_index(states.len()).cloned() {
        let items = closure(grammar, &kernel);
        budget.spend(steps(grammar, &kernel, &items), kernel[0].production)?;
        budget.check_states(grammar, kernels.all.len(), kernel[0].production)?;

        let successors = goto(grammar, &items).into_iter();
        let transitions: Vec<_> =
            successors.map(|(symbol, kernel)| (symbol, kernels.state(&kernel))).collect();
        let core = cores.push(Core::new(grammar, kernel, &items, &transitions));
        states.push(State { core, transitions });
    }
    Ok(Automaton::new(grammar, cores, states))
}

/// The kernels that have been found, each numbered as its state.
struct Kernels {
    all: FastSet<Kernel>,
    /// The states whose kernel is just `A -> X • β`. Most transitions lead to one, and this finds it
    /// without hashing, which would add 14% to the time.
    after_first_symbol: IdVec<ProductionId, Option<StateId>>,
}

impl Kernels {
    fn new(grammar: &Grammar) -> Kernels {
        let after_first_symbol = IdVec::filled(None, grammar.productions.len());
        Kernels { all: FastSet::default(), after_first_symbol }
    }

    /// The state that has `kernel`, which is a new one if none has.
    fn state(&mut self, kernel: &[Item]) -> StateId {
        let mut number = || StateId::new(self.all.insert_full(kernel.to_vec()).0);
        match *kernel {
            [Item { production, dot: 1 }] => {
                *self.after_first_symbol[production].get_or_insert_with(number)
            }
            _ => number(),
        }
    }
}

/// What one state costs.
fn steps(grammar: &Grammar, kernel: &[Item], items: &[Item]) -> usize {
    let scanned = (grammar.symbol_count() + grammar.productions.len()) / 128;
    300 + 30 * items.len() + 40 * kernel.len() + scanned
}
