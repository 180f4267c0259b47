//! LR parse tables from bare productions: the theory behind the `lrgen` parser generator.
//!
//! This builds the SLR(1) table of the usual expression grammar, step by step.
//!
//! ```
//! use lrgen_tables::grammar::{Grammar, ProductionId};
//! use lrgen_tables::lr0::{StateId, canonical_collection};
//! use lrgen_tables::table::{Action, Table};
//! use lrgen_tables::{budget::Budget, lookahead::slr, sets::Sets};
//!
//! let grammar: Grammar = "E -> E + T | T
//!                         T -> T * F | F
//!                         F -> ( E ) | id".parse()?;
//! let budget = &mut Budget::unlimited();
//! let sets = Sets::of(&grammar);                           // nullable, FIRST, FOLLOW
//! let automaton = canonical_collection(&grammar, budget)?; // closure and goto
//! let lookaheads = slr(&grammar, &sets, &automaton);       // reduce on FOLLOW
//! let table = Table::new(&grammar, &sets, lookaheads, budget)?;
//!
//! // State 2 holds `E -> T •` and `T -> T • * F`.
//! assert_eq!(table.goto(StateId(0), grammar.nonterminal("T")), Some(StateId(2)));
//! assert_eq!(table.action(StateId(2), grammar.terminal("*")), Some(Action::Shift(StateId(7))));
//! assert_eq!(table.action(StateId(2), grammar.terminal("+")), Some(Action::Reduce(ProductionId(2))));
//! assert!(table.conflicts().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The steps
//!
//! | In the textbook | Here | File |
//! |---|---|---|
//! | The augmented grammar | [`grammar::Grammar`] | `grammar/productions.rs` |
//! | Nullable | [`sets::nullable`] | `sets/nullable.rs` |
//! | FIRST | [`sets::first`] | `sets/first.rs` |
//! | FOLLOW | [`sets::follow`] | `sets/follow.rs` |
//! | An item, `A -> α • β` | [`lr0::Item`] | `lr0/item.rs` |
//! | CLOSURE(I) | [`lr0::closure`] | `lr0/closure.rs` |
//! | GOTO(I, X) | [`lr0::goto`] | `lr0/goto.rs` |
//! | The canonical collection of item sets | [`lr0::canonical_collection`] | `lr0/collection.rs` |
//! | When to reduce: LR(0) and SLR(1) | [`lookahead::lr0`], [`lookahead::slr`] | `lookahead/slr.rs` |
//! | LALR(1) | [`lookahead::lalr`] | `lookahead/lalr.rs` |
//! | Canonical LR(1) | [`lookahead::lr1`] | `lookahead/lr1.rs` |
//! | IELR(1) | [`lookahead::ielr`] | `lookahead/ielr/` |
//! | Precedence and associativity | [`precedence::Resolution`] | `precedence.rs` |
//! | ACTION and GOTO | [`table::Table::action`], [`table::Table::goto`] | `table/action_goto.rs` |
//! | Conflicts | [`table::Conflict`] | `table/conflict.rs` |
//! | Why there is a conflict | [`counterexample::Counterexamples`] | `counterexample/` |
//!
//! [`construction::Construction`] runs these steps for any [`algorithm::Algorithm`]. A
//! [`budget::Budget`] stops them on a grammar that would take too long; on a first reading, skip
//! the lines that mention it.
//!
//! In the comments, `A` and `B` are nonterminals, `X` is any symbol, and `α`, `β` and `γ` are
//! sequences of symbols. A *token* is a terminal in the input, and `$` is the end of the input.
//!
//! The crate has no stable API: `lrgen` pins its exact version.
//!
//! # Timings in the comments
//!
//! Cargo compiles a build script's dependencies without optimisation. Where the code departs from
//! the plain way for speed, its comment says what the plain way would add to the user CPU time that
//! such a build of `lrgen` takes on PostgreSQL's grammar, with 6,500 states and 490,000 transitions.

pub mod algorithm;
pub mod budget;
pub mod collections;
pub mod construction;
pub mod counterexample;
pub mod grammar;
pub mod lookahead;
pub mod lr0;
pub mod precedence;
pub mod sets;
pub mod table;

#[cfg(test)]
mod tests;
