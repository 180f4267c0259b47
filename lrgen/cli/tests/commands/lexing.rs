//! `parse`, `sample` and `report --input` with each feature of the lexer.

use std::collections::HashSet;

use serde_json::json;

use crate::harness::{assert_contains, workspace};
use crate::run::Bench;

const SCANNED: &str = r#"%ignore_case; %token LONG as "a string" = r"\[=*\[" => find_end;
    pub S = "print" LONG ++ ",";"#;
const EXTERNAL: &str = r#"%extern Tok; %token LONG as "a string": u8 = Tok::Long(n) => n;
    %token "print" = Tok::Print; %token "," = Tok::Comma; pub S = "print" LONG ++ ",";"#;
const BYTES: &str =
    r#"%input bytes; %token HIGH = r"(?-u)[\x80-\xFF]+"; pub S = "é" "<" HIGH ">";"#;

/// Asserts that 40 sentences of `g.lr` parse, and gives those that differ.
#[track_caller]
fn accepted_samples(bench: &Bench) -> HashSet<Vec<u8>> {
    let sentences = bench.command("sample g.lr --count 40 --seed 1").output().unwrap().stdout;
    let results = bench.feed("parse g.lr --lines -f json", &sentences).exits(0).json_lines();
    assert_eq!(results.len(), 40);
    sentences.trim_ascii_end().split(|&byte| byte == b'\n').map(Vec::from).collect()
}

#[test]
fn token_names_stand_in_for_rust_code() {
    for (grammar, cause) in [(SCANNED, "the scanner `find_end`"), (EXTERNAL, "`%extern` lexer")] {
        let bench = Bench::new(grammar);
        for line in ["parse g.lr", "sample g.lr", "report g.lr --input -"] {
            let note = bench.feed(line, "print LONG \",\" LONG").exits(0).err;
            assert_contains(&note, cause);
            assert_contains(&note, "token names");
            assert_contains(&note, "the others are LONG");
        }
        assert_eq!(bench.run("report g.lr").exits(0).err, "");
        let failure = bench.feed("parse g.lr --recover", "print , LONG , LONG ,").exits(1);
        assert_contains(&failure.err, "expected LONG");
        assert!(accepted_samples(&bench).contains(&b"print LONG , LONG"[..]));
    }
}

#[test]
fn an_unknown_token_name_is_quoted_whole() {
    let bench = Bench::new(EXTERNAL);
    for word in ["prune", "foo", "LOSS_2", "größe"] {
        let failure = bench.feed("parse g.lr", format!("print {word} , LONG")).exits(1);
        assert_contains(&failure.err, &format!("found `{word}`"));
    }
    bench.feed("parse g.lr", "print LONG,LONG").exits(0);
}

#[test]
fn a_bytes_grammar_takes_and_gives_what_is_not_utf8() {
    let (bench, input) = (Bench::new(BYTES), b"\xC3\xA9<\xFF\xFE>");
    let found = bench.feed("parse g.lr --show tokens -f json", input).exits(0).json();
    assert_eq!(found["tokens"][2], json!({ "token": "HIGH", "text": "��", "start": 3, "end": 5 }));
    bench.feed("report g.lr --input -", input).exits(0);
    assert_contains(&bench.feed("parse g.lr --recover", &input[..5]).exits(1).err, "<stdin>:1:5");

    let bench = Bench::new(r#"%input bytes; %token HIGH = r"(?-u)\xFF"; pub S = "é" HIGH;"#);
    assert_eq!(accepted_samples(&bench), [b"\xC3\xA9\xFF".into()].into());
    let found = bench.run("sample g.lr -n 1 -f json").json();
    assert_eq!(found, json!({ "sentence": "é�", "bytes": [0xC3, 0xA9, 0xFF] }));
}

#[test]
fn samples_keep_the_case_of_literals() {
    let bench = Bench::new(r#"%ignore_case; pub S = "select";"#);
    assert_eq!(accepted_samples(&bench), [b"select".into()].into());
    bench.feed("parse g.lr", "SeLeCt").exits(0);
}

#[test]
fn samples_may_need_a_fallback() {
    let bench = Bench::new(r#"%fallback ">>" => ">" ">"; pub S = "<" "<" "a" ">" ">" | "b" ">>";"#);
    assert_eq!(accepted_samples(&bench), [b"<<a>>".into(), b"b>>".into()].into());
}

#[test]
fn samples_enter_a_mode_through_skipped_text() {
    let grammar =
        r#"%skip "<" push(tag); %mode tag { %token "b"; %skip ">" pop; } pub S = "b" "a";"#;
    assert!(accepted_samples(&Bench::new(grammar)).contains(&b"<b>a"[..]));
}

#[test]
fn samples_of_the_real_grammars_parse_and_vary() {
    for name in ["lua", "query", "sql", "template"] {
        let path = workspace().join(format!("grammars/src/{name}/{name}.lr"));
        let bench = Bench::new(&format!("%include {:?};", path.to_str().unwrap()));
        assert!(accepted_samples(&bench).len() > 20, "{name}");
    }
}

#[test]
fn lending_the_input_to_an_own_lexer_changes_no_command() {
    let outputs = |declaration| {
        let bench = Bench::new(&format!("{EXTERNAL} {declaration}"));
        let failure = bench.feed("parse g.lr --recover", "print , LONG , LONG ,").exits(1);
        let tree = bench.feed("parse g.lr", "print LONG").exits(0).out;
        [bench.run("check g.lr").exits(0).err, tree, failure.err]
    };
    for declaration in ["%input text;", "%input bytes;"] {
        assert_eq!(outputs(declaration), outputs(""), "{declaration}");
    }
}
