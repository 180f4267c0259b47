//! `cargo xtask package-check`: what would be published is enough to build with and to install,
//! and so is the repository's URL.

use std::path::Path;
use std::process::{self, Command};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::{Workspace, build_program, cargo, git, output, write_files};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const NOTICES: [&str; 3] = ["README.md", "LICENSE-MIT", "LICENSE-APACHE"];
/// Cargo's, to be followed by a line for each crate.
const CONFIGURATION: &str = r#"[build]
target-dir = "target"

[profile.dev]
debug = false

[patch.crates-io]
"#;

pub fn run(workspace: &Workspace) -> Result<()> {
    // Outside the checkout, a path that leads back into it finds nothing.
    let outside = env::temp_dir().join(format!("lrgen-package-check-{}", process::id()));
    fs::create_dir(&outside)?;
    unpack(workspace, &outside)?;
    run_calculator(workspace, &outside, &format!("version = {VERSION:?}"))?;
    install_command(&outside)?;
    run_calculator(workspace, &outside, &format!("git = {:?}", repository_url(workspace)?))?;
    Ok(fs::remove_dir_all(outside)?)
}

/// The members of the workspace that do not say `publish = false`.
fn published_crates(workspace: &Workspace) -> Result<Vec<String>> {
    let mut metadata = cargo(&workspace.root);
    metadata.args(["metadata", "--no-deps", "--format-version=1"]);
    let metadata: Value = serde_json::from_str(&output(&mut metadata)?)?;
    let packages = metadata["packages"].as_array().context("Cargo lists no packages")?;
    let published = packages.iter().filter(|package| package["publish"].is_null());
    Ok(published.filter_map(|package| package["name"].as_str().map(String::from)).collect())
}

/// Also has Cargo take these folders wherever it would take the published crates.
fn unpack(workspace: &Workspace, outside: &Path) -> Result<()> {
    let crates = published_crates(workspace)?;
    let packages = workspace.scratch("packages")?;
    let mut package = cargo(&workspace.root);
    package.args(["package", "--no-verify", "--allow-dirty", "--target-dir"]).arg(&packages);
    output(package.args(crates.iter().flat_map(|name| ["--package", name])))?;
    let mut configuration = String::from(CONFIGURATION);
    for name in &crates {
        let archive = packages.join(format!("package/{name}-{VERSION}.crate"));
        output(Command::new("tar").current_dir(outside).arg("-xzf").arg(&archive))?;
        fs::rename(outside.join(format!("{name}-{VERSION}")), outside.join(name))?;
        for notice in NOTICES {
            ensure!(
                outside.join(name).join(notice).is_file(),
                "{name} is packaged without {notice}"
            );
        }
        configuration += &format!("{name} = {{ path = {name:?} }}\n");
        println!("packaged {name}: {} KB", fs::metadata(archive)?.len() / 1000);
    }
    write_files(outside, &[(".cargo/config.toml", &configuration)])
}

/// Commits the working files to a repository of their own, so that uncommitted changes count.
fn repository_url(workspace: &Workspace) -> Result<String> {
    let repository = workspace.empty_scratch("repository")?;
    output(git(&repository).args(["init", "--bare"]))?;
    for arguments in [&["add", "--all"][..], &["commit", "--no-gpg-sign", "--message=Snapshot"]] {
        let mut git = git(&workspace.root);
        git.args(["-c", "user.name=xtask", "-c", "user.email=xtask@example.com"]);
        output(git.args(["--work-tree=.", "--git-dir"]).arg(&repository).args(arguments))?;
    }
    Ok(format!("file://{}", repository.display()))
}

/// Builds and runs the calculator, with `source` in place of the paths to lrgen's crates.
fn run_calculator(workspace: &Workspace, outside: &Path, source: &str) -> Result<()> {
    let folder = outside.join("example-calc");
    let example = |name| fs::read_to_string(workspace.root.join("example-calc").join(name));
    for name in ["build.rs", "calc.lr", "src/main.rs"] {
        write_files(&folder, &[(name, &example(name)?)])?;
    }
    let manifest = example("Cargo.toml")?
        .replace(r#"path = "../lrgen""#, source)
        .replace(r#"path = "../lrgen-runtime""#, source);
    write_files(&folder, &[("Cargo.toml", &manifest)])?;
    fs::copy(workspace.root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let printed = output(Command::new(build_program(&folder, &[])?).arg("1 + 2 * 3"))?;
    ensure!(printed == "7\n", "the calculator printed {printed:?}");
    println!("built and ran the calculator with {source}");
    Ok(())
}

fn install_command(outside: &Path) -> Result<()> {
    output(cargo(outside).args([
        "install",
        "--debug",
        "--path",
        "lrgen-cli",
        "--root",
        "installed",
    ]))?;
    let lrgen = |arguments: &[&str]| {
        output(
            Command::new(outside.join("installed/bin/lrgen")).current_dir(outside).args(arguments),
        )
    };
    let summary = lrgen(&["check", "example-calc/calc.lr", "--format", "json"])?;
    let summary: Value = serde_json::from_str(&summary)?;
    ensure!(summary["algorithm"] == "slr", "`lrgen check` printed {summary}");
    // The page is made of files that are not Rust.
    lrgen(&["report", "example-calc/calc.lr", "-o", "report.html"])?;
    ensure!(
        fs::read_to_string(outside.join("report.html"))?.contains("</html>"),
        "the report is cut short"
    );
    println!("installed and ran the command");
    Ok(())
}
