//! The ways to build a parse table.
//!
//! `lrgen` exports [`Algorithm`] as its own, so this one type must stay compatible.

use std::fmt;

/// How the parse table is built. It decides which grammars have conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The first of SLR(1), LALR(1) and IELR(1) that behaves as canonical LR(1) does.
    #[default]
    Auto,
    /// LR(0): a finished production is reduced whatever comes next.
    Lr0,
    /// SLR(1): a production is reduced before the tokens in its rule's FOLLOW set.
    Slr,
    /// LALR(1): the LR(0) states, each with the tokens that can follow there.
    Lalr,
    /// IELR(1): LALR(1), with a state split wherever merging would change what the parser does.
    Ielr,
    /// Canonical LR(1). It behaves as IELR(1) does, with many more states.
    Lr1,
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: [Algorithm; 6] =
        [Self::Auto, Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The short name, such as `slr`.
    #[doc(hidden)]
    pub fn keyword(self) -> &'static str {
        match self {
            Algorithm::Auto => "auto",
            Algorithm::Lr0 => "lr0",
            Algorithm::Slr => "slr",
            Algorithm::Lalr => "lalr",
            Algorithm::Ielr => "ielr",
            Algorithm::Lr1 => "lr1",
        }
    }
}

/// The name in the literature, such as `SLR(1)`.
impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Algorithm::Auto => "auto",
            Algorithm::Lr0 => "LR(0)",
            Algorithm::Slr => "SLR(1)",
            Algorithm::Lalr => "LALR(1)",
            Algorithm::Ielr => "IELR(1)",
            Algorithm::Lr1 => "LR(1)",
        })
    }
}
