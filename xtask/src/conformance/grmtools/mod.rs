//! Compares what `lrgen import` makes of grammars for grmtools with lrpar's own parsers.

mod pairs;
mod promql;

use anyhow::Result;

use super::{Extent, Verdict, Workspace};

pub fn run(workspace: &Workspace, extent: Extent) -> Result<Verdict> {
    let lrgen = workspace.lrgen("dev")?;
    pairs::compare(workspace, &lrgen, if extent == Extent::Short { 300 } else { 3_000 })?;
    if extent == Extent::Full {
        promql::compare(workspace, &lrgen)?;
    }
    Ok(Verdict::Passed)
}
