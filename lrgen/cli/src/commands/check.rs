//! `lrgen check`.

use std::io::Write;

use anyhow::Result;
use lrgen::diagnostic::counted;
use lrgen_tables::table::ConflictKind;
use serde_json::{Value, json};

use crate::classes::Classes;
use crate::diagnostics;
use crate::options::{Format, View};
use crate::output::Output;
use crate::project::Project;
use crate::status::Status;

/// Report errors, warnings and conflicts
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  lrgen check calc.lr\n  lrgen check calc.lr --format json")]
pub struct Arguments {
    #[command(flatten)]
    view: View,
}

pub fn run(Arguments { view }: &Arguments, out: &mut Output) -> Result<Status> {
    let mut project = Project::open(&view.source)?;
    let Some((analysed, table)) = project.check() else {
        return project.fail(view.format, out);
    };
    let status = project.report();
    let (states, productions) =
        (table.automaton.states.len(), analysed.grammar.alternatives().count());
    let shift_reduce = table.count_conflicts(ConflictKind::ShiftReduce);
    let reduce_reduce = table.count_conflicts(ConflictKind::ReduceReduce);
    let is_forced = analysed.grammar.algorithm(view.source.algorithm) != lrgen::Algorithm::Auto;
    let classes = Classes::of(&analysed, &table, is_forced);
    match view.format {
        Format::Json => out.json(&json!({
            "ok": status == Status::Fine,
            "algorithm": table.algorithm.keyword(),
            "states": states,
            "shift_reduce": shift_reduce,
            "reduce_reduce": reduce_reduce,
            "productions": productions,
            "reason": classes.as_ref().map(|classes| &classes.reason),
            "classes": classes.as_ref().map(classes_json),
            "diagnostics": diagnostics::to_json(&project.run),
        }))?,
        Format::Text => {
            let (reason, membership) = match classes {
                Some(classes) => {
                    (format!(", {}", classes.reason), format!("; {}", classes.sentence()))
                }
                None => Default::default(),
            };
            let (name, algorithm) = (project.path().display(), table.algorithm);
            let counts = [
                counted(productions, "production"),
                counted(states, "state"),
                conflicts(shift_reduce, reduce_reduce),
            ];
            writeln!(out, "{name}: {algorithm} table{reason}; {}{membership}", counts.join(", "))?;
        }
    }
    Ok(status)
}

fn classes_json(classes: &Classes) -> Value {
    classes.all.iter().map(|class| (class.key, class.has_grammar)).collect()
}

fn conflicts(shift_reduce: usize, reduce_reduce: usize) -> String {
    match (shift_reduce, reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (_, 0) => counted(shift_reduce, "shift/reduce conflict"),
        (0, _) => counted(reduce_reduce, "reduce/reduce conflict"),
        _ => format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"),
    }
}
