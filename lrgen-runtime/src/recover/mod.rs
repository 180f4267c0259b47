//! Parses on after an error, and reports them all. Nothing here is in a program that never asks.
//!
//! The plain parser runs until it fails, so valid input pays nothing. From there on, each error
//! goes through three steps:
//!
//! 1. **Plan**, on states alone. An `error` production takes over if one applies ([`skip`]).
//!    Otherwise tokens are inserted and deleted ([`repair`]), or failing that, skipped.
//! 2. **Take back** what the parser did after the place where the plan begins ([`take_back`]).
//!    A mistake often lies a few tokens before the one that shows it, which [`history`] keeps.
//! 3. **Carry out** the plan, with actions ([`tolerant`]), and put it into words ([`advice`]).
//!
//! [`recovery`] has that loop. All searching spends steps from a store that each token adds to,
//! which keeps the whole linear, and its results the same on every run.

mod actions;
mod advice;
mod blame;
mod from_text;
mod from_tokens;
mod history;
mod input;
mod keeping;
mod layout;
mod parts;
mod recovery;
mod repair;
mod runaway;
mod site;
mod skip;
mod take_back;
mod tolerant;

pub use actions::{Recover, Recovered};
pub use from_text::{recover, recover_after, recover_in_parts};
pub use from_tokens::{recover_tokens, recover_tokens_in};
pub use keeping::recover_rest;
pub use parts::Parts;
