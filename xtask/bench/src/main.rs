//! Times lrgen's parsers beside their peers. `cargo xtask bench` runs it once for each workload,
//! so that none inherits another's heap.

mod arithmetic;
mod bison;
mod decoded_json;
mod entrants;
mod fold;
mod json;
mod language;
mod lua;
mod race;
mod random;
mod report;
mod scale;
mod valid_input;

use anyhow::{Context, Result, bail};

const INPUT_BYTES: usize = 5_000_000;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [workload, rounds, only @ ..] = &arguments[..] else {
        bail!("usage: lrgen-bench WORKLOAD ROUNDS [ENTRANT...]");
    };
    let rounds = rounds.parse().context("the rounds must be a number above zero")?;
    let mut race = match workload.as_str() {
        "arithmetic" => arithmetic::race(),
        "json" => json::race(),
        "language" => language::race(),
        "decoded-json" => decoded_json::race(),
        "tiny" => arithmetic::tiny_race(),
        "lua" => lua::race()?,
        "recovery" => return lua::compare_recovery(),
        "valid-input" => return valid_input::run(rounds),
        "scale" => return scale::run(rounds),
        _ => bail!("no workload `{workload}`"),
    };
    // For a profiler's sake.
    race.entrants.retain(|entrant| only.is_empty() || only.iter().any(|name| name == entrant.name));
    report::print(workload, &race.run(rounds)?);
    Ok(())
}
