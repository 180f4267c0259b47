//! lrgen as a user meets it: in `build.rs`, under real Cargo.

use std::fs;

use crate::harness::{Scratch, assert_contains};
use crate::package::Package;

const CALC: &str = include_str!("calc.lr");

const BUILD: &str = r#"
fn main() -> anyhow::Result<()> {
    lrgen::process("calc.lr")?;
    Ok(())
}
"#;

const MAIN: &str = r#"
lrgen_runtime::include_parser!(mod calc);

fn main() {
    let input = std::env::args().nth(1).unwrap();
    match calc::parse_expr(&input) {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{}", error.render(&input)),
    }
}
"#;

fn calculator(package: Package) -> Package {
    package.write("calc.lr", CALC);
    package.write("build.rs", BUILD);
    package.write("src/main.rs", MAIN);
    package
}

fn broken() -> String {
    CALC.replace(r#""(" Expr ")""#, r#""(" Exrp ")""#)
}

pub fn script(body: &str) -> String {
    format!("fn main() {{ {body} }}")
}

fn edit_break_and_mend(package: &Package) {
    let messages = package.build();
    assert!(!messages.contains("warning"), "{messages}");
    assert_eq!(package.run(&["1 + 2 * 3"]), "7\n");
    assert_eq!(package.run(&["-(1.5 - 4) / 2"]), "1.25\n");
    assert_contains(&package.run(&["1 + * 3"]), "^");

    package.write("calc.lr", &CALC.replace("l + r", "l + r + 100.0"));
    package.build();
    assert_eq!(package.run(&["1 + 2 * 3"]), "107\n");

    package.write("calc.lr", &broken());
    for _ in 0..2 {
        assert_contains(&package.build_errors(), "`Exrp`");
        assert!(!package.output("calc.rs").exists());
    }

    package.write("calc.lr", CALC);
    package.build();
    assert_eq!(package.run(&["1 + 2 * 3"]), "7\n");
}

#[test]
fn a_path_dependency_follows_edits_breaks_and_mends() {
    edit_break_and_mend(&calculator(Package::by_path()));
}

#[test]
fn a_git_dependency_follows_edits_breaks_and_mends() {
    edit_break_and_mend(&calculator(Package::by_git()));
}

#[test]
fn only_the_grammar_is_watched_and_unchanged_output_is_not_rewritten() {
    let package = calculator(Package::by_path());
    package.write("README.md", "Before");
    package.write(
        "build.rs",
        &script(
            r#"lrgen::process("calc.lr").unwrap();
            let log = std::env::var("OUT_DIR").unwrap() + "/runs";
            std::fs::write(&log, std::fs::read_to_string(&log).unwrap_or_default() + ".").unwrap();"#,
        ),
    );
    let runs = || fs::read(package.output("runs")).unwrap().len();
    let written = || fs::metadata(package.output("calc.rs")).unwrap().modified().unwrap();
    package.build();
    let first = written();

    package.write("README.md", "After");
    package.build();
    assert_eq!(runs(), 1);

    package.write("calc.lr", &format!("{CALC}// A remark.\n"));
    package.build();
    assert_eq!((runs(), written()), (2, first));
}

#[test]
fn unwrap_and_the_question_mark_both_show_the_whole_diagnostic() {
    let package = calculator(Package::by_path());
    package.write("calc.lr", &broken());
    let expected = lrgen::Builder::new().generate("calc.lr", &broken()).unwrap_err().to_string();
    assert_contains(&expected, "--> calc.lr:19:11");
    let boxed = BUILD.replace("anyhow::Result<()>", "Result<(), Box<dyn std::error::Error>>");
    for build in [BUILD, &boxed, &script(r#"lrgen::process("calc.lr").unwrap();"#)] {
        package.write("build.rs", build);
        let messages = package.build_errors();
        for line in expected.lines() {
            assert_contains(&messages, &format!("{line}\n"));
        }
        assert!(!messages.contains("\\n"), "{messages}");
    }
}

#[test]
fn a_script_that_ignores_the_error_gets_no_stale_module() {
    let package = calculator(Package::by_path());
    package.write("build.rs", &script(r#"_ = lrgen::process("calc.lr");"#));
    package.build();
    package.write("calc.lr", &broken());
    assert_contains(&package.build_errors(), "calc.rs");
    package.write("calc.lr", CALC);
    package.build();
    fs::remove_file(package.path("calc.lr")).unwrap();
    assert_contains(&package.build_errors(), "calc.rs");
}

#[test]
fn cargo_shows_warnings_with_their_excerpts() {
    let package = calculator(Package::by_path());
    package.write("calc.lr", &format!("{CALC}Forgotten = NUM;\n"));
    let messages = package.build();
    for part in ["`Forgotten`", "--> calc.lr:22:1", "Forgotten = NUM;"] {
        let is_shown = |line: &str| line.starts_with("warning: ") && line.contains(part);
        assert!(messages.lines().any(is_shown), "`{part}` is not in:\n{messages}");
    }
}

#[test]
fn two_grammars_with_one_stem_are_refused_until_named_apart() {
    let package = Package::by_path();
    package.write("old/syntax.lr", r#"pub Word = "old";"#);
    package.write("new/syntax.lr", r#"pub Word = "new";"#);
    package.write(
        "src/main.rs",
        r#"lrgen_runtime::include_parser!(mod syntax);
        lrgen_runtime::include_parser!(mod other);
        fn main() { print!("{:?}", (syntax::parse_word("old"), other::parse_word("new"))); }"#,
    );
    // The same file under two spellings is one grammar.
    let old = r#"lrgen::process("old/syntax.lr").unwrap();
        lrgen::process("new/../old/syntax.lr").unwrap();"#;
    package
        .write("build.rs", &script(&format!(r#"{old} lrgen::process("new/syntax.lr").unwrap();"#)));
    let messages = package.build_errors();
    let advice = r#"lrgen::Builder::new().output_name("other").process("new/syntax.lr")"#;
    assert_contains(&messages, "`old/syntax.lr` and `new/syntax.lr`");
    assert_contains(&messages, advice);

    package.write("build.rs", &script(&format!("{old} {advice}.unwrap();")));
    package.build();
    assert_eq!(package.run(&[]), "(Ok(()), Ok(()))");
}

#[test]
fn a_module_in_the_source_tree_is_relative_to_the_package_and_outlives_an_error() {
    let package = calculator(Package::by_path());
    package.write(
        "src/main.rs",
        &MAIN.replace("lrgen_runtime::include_parser!(mod calc)", "mod calc"),
    );
    package.write(
        "build.rs",
        &script(
            r#"std::env::set_current_dir("src").unwrap();
            lrgen::Builder::new().output_dir("src").process("calc.lr").unwrap();"#,
        ),
    );
    package.build();
    assert_eq!(package.run(&["2 * 4"]), "8\n");
    package.write("calc.lr", &broken());
    package.build_errors();
    assert!(package.path("src/calc.rs").exists());
}

#[test]
#[cfg(unix)]
fn a_line_break_in_a_path_injects_no_directive_and_the_grammar_is_still_watched() {
    let package = calculator(Package::by_path());
    let path = "grammars/a\ncargo:rustc-env=INJECTED=1\r\n.lr";
    let call = format!(r#"lrgen::Builder::new().output_name("calc").process({path:?}).unwrap();"#);
    package.write("build.rs", &script(&call));
    package.write(
        "src/main.rs",
        r#"lrgen_runtime::include_parser!(mod calc);
        fn main() { print!("{:?} {:?}", option_env!("INJECTED"), calc::parse_value("x")); }"#,
    );
    for value in [1, 2] {
        // The warning prints the path a second time.
        package.write(path, &format!(r#"pub Value: u8 = "x" {{ {value} }}; Unused = "x";"#));
        assert_contains(&package.build(), "`Unused`");
        assert_eq!(package.run(&[]), format!("None Ok({value})"));
    }
}

#[test]
fn included_files_are_watched_even_while_missing_or_broken() {
    let package = calculator(Package::by_path());
    let answer = |value: &str| format!("Expr: f64 = \"answer\" {{ {value} }};");
    package.write("calc.lr", &format!("{CALC}%include \"parts/all.lr\";"));
    let repeating = r#"use std::num::ParseFloatError; %error ParseFloatError; %skip r"\s+";
        %include "answer.lr"; %include "../parts/answer.lr";"#;
    package.write("parts/all.lr", repeating);
    assert_contains(&package.build_errors(), "cannot read `answer.lr`");

    for value in ["42.0", "43.0"] {
        package.write("parts/answer.lr", &answer(value));
        package.build();
        assert_eq!(package.run(&["answer"]), format!("{}\n", &value[..2]));
    }

    package.write("parts/answer.lr", &answer("true"));
    assert_contains(&package.build_errors(), "// parts/answer.lr:1");
    package.write("parts/answer.lr", "\n%include \"../calc.lr\";");
    for _ in 0..2 {
        let errors = package.build_errors();
        assert_contains(&errors, "includes itself");
        assert_contains(&errors, "answer.lr:2:10");
        assert!(!package.output("calc.rs").exists());
    }
}

#[test]
fn a_package_for_an_old_rust_gets_its_directives_through() {
    let package = calculator(Package::by_path());
    package.edit_manifest("edition = \"2024\"", "edition = \"2021\"\nrust-version = \"1.70\"");
    package.write("calc.lr", &format!("{CALC}Forgotten = NUM;\n"));
    assert_contains(&package.build(), "`Forgotten`");
}

#[test]
fn a_program_under_cargo_run_is_no_build_script() {
    let package = Package::by_path();
    package.edit_manifest("[build-dependencies]\n", "");
    package.write("build.rs", &script(""));
    package.write("tools/word.lr", r#"pub Word = "word"; Unused = "x";"#);
    package.write(
        "src/main.rs",
        &script(
            r#"lrgen::Builder::new().output_dir("written").process("word.lr").unwrap();
            print!("{}", lrgen::process("word.lr").unwrap_err());"#,
        ),
    );
    let printed = package.cargo_run_in("tools");
    assert_contains(&printed, "this is no build script");
    assert!(!printed.contains("cargo:"), "{printed}");
    assert!(package.path("tools/written/word.rs").exists());
}

#[test]
fn another_generators_grammar_is_pointed_to_import() {
    let folder = Scratch::new();
    let builder = lrgen::Builder::new().output_dir(folder.path());
    for (name, text) in [
        ("calc.y", &b"%token NUM\n%%\nsum: NUM | sum '+' NUM;"[..]),
        ("latin.YY", b"/* Fran\xe7ois */ %% s: ;"),
        ("sum.lalrpop", b"grammar;\npub Sum: u8 = <l:Sum> \"+\" => l;"),
    ] {
        let error = builder.process(folder.write(name, text)).unwrap_err().to_string();
        assert_contains(&error, "`lrgen import");
        assert_contains(&error, "due to 1 error");
    }
    let error = builder.generate("calc.y", "%% s: ;").unwrap_err().to_string();
    assert_contains(&error, "`lrgen import calc.y -o calc.lr`");
    builder.process(folder.write("misnamed.y", CALC)).unwrap();
}
