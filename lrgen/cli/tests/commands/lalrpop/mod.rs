//! `.lalrpop` files: the text of an import, its errors, and what its parser does.

mod compiled;
mod faults;
mod text;
