//! The time from a large grammar to its module, and the module's size.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use xtask::notation;

use super::usage::Usage;
use crate::workspace::{NO_CORPUS, Workspace, build_program, output, write_files};

const ROUNDS: usize = 5;
const GENERATE: [&str; 3] = ["generate", "-o", "postgres.rs"];
const BISON_IELR: [&str; 3] = ["-Flr.type=ielr", "-o", "ielr.c"];
/// The arrays that the driver reads begin so.
const PARSER_ARRAYS: [&str; 6] =
    ["ACTION", "GOTO", "SHORT_", "LENGTHS", "TARGETS", "STACK_OF_STATE"];

const LALRPOP_MANIFEST: &str = r#"[package]
name = "run-lalrpop"
edition = "2024"

[dependencies]
lalrpop = "0.23"

[workspace]
"#;
const LALRPOP_MAIN: &str = r#"fn main() {
    lalrpop::Configuration::new().force_build(true).process_file("java7.lalrpop").unwrap();
}"#;

pub fn run(workspace: &Workspace) -> Result<()> {
    println!("generator:");
    let Some(corpus) = workspace.corpus() else {
        println!("  SKIPPED: {NO_CORPUS}");
        return Ok(());
    };
    let folder = workspace.scratch("generator")?;
    let command = |program: &Path, arguments: &[&str], grammar: &str| {
        command(&folder, program, arguments, &corpus.join(grammar))
    };
    // Cargo builds a build script's dependencies as it does a debug build.
    let (unoptimised, optimised) = (workspace.lrgen("dev")?, workspace.lrgen("release")?);

    let [slow, fast, bison] = Usage::of(
        [
            &command(&unoptimised, &GENERATE, "postgres.lr"),
            &command(&optimised, &GENERATE, "postgres.lr"),
            &command("bison".as_ref(), &BISON_IELR, "postgres.y"),
        ],
        ROUNDS,
    )?;
    print("postgres, bison -Flr.type=ielr", &bison, &bison);
    print("postgres, lrgen unoptimised", &slow, &bison);
    print("postgres, lrgen optimised", &fast, &bison);

    output(&mut command("bison".as_ref(), &["-o", "postgres.c"], "postgres.y"))?;
    let module = fs::read_to_string(folder.join("postgres.rs"))?;
    println!(
        "  postgres, lrgen: {} bytes of source, {} of parser tables",
        module.len(),
        table_bytes(&module)
    );
    let source_bytes = fs::metadata(folder.join("postgres.c"))?.len();
    println!(
        "  postgres, Bison: {source_bytes} bytes of source, {} of object code",
        object_bytes(&folder)?
    );

    let java = notation::lalrpop(&notation::read(&corpus.join("java7.lr"))?);
    let lock = fs::read_to_string(workspace.root.join("xtask/bench/Cargo.lock"))?;
    write_files(
        &folder,
        &[
            ("Cargo.toml", LALRPOP_MANIFEST),
            ("Cargo.lock", &lock),
            ("src/main.rs", LALRPOP_MAIN),
            ("java7.lalrpop", &java),
        ],
    )?;
    let mut lalrpop = Command::new(build_program(&folder, &[])?);
    let ours = command(&unoptimised, &["generate", "-o", "java7_lrgen.rs"], "java7.lr");
    let [ours, lalrpop] = Usage::of([&ours, lalrpop.current_dir(&folder)], ROUNDS)?;
    print("java7, LALRPOP unoptimised", &lalrpop, &lalrpop);
    print("java7, lrgen unoptimised", &ours, &lalrpop);
    Ok(())
}

/// The one comparison of [`run`] that needs neither LALRPOP nor an optimised build.
pub fn postgres_unoptimised(workspace: &Workspace) -> Result<()> {
    println!("postgres:");
    let Some(corpus) = workspace.corpus() else {
        println!("  SKIPPED: {NO_CORPUS}");
        return Ok(());
    };
    let folder = workspace.scratch("generator")?;
    let ours = command(&folder, &workspace.lrgen("dev")?, &GENERATE, &corpus.join("postgres.lr"));
    let bison = command(&folder, "bison".as_ref(), &BISON_IELR, &corpus.join("postgres.y"));
    let [ours, bison] = Usage::of([&ours, &bison], ROUNDS)?;
    print("bison -Flr.type=ielr", &bison, &bison);
    print("lrgen unoptimised", &ours, &bison);
    Ok(())
}

fn command(folder: &Path, program: &Path, arguments: &[&str], grammar: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments).arg(grammar);
    command
}

fn print(what: &str, usage: &Usage, peer: &Usage) {
    println!(
        "  {what:<32}{:>8.3} s{:>6.0} MB{:>8.3}x",
        usage.seconds(),
        usage.peak_megabytes,
        usage.over(peer)
    );
}

/// Adds up lines such as `const ACTION: [u16; 12] = [`.
fn table_bytes(module: &str) -> usize {
    let bytes = |line: &str| {
        let (name, rest) = line.trim().strip_prefix("const ")?.split_once(": [u")?;
        let (bits, length) = rest.strip_suffix("] = [")?.split_once("; ")?;
        let bytes = bits.parse::<usize>().ok()? / 8 * length.parse::<usize>().ok()?;
        PARSER_ARRAYS.iter().any(|prefix| name.starts_with(prefix)).then_some(bytes)
    };
    module.lines().filter_map(bytes).sum()
}

fn object_bytes(folder: &Path) -> Result<usize> {
    output(Command::new("cc").current_dir(folder).args([
        "-O2",
        "-std=gnu89",
        "-w",
        "-c",
        "postgres.c",
    ]))?;
    let sizes = output(Command::new("size").arg(folder.join("postgres.o")))?;
    let text = sizes.lines().nth(1).and_then(|line| line.split_whitespace().next());
    Ok(text.context("`size` printed no size")?.parse()?)
}
