//! The six entrants of a workload.
//!
//! Its folder has the same grammar and actions for each tool, all starting from a rule `Input`, and
//! its module has a logos `Token` and a `by_hand::parse`.

use std::fmt::Debug;

use anyhow::{Error, anyhow};
use logos::Logos;

/// The tokens of `input` as LALRPOP takes them.
pub fn tokens<'input, T>(input: &'input str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'input, Source = str, Error = (), Extras = ()>,
{
    T::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

/// For errors that borrow the input.
pub fn owned(error: impl Debug) -> Error {
    anyhow!("{error:?}")
}

/// Includes a workload's parsers, and defines `entrants()` and lrgen's `recovering()`.
macro_rules! entrants {
    ($workload:literal, $bison:ident, $checksum:expr) => {
        lrgen_runtime::include_parser!(pub mod parser = $workload);
        lalrpop_util::lalrpop_mod!(with_logos, concat!("/", $workload, "_logos.rs"));
        lalrpop_util::lalrpop_mod!(with_built_in, concat!("/", $workload, "_built_in.rs"));
        #[allow(clippy::all)]
        mod grmtools {
            include!(concat!(env!("OUT_DIR"), "/", $workload, "/lrlex.l.rs"));
            include!(concat!(env!("OUT_DIR"), "/", $workload, "/lrpar.y.rs"));

            pub(super) use {lrlex_l::lexerdef, lrpar_y::parse};
        }

        pub fn recovering() -> crate::race::Entrant {
            crate::race::Entrant::new("recovering", |input| {
                let parse = |input| crate::valid_input::flawless(parser::parse_input_recovering(input));
                crate::race::Lap::of(input, parse, $checksum)
            })
        }

        fn entrants() -> Vec<crate::race::Entrant> {
            use crate::entrants::{owned, tokens};
            use crate::race::{Entrant, Lap};
            use anyhow::Context;

            // What a peer must construct first is not timed.
            let (logos, built_in) = (with_logos::InputParser::new(), with_built_in::InputParser::new());
            let definition = grmtools::lexerdef();
            vec![
                Entrant::new("lrgen", |input| Lap::of(input, |input| Ok(parser::parse_input(input)?), $checksum)),
                Entrant::new("LALRPOP + logos", move |input| {
                    Lap::of(input, |input| logos.parse(tokens(input)).map_err(owned), $checksum)
                }),
                Entrant::new("LALRPOP", move |input| {
                    Lap::of(input, |input| built_in.parse(input).map_err(owned), $checksum)
                }),
                Entrant::new("lrpar", move |input| {
                    let lexer = std::cell::OnceCell::new();
                    let parse = |input| grmtools::parse(lexer.get_or_init(|| definition.lexer(input))).0;
                    Lap::of(input, |input| parse(input).context("syntax error"), $checksum)
                }),
                Entrant::new("Bison + flex", |input| crate::bison::lap(crate::bison::Parser::$bison, input)),
                Entrant::new("by hand", |input| {
                    Lap::of(input, |input| by_hand::parse(input).context("syntax error"), $checksum)
                }),
            ]
        }
    };
}
pub(crate) use entrants;
