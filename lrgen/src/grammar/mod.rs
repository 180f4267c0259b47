//! A grammar as flat productions with precedence. Every name has been looked up.
//!
//! It is already augmented: each `pub` rule has a start symbol and a start production, and these
//! come first among the nonterminals and the productions.

mod bare;
mod flat;
mod semantics;
mod spelling;
mod stacks;

pub use bare::BareGrammar;
pub use flat::{
    Entry, Fallback, Grammar, LexerRule, ModeChange, Nonterminal, Precedence, PrecedenceId,
    Production, Settings, Terminal,
};
pub use lrgen_tables::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
pub use semantics::{
    Action, ActionId, Call, External, Parameter, Position, Semantics, TypeId, Value,
};

pub use crate::read::ast::{Associativity, Matcher, Spanned};
