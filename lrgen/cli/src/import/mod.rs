//! Readers of other generators' notations, a folder for each.
//!
//! Each gives the text of a `.lr` file for `lrgen import`. One that can also give the library's
//! syntax tree lets every other command read its notation, through [`crate::project`].

pub mod grmtools;
pub mod lalrpop;
mod nullable;
pub mod yacc;
