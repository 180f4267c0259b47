//! Has `lrgen-tables` build the parse table, and turns what that finds into diagnostics and advice.

mod advice;
mod build;
mod cause;
mod drawing;
mod expanded;
mod message;
mod report;
mod unused;
mod useless;

pub use build::{construction, sets, table};
pub use cause::{Cause, causes};
pub use report::report;
pub use useless::check_rules;
