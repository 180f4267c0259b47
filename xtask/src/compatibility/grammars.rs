//! A grammar that a release built still builds, and under `warnings_as_errors` if it did then.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::pages;
use super::trial::{Findings, Trial};
use crate::workspace::{files_under, write_files};

/// Grammars that a release took in silence, and that have drawn a warning since.
const WARNED_SINCE: &str = "xtask/compatibility";

/// The places where a user chooses a name, as lines of a grammar with `WORD` for that name.
const NAMINGS: [(&str, &str); 5] = [
    ("a rule", r#"Start_ = "rule WORD" WORD WORD; WORD = "x";"#),
    ("a token", r#"%token WORD = "token WORD"; Start_ = WORD WORD;"#),
    ("a label", r#"Start_ = "label WORD" WORD:"x" { _ = WORD; };"#),
    ("a parameter", r#"Start_ = "parameter WORD" Of_WORD<"x">; Of_WORD<WORD> = WORD;"#),
    ("the end of an entry point", r#"pub Start_WORD = "entry WORD";"#),
];

pub fn check(trial: &Trial) -> Result<Findings> {
    let mut findings = Findings::default();
    let folder = trial.scratch("grammars")?;
    let mut check_file = |name: String, grammar: &Path| -> Result<()> {
        if let Some(builder) = strictest_that_built(trial, grammar)? {
            findings.record(name, build(&builder, grammar));
        }
        Ok(())
    };
    for root in [&trial.checkout, &trial.workspace.root.join(WARNED_SINCE)] {
        for grammar in files_under(root, "lr")? {
            check_file(trial.name_of(&grammar), &grammar)?;
        }
    }
    for page in pages::read(trial)? {
        for block in page.blocks.iter().filter(|block| block.kind == "lr") {
            let name = block.file_name().context("an empty grammar")?;
            write_files(&folder, &[(name, &block.text)])?;
            check_file(format!("{}:{}", page.name, block.line), &folder.join(name))?;
        }
    }
    let words = Vec::from_iter(words_of_the_generator(&trial.workspace.root)?);
    for naming in NAMINGS {
        let checks = findings.checks;
        check_names(trial, &folder.join("names.lr"), naming, &words, &mut findings)?;
        ensure!(findings.checks > checks, "the release takes no word as {}", naming.0);
    }
    Ok(findings)
}

/// The strictest options under which the release builds `grammar`, if any.
fn strictest_that_built(trial: &Trial, grammar: &Path) -> Result<Option<lrgen::Builder>> {
    let mut generate = Command::new(&trial.released.program);
    let printed = generate.args(["generate", "--format=json"]).arg(grammar).output()?.stdout;
    let result: Value = serde_json::from_slice(&printed)?;
    let is_silent = result["diagnostics"].as_array().is_some_and(Vec::is_empty);
    Ok((result["ok"] == true).then(|| lrgen::Builder::new().warnings_as_errors(is_silent)))
}

fn build(builder: &lrgen::Builder, grammar: &Path) -> Result<()> {
    builder.generate(&grammar.to_string_lossy(), &fs::read_to_string(grammar)?)?;
    Ok(())
}

/// The words in the generator's strings, messages apart. A word that it reserves is among them.
fn words_of_the_generator(root: &Path) -> Result<BTreeSet<String>> {
    let mut words = BTreeSet::new();
    for file in files_under(&root.join("lrgen/src"), "rs")? {
        let source = fs::read_to_string(file)?;
        let strings = source.split('"').filter(|text| !text.contains(char::is_whitespace));
        let names =
            strings.flat_map(|text| text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
        // `parse_{}_prefix` gives `prefix`.
        let names = names.map(|name| name.trim_matches('_'));
        words.extend(names.filter(|name| name.starts_with(char::is_alphabetic)).map(String::from));
    }
    Ok(words)
}

/// Tries all `words` in one grammar. If either generator refuses it, each half is tried apart,
/// until the word at fault stands alone.
fn check_names(
    trial: &Trial,
    grammar: &Path,
    naming @ (role, line): (&str, &str),
    words: &[String],
    findings: &mut Findings,
) -> Result<()> {
    let lines: Vec<_> = words.iter().map(|word| line.replace("WORD", word)).collect();
    fs::write(grammar, format!("pub Start_ = \"start\";\n{}\n", lines.join("\n")))?;
    let outcome = strictest_that_built(trial, grammar)?.map(|builder| build(&builder, grammar));
    match (outcome, words) {
        (Some(Ok(())), _) => findings.checks += words.len(),
        (Some(error), [word]) => findings.record(format!("`{word}` as {role}"), error),
        (_, [] | [_]) => {}
        _ => {
            let (left, right) = words.split_at(words.len() / 2);
            check_names(trial, grammar, naming, left, findings)?;
            check_names(trial, grammar, naming, right, findings)?;
        }
    }
    Ok(())
}
