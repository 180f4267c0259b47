//! `lrgen sets`.

use std::io::{self, Write};

use anyhow::Result;
use lrgen::analysis::Sets;
use lrgen::diagnostic::listed;
use lrgen::grammar::{Grammar, NonterminalId, TerminalSet};
use lrgen::index::IdVec;
use serde_json::{Map, Value, json};

use crate::ll1::{self, Clash};
use crate::options::{Format, View};
use crate::output::Output;
use crate::project::Project;
use crate::spelling;
use crate::status::Status;

/// Show nullable, FIRST, FOLLOW and guide sets, and whether the grammar is LL(1)
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  lrgen sets calc.lr")]
pub struct Arguments {
    #[command(flatten)]
    view: View,
}

pub fn run(Arguments { view }: &Arguments, out: &mut Output) -> Result<Status> {
    let mut project = Project::open(&view.source)?;
    let Some(analysed) = project.analyse() else { return project.fail(view.format, out) };
    let status = project.report();
    let (grammar, sets) = (&analysed.grammar, &analysed.sets);
    let clashes = ll1::clashes(grammar, sets);
    match view.format {
        Format::Text => print(grammar, sets, &clashes, out)?,
        Format::Json => out.json(&to_json(grammar, sets, &clashes))?,
    }
    Ok(status)
}

fn print(grammar: &Grammar, sets: &Sets, clashes: &[Clash], out: &mut Output) -> io::Result<()> {
    let rule_row = |rule| {
        let nullable = if sets.nullable.contains(rule) { "yes" } else { "no" };
        let name = grammar.nonterminals[rule].name.clone();
        [
            name,
            nullable.into(),
            spelling::set(grammar, &sets.first[rule]),
            spelling::set(grammar, &sets.follow[rule]),
        ]
    };
    out.columns(
        ["Rule", "Nullable", "FIRST", "FOLLOW"],
        &grammar.rules().map(rule_row).collect::<Vec<_>>(),
    )?;
    writeln!(out)?;
    let production_row = |id| {
        [
            grammar.number(id).to_string(),
            grammar.spell_production(id),
            spelling::set(grammar, &sets.guide(grammar, id)),
        ]
    };
    out.columns(
        ["#", "Production", "Guide set"],
        &grammar.alternatives().map(production_row).collect::<Vec<_>>(),
    )?;
    writeln!(out)?;
    out.heading(if clashes.is_empty() {
        "The grammar is LL(1)."
    } else {
        "The grammar is not LL(1)."
    })?;
    for Clash { rule, productions, tokens } in clashes {
        let numbers: Vec<_> =
            productions.iter().map(|&id| grammar.number(id).to_string()).collect();
        let rule = &grammar.nonterminals[*rule].name;
        writeln!(
            out,
            "  In {rule}, productions {} clash on {}",
            listed(&numbers),
            spelling::set(grammar, tokens)
        )?;
    }
    Ok(())
}

fn to_json(grammar: &Grammar, sets: &Sets, clashes: &[Clash]) -> Value {
    let name = |rule: NonterminalId| grammar.nonterminals[rule].name.clone();
    let by_rule = |sets: &IdVec<NonterminalId, TerminalSet>| -> Map<_, _> {
        grammar
            .rules()
            .map(|rule| (name(rule), json!(spelling::names(grammar, &sets[rule]))))
            .collect()
    };
    let clash = |clash: &Clash| {
        let productions = Value::from_iter(clash.productions.iter().map(|&id| grammar.number(id)));
        json!({ "rule": name(clash.rule), "productions": productions, "tokens": spelling::names(grammar, &clash.tokens) })
    };
    json!({
        "nullable": Value::from_iter(grammar.rules().filter(|&rule| sets.nullable.contains(rule)).map(name)),
        "first": by_rule(&sets.first),
        "follow": by_rule(&sets.follow),
        "guide": Value::from_iter(grammar.alternatives().map(|id| spelling::names(grammar, &sets.guide(grammar, id)))),
        "ll1": clashes.is_empty(),
        "clashes": Value::from_iter(clashes.iter().map(clash)),
    })
}
