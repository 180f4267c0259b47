//! Ports promql-parser, which has its own lexer, and runs its tests before and after.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::conformance::published::{self, copy_folder};
use crate::workspace::{Workspace, cargo, output};

const CRATE: (&str, &str) = ("promql-parser", "0.11.1");
const WORKSPACE: &str = "\n[workspace]\n\n[profile.dev]\ndebug = false\n";
const DEPENDENCIES: &str = r#"
[dependencies.lrgen-runtime]
path = "../../../../lrgen-runtime"

[build-dependencies.lrgen]
path = "../../../../lrgen"
"#;
/// The lexer includes its tokens' numbers from `OUT_DIR`, and so gets the imported grammar's.
const BUILD_SCRIPT: &str = r#"fn main() {
    lrgen::process("promql.lr").unwrap();
    let numbers = std::env::var("OUT_DIR").unwrap() + "/token_map.rs";
    std::fs::write(numbers, "use crate::promql::grmtools::token_map;").unwrap();
}
"#;
/// The two lines that change: the file, a word that only that line has, and the new line.
const CALLS: [(&str, &str, &str); 2] = [
    ("src/lib.rs", "lrpar_mod!", "lrgen_runtime::include_parser!(mod promql);"),
    (
        "src/parser/parse.rs",
        "promql_y::",
        "let res = crate::promql::parse_start(crate::promql::grmtools::tokens(&lexer), &lexer).ok();",
    ),
];

pub fn compare(workspace: &Workspace, lrgen: &Path) -> Result<()> {
    let fetched = published::fetch(&workspace.scratch("grmtools/fetch")?, &[CRATE])?;
    let (original, ported) = (
        workspace.empty_scratch("grmtools/original")?,
        workspace.empty_scratch("grmtools/ported")?,
    );
    let manifest = fs::read_to_string(fetched[0].join("Cargo.toml"))? + WORKSPACE;
    for folder in [&original, &ported] {
        copy_folder(&fetched[0], folder)?;
        fs::write(folder.join("Cargo.toml"), &manifest)?;
    }
    port(&ported, &manifest, lrgen)?;
    let passing_tests = |folder: &Path| {
        published::passing_tests(&|| {
            let mut cargo = cargo(folder);
            cargo.args(["test", "--all-features", "--target-dir=../target"]);
            cargo
        })
    };
    println!("  {} {}", CRATE.0, CRATE.1);
    published::compare_tests(&passing_tests(&original)?, &passing_tests(&ported)?)
}

fn port(folder: &Path, manifest: &str, lrgen: &Path) -> Result<()> {
    let arguments = [
        "import",
        "src/parser/promql.y",
        "-o",
        "promql.lr",
        "--lexer-types",
        "lrlex::DefaultLexerTypes<u16>",
    ];
    output(Command::new(lrgen).args(arguments).current_dir(folder))?;
    fs::remove_file(folder.join("src/parser/promql.y"))?;
    let mut tables: Vec<_> = manifest.split("\n[").collect();
    tables.retain(|table| !table.starts_with("build-dependencies."));
    fs::write(folder.join("Cargo.toml"), tables.join("\n[") + DEPENDENCIES)?;
    fs::write(folder.join("build.rs"), BUILD_SCRIPT)?;
    for (file, word, call) in CALLS {
        let text = fs::read_to_string(folder.join(file))?;
        ensure!(text.matches(word).count() == 1, "{file} does not have `{word}` once");
        let lines: Vec<_> =
            text.lines().map(|line| if line.contains(word) { call } else { line }).collect();
        fs::write(folder.join(file), lines.join("\n"))?;
    }
    Ok(())
}
