//! The examples in a release's documentation. `lrgen/cli/tests/docs.rs` has their conventions.

use anyhow::Result;

use super::trial::Trial;
use crate::workspace::files_under;

pub struct Page {
    pub name: String,
    pub blocks: Vec<Block>,
}

/// A fenced block.
pub struct Block {
    /// What follows the opening fence, such as `lr` or `console`.
    pub kind: String,
    /// The line of that fence.
    pub line: usize,
    pub text: String,
}

impl Block {
    /// The file that the block stands for: the one that its first line names, or `parser.lr`.
    pub fn file_name(&self) -> Option<&str> {
        let first = self.text.lines().next()?;
        let comment = first.strip_prefix("// ").or(first.strip_prefix("# "));
        comment
            .filter(|name| name.contains('.') && !name.ends_with('.') && !name.contains(' '))
            .or(self.kind.starts_with("lr").then_some("parser.lr"))
    }

    /// Each `$` command of a console block, with the output that is shown for it.
    pub fn commands(&self) -> impl Iterator<Item = (&str, &str)> {
        let entries = self.text.strip_prefix("$ ").filter(|_| self.kind == "console");
        let entries = entries.into_iter().flat_map(|entries| entries.split("\n$ "));
        entries.map(|entry| entry.split_once('\n').unwrap_or((entry, "")))
    }
}

/// The pages whose examples the release ran as tests.
pub fn read(trial: &Trial) -> Result<Vec<Page>> {
    let docs = files_under(&trial.checkout.join("docs"), "md")?;
    let names = docs.iter().map(|path| trial.name_of(path));
    let names = names.chain(["README.md", "lrgen/README.md"].map(String::from));
    names.map(|name| Ok(Page { blocks: blocks(&trial.read(&name)?), name })).collect()
}

fn blocks(page: &str) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    // Inside a block, the indentation of its fence.
    let mut open = None;
    for (text, line) in page.lines().zip(1..) {
        match (open, text.split_once("```").filter(|(before, _)| before.trim().is_empty())) {
            (None, Some((indent, kind))) => {
                blocks.push(Block { kind: kind.trim().into(), line, text: String::new() });
                open = Some(indent);
            }
            (None, None) => {}
            (Some(_), Some(_)) => open = None,
            (Some(indent), None) => {
                let block = blocks.last_mut().expect("a block is open");
                block.text += text.strip_prefix(indent).unwrap_or(text);
                block.text.push('\n');
            }
        }
    }
    blocks
}
