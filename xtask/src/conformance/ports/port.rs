//! Moves a crate to lrgen: the import command, a change of manifest, and a new build script.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::crates::{Crate, Module};
use crate::conformance::published::write_if_changed;
use crate::workspace::output;

const GRAMMAR: &str = "imported.lr";
const ADAPTER: &str = "adapter.rs";
const DEPENDENCIES: &str = r#"
[dependencies.lrgen-runtime]
path = "../../../../../lrgen-runtime"

[build-dependencies.lrgen]
path = "../../../../../lrgen"
"#;

/// Ports the copy in `folder` with the command `lrgen`. `original` is the crate as published.
pub fn port(published: &Crate, original: &Path, folder: &Path, lrgen: &Path) -> Result<()> {
    let adapter = match published.module {
        Module::InOutDir(_) => ADAPTER,
        Module::InSource(path) => path,
    };
    for earlier in [GRAMMAR, adapter].map(|name| folder.join(name)) {
        if earlier.exists() {
            fs::remove_file(earlier)?;
        }
    }
    let arguments = ["import", published.grammar, "-o", GRAMMAR, "--adapter", adapter];
    output(Command::new(lrgen).args(arguments).current_dir(folder))?;

    let manifest = fs::read_to_string(original.join("Cargo.toml"))?;
    let mut tables: Vec<_> = manifest.split("\n[").collect();
    tables.retain(|table| !table.starts_with("build-dependencies.lalrpop]"));
    write_if_changed(&folder.join("Cargo.toml"), &(tables.join("\n[") + DEPENDENCIES))?;
    write_if_changed(&folder.join("build.rs"), &build_script(published, original)?)
}

fn build_script(published: &Crate, original: &Path) -> Result<String> {
    let (mut steps, mut kept) =
        (format!("    lrgen::process({GRAMMAR:?}).unwrap();\n"), String::new());
    if let Module::InOutDir(path) = published.module {
        steps += &format!(
            "    println!(\"cargo:rerun-if-changed={ADAPTER}\");
    let module = out_dir.join({path:?});
    std::fs::create_dir_all(module.parent().unwrap()).unwrap();
    std::fs::copy({ADAPTER:?}, module).unwrap();\n"
        );
    }
    if let Some(function) = published.other_work {
        let script = fs::read_to_string(original.join("build.rs"))?;
        let start = script.find(&format!("fn {function}(")).context("the script has changed")?;
        kept = format!("\nuse std::{{fs::File, io::*, path::Path}};\n\n{}", &script[start..]);
        steps += &format!("    {function}(&out_dir);\n");
    }
    let out_dir = "std::path::PathBuf::from(std::env::var_os(\"OUT_DIR\").unwrap())";
    Ok(format!("fn main() {{\n    let out_dir = {out_dir};\n{steps}}}\n{kept}"))
}
