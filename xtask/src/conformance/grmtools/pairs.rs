//! A `.y` and a `.l` file for each feature of grmtools, with inputs in a `.txt` file.
//!
//! Each starts at `Top`; a `.l` file alone goes with `tokens.y`.
//! In the inputs, `␤`, `␍` and `␈` stand for those control characters.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::conformance::published::write_if_changed;
use crate::workspace::{Workspace, build_program, files_under, output};

const MANIFEST: &str = r#"[package]
name = "pairs"
edition = "2024"

[dependencies]
cfgrammar = "0.15"
fastrand = "2"
lrgen-runtime = { path = "../../../../lrgen-runtime" }
lrlex = "0.15"
lrpar = "0.15"
lrtable = "0.15"

[build-dependencies]
cfgrammar = "0.15"
lrgen = { path = "../../../../lrgen" }
lrlex = "0.15"
lrpar = "0.15"

[profile.dev]
debug = false

[workspace]
"#;

/// The kinds of grammar without actions, as a file names them and as Rust does.
const KINDS: [(&str, &str); 3] = [
    ("Eco", "Eco"),
    ("NoAction", "Original(cfgrammar::yacc::YaccOriginalActionKind::NoAction)"),
    ("GenericParseTree", "Original(cfgrammar::yacc::YaccOriginalActionKind::GenericParseTree)"),
];

/// Tries the written inputs, and so many seeded `changes` of them.
pub fn compare(workspace: &Workspace, lrgen: &Path, changes: usize) -> Result<()> {
    let (folder, source) =
        (workspace.scratch("grmtools/pairs")?, workspace.scratch("grmtools/pairs/src")?);
    let (mut steps, mut modules, mut comparisons) = (String::new(), String::new(), String::new());
    for path in files_under(&workspace.root.join("xtask/src/conformance/grmtools/pairs"), "l")? {
        let name = path.file_stem().and_then(|stem| stem.to_str()).context("a pair has no name")?;
        let grammar = fs::read_to_string(path.with_extension("y"))
            .unwrap_or_else(|_| include_str!("tokens.y").into());
        write_if_changed(&source.join(format!("{name}.y")), &grammar)?;
        for extension in ["l", "txt"] {
            let text = fs::read_to_string(path.with_extension(extension))?;
            write_if_changed(&source.join(format!("{name}.{extension}")), &text)?;
        }
        let import = |arguments: String| {
            let mut command = Command::new(lrgen);
            output(
                command
                    .args(["import", &format!("{name}.y")])
                    .args(arguments.split(' '))
                    .current_dir(&source),
            )
        };
        import(format!("--lexer {name}.l -o {name}.lr"))?;
        modules += &format!("lrgen_runtime::include_parser!(mod {name});\n");
        if let Some((_, kind)) = KINDS.iter().find(|(word, _)| grammar.contains(word)) {
            steps += &format!("process({name:?});\n");
            comparisons += &format!(
                "verdicts({name:?}, YaccKind::{kind}, |input| {name}::parse_top(input).is_ok()),\n"
            );
            continue;
        }
        import(format!("-o {name}_own.lr"))?;
        steps += &format!("build({name:?});\n");
        modules += &format!("lrgen_runtime::include_parser!(mod {name}_own);\n");
        modules += &format!("lrlex::lrlex_mod!(\"{name}.l\");\nlrpar::lrpar_mod!(\"{name}.y\");\n");
        let argument = if grammar.contains("%parse-param") { ", &[2_u64, 3]" } else { "" };
        comparisons +=
            &format!("values!({name:?} {name}_l {name}_y {name} {name}_own{argument}),\n");
    }
    let script = format!("{}\nfn main() {{\n{steps}}}\n", include_str!("build_script.rs.in"));
    let main = format!("fn main() {{\nassert!(![{comparisons}].contains(&false));\n}}\n");
    write_if_changed(&folder.join("Cargo.toml"), MANIFEST)?;
    write_if_changed(&folder.join("build.rs"), &script)?;
    write_if_changed(
        &source.join("main.rs"),
        &[include_str!("program.rs.in"), &modules, &main].join("\n"),
    )?;
    let program = build_program(&folder, &["--target-dir=../target"])?;
    print!("{}", output(Command::new(program).arg(changes.to_string()).current_dir(&folder))?);
    Ok(())
}
