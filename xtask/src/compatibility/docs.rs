//! The grammars and Rust examples of a release's pages compile and run against today's runtime:
//! with today's modules, and with those that the release generated.

use std::path::Path;

use anyhow::{Result, ensure};

use super::pages::{self, Block, Page};
use super::trial::{Findings, Lrgen, Trial};
use crate::workspace::write_files;

pub fn check(trial: &Trial) -> Result<Findings> {
    let mut findings = Findings::default();
    for page in pages::read(trial)? {
        for lrgen in [&trial.released, &trial.today] {
            check_page(trial, &page, lrgen, &mut findings)?;
        }
    }
    Ok(findings)
}

fn check_page(trial: &Trial, page: &Page, lrgen: &Lrgen, findings: &mut Findings) -> Result<()> {
    let folder = trial.scratch("docs")?;
    let mut include_latest = String::new();
    for (index, block) in page.blocks.iter().enumerate() {
        let place = format!("{}:{}, with {} generator", page.name, block.line, lrgen.name);
        let later = &page.blocks[index + 1..];
        if let Some(name) = block.file_name() {
            write_files(&folder, &[(name, &block.text)])?;
        }
        if let ("lr", Some(name)) = (block.kind.as_str(), block.file_name()) {
            findings.record(&place, lrgen.generate(&folder.join(name), &folder));
            let stem = Path::new(name).file_stem().unwrap_or_default().display();
            include_latest = format!("lrgen_runtime::include_parser!(pub mod {stem});");
            // A grammar may name types that its program defines, so it is compiled alone only if
            // it has none.
            if !later.iter().take_while(|block| block.kind != "lr").any(is_program) {
                let source = format!("{include_latest} fn main() {{}}");
                findings.record(&place, run(trial, &folder, &source, ""));
            }
        } else if is_program(block) {
            // The blank lines make rustc and a failed assertion name the line of the page.
            let text = "\n".repeat(block.line) + &block.text;
            let source = match text.contains("fn main(") {
                true => text,
                false => format!("{include_latest} fn main() {{{text}}}"),
            };
            findings.record(&place, run(trial, &folder, &source, shown_output(later)));
        }
    }
    Ok(())
}

fn is_program(block: &Block) -> bool {
    block.kind == "rust" && block.file_name() != Some("build.rs")
}

/// What the blocks after a program show it to print, up to the first error message or omission.
fn shown_output(later: &[Block]) -> &str {
    let mut commands =
        later.iter().take_while(|block| !is_program(block)).flat_map(Block::commands);
    let (_, shown) = commands.find(|(command, _)| *command == "cargo run -q").unwrap_or_default();
    let end = ["error:", "..."].iter().filter_map(|mark| shown.find(mark)).min();
    shown[..end.unwrap_or(shown.len())].trim_end()
}

fn run(trial: &Trial, folder: &Path, source: &str, shown: &str) -> Result<()> {
    write_files(folder, &[("main.rs", source)])?;
    let printed = trial.compile_and_run(folder, &[])?;
    ensure!(printed.starts_with(shown), "it prints\n{printed}\nbut the page shows\n{shown}");
    Ok(())
}
