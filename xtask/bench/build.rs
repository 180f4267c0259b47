//! Generates every entrant's parser.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use cfgrammar::yacc::YaccKind;
use lrpar::RecoveryKind;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=src");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut native = cc::Build::new();
    native.cpp(true).std("c++17").opt_level(2).warnings(false).include("src/bison").include(&out);
    native.define("NDEBUG", None).file("src/bison/server.cpp");
    for workload in ["arithmetic", "json", "language"] {
        let folder = Path::new("src").join(workload);
        lrgen::process(folder.join(format!("{workload}.lr")))?;
        // LALRPOP has no includes, and its two entrants differ only in their lexers.
        for lexer in ["logos", "built_in"] {
            let parts = [folder.join(format!("{lexer}.lalrpop")), folder.join("rules.lalrpop")];
            lalrpop(&parts, &out.join(format!("{workload}_{lexer}.lalrpop")))?;
        }
        lrpar(workload)?;
        let [parser, lexer] =
            ["parser", "lexer"].map(|part| out.join(format!("{workload}_{part}.cpp")));
        run(Command::new("bison").arg("-do").arg(&parser).arg(folder.join("bison.y")))?;
        run(Command::new("flex").args(["-Cf", "-8", "-o"]).arg(&lexer).arg(folder.join("flex.l")))?;
        native.files([parser, lexer]);
    }
    language_variants(&out)?;
    // No Rust names the server, so the linker would otherwise leave it out.
    native.link_lib_modifier("+whole-archive").compile("bison_parsers");
    let parts = ["src/json/logos.lalrpop", "src/decoded_json/rules.lalrpop"].map(PathBuf::from);
    lalrpop(&parts, &out.join("decoded_json_logos.lalrpop"))
}

/// The rules of `language` with a tree, and with logos as their lexer.
fn language_variants(out: &Path) -> Outcome {
    let whole = fs::read_to_string("src/language/language.lr")?;
    let rules = &whole[whole.find("pub Input").ok_or("no rule `Input`")?..];
    let with_logos = fs::read_to_string("src/language/logos.lr")? + rules;
    for (name, grammar) in [
        ("language_tree.lr", format!("{whole}%tree;")),
        ("language_tokens_and_text.lr", format!("{with_logos}%input text;")),
        ("language_tokens.lr", with_logos),
    ] {
        // Cargo watches the file, so writing it again would run this script in every build.
        if fs::read_to_string(out.join(name)).ok().as_ref() != Some(&grammar) {
            fs::write(out.join(name), grammar)?;
        }
        lrgen::process(out.join(name))?;
    }
    Ok(())
}

fn lalrpop(parts: &[PathBuf], whole: &Path) -> Outcome {
    fs::write(whole, parts.iter().map(fs::read_to_string).collect::<Result<String, _>>()?)?;
    let out = whole.parent().ok_or("no folder")?;
    lalrpop::Configuration::new().set_out_dir(out).process_file(whole)
}

fn lrpar(workload: &'static str) -> Outcome {
    lrlex::CTLexerBuilder::new()
        .lrpar_config(move |parser| {
            parser
                .yacckind(YaccKind::Grmtools)
                .recoverer(RecoveryKind::None)
                .rust_edition(lrpar::RustEdition::Rust2021)
                .grammar_in_src_dir(format!("{workload}/lrpar.y"))
                .expect("the grammar is in src")
        })
        .lexer_in_src_dir(format!("{workload}/lrlex.l"))?
        .build()?;
    Ok(())
}

fn run(command: &mut Command) -> Outcome {
    let status = command.status().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}
