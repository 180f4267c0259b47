//! The parse table: ACTION and GOTO after precedence, and the conflicts that are left.

mod action_goto;
mod build;
mod compare;
mod conflict;
mod endless;
mod reachable;

pub use action_goto::{Action, Table};
pub use compare::Difference;
pub use conflict::{Conflict, ConflictKey, ConflictKind, not_among};
pub use reachable::Reachable;
