//! Which files stay in `OUT_DIR` from one run of a build script to the next.

use std::fs;

use crate::build_script::script;
use crate::harness::assert_contains;
use crate::package::Package;

const GRAMMAR: &str = r#"pub Word = "word";"#;

/// Processes the grammars that `list` names, each with a builder of its own.
const FROM_LIST: &str = r#"println!("cargo:rerun-if-changed=list");
    for name in std::fs::read_to_string("list").unwrap().split_whitespace() {
        lrgen::Builder::new().process(name).unwrap();
    }"#;

fn package(body: &str, grammars: &[&str]) -> Package {
    let package = Package::by_path();
    package.write("build.rs", &script(body));
    package.write("src/main.rs", &script(""));
    package.write("list", &grammars.join(" "));
    grammars.iter().for_each(|name| package.write(name, GRAMMAR));
    package.build();
    package
}

fn modules(package: &Package) -> Vec<String> {
    let files = fs::read_dir(package.output("")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut modules: Vec<_> = names.filter(|name| name.ends_with(".rs")).collect();
    modules.sort();
    modules
}

#[test]
fn a_renamed_grammar_takes_its_module_along_and_the_others_are_untouched() {
    let package = package(FROM_LIST, &["a.lr", "old.lr", "z.lr"]);
    let written = || fs::metadata(package.output("z.rs")).unwrap().modified().unwrap();
    let first = written();
    fs::rename(package.path("old.lr"), package.path("new.lr")).unwrap();
    package.write("list", "a.lr new.lr z.lr");
    package.write("src/main.rs", "lrgen_runtime::include_parser!(mod old); fn main() {}");
    assert_contains(&package.build_errors(), "old.rs");
    assert_eq!(modules(&package), ["a.rs", "new.rs", "z.rs"]);
    assert_eq!(written(), first);
}

#[test]
fn a_script_may_skip_a_grammar_and_keep_its_module() {
    let package = package(FROM_LIST, &["a.lr", "b.lr"]);
    package.write("list", "a.lr");
    package.build();
    assert_eq!(modules(&package), ["a.rs", "b.rs"]);
}

#[test]
fn a_changed_script_keeps_what_it_asks_for_and_what_lrgen_did_not_write() {
    let package = package(FROM_LIST, &["a.lr", "dropped.lr", "edited.lr", "named.lr", "z.lr"]);
    fs::copy(package.output("a.rs"), package.output("copy.rs")).unwrap();
    fs::write(package.output("edited.rs"), "// Ours now.").unwrap();
    fs::write(package.output("broken.rs"), "// Ours too.").unwrap();
    package.write(
        "build.rs",
        &script(
            r#"lrgen::process("a.lr").unwrap();
            lrgen::process("broken.lr").unwrap_err();
            lrgen::Builder::new().output_name("other").process("named.lr").unwrap();
            lrgen::process("z.lr").unwrap();"#,
        ),
    );
    package.build();
    assert_eq!(
        modules(&package),
        ["a.rs", "broken.rs", "copy.rs", "edited.rs", "other.rs", "z.rs"]
    );
}

#[test]
fn the_module_of_a_temporary_grammar_stays() {
    let body = r#"for name in ["one.lr", "two.lr"] {
        std::fs::copy("a.lr", name).unwrap();
        lrgen::process(name).unwrap();
        std::fs::remove_file(name).unwrap();
    }"#;
    assert_eq!(modules(&package(body, &["a.lr"])), ["one.rs", "two.rs"]);
}
