//! Five production grammars behave the same from `.y`, from `.lr` and imported, and as in Bison.
//! They are read from `../shared/corpus`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::harness::workspace;
use crate::run::{Bench, Outcome};

#[test]
fn counts_and_parses_match() {
    let folder = workspace().join("../shared/corpus");
    if !folder.is_dir() {
        return eprintln!("skipped: ../shared/corpus is absent");
    }
    for name in ["awk", "java7", "mruby", "php7", "postgres"] {
        compare(&folder.join(name));
    }
}

fn compare(stem: &Path) {
    let bench = Bench::new("");
    let [yacc, native, recorded] = ["y", "lr", "json"].map(|ending| stem.with_extension(ending));
    let run = |line: &str, grammar: &Path| Outcome::of(bench.command(line).arg(grammar));
    let recorded: Value = serde_json::from_slice(&fs::read(recorded).unwrap()).unwrap();
    run("import -o g.lr", &yacc).exits(0);
    bench.run("check g.lr").exits(0);

    let parses = recorded["parses"].as_array().unwrap();
    let inputs = Vec::from_iter(parses.iter().map(|parse| parse["input"].as_str().unwrap()));
    let inputs = bench.0.write("inputs", inputs.join("\n") + "\n");
    let results = [&yacc, &native, Path::new("g.lr")].map(|grammar| {
        let check = run("check -a lalr -f json", grammar).json();
        for key in ["states", "shift_reduce", "reduce_reduce"] {
            assert_eq!(check[key], recorded["lalr"][key], "{key} of {}", grammar.display());
        }
        Outcome::of(bench.command("parse --lines -f json").args([grammar, &inputs])).json_lines()
    });
    assert!(results.iter().all(|result| *result == results[0]), "{}", stem.display());

    assert_eq!(results[0].len(), parses.len());
    let sorted = |set: &Value| {
        let mut members = Vec::from_iter(set.as_array()?.iter().map(Value::to_string));
        members.sort();
        Some(members)
    };
    for (found, parse) in results[0].iter().zip(parses) {
        for key in ["ok", "reductions", "offset"] {
            assert_eq!(found[key], parse[key], "{key} of {}", parse["input"]);
        }
        assert_eq!(sorted(&found["expected"]), sorted(&parse["expected"]), "{}", parse["input"]);
    }
}
