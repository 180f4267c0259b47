//! Tests that compile generated modules and run them.

mod harness;
mod package;

mod actions;
mod build_script;
mod combinations;
mod composition;
mod conditions;
mod context;
mod error_types;
mod exits;
mod include;
mod inlined_failures;
mod lalrpop_errors;
mod lexing;
mod lints;
mod locations;
mod mistakes;
mod names;
mod options;
mod output;
mod own_lexer;
mod ownership;
mod positions;
mod recovery;
mod recovery_limits;
mod recovery_property;
mod signatures;
mod spans;
mod stale_modules;
mod tree;
mod types;
mod wrong_tokens;
