//! `lrgen states`.

use std::io::{self, Write};

use anyhow::Result;
use lrgen::grammar::{Grammar, Symbol};
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::Table;
use serde_json::{Map, Value, json};

use crate::items::{Item, StateItems};
use crate::options::{Format, Source};
use crate::output::{FAINT, FAULT, Output, PLAIN};
use crate::project::Project;
use crate::spelling;
use crate::status::Status;

/// Show the items and transitions of each state
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen states calc.lr\n  lrgen states calc.lr --format dot | dot -Tsvg > calc.svg"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The form of the output; dot is for Graphviz
    #[arg(long, short, value_enum, default_value = "text")]
    format: StatesFormat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum StatesFormat {
    Text,
    Json,
    Dot,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let mut project = Project::open(&arguments.source)?;
    let Some((analysed, table)) = project.build() else {
        return project.fail(
            if arguments.format == StatesFormat::Json { Format::Json } else { Format::Text },
            out,
        );
    };
    let status = project.report();
    let view = StateView { grammar: &analysed.grammar, table: &table };
    let items = StateItems::new(&analysed, &table);
    // Each state is written as it is made, since all of a large grammar's would fill the memory.
    match arguments.format {
        StatesFormat::Text => {}
        StatesFormat::Json => {
            write!(out, "{{\"algorithm\":\"{}\",\"states\":[", table.algorithm.keyword())?
        }
        StatesFormat::Dot => writeln!(
            out,
            "digraph automaton {{\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];"
        )?,
    }
    for state in table.automaton.states.ids() {
        let (items, is_first) = (items.of(state), state.index() == 0);
        match arguments.format {
            StatesFormat::Text => view.print(state, &items, out)?,
            StatesFormat::Json => {
                write!(out, "{}{}", if is_first { "" } else { "," }, view.to_json(state, &items))?
            }
            StatesFormat::Dot => view.draw(state, &items, out)?,
        }
    }
    match arguments.format {
        StatesFormat::Text => {}
        StatesFormat::Json => writeln!(out, "]}}")?,
        StatesFormat::Dot => writeln!(out, "}}")?,
    }
    Ok(status)
}

struct StateView<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
}

impl StateView<'_> {
    fn spell(&self, item: &Item) -> String {
        let text = self.grammar.spell_item(item.production, item.dot);
        match &item.lookahead {
            Some(tokens) => format!("{text}   {}", spelling::set(self.grammar, tokens)),
            None => text,
        }
    }

    fn conflicts(&self, state: StateId) -> Vec<String> {
        let resolutions = self.table.resolutions[state].iter();
        let cells = resolutions
            .map(|resolution| (resolution.token, self.table.cell(state, resolution.token)));
        let describe = |(token, cell): (_, Vec<_>)| {
            let actions: Vec<_> =
                cell.into_iter().map(|action| spelling::action(self.grammar, action)).collect();
            format!("conflict on {}: {}", self.grammar.terminals[token].name, actions.join("/"))
        };
        cells.filter(|(_, cell)| cell.len() > 1).map(describe).collect()
    }

    fn print(&self, state: StateId, items: &[Item], out: &mut Output) -> io::Result<()> {
        out.heading(format_args!("State {}", state.index()))?;
        for item in items {
            let (style, part) =
                if item.is_kernel { (PLAIN, "kernel ") } else { (FAINT, "closure") };
            let line = out.paint(style, format_args!("  {part}  {}", self.spell(item)));
            writeln!(out, "{line}")?;
        }
        for &(symbol, target) in self.table.automaton.transitions(state) {
            writeln!(out, "  on {} go to {}", self.grammar.name(symbol), target.index())?;
        }
        for decision in spelling::decisions(self.grammar, self.table, state) {
            let token = &self.grammar.terminals[decision.token].name;
            writeln!(out, "  precedence on {token}: {}, as {}", decision.outcome, decision.reason)?;
        }
        for conflict in self.conflicts(state) {
            let line = out.paint(FAULT, conflict);
            writeln!(out, "  {line}")?;
        }
        writeln!(out)
    }

    fn to_json(&self, state: StateId, items: &[Item]) -> Value {
        let part = |is_kernel: bool| {
            Value::from_iter(items.iter().filter(|item| item.is_kernel == is_kernel).map(|item| {
                json!({
                    "item": self.grammar.spell_item(item.production, item.dot),
                    "production": self.grammar.number(item.production),
                    "dot": item.dot,
                    "lookahead": item.lookahead.as_ref().map(|tokens| spelling::names(self.grammar, tokens)),
                })
            }))
        };
        let transitions = self.table.automaton.transitions(state).iter().copied();
        let transitions = transitions
            .map(|(symbol, target)| (self.grammar.name(symbol).into(), target.index().into()));
        json!({ "kernel": part(true), "closure": part(false), "transitions": Map::from_iter(transitions) })
    }

    fn draw(&self, state: StateId, items: &[Item], out: &mut Output) -> io::Result<()> {
        let conflicts = self.conflicts(state);
        let lines = items
            .iter()
            .map(|item| format!("{}{}", if item.is_kernel { "" } else { "+ " }, self.spell(item)));
        // Graphviz cannot read one very long string, but joins short ones.
        let label: String = lines
            .chain(conflicts.clone())
            .map(|line| format!(" + \"{}\\l\"", dot_text(&line)))
            .collect();
        let colour = if conflicts.is_empty() { "" } else { ", color=red" };
        writeln!(out, "  {0} [label=\"State {0}\\n\"{label}{colour}];", state.index())?;
        for &(symbol, target) in self.table.automaton.transitions(state) {
            let style =
                if matches!(symbol, Symbol::Nonterminal(_)) { ", style=dashed" } else { "" };
            writeln!(
                out,
                "  {} -> {} [label=\"{}\"{style}];",
                state.index(),
                target.index(),
                dot_text(self.grammar.name(symbol))
            )?;
        }
        Ok(())
    }
}

/// The inside of a quoted string. Graphviz would also expand `\N` and `&lt;` there.
fn dot_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
