//! Shows why there is a conflict, with a derivation for each of its two actions.
//!
//! The terms are those of Isradisaikul and Myers, "Finding counterexamples from parsing conflicts"
//! (2015). A *unifying* counterexample is one string with two derivations, and proves the grammar
//! ambiguous. A *nonunifying* one is two strings that are the same up to and with the conflict's
//! token, and shows only that one token of lookahead is not enough.

mod choice;
mod configuration;
mod derivation;
mod nonunifying;
mod search;
mod unifying;

pub use choice::{Choice, choices};
pub use derivation::Derivation;
pub use search::{Counterexample, Counterexamples};
