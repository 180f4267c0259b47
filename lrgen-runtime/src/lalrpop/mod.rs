//! What a grammar with `%errors lalrpop` needs, and the adapter that `lrgen import` writes for it.

pub(crate) mod catch;
mod caught;
mod convert;
pub(crate) mod lexers;
mod triple;

pub use caught::Caught;
pub use convert::{Names, Terminals, expected, found, number};
pub use triple::{Placed, Unplaced};

/// What an imported grammar uses for `!`.
pub mod prelude {
    pub use crate::lalrpop_recovery;

    /// No tokens, so that errors keep lrgen's names for them. An adapter has a full list.
    pub const LALRPOP_TERMINALS: &super::Terminals = &[];
}
