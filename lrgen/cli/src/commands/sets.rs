//! `lrgen sets`.

use std::io::{self, Write};

use anyhow::Result;
use lrgen::diagnostic::listed;
use lrgen::grammar::{NonterminalId, TerminalSet};
use lrgen::pipeline::Analysed;
use lrgen_tables::collections::index::IdVec;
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
    let clashes = ll1::clashes(&analysed);
    match view.format {
        Format::Text => print(&analysed, &clashes, out)?,
        Format::Json => out.json(&to_json(&analysed, &clashes))?,
    }
    Ok(status)
}

fn print(analysed: &Analysed, clashes: &[Clash], out: &mut Output) -> io::Result<()> {
    let Analysed { grammar, bare, sets, .. } = analysed;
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
            spelling::set(grammar, &sets.guide(bare, id)),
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

fn to_json(analysed: &Analysed, clashes: &[Clash]) -> Value {
    let Analysed { grammar, bare, sets, .. } = analysed;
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
        "guide": Value::from_iter(grammar.alternatives().map(|id| spelling::names(grammar, &sets.guide(bare, id)))),
        "ll1": clashes.is_empty(),
        "clashes": Value::from_iter(clashes.iter().map(clash)),
    })
}
