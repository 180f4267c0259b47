//! `-` as the grammar.

use crate::harness::assert_contains;
use crate::run::{BROKEN, Bench};

const LRGEN: &str = r#"%skip " "; pub List = "a" | List "%%" "a";"#;
const YACC: &str = "%%\nlist: 'a' | list \"%%\" 'a';";

#[test]
fn every_command_gives_what_it_gives_for_a_file() {
    let bench = Bench::new("");
    bench.0.write("input", "a %% a");
    let lines = [
        "check G",
        "sets G",
        "states G",
        "table G",
        "parse G input",
        "sample G --seed 1",
        "generate G",
        "report G --input input",
    ];
    for (file, grammar) in [("g.lr", LRGEN), ("g.y", YACC)] {
        bench.0.write(file, grammar);
        for line in lines {
            let from_file = bench.run(&line.replace('G', file)).exits(0).out;
            let piped = bench.feed(&line.replace('G', "-"), grammar).exits(0).out;
            // The grammar's name is escaped in the report, and part of a macro's in the module.
            let renamed = piped
                .replace("<stdin>", file)
                .replace("\\u003cstdin>", file)
                .replace("_stdin_", "g");
            assert!(
                renamed.split_whitespace().eq(from_file.split_whitespace()),
                "{line} for {file}"
            );
        }
    }
    assert_contains(&bench.feed("import -", YACC).exits(0).out, "pub list");
}

#[test]
fn errors_are_located_in_either_notation() {
    let bench = Bench::new("");
    assert_contains(&bench.feed("check -", BROKEN).exits(1).err, "<stdin>:1:9");
    let yacc = bench.feed("check -", "%%\ns: missing;").exits(1).err;
    assert_contains(&yacc, "<stdin>:2:4");
    assert_contains(&yacc, "%token missing");
}

#[test]
fn includes_are_relative_to_the_current_folder() {
    let bench = Bench::new(r#"Word = "word";"#);
    bench.feed("check -", r#"%include "g.lr"; pub Top = Word;"#).exits(0);
}

#[test]
fn the_grammar_and_the_input_cannot_share_it() {
    for line in ["parse -", "parse - -", "report - --input -"] {
        assert_contains(&Bench::new("").feed(line, LRGEN).exits(2).err, "cannot both");
    }
}
