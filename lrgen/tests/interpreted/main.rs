//! Tests that run a grammar's packed tables on the runtime, with no compile step.

mod advice;
mod canonical;
mod conditions;
mod conflicts;
mod corpus;
mod diagnostics;
mod errors;
mod expansion;
mod fallbacks;
mod features;
mod lalrpop_habits;
mod lazy;
mod lexer;
mod lexer_property;
mod limits;
mod mistakes;
mod random;
mod reader;
mod recovery;
mod saved_files;
mod support;
mod table_property;
mod textbook;
mod warnings;
