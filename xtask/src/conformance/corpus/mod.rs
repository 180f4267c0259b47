//! Five production grammars, against the counts and parses that were recorded from Bison.

mod compiled;
mod record;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{Extent, Verdict};
use crate::workspace::{NO_CORPUS, Workspace, output};
use record::Record;

const GRAMMARS: [&str; 5] = ["awk", "java7", "mruby", "php7", "postgres"];

/// The short form leaves out compiling the imports of the `.y` files.
pub fn run(workspace: &Workspace, extent: Extent) -> Result<Verdict> {
    let Some(corpus) = workspace.corpus() else { return Ok(Verdict::Skipped(NO_CORPUS)) };
    let (lrgen, scratch) = (workspace.lrgen("dev")?, workspace.scratch("corpus")?);
    let mut records = Vec::new();
    let mut modules = Vec::new();
    for name in GRAMMARS {
        let record = Record::read(&corpus.join(format!("{name}.json")))?;
        let inputs = scratch.join(format!("{name}.txt"));
        fs::write(&inputs, record.inputs()?)?;
        let [native, yacc] = ["lr", "y"].map(|extension| format!("{name}.{extension}"));
        for file in [&native, &yacc] {
            let summary =
                interpret(&lrgen, &corpus.join(file), &inputs, &record).context(file.clone())?;
            println!("  {file}: {summary}");
        }
        let mut texts = vec![(name.to_string(), fs::read_to_string(corpus.join(native))?)];
        if extent == Extent::Full {
            let imported = output(Command::new(&lrgen).arg("import").arg(corpus.join(yacc)))?;
            texts.push((format!("{name}_imported"), imported));
        }
        records.push((record, inputs, modules.len()..modules.len() + texts.len()));
        modules.extend(texts);
    }

    let program = compiled::build(workspace, &modules)?;
    for (record, inputs, its_modules) in records {
        for (module, _) in &modules[its_modules] {
            let outcomes = output(Command::new(&program).arg(module).arg(&inputs))?;
            let count =
                record.check_parses(&outcomes).with_context(|| format!("{module}, compiled"))?;
            println!("  {module}, compiled: {count} parses");
        }
    }
    Ok(Verdict::Passed)
}

/// Checks what the command says of one file, and sums it up.
fn interpret(lrgen: &Path, grammar: &Path, inputs: &Path, record: &Record) -> Result<String> {
    // The exit status is no guide, since some inputs are meant to be rejected.
    let ask = |command: &mut Command| -> Result<String> {
        let output = command.args(["--format", "json"]).output()?;
        ensure!(!output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    };
    let mut summary = String::new();
    for (algorithm, percent_more) in [("lalr", 0), ("ielr", 1)] {
        let counts =
            ask(Command::new(lrgen).arg("check").arg(grammar).args(["--algorithm", algorithm]))?;
        let counts: Value = serde_json::from_str(&counts)?;
        let first_diagnostic = counts["diagnostics"][0]["rendered"].as_str().unwrap_or_default();
        ensure!(counts["states"].is_u64(), "no table was built:\n{first_diagnostic}");
        record.check_counts(algorithm, &counts, percent_more)?;
        summary += &format!("{} {algorithm} states, ", counts["states"]);
    }
    let outcomes = ask(Command::new(lrgen).arg("parse").args([grammar, inputs]).arg("--lines"))?;
    Ok(format!("{summary}{} parses", record.check_parses(&outcomes)?))
}
