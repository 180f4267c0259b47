//! Token 0, the end of input, in the rules of a yacc file. The winners are those of Bison 3.8.2.

use serde_json::json;

use crate::harness::{Program, assert_contains};
use crate::run::Bench;
use crate::yacc::{accepts, yacc};

const STOP: &str = "%token STOP 0";

/// The last production that the parser reduces for `q`.
fn winner(bench: &Bench, file: &str) -> String {
    let parse = bench.feed(&format!("parse {file} -f json"), "q").exits(0).json();
    let number = parse["reductions"].as_array().unwrap().last().unwrap().as_u64().unwrap();
    let table = bench.run(&format!("table {file} -f json")).json();
    table["productions"][number as usize - 1].as_str().unwrap().into()
}

#[test]
fn token_zero_is_the_end_of_input() {
    for (declaration, end) in [("%token END 0 \"end of file\"", "\"end of file\""), ("", "YYEOF")] {
        let bench = yacc(format!("{declaration} %% s: list {end}; list: 'a' | list 'a';"));
        assert_eq!(bench.run("check g.y -f json").exits(0).json()["states"], 6);
        assert!(accepts(&bench, "a a"));
        assert_eq!(
            bench.feed("parse g.y -f json", "a END").json()["expected"],
            json!(["'a'", "$"])
        );
    }
    let bench = yacc("%token END 0 %% s: line | s line; line: 'a' ';' | 'a' END;");
    assert_contains(&bench.run("check g.y").exits(0).err, "`END` is read as an ordinary token");
    assert!(accepts(&bench, "a ; a END"));
}

#[test]
fn a_conflict_with_its_shift_is_shift_reduce() {
    let rules = "%% cmd: 'q' STOP | 'q';";
    let bench = yacc(format!("{STOP} {rules}"));
    let check = bench.run("check g.y -f json").exits(1);
    assert_eq!([&check.json()["shift_reduce"], &check.json()["reduce_reduce"]], [1, 0]);
    assert_contains(&check.err, "shift/reduce conflict");
    assert_eq!(bench.feed("parse g.y -f json", "q").json()["reductions"], json!([1]));
    yacc(format!("{STOP} %expect 1 {rules}")).run("check g.y").exits(0);
}

#[test]
fn the_winner_is_bisons_before_and_after_import() {
    for (grammar, before, after) in [
        ("%% s: 'q' STOP | 'q';", "s = 'q' $", r#"s = "q" STOP"#),
        ("%expect 1 %% s: 'q' | 'q' STOP;", "s = 'q' $", r#"s = "q" STOP"#),
        ("%% s: a | b; a: 'q'; b: 'q' STOP;", "s = b", "s = b"),
        ("%% s: 'q' a | 'q' b; a: ; b: STOP;", "s = 'q' b", r#"s = "q" b"#),
        ("%% s: a STOP | 'q' STOP; a: 'q';", "s = 'q' $", r#"s = "q" STOP"#),
        ("%left 'q' %left STOP %% s: 'q' | 'q' STOP;", "s = 'q' $", r#"s = "q" STOP"#),
        ("%left STOP %left 'q' %% s: 'q' STOP | 'q';", "s = 'q'", r#"s = "q""#),
        ("%left STOP %% s: 'q' STOP | 'q' %prec STOP;", "s = 'q'", r#"s = "q""#),
    ] {
        let bench = yacc(format!("{STOP} {grammar}"));
        bench.run("import g.y -o g.lr").exits(0);
        bench.run("check g.lr").exits(0);
        assert_eq!([winner(&bench, "g.y"), winner(&bench, "g.lr")], [before, after], "{grammar}");
    }
}

#[test]
fn an_import_warns_of_a_decision_that_it_loses() {
    let bench = yacc(format!("{STOP} %nonassoc 'q' STOP %% s: 'q' STOP | 'q';"));
    assert!(!accepts(&bench, "q"));
    assert_contains(&bench.run("import g.y").exits(0).err, "cannot say what precedence decides");
}

#[test]
fn its_shift_works_in_every_command() {
    let bench = yacc(format!("{STOP} %expect 1 %% s: 'p' 'q' STOP | 'p' 'q';"));
    for show in ["tree", "trace", "derivation", "tokens"] {
        for (input, status) in [("p q", 0), ("p", 1), ("p q q", 1), ("q", 1), ("", 1)] {
            bench.feed(&format!("parse g.y --show {show}"), input).exits(status);
            bench.feed(&format!("parse g.y --show {show} --recover"), input).exits(status);
        }
    }
    assert_eq!(bench.feed("parse g.y -f json", "p q q").json()["expected"], json!(["$"]));
    assert_eq!(bench.run("sample g.y -n 2").exits(0).out, "p q\np q\n");
    bench.feed("report g.y --input -", "p q").exits(0);
    let module = bench.run("generate g.y").exits(0).out;
    let source = r#"#[path = "out/g.rs"] mod g;
        fn main() { print!("{:?}", ["p q", "p"].map(|it| g::parse_s(it).is_ok())); }"#;
    assert_eq!(Program::bare(source).module("g", &module).run(), "[true, false]");
}
