//! Generates the parsers whose modules in `grammars` lack the tree or the recovering functions.

use std::path::PathBuf;
use std::{env, fs};

fn main() -> anyhow::Result<()> {
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "query", "template"] {
        let path = format!("../../grammars/src/{language}/{language}.lr");
        println!("cargo::rerun-if-changed={path}");
        let mut grammar = fs::read_to_string(&path)?;
        if !grammar.contains("%tree;") {
            grammar += "%tree;\n";
        }
        let module = lrgen::Builder::new().generate(&path, &grammar)?;
        fs::write(folder.join(format!("{language}.rs")), module.code())?;
    }
    Ok(())
}
