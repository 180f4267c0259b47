//! `lrgen sample`.

use std::collections::HashSet;

use crate::harness::assert_contains;
use crate::run::Bench;
use crate::textbook;

/// Asserts that 40 sentences parse, and gives those that differ.
#[track_caller]
fn accepted_samples(bench: &Bench) -> HashSet<String> {
    let sentences = bench.run("sample g.lr --count 40 --seed 1").exits(0).out;
    let results = bench.feed("parse g.lr --lines -f json", &sentences).json_lines();
    assert_eq!(results.len(), 40, "{sentences}");
    assert!(results.iter().all(|result| result["ok"] == true), "{sentences}");
    sentences.lines().map(String::from).collect()
}

#[test]
fn textbook_samples_parse() {
    for example in textbook::examples() {
        assert!(!accepted_samples(&example.bench).is_empty(), "{}", example.name);
    }
}

#[test]
fn calculator_samples_parse_and_vary() {
    assert!(accepted_samples(&Bench::calculator()).len() > 30);
}

#[test]
fn json_samples_parse_and_vary() {
    assert!(accepted_samples(&Bench::copy("grammars/src/json/json.lr")).len() > 20);
}

#[test]
fn samples_respect_keywords_and_nonassoc() {
    let grammar = r#"%skip " "; %token NAME = r"[ab]"; %nonassoc "a"; pub E = E "a" E | NAME;"#;
    assert_eq!(accepted_samples(&Bench::new(grammar)), ["b", "b a b"].map(String::from).into());
}

#[test]
fn the_seed_decides() {
    let bench = Bench::calculator();
    let [first, again, other] =
        [7, 7, 8].map(|seed| bench.run(&format!("sample g.lr --seed {seed}")).exits(0).out);
    assert_eq!(first, again);
    assert_ne!(first, other);
}

#[test]
fn json_keeps_a_sentence_with_line_breaks_whole() {
    let bench = Bench::new(r#"pub A = "a"; pub B = "b" "\n" "c";"#);
    assert_eq!(bench.run("sample g.lr -n 1 -f json --start B").json()["sentence"], "b\nc");
}

#[test]
fn tokens_that_always_run_together_are_reported() {
    let outcome = Bench::new(r#"%token W = r"\w+"; pub A = W W;"#).run("sample g.lr").exits(1);
    assert_contains(&outcome.err, "%skip");
}

#[test]
fn a_seed_gives_the_same_sentences_on_every_machine() {
    let bench = Bench::new(r#"%skip " "; %token N = r"[a-z]+|[α-ω]"; pub E = N | "(" E E ")";"#);
    let sentences = bench.run("sample g.lr --seed 1 -n 2").exits(0).out;
    assert_eq!(Vec::from_iter(sentences.lines()), ["( oqwn rwn )", "c"]);
}
