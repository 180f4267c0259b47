//! A release's frozen modules pass its tests of them against today's runtime. So do the modules
//! that today's generator makes of their grammars, which between them use every feature.

use anyhow::Result;

use super::trial::{Findings, Trial};
use crate::workspace::files_under;

const TESTS: &str = "lrgen-runtime/tests";

pub fn check(trial: &Trial) -> Result<Findings> {
    let mut findings = Findings::default();
    let copy = trial.scratch("frozen")?;
    trial.copy(&[TESTS], &copy)?;
    for entry in copy.join(TESTS).read_dir()? {
        let entry = entry?;
        let (name, folder) = (entry.file_name().display().to_string(), entry.path());
        if !name.starts_with("format") {
            continue;
        }
        findings.record(format!("{TESTS}/{name}"), trial.compile_and_run(&folder, &["--test"]));
        let regenerated = files_under(&folder, "lr")?
            .iter()
            .try_for_each(|grammar| trial.today.generate(grammar, &folder))
            .and_then(|()| trial.compile_and_run(&folder, &["--test"]));
        findings.record(format!("{TESTS}/{name}, regenerated"), regenerated);
    }
    Ok(findings)
}
