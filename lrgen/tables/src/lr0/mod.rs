//! The LR(0) automaton: [`Item`], [`closure`], [`goto`] and the [`canonical_collection`].

mod automaton;
mod closure;
mod collection;
mod goto;
mod item;

pub use automaton::{Automaton, Core, CoreId, State, StateId};
pub use closure::closure;
pub use collection::canonical_collection;
pub use goto::goto;
pub use item::{Item, Kernel};
