//! Runs the blocks of one page.

use std::fs;

use crate::console;
use crate::harness::{Program, Scratch, workspace};
use crate::markdown::{self, Block};

pub fn run(text: &str, folder: &Scratch) {
    let blocks = markdown::blocks(text);
    let mut page = Page { folder, modules: Vec::new(), printed: None };
    for (index, block) in blocks.iter().enumerate() {
        // Shown only on failure, where the last of these lines is the place.
        println!("line {}: ```{}", block.line, block.kind);
        if let Some(name) = block.file_name() {
            folder.write(name, &block.text);
        }
        let later = &blocks[index + 1..];
        match block.kind.as_str() {
            "lr" => page.grammar(block, later),
            "lr rejected" => assert!(page.generate(block).is_err(), "the grammar is accepted"),
            "rust" if is_program(block) => page.program(block, later),
            "rust" => check_build_script(block, &blocks),
            "rust excerpt" => check_excerpt(block),
            "toml" => check_manifest(block),
            "console" => console::run(&block.text, folder, page.printed.as_deref()),
            "sh" | "text" | "json" | "yacc" => {}
            other => panic!("no rule says how to test a block of kind `{other}`"),
        }
    }
}

struct Page<'a> {
    folder: &'a Scratch,
    /// The stem and the code of each grammar so far.
    modules: Vec<(String, String)>,
    /// The output of the latest program.
    printed: Option<String>,
}

impl Page<'_> {
    fn generate(&self, block: &Block) -> Result<lrgen::Module, lrgen::Error> {
        self.folder.write(grammar_name(block), &block.text);
        lrgen::Builder::new().warnings_as_errors(true).generate(grammar_name(block), &block.text)
    }

    fn grammar(&mut self, block: &Block, later: &[Block]) {
        let code = self.generate(block).unwrap().code().to_string();
        let stem = grammar_name(block).rsplit('/').next().unwrap().trim_end_matches(".lr");
        self.modules.push((stem.into(), code));
        // A grammar may name types that its program defines.
        if !later.iter().take_while(|block| block.kind != "lr").any(is_program) {
            self.with_modules(&self.include_latest()).assert_compiles();
        }
    }

    fn program(&mut self, block: &Block, later: &[Block]) {
        let is_shown = later
            .iter()
            .take_while(|block| !is_program(block))
            .any(|block| block.kind == "console" && block.text.contains(console::RUN_PROGRAM));
        assert!(is_shown || block.text.contains("assert"), "nothing checks this Rust");
        let source = if block.text.contains("fn main(") {
            block.text.clone()
        } else {
            format!("{}\nfn main() {{\n{}}}", self.include_latest(), block.text)
        };
        self.printed = Some(self.with_modules(&source).run());
    }

    fn include_latest(&self) -> String {
        let include =
            |(stem, _): &(_, _)| format!("lrgen_runtime::include_parser!(pub mod {stem});");
        self.modules.last().map(include).unwrap_or_default()
    }

    fn with_modules(&self, source: &str) -> Program {
        let modules = self.modules.iter();
        modules.fold(Program::bare(source), |program, (stem, code)| program.module(stem, code))
    }
}

fn grammar_name(block: &Block) -> &str {
    block.file_name().unwrap_or("parser.lr")
}

fn is_program(block: &Block) -> bool {
    block.kind == "rust" && block.file_name() != Some("build.rs")
}

/// Running it would take Cargo. The library's tests do that with scripts like it.
fn check_build_script(script: &Block, blocks: &[Block]) {
    let names = quoted_after(&script.text, "process(\"");
    assert!(!names.is_empty(), "the build script processes no grammar");
    for name in names {
        let is_it = |block: &Block| block.kind == "lr" && grammar_name(block) == name;
        assert!(blocks.iter().any(is_it), "the page has no `{name}`");
    }
}

/// Cargo runs the file that it is taken from.
fn check_excerpt(excerpt: &Block) {
    let name = excerpt.file_name().expect("an excerpt names its file");
    let file = fs::read_to_string(workspace().join(name)).unwrap().replace('\r', "");
    let (_, code) = excerpt.text.split_once('\n').unwrap();
    assert!(file.contains(code), "`{name}` does not have this text");
}

fn check_manifest(manifest: &Block) {
    for package in quoted_after(&manifest.text, "path = \"../lrgen/") {
        assert!(workspace().join(package).join("Cargo.toml").is_file(), "no package `{package}`");
    }
}

/// What stands between each `opening` and the next quote.
fn quoted_after<'a>(text: &'a str, opening: &str) -> Vec<&'a str> {
    text.split(opening).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}
