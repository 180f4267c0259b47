//! The crate that holds both tools' parsers for a batch of grammars.
//!
//! The files of a grammar are in `g<seed>/`: `theirs.lalrpop` and what LALRPOP makes of it,
//! `theirs.rs`; the imported `g<seed>.lr` with its adapter, `ours.rs`; and `inputs.txt`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::grammar::Grammar;
use crate::workspace::{Workspace, cargo, output, write_files};

const VERSION: &str = "0.23.2";

/// The feature of the crate that is enabled.
const FEATURES: [&str; 2] = ["--features", "on"];

pub struct Package {
    pub folder: PathBuf,
    lalrpop: PathBuf,
    lrgen: PathBuf,
}

impl Package {
    /// Builds both commands, and writes all but the parsers.
    pub fn new(workspace: &Workspace) -> Result<Package> {
        let folder = workspace.scratch("lalrpop")?;
        let root = folder.join(VERSION);
        let lalrpop = root.join("bin/lalrpop").with_extension(std::env::consts::EXE_EXTENSION);
        if !lalrpop.exists() {
            let install = ["install", "lalrpop", "--locked", "--debug", "--version", VERSION];
            output(cargo(&folder).args(install).arg("--root").arg(root))?;
        }
        let manifest = format!(
            r#"[package]
name = "differential"
edition = "2024"

[features]
on = []
off = []

[dependencies]
lalrpop-util = "={VERSION}"
lrgen-runtime = {{ path = "../../../lrgen-runtime" }}

[profile.dev]
debug = false
incremental = false

[workspace]
"#
        );
        let main = include_str!("program.rs");
        write_files(&folder, &[("Cargo.toml", &manifest), ("src/main.rs", main)])?;
        fs::create_dir_all(folder.join("out"))?;
        Ok(Package { folder, lalrpop, lrgen: workspace.lrgen("dev")? })
    }

    /// Has LALRPOP generate its parser, and tells whether it took the grammar.
    pub fn generate_theirs(&self, seed: u64, grammar: &Grammar) -> Result<bool> {
        let path = format!("g{seed}/theirs.lalrpop");
        write_files(&self.folder, &[(&path, &grammar.text())])?;
        let mut lalrpop = Command::new(&self.lalrpop);
        lalrpop.current_dir(&self.folder).args(FEATURES).args(["--force", &path]);
        Ok(lalrpop.output()?.status.success())
    }

    /// Imports that grammar, and generates the module that the adapter includes. Gives the warnings
    /// of the import.
    pub fn generate_ours(&self, seed: u64) -> Result<String> {
        let lrgen = |arguments: String| {
            let mut command = Command::new(&self.lrgen);
            let ended = command
                .current_dir(&self.folder)
                .args(arguments.split(' '))
                .args(FEATURES)
                .output()?;
            let messages = String::from_utf8(ended.stderr)?;
            ensure!(ended.status.success(), "`lrgen {arguments}` failed:\n{messages}");
            Ok(messages)
        };
        let (theirs, ours) = (format!("g{seed}/theirs.lalrpop"), format!("g{seed}/g{seed}.lr"));
        let warnings = lrgen(format!("import {theirs} -o {ours} --adapter g{seed}/ours.rs"))?;
        lrgen(format!("generate {ours} -o out/g{seed}.rs"))?;
        Ok(warnings)
    }

    pub fn write_inputs(&self, seed: u64, inputs: &[String]) -> Result<()> {
        Ok(fs::write(self.folder.join(format!("g{seed}/inputs.txt")), inputs.join("\n") + "\n")?)
    }

    /// Compiles the parsers of `grammars` and runs them. The error has rustc's, one on each line.
    pub fn run<'a>(&self, grammars: impl Iterator<Item = (u64, &'a Grammar)>) -> Result<String> {
        let (mut modules, mut rows) = (String::from("use crate::*;\n"), String::new());
        for (seed, grammar) in grammars {
            rows += &format!("    (\"g{seed}/inputs.txt\",\n");
            for side in ["theirs", "ours"] {
                modules += &format!("#[path = \"../g{seed}/{side}.rs\"]\nmod {side}{seed};\n");
                let call = format!("TopParser::new().parse({})", grammar.header.arguments());
                rows +=
                    &format!("        |text, log| format!(\"{{:?}}\", {side}{seed}::{call}),\n");
            }
            rows += "    ),\n";
        }
        let parsers = format!("{modules}pub const ALL: &[(&str, Parser, Parser)] = &[\n{rows}];\n");
        fs::write(self.folder.join("src/parsers.rs"), parsers)?;
        let mut cargo = cargo(&self.folder);
        cargo.args(["run", "--quiet", "--message-format=short"]).args(FEATURES);
        output(cargo.env("OUT_DIR", self.folder.join("out")))
    }
}
