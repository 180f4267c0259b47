//! Times lrgen's parser of one workload, with no peer, and prints the nanoseconds and the checksum.
//!
//! `cargo xtask bench release` builds this twice: with today's crates and with the last release's.

use std::hint::black_box;
use std::time::Instant;

#[path = "../arithmetic/input.rs"]
mod arithmetic_input;
#[path = "../fold.rs"]
mod fold;
#[path = "../json/input.rs"]
mod json_input;
#[path = "../json/value.rs"]
mod json_value;
#[path = "../language/input.rs"]
mod language_input;
#[path = "../random.rs"]
mod random;

use json_value::{Member, Value, list_of};

lrgen_runtime::include_parser!(mod arithmetic);
lrgen_runtime::include_parser!(mod json);
lrgen_runtime::include_parser!(mod language);

const INPUT_BYTES: usize = 5_000_000;

fn main() {
    match std::env::args().nth(1).as_deref() {
        Some("arithmetic") => {
            let input = arithmetic_input::generate(INPUT_BYTES);
            time(|| arithmetic::parse_input(black_box(&input)).unwrap(), |&sum| sum);
        }
        Some("json") => {
            let input = json_input::generate(INPUT_BYTES);
            time(|| json::parse_input(black_box(&input)).unwrap(), json_value::checksum);
        }
        Some("language") => {
            let input = language_input::generate(INPUT_BYTES);
            time(|| language::parse_input(black_box(&input)).unwrap(), |&sum| sum);
        }
        _ => panic!("usage: alone arithmetic|json|language"),
    }
}

/// Times the second of two parses. The first warms the caches and the allocator.
fn time<T>(parse: impl Fn() -> T, checksum: impl Fn(&T) -> u64) {
    black_box(parse());
    let start = Instant::now();
    let value = black_box(parse());
    let nanoseconds = start.elapsed().as_nanos();
    println!("{nanoseconds} {}", checksum(&value));
}
