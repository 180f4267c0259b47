//! The published crates, and the little that differs between their ports.

use super::sources::Sources;

pub struct Crate {
    pub name: &'static str,
    pub version: &'static str,
    pub features: &'static str,
    pub grammar: &'static str,
    pub module: Module,
    /// The last function of its build script, if that has other work to do. It takes `OUT_DIR`.
    pub other_work: Option<&'static str>,
    /// The function `parse` of the program that reports on files.
    pub parse: &'static str,
    pub sources: Sources,
}

/// Where the crate looks for LALRPOP's module.
#[derive(Clone, Copy)]
pub enum Module {
    InOutDir(&'static str),
    InSource(&'static str),
}

/// Dependencies whose later releases no longer compile with these crates, and versions that do.
pub const PINNED: [(&str, &str); 1] = [("allocative", "0.3.4")];

pub const CRATES: [Crate; 3] = [
    Crate {
        name: "starlark_syntax",
        version: "0.13.0",
        features: "",
        grammar: "src/syntax/grammar.lalrpop",
        module: Module::InOutDir("syntax/grammar.rs"),
        other_work: None,
        parse: include_str!("programs/starlark.rs"),
        sources: Sources::InCrate { folder: "testcases", extension: "star" },
    },
    Crate {
        name: "solang-parser",
        version: "0.3.5",
        features: "",
        grammar: "src/solidity.lalrpop",
        module: Module::InOutDir("solidity.rs"),
        other_work: None,
        parse: include_str!("programs/solidity.rs"),
        sources: Sources::Npm { package: "@openzeppelin/contracts@5.0.2", extension: "sol" },
    },
    Crate {
        name: "rustpython-parser",
        version: "0.4.0",
        features: "all-nodes-with-ranges",
        grammar: "src/python.lalrpop",
        module: Module::InSource("src/python.rs"),
        other_work: Some("gen_phf"),
        parse: include_str!("programs/python.rs"),
        sources: Sources::PythonLibrary,
    },
];

impl Crate {
    pub fn folder(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }
}
