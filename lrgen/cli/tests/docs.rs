//! Runs the examples of `README.md`, of the library's own README and of every page of `docs/`.
//!
//! A page has a folder of its own, and its fenced blocks run from top to bottom. A block whose
//! first line is a file name in a comment, such as `// sum.lr`, is saved under that name. A block
//! inside an HTML comment runs too, so a check need not be shown.
//!
//! | Block | What must hold |
//! |---|---|
//! | `lr` | It is a whole grammar, by default `parser.lr`. It generates without warnings, and compiles with the Rust that follows it, or alone if none does. |
//! | `lr rejected` | It fails to generate. Commands can then show why. |
//! | `rust` | It compiles without warnings and runs, and either asserts or has its output shown. Without a `fn main` it is the body of one, with the latest grammar as a module named by its file stem. With one, it calls `include_parser!` itself. |
//! | `rust` named `build.rs` | Its `process("…")` calls name grammars of the page. |
//! | `rust excerpt` | It is part of the file that it names, a test in this checkout. This is for Rust that needs another crate. |
//! | `toml` | Its `path = "../lrgen/…"` dependencies are packages of this checkout. |
//! | `console` | Each `$ ` command prints the lines below it, both streams together, where `...` stands for any text. It fails exactly if they hold `error:` or `"ok":false`. |
//! | `sh`, `text`, `json`, `yacc` | Nothing: these are for fragments, and for commands that cannot run here. |
//!
//! A command is `cargo run -q`, which gives the output of the latest Rust block, or a pipeline of
//! `echo` and `lrgen` with single quotes and an optional `> FILE`. No shell is involved.

#[path = "docs/console.rs"]
mod console;
#[allow(dead_code, reason = "shared with the library's tests")]
#[path = "../../tests/compiled/harness.rs"]
mod harness;
#[path = "docs/markdown.rs"]
mod markdown;
#[path = "docs/page.rs"]
mod page;

use std::{fs, thread};

#[test]
fn every_page_runs() {
    let root = harness::workspace();
    let entries = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = entries.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    let mut failed = Vec::new();
    for path in pages.chain(["README.md", "lrgen/README.md"].map(|name| root.join(name))) {
        let name = path.strip_prefix(root).unwrap().display().to_string();
        if !passes(&name, fs::read_to_string(path).unwrap()) {
            failed.push(name);
        }
    }
    assert!(failed.is_empty(), "examples fail in {failed:?}");
}

#[test]
fn wrong_examples_are_caught() {
    let grammar = "```lr\npub A: u8 = \"a\" { 1 };\n```\n";
    let shown = "```console\n$ lrgen check parser.lr\nparser.lr: ... no conflicts; ...\n```";
    assert!(passes("right", format!("{grammar}{shown}")));
    for wrong in [
        "```lr\npub A = \"a\"; Unused = \"b\";\n```",
        "```lr\npub A: u8 = \"a\" { true };\n```",
        "```lr rejected\npub A = \"a\";\n```",
        "```rust\nassert_eq!(parser::parse_a(\"a\"), Ok(2));\n```",
        "```rust\nprintln!(\"nobody looks at this\");\n```",
        "```rust\nprintln!(\"1\");\n```\n```console\n$ cargo run -q\n2\n```",
        "```rust\n// build.rs\nlrgen::process(\"other.lr\")\n```",
        "```console\n$ lrgen check parser.lr\nparser.lr: ... 1 conflict\n```",
        "```console\n$ lrgen check missing.lr\n...\n```",
        "```rust excerpt\n// grammars/tests/ariadne.rs\nfn elsewhere() {}\n```",
        "```rs\nassert!(true);\n```",
    ] {
        assert!(!passes("wrong on purpose", format!("{grammar}{wrong}")), "{wrong}");
    }
}

/// On a thread with the page's name, so that a panic names it and the other pages still run.
fn passes(name: &str, text: String) -> bool {
    let folder = harness::Scratch::new();
    thread::scope(|scope| {
        let thread = thread::Builder::new().name(name.into());
        thread.spawn_scoped(scope, || page::run(&text, &folder)).unwrap().join().is_ok()
    })
}
