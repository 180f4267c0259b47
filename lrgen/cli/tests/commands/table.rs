//! `lrgen table`.

use serde_json::json;

use crate::harness::assert_contains;
use crate::run::{AMBIGUOUS, Bench};
use crate::textbook;

#[test]
fn tables_match_the_textbook() {
    for example in textbook::examples() {
        for (algorithm, table) in example.tables() {
            let found = example.bench.run(&format!("table g.lr -f json -a {algorithm}"));
            let found = found.exits(0).json();
            for (key, answer) in table.as_object().unwrap() {
                assert_eq!(&found[key], answer, "{key} of {} under {algorithm}", example.name);
            }
        }
    }
}

#[test]
fn a_conflicting_cell_is_marked() {
    let text = Bench::new(AMBIGUOUS).run("table g.lr").exits(0).out;
    assert_contains(&text, "s3/r1!");
    assert_contains(&text, "1 shift/reduce, 0 reduce/reduce");
}

#[test]
fn what_precedence_decided_is_marked_and_explained() {
    for (line, cell, outcome) in
        [("left", " r1* ", "reduce"), ("right", " s3* ", "shift"), ("nonassoc", " * ", "error")]
    {
        let bench = Bench::new(&format!("%{line} \"+\"; {AMBIGUOUS}"));
        assert_contains(&bench.run("table g.lr").out, cell);
        let reason = format!("\"+\" is %{line}");
        assert_eq!(
            bench.run("table g.lr -f json").json()["precedence"],
            json!([{ "state": 4, "token": "\"+\"", "production": 1, "outcome": outcome, "reason": reason }])
        );
    }
}

#[test]
fn panels_fit_the_width_and_lose_no_cell() {
    let bench = Bench::calculator();
    let [narrow, wide] =
        [30, 300].map(|width| bench.run(&format!("table g.lr --width {width}")).exits(0).out);
    assert!(narrow.lines().filter(|line| line.contains('|')).all(|line| line.len() <= 30));
    assert!(cells(&wide).len() > 50);
    assert_eq!(cells(&narrow), cells(&wide));
}

/// Each entry of the table with its state.
fn cells(text: &str) -> Vec<(usize, &str)> {
    let mut cells = Vec::new();
    for (state, row) in text.lines().filter_map(|line| line.split_once('|')) {
        let Ok(state) = state.trim().parse() else { continue };
        cells.extend(row.split_whitespace().filter(|&cell| cell != "|").map(|cell| (state, cell)));
    }
    cells.sort_unstable();
    cells
}

#[test]
fn a_cell_that_would_reduce_forever_is_left_out() {
    let bench =
        Bench::new(r#"%left "b"; %left HIGH; pub S = A S "x" | "b"; A = %empty %prec HIGH;"#);
    let table = bench.run("table g.lr -f json").exits(0).json();
    let after_a = table["states"][0]["goto"]["A"].as_u64().unwrap() as usize;
    assert_eq!(table["states"][after_a]["action"], serde_json::json!({}));
    assert!(bench.run("check g.lr").exits(1).err.contains("reduce forever"));
}
