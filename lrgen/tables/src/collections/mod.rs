//! Data structures that know nothing of grammars.

pub mod bitset;
pub mod digraph;
pub mod index;
pub mod intern;
