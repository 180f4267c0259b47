//! What it costs to ask for recovery where the input has no error.

use std::fmt::Debug;
use std::num::NonZeroUsize;

use anyhow::{Context, Result, ensure};
use logos::Logos;
use lrgen_runtime::Tree;
use xtask::statistics::median_ratio;

use crate::language::Token;
use crate::race::{Entrant, Lap, Race};
use crate::{arithmetic, json, language};

lrgen_runtime::include_parser!(mod tokens = "language_tokens");
lrgen_runtime::include_parser!(mod tokens_and_text = "language_tokens_and_text");
lrgen_runtime::include_parser!(mod tree = "language_tree");

pub fn run(rounds: NonZeroUsize) -> Result<()> {
    println!("valid-input: the recovering parse's time over the plain one's");
    let compare = |name: &str, race: Race| -> Result<()> {
        let times = race.run(rounds)?.entrants;
        println!("  {name:<32}{:>6.2}", median_ratio(&times[1].rounds, &times[0].rounds));
        Ok(())
    };
    let beside_first = |mut race: Race, recovering| {
        race.entrants.splice(1.., [recovering]);
        race
    };
    compare("arithmetic", beside_first(arithmetic::race(), arithmetic::recovering()))?;
    compare("json", beside_first(json::race(), json::recovering()))?;
    compare("language", beside_first(language::race(), language::recovering()))?;
    let with_logos = language_race(
        |input| Ok(tokens::parse_input(Token::lexer(input).spanned())?),
        |input| flawless(tokens::parse_input_recovering(Token::lexer(input).spanned())),
        |&checksum| checksum,
    );
    compare("language, logos", with_logos)?;
    let with_text = language_race(
        |input| Ok(tokens_and_text::parse_input(Token::lexer(input).spanned())?),
        |text| {
            flawless(tokens_and_text::parse_input_recovering(Token::lexer(text).spanned(), text))
        },
        |&checksum| checksum,
    );
    compare("language, logos and the text", with_text)?;
    let to_tree = language_race(
        |input| Ok(tree::parse_input_tree(input)?),
        |input| {
            let (tree, errors) = tree::parse_input_tree_recovering(input);
            flawless((Some(tree), errors))
        },
        |tree: &Tree<_>| tree.root().descendants().count() as u64,
    );
    compare("language, to a tree", to_tree)
}

/// The value of a recovering parse that must have found no error.
pub fn flawless<T>((value, errors): (Option<T>, Vec<impl Debug>)) -> Result<T> {
    ensure!(errors.is_empty(), "{:?}", errors[0]);
    value.context("there is no value")
}

type Parse<T> = fn(&str) -> Result<T>;

fn language_race<T: 'static>(
    plain: Parse<T>,
    recovering: Parse<T>,
    checksum: fn(&T) -> u64,
) -> Race {
    let entrant =
        |name, parse: Parse<T>| Entrant::new(name, move |it| Lap::of(it, parse, checksum));
    let entrants = vec![entrant("plain", plain), entrant("recovering", recovering)];
    Race::new(language::input::generate(crate::INPUT_BYTES), entrants)
}
