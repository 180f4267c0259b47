//! A release's example crates pass their own tests against today's crates: through their build
//! scripts, and with the modules that the release generated, as a user would have committed them.
//! A program that names the whole public API compiles too.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::trial::{Findings, QUICK_BUILD, Trial, succeed};
use crate::workspace::{cargo, files_under, write_files};

const EXAMPLES: [&str; 2] = ["example-calc", "grammars"];
const LIBRARIES: [&str; 2] = ["lrgen", "lrgen-runtime"];
const PUBLIC_API: &str = "lrgen/tests/public_api.rs";
const PUBLIC_API_MANIFEST: &str = r#"[package]
name = "public-api"
edition = "2024"

[dependencies]
lrgen.workspace = true
lrgen-runtime.workspace = true
"#;
/// Has `include_parser!` take the modules from the package's folder `committed`.
const COMMITTED_BUILD_SCRIPT: &str = r#"//! Generates nothing.
fn main() {
    println!("cargo::rustc-env=OUT_DIR={}/committed", env!("CARGO_MANIFEST_DIR"));
}
"#;

pub fn check(trial: &Trial) -> Result<Findings> {
    let folder = trial.scratch("crates")?;
    write_workspace(trial, &folder)?;
    let test = || {
        let mut cargo = cargo(&folder);
        cargo.args(["test", "--quiet", "--workspace", "--no-fail-fast", "--target-dir"]);
        succeed(cargo.arg(&trial.target).args(QUICK_BUILD))
    };
    let mut findings = Findings::default();
    findings.record("with today's generator", test());
    for example in EXAMPLES {
        commit_modules(trial, &folder.join(example))?;
    }
    findings.record("with the released modules", test());
    Ok(findings)
}

/// Writes the release's workspace with only its examples, which depend on today's libraries.
fn write_workspace(trial: &Trial, folder: &Path) -> Result<()> {
    let today = &trial.workspace.root;
    trial.copy(&EXAMPLES, folder)?;
    for example in EXAMPLES {
        let name = format!("{example}/Cargo.toml");
        write_files(folder, &[(&name, &depend_on(today, &trial.read(&name)?))])?;
    }
    let manifest = depend_on(today, &trial.read("Cargo.toml")?);
    let (before, members) = manifest.split_once("members = [").context("no workspace members")?;
    let (_, after) = members.split_once(']').context("the members have no end")?;
    let manifest =
        format!("{before}members = {:?}{after}", [&EXAMPLES[..], &["public-api"]].concat());
    // The first release has no such test. Today's copy begins with its API.
    let public_api =
        trial.read(PUBLIC_API).or_else(|_| fs::read_to_string(today.join(PUBLIC_API)))?;
    write_files(
        folder,
        &[
            ("Cargo.toml", &manifest),
            ("Cargo.lock", &fs::read_to_string(today.join("Cargo.lock"))?),
            ("public-api/Cargo.toml", PUBLIC_API_MANIFEST),
            ("public-api/tests/public_api.rs", &public_api),
        ],
    )
}

/// `manifest`, with the libraries taken from the checkout at `root`.
fn depend_on(root: &Path, manifest: &str) -> String {
    let edit = |line: &str| match line.split_once(" = ") {
        Some((name, _)) if LIBRARIES.contains(&name) => {
            format!("{name} = {{ path = {:?} }}\n", root.join(name))
        }
        _ => format!("{line}\n"),
    };
    manifest.lines().map(edit).collect()
}

/// Replaces the build script of `package` by the modules that the release generates.
fn commit_modules(trial: &Trial, package: &Path) -> Result<()> {
    let committed = package.join("committed");
    fs::create_dir(&committed)?;
    let script = fs::read_to_string(package.join("build.rs"))?;
    for grammar in files_under(package, "lr")? {
        // The others are included by these, or are only for reading.
        let stem = grammar.file_stem().unwrap_or_default().display();
        if script.contains(&format!("\"{stem}\"")) || script.contains(&format!("{stem}.lr\"")) {
            trial.released.generate(&grammar, &committed)?;
        }
    }
    write_files(package, &[("build.rs", COMMITTED_BUILD_SCRIPT)])
}
