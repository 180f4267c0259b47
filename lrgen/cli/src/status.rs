//! The exit status.

/// How a command that was called correctly ends. Any `Err` is a wrong call, with status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    /// The grammar or the input is at fault, and has been reported.
    Faulty = 1,
}
