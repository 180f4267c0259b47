//! Decides on which tokens each complete item is reduced. Every algorithm gives [`Lookaheads`].
//!
//! | Function | States | Reduces by `A -> α` on |
//! |---|---|---|
//! | [`lr0`] | The LR(0) ones | Any token |
//! | [`slr`] | The LR(0) ones | The tokens that can follow `A` anywhere |
//! | [`lalr`] | The LR(0) ones | The tokens that can follow `A` on some way to this state |
//! | [`lr1`] | Split wherever those tokens differ | The same |
//! | [`ielr`] | Split wherever the difference matters | The same |

pub(crate) mod cost;
mod ielr;
mod lalr;
mod lookaheads;
mod lr1;
mod propagation;
mod relations;
mod slr;

pub use ielr::ielr;
pub use lalr::lalr;
pub use lookaheads::Lookaheads;
pub use lr1::lr1;
pub use relations::Relations;
pub use slr::{lr0, slr};
