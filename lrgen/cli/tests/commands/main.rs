//! Runs the real `lrgen` binary: a module for each command, and one for what they share.

mod adapter;
mod check;
mod completions;
mod encodings;
mod features;
mod generate;
mod grmtools;
#[allow(dead_code, reason = "shared with the library's tests")]
#[path = "../../../tests/compiled/harness.rs"]
mod harness;
mod import;
mod includes;
mod lalrpop;
mod lexing;
mod manners;
mod parse;
mod recover;
mod run;
mod sample;
mod sets;
mod standard_input;
mod states;
mod table;
mod textbook;
mod yacc;
mod yacc_corpus;
mod yacc_end;
mod yacc_faults;
