//! What was recorded for one grammar, and whether lrgen's answers agree.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub struct Record(Value);

impl Record {
    pub fn read(path: &Path) -> Result<Record> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Record(serde_json::from_slice(&bytes)?))
    }

    fn parses(&self) -> Result<&Vec<Value>> {
        self.0["parses"]
            .as_array()
            .filter(|parses| !parses.is_empty())
            .context("no recorded parses")
    }

    /// One input a line.
    pub fn inputs(&self) -> Result<String> {
        let line =
            |parse: &Value| Ok(format!("{}\n", parse["input"].as_str().context("no input")?));
        self.parses()?.iter().map(line).collect()
    }

    /// The conflicts must be the same. The states may be `percent_more`, and no fewer than LALR's.
    pub fn check_counts(&self, algorithm: &str, found: &Value, percent_more: u64) -> Result<()> {
        let count = |counts: &Value, key| {
            counts[key].as_u64().with_context(|| format!("no {key} in {counts}"))
        };
        let recorded = &self.0[algorithm];
        for key in ["shift_reduce", "reduce_reduce"] {
            let (found, recorded) = (count(found, key)?, count(recorded, key)?);
            ensure!(found == recorded, "{algorithm} has {found} {key} conflicts, not {recorded}");
        }
        let allowed = count(&self.0["lalr"], "states")?
            ..=count(recorded, "states")? * (100 + percent_more) / 100;
        let states = count(found, "states")?;
        ensure!(allowed.contains(&states), "{algorithm} has {states} states, not {allowed:?}");
        Ok(())
    }

    /// Compares a line of JSON for each input, and gives their number.
    pub fn check_parses(&self, lines: &str) -> Result<usize> {
        let (parses, count) = (self.parses()?, lines.lines().count());
        ensure!(count == parses.len(), "{count} outcomes for {} inputs", parses.len());
        for (line, recorded) in lines.lines().zip(parses) {
            let mut outcomes = [serde_json::from_str(line)?, recorded.clone()];
            for outcome in &mut outcomes {
                if let Some(Value::Array(expected)) = outcome.get_mut("expected") {
                    expected.sort_by_key(Value::to_string);
                }
            }
            let keys: &[_] = if recorded["ok"] == true {
                &["ok", "reductions"]
            } else {
                &["ok", "offset", "expected"]
            };
            for &key in keys {
                let [found, wanted] = outcomes.each_ref().map(|outcome| &outcome[key]);
                ensure!(
                    found == wanted,
                    "for {}, `{key}` is {found}, not {wanted}",
                    recorded["input"]
                );
            }
        }
        Ok(count)
    }
}
