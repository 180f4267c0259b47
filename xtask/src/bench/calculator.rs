//! What the calculator costs its user: a clean debug build, and the size of the program.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::package::{lrgen_dependencies, package};
use super::usage::Usage;
use crate::workspace::{Workspace, build_program, cargo, output};

const ROUNDS: usize = 3;

/// Reads and prints a number, so that what any calculator needs of `std` is not counted.
const BASELINE_MAIN: &str = r#"fn main() {
    match std::env::args().nth(1).unwrap_or_default().parse::<f64>() {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{error}"),
    }
}"#;
const LRGEN_MAIN: &str = r#"lrgen_runtime::include_parser!(mod calc);
fn main() {
    let input = std::env::args().nth(1).unwrap_or_default();
    match calc::parse_expr(&input) {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{}", error.render(&input)),
    }
}"#;
const LALRPOP_MAIN: &str = r#"lalrpop_util::lalrpop_mod!(calc);
fn main() {
    match calc::ExprParser::new().parse(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{error}"),
    }
}"#;
const LALRPOP_DEPENDENCIES: &str = r#"lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }
[build-dependencies]
lalrpop = "0.23""#;
const LALRPOP_GRAMMAR: &str = r#"grammar;
pub Expr: f64 = { <l:Expr> "+" <r:Term> => l + r, <l:Expr> "-" <r:Term> => l - r, Term };
Term: f64 = { <l:Term> "*" <r:Unary> => l * r, <l:Term> "/" <r:Unary> => l / r, Unary };
Unary: f64 = { "-" <Unary> => -<>, <l:Atom> "^" <r:Unary> => l.powf(r), Atom };
Atom: f64 = { "(" <Expr> ")", r"[0-9]+(\.[0-9]+)?" => <>.parse().unwrap() };"#;

pub fn run(workspace: &Workspace) -> Result<()> {
    println!("calculator:");
    let theirs = [
        ("src/main.rs", LALRPOP_MAIN),
        ("build.rs", "fn main() { lalrpop::process_src().unwrap() }"),
        ("src/calc.lalrpop", LALRPOP_GRAMMAR),
    ];
    let baseline =
        size(&package(workspace, "baseline", "", &[("src/main.rs", BASELINE_MAIN)])?, "7")?;
    let folders = [
        with_lrgen(workspace, "with-lrgen", &workspace.root)?,
        package(workspace, "with-lalrpop", LALRPOP_DEPENDENCIES, &theirs)?,
    ];

    let builds = clean_builds(&folders, ROUNDS)?;
    for ((name, folder), build) in ["lrgen", "LALRPOP"].iter().zip(&folders).zip(&builds) {
        println!(
            "  {name:<8} clean debug build {:>5.1} s, {:.2}x; adds {} bytes to a stripped release build",
            build.seconds(),
            build.over(&builds[1]),
            size(folder, "1 + 2 * 3")? - baseline
        );
    }
    Ok(())
}

/// The calculator of the checkout at `root`, as a package that depends on that checkout.
pub fn with_lrgen(workspace: &Workspace, name: &str, root: &Path) -> Result<PathBuf> {
    let example = |name| fs::read_to_string(root.join("example-calc").join(name));
    let files = [
        ("src/main.rs", LRGEN_MAIN),
        ("build.rs", &example("build.rs")?),
        ("calc.lr", &example("calc.lr")?),
    ];
    package(workspace, name, &lrgen_dependencies(root), &files)
}

/// Times a clean debug build of each package, in turns.
pub fn clean_builds(folders: &[PathBuf; 2], rounds: usize) -> Result<[Usage; 2]> {
    // Cargo compiles a path dependency incrementally, which is slower, and a published one not.
    let build = ["build", "--offline", "--config", "build.incremental=false"];
    let mut builds = [Usage::default(), Usage::default()];
    for _ in 0..rounds {
        for (folder, usage) in folders.iter().zip(&mut builds) {
            output(cargo(folder).args(["clean", "--profile", "dev"]))?;
            usage.add(cargo(folder).args(build))?;
        }
    }
    Ok(builds)
}

/// The size of the release build, which must make 7 of `input`.
fn size(folder: &Path, input: &str) -> Result<u64> {
    let program = build_program(folder, &["--release"])?;
    let printed = output(std::process::Command::new(&program).arg(input))?;
    ensure!(printed == "7\n", "{} printed {printed:?}", program.display());
    Ok(fs::metadata(program)?.len())
}
