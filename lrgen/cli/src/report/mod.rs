//! The report: one HTML page, which holds the grammar as compact JSON and draws it on demand.
//!
//! The modules here write that data. The page itself is in `assets/`, where `model.js` reads it.

mod conflicts;
mod diagram;
mod grammar;
mod lexing;
mod page;
mod pool;
mod states;
mod trace;

use lrgen::pipeline::Analysed;
use lrgen_tables::table::Table;
use serde_json::json;

use self::pool::Pool;
pub use self::trace::Trace;
use crate::project::Project;

/// The HTML of the page. With a `trace`, it can step through that parse.
pub fn page(
    project: &Project,
    analysed: &Analysed,
    table: &Table,
    trace: Option<&Trace>,
) -> String {
    let sources = &project.run.sources;
    let mut pool = Pool::default();
    let mut data = json!({
        "name": lrgen::files::file_name(project.path()),
        "algorithm": table.algorithm.to_string(),
        "warnings": conflicts::diagnostics(&project.run.diagnostics, sources),
    });
    data["rules"] = project.tree().map(diagram::describe).into();
    data["lexing"] = project.tree().map(|file| lexing::describe(&analysed.grammar, file)).into();
    data["grammar"] = grammar::describe(analysed, &mut pool);
    data["states"] = states::describe(analysed, table, &mut pool);
    data["conflicts"] = conflicts::describe(analysed, table, sources, &mut pool);
    data["input"] = trace.map(|trace| trace.describe(&mut pool)).into();
    data["lists"] = pool.lists();
    data["texts"] = pool.texts();
    page::assemble(&data)
}
