//! Five production grammars give Bison's counts and parses. They are read from `../shared/corpus`.

use lrgen::Algorithm;
use lrgen::pack::Layout;
use lrgen_tables::table::{ConflictKind, Table};
use serde_json::Value;

use crate::conflicts::check_examples;
use crate::support::{self, Parser};
use crate::textbook::recorded_outcome;

fn conflicts(table: &Table) -> [Value; 2] {
    [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce]
        .map(|kind| table.count_conflicts(kind).into())
}

#[test]
fn counts_parses_and_examples_hold() {
    let folder = "../../shared/corpus";
    if !std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).is_dir() {
        return eprintln!("skipped: ../shared/corpus is absent");
    }
    for path in support::files(folder, "lr") {
        let name = path.display().to_string();
        let analysed = support::analyse(&std::fs::read_to_string(&path).unwrap()).unwrap();
        let recorded: Value =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        for (algorithm, percent) in [(Algorithm::Lalr, 100), (Algorithm::Ielr, 101)] {
            let (table, recorded) =
                (support::table(&analysed, algorithm), &recorded[algorithm.keyword()]);
            assert_eq!(
                conflicts(&table),
                ["shift_reduce", "reduce_reduce"].map(|key| recorded[key].clone()),
                "{name}"
            );
            let (states, bisons) =
                (table.automaton.states.len() as u64, recorded["states"].as_u64().unwrap());
            assert!(
                states * 100 <= bisons * percent && states >= table.automaton.cores.len() as u64,
                "{name}: {states}"
            );
            assert!(algorithm == Algorithm::Ielr || states == bisons, "{name}: {states}");
        }
        let parser =
            Parser::of(&analysed, &support::table(&analysed, Algorithm::Auto), Layout::BySize);
        for parse in recorded["parses"].as_array().unwrap() {
            let input = parse["input"].as_str().unwrap();
            assert_eq!(parser.outcome(input), recorded_outcome(parse), "{input:?} in {name}");
        }
        check_examples(&name, &analysed);
    }
}
