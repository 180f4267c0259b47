//! The sets, tables and parses of the textbook grammars equal those recorded beside them.

use lrgen::Algorithm;
use lrgen::grammar::{Grammar, TerminalSet};
use lrgen::pack::Layout;
use lrgen::pipeline::Analysed;
use lrgen_tables::collections::index::Id;
use lrgen_tables::table::{Action, ConflictKind, Table};
use serde_json::{Map, Value, json};

use crate::support::{self, Outcome, Parser};

fn cases() -> Vec<(String, Analysed, Value)> {
    let paths = support::files("../grammars/textbook", "lr");
    assert_eq!(paths.len(), 22);
    let case = |path: std::path::PathBuf| {
        let analysed = support::analyse(&std::fs::read_to_string(&path).unwrap()).unwrap();
        let recorded =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        (path.display().to_string(), analysed, recorded)
    };
    paths.into_iter().map(case).collect()
}

/// Sorts every array of strings, since sets are unordered.
fn sorted(mut value: Value) -> Value {
    match &mut value {
        Value::Array(items) if items.iter().all(Value::is_string) => {
            items.sort_by_key(|item| item.as_str().map(String::from))
        }
        Value::Array(items) => items.iter_mut().for_each(|item| *item = sorted(item.take())),
        Value::Object(fields) => {
            fields.values_mut().for_each(|field| *field = sorted(field.take()))
        }
        _ => {}
    }
    value
}

#[test]
fn sets_match() {
    for (name, Analysed { grammar, bare, sets, .. }, recorded) in cases() {
        let names = |set: &TerminalSet| {
            Value::from_iter(
                set.to_vec().iter().map(|&token| grammar.terminals[token].name.clone()),
            )
        };
        let rule_name = |rule| grammar.nonterminals[rule].name.clone();
        let found = json!({
            "nullable": Value::from_iter(grammar.rules().filter(|&rule| sets.nullable.contains(rule)).map(rule_name)),
            "first": Map::from_iter(grammar.rules().map(|rule| (rule_name(rule), names(&sets.first[rule])))),
            "follow": Map::from_iter(grammar.rules().map(|rule| (rule_name(rule), names(&sets.follow[rule])))),
            "guide": Value::from_iter(grammar.alternatives().map(|production| names(&sets.guide(&bare, production)))),
        });
        for (key, found) in found.as_object().unwrap() {
            assert_eq!(
                sorted(found.clone()),
                sorted(recorded["sets"][key].clone()),
                "{key} of {name}"
            );
        }
    }
}

fn table_json(grammar: &Grammar, table: &Table) -> Value {
    let spell = |action| match action {
        Action::Shift(state) => format!("s{}", Id::index(state)),
        Action::Reduce(production) => format!("r{}", grammar.number(production)),
        Action::Accept => "acc".into(),
    };
    let states = table.automaton.states.ids().map(|state| {
        let cells = grammar
            .terminals
            .entries()
            .map(|(token, terminal)| (terminal, table.cell(state, token)));
        let action = cells.filter(|(_, cell)| !cell.is_empty()).map(|(terminal, cell)| {
            (terminal.name.clone(), Value::from_iter(cell.into_iter().map(spell)))
        });
        let goto = table
            .automaton
            .gotos(state)
            .map(|(rule, target)| (grammar.nonterminals[rule].name.clone(), target.index().into()));
        json!({ "action": Map::from_iter(action), "goto": Map::from_iter(goto) })
    });
    let count = |kind| table.conflicts().iter().filter(|conflict| conflict.kind == kind).count();
    json!({
        "shift_reduce": count(ConflictKind::ShiftReduce),
        "reduce_reduce": count(ConflictKind::ReduceReduce),
        "states": Value::from_iter(states),
    })
}

#[test]
fn tables_match_cell_for_cell() {
    let mut compared = 0;
    for (name, analysed, recorded) in cases() {
        for algorithm in Algorithm::ALL {
            let Some(recorded) = recorded["tables"].get(algorithm.keyword()) else { continue };
            assert_eq!(
                &table_json(&analysed.grammar, &support::table(&analysed, algorithm)),
                recorded,
                "{algorithm} of {name}"
            );
            compared += 1;
        }
    }
    assert_eq!(compared, 20 * 4);
}

pub fn recorded_outcome(parse: &Value) -> Outcome {
    match parse.get("reductions") {
        Some(reductions) => {
            Outcome::Accepted { reductions: serde_json::from_value(reductions.clone()).unwrap() }
        }
        None => Outcome::Rejected {
            offset: serde_json::from_value(parse["offset"].clone()).unwrap(),
            expected: serde_json::from_value(sorted(parse["expected"].clone())).unwrap(),
        },
    }
}

#[test]
fn parses_match_in_both_layouts() {
    let mut compared = 0;
    for (name, analysed, recorded) in cases() {
        let table = support::table(&analysed, Algorithm::Auto);
        for layout in [Layout::BySize, Layout::Compressed] {
            let parser = Parser::of(&analysed, &table, layout);
            for parse in recorded["parses"].as_array().into_iter().flatten() {
                let input = parse["input"].as_str().unwrap();
                assert_eq!(parser.outcome(input), recorded_outcome(parse), "{input:?} in {name}");
                compared += 1;
            }
        }
    }
    assert!(compared > 100, "{compared}");
}
