//! `%if` and `#[cfg]` in compiled parsers.

use crate::build_script::script;
use crate::harness::parse_each;
use crate::package::Package;

#[test]
fn values_come_from_the_alternatives_that_exist() {
    let grammar = r#"
        %tree;
        %token NAME = r"[a-z]+";
        pub Top: String = "1" Atom<"all"> | "2" Atom<"plain"> | "3" Sign<"+">;
        Atom<Goal>: String
            = n:NAME marks:Mark<Goal>* { format!("{n}{marks:?}") }
            | "-" n:NAME m:Mark<Goal> { format!("-{n}{m}") }
            | "?" %if Goal == "plain" { "plain".into() };
        Mark<Goal>: u8 = "!" %if Goal == "all" { 7 };
        Sign<S>: String = s:S %if S != "all" { S::into(s) };"#;
    assert_eq!(
        parse_each(grammar, "parse_top", &["1all!!", "1-a!", "2plain", "2?", "3+", "2a!"]),
        [
            "\"all[7, 7]\"",
            "\"-a7\"",
            "\"plain[]\"",
            "\"plain\"",
            "\"+\"",
            "UnexpectedToken at 2..3"
        ]
    );
}

#[test]
fn modules_follow_the_features_of_the_package() {
    let package = Package::by_path();
    let grammar = r#"pub S: u8
        = #[cfg(feature = "big-ints")] "s" { 1 }
        | #[cfg(not(feature = "big-ints"))] "s" { 0 };"#;
    package.write("g.lr", grammar);
    let calls = r#"lrgen::process("g.lr").unwrap();
        lrgen::Builder::new().output_dir("src").output_name("kept").process("g.lr").unwrap();"#;
    package.write("build.rs", &script(calls));
    package.write(
        "src/main.rs",
        r#"lrgen_runtime::include_parser!(mod g);
        mod kept;
        fn main() { print!("{}{}", g::parse_s("s").unwrap(), kept::parse_s("s").unwrap()); }"#,
    );
    package.edit_manifest("[workspace]", "[workspace]\n[features]\nbig-ints = []\ndefault = []");
    let (off, on) = ("default = []", "default = [\"big-ints\"]");
    for (old, new, printed) in [(off, off, "00"), (off, on, "11"), (on, off, "00")] {
        package.edit_manifest(old, new);
        package.build();
        assert_eq!(package.run(&[]), printed);
    }
}
