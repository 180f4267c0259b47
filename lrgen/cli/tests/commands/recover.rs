//! `lrgen parse --recover`.

use serde_json::{Value, json};

use crate::harness::assert_contains;
use crate::run::Bench;

const CALLS: &str = r#"%skip r"\s+"; %token N as "a number" = r"[0-9]+";
    pub Calls = Call*; Call = "p" "(" N ")" ";";"#;
const CATCHING: &str =
    r#"%skip " "; pub Uses = Use*; Use = "use" Name ";" | error ";"; Name = "a";"#;

/// The value of `key` in each object of `list`.
fn column(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn json_has_the_first_error_and_all_with_their_repairs() {
    let input = "p(1;\np(2)@;\np(";
    let found = Bench::new(CALLS).feed("parse g.lr --recover -f json", input).exits(1).json();
    assert_eq!((&found["ok"], &found["offset"]), (&json!(false), &json!(3)));
    assert_eq!(found["expected"], json!(["\")\""]));
    let errors = &found["errors"];
    assert_eq!(
        column(errors, "kind"),
        json!(["unexpected_token", "invalid_token", "unexpected_end"])
    );
    assert_eq!(column(errors, "offset"), json!([3, 9, 14]));
    assert_eq!(column(errors, "end"), json!([4, 10, 14]));
    assert_eq!(column(errors, "line"), json!([1, 2, 3]));
    assert_eq!(column(errors, "column"), json!([4, 5, 3]));
    assert_eq!(errors[0]["message"], "`(` is never closed: expected `)`, found `;`");
    assert_eq!(
        errors[0]["labels"],
        json!([
            { "start": 1, "end": 2, "message": "this `(` is never closed" },
            { "start": 3, "end": 3, "message": "`)` probably belongs here" },
        ])
    );
    assert_eq!(
        errors[0]["repair"],
        json!([{ "action": "insert", "token": "\")\"", "text": ")", "start": 3, "end": 3 }])
    );
    assert_eq!(errors[1]["repair"], json!([{ "action": "delete", "start": 9, "end": 10 }]));
    assert_eq!(errors[2]["expected"], json!(["N"]));
    assert_eq!(column(&errors[2]["repair"], "token"), json!(["N", "\")\"", "\";\""]));
}

#[test]
fn a_correct_input_is_shown_as_without_it() {
    let bench = Bench::new(CALLS);
    for show in ["tree", "trace", "derivation", "tokens"] {
        let [plain, recovering] = ["", "--recover"]
            .map(|flag| bench.feed(&format!("parse g.lr --show {show} {flag}"), "p(1);").exits(0));
        assert_eq!((plain.out, plain.err), (recovering.out, recovering.err));
    }
    assert_eq!(
        bench.feed("parse g.lr --recover -f json", "p(1);").exits(0).json(),
        json!({ "ok": true, "reductions": [3, 4, 2], "errors": [] })
    );
}

#[test]
fn the_tree_marks_what_is_missing_and_skipped() {
    let bench = Bench::new(CALLS);
    let outcome = bench.feed("parse g.lr --recover", "@ p(); @").exits(1);
    let tree = r#"Calls
├─ (skipped)
│  └─ (no token) @
├─ Call
│  ├─ "p"
│  ├─ "("
│  ├─ N (missing)
│  ├─ ")"
│  └─ ";"
└─ (skipped)
   └─ (no token) @
"#;
    assert_eq!(outcome.out, tree);
    let found = bench.feed("parse g.lr --recover --show tree -f json", "@ p(); @").json();
    let nodes = &found["tree"];
    assert_eq!(nodes[1], json!({ "skipped": true, "children": [0] }));
    assert_eq!(
        nodes[4],
        json!({ "token": "N", "text": "", "start": 4, "end": 4, "missing": true })
    );
    assert_eq!(nodes[10], json!({ "rule": "Calls", "production": 2, "children": [1, 7, 9] }));
}

#[test]
fn an_error_production_holds_what_it_stands_for() {
    let (bench, input) = (Bench::new(CATCHING), "use a a ;");
    let tree = r#"Uses
└─ Use
   ├─ error
   │  ├─ "use"
   │  ├─ "a"
   │  └─ "a"
   └─ ";"
"#;
    assert_eq!(bench.feed("parse g.lr --recover", input).exits(1).out, tree);
    let shown = |show: &str| {
        bench.feed(&format!("parse g.lr --recover -f json --show {show}"), input).json()[show]
            .take()
    };
    assert_eq!(
        column(&shown("trace"), "action").as_array().unwrap()[..7],
        ["shift", "shift", "pop", "pop", "skip", "shift", "shift"]
    );
    assert_eq!(column(&shown("tokens"), "text"), json!(["use", "a", "a", ";"]));
}

#[test]
fn the_derivation_leaves_out_what_was_given_up() {
    let grammar = r#"pub S = A "b" "c" ";" | error ";"; A = "a";"#;
    let found = Bench::new(grammar).feed("parse g.lr --recover --show derivation -f json", "abb;");
    assert_eq!(found.json()["derivation"], json!(["S", "error \";\""]));
}

#[test]
fn the_trace_shows_insertions_and_skips() {
    let text = Bench::new(CALLS).feed("parse g.lr --recover --show trace", "p(1; @").exits(1).out;
    for part in ["1 ‹\")\"› ; @ $", "insert, shift", "skip", "accept"] {
        assert_contains(&text, part);
    }
}

#[test]
fn each_line_recovers_by_itself() {
    let (bench, input) = (Bench::new(CALLS), "p(1; p(2); p 3);\np(1);\np(1)\n");
    let results = bench.feed("parse g.lr --recover --lines -f json", input).exits(1).json_lines();
    let lines = results.iter().map(|result| column(&result["errors"], "line"));
    assert_eq!(Value::from_iter(lines), json!([[1, 1], [], [3]]));
    let errors = bench.feed("parse g.lr --recover --lines", input).exits(1).err;
    for place in ["<stdin>:1:4", "<stdin>:1:14", "<stdin>:3:5"] {
        assert_contains(&errors, place);
    }
}

#[test]
fn a_limit_ends_it_with_an_unfinished_tree() {
    let bench = Bench::new(&format!("%max_errors 2; {CALLS}"));
    let outcome = bench.feed("parse g.lr --recover", "p(1; p(2); ".repeat(5)).exits(1);
    assert_eq!(outcome.err.matches("error:").count(), 2);
    assert_contains(&outcome.err, "%max_errors");
    assert!(outcome.out.starts_with("Calls (unfinished)\n"), "{}", outcome.out);
    assert_eq!(outcome.out.matches("\"p\"").count(), 5);
    let json = bench.feed("parse g.lr --recover -f json", "p(1; p(2); ".repeat(5)).exits(1).json();
    assert_eq!(column(&json["errors"], "reached_max_errors"), json!([false, true]));
}

#[test]
fn input_that_is_not_text_is_one_error() {
    let found = Bench::new(CALLS).feed("parse g.lr --recover -f json", b"p(\xFF").exits(1).json();
    assert_eq!(column(&found["errors"], "kind"), json!(["not_utf8"]));
    assert_eq!(found["offset"], 2);
}

#[test]
fn thousands_of_errors_on_one_line_each_get_their_place_and_a_window() {
    const COUNT: usize = 3_000;
    let input = "p(1; p(2); ".repeat(COUNT);
    let errors = Bench::new(CALLS).feed("parse g.lr --recover", &input).exits(1).err;
    assert_eq!(errors.matches("error:").count(), COUNT);
    assert_contains(&errors, &format!("<stdin>:1:{}\n", input.len() - 7));
    assert!(errors.len() < 1_200 * COUNT);
}

#[test]
fn what_is_given_up_after_the_start_rule_stays_under_the_root() {
    // Finishing an `A` takes more insertions than any search tries.
    let grammar = r#"pub E = E "+" A | "n"; A = B B B B B B; B = C C C C C C; C = D D D D D D;
        D = F F F F F F; F = G G G G G G; G = H H H H H H H H; H = "a" "b" | "c" "d" | "(" H ")";"#;
    let tree = Bench::new(grammar).feed("parse g.lr --recover", "n+a").exits(1).out;
    assert_eq!(tree, "E\n├─ \"n\"\n└─ (skipped)\n   ├─ \"+\"\n   └─ \"a\"\n");
}
