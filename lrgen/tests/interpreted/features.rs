//! `#[cfg]`: a grammar under some features is the grammar without its disabled parts.

use lrgen::Builder;

/// The module's code without the comments that name lines. There must be no warning.
#[track_caller]
fn code(grammar: &str, features: &[&str]) -> String {
    let module = Builder::new().features(features).generate("test.lr", grammar).unwrap();
    assert_eq!(module.warnings(), [""; 0]);
    module.code().lines().flat_map(|line| line.split("// test.lr").next()).collect()
}

fn warnings(grammar: &str) -> String {
    Builder::new().generate("test.lr", grammar).unwrap().warnings().join("\n")
}

#[test]
fn rules_alternatives_and_declarations_may_be_disabled() {
    let grammar = r#"
        #[cfg(feature = "x")] use std::fmt::Debug;
        #[cfg(feature = "x")] %skip " ";
        #[cfg(feature = "x")] %max_depth 9;
        #[cfg(not(feature = "x"))] %max_depth 7;
        %mode default {
            #[cfg(feature = "x")]
            %token T = r"t+";
        }
        /// One.
        #[cfg(feature = "x")]
        /// Two.
        pub Extra = T;
        pub S = #[cfg(feature = "x")] "a" | "b" | #[cfg(not(feature = "x"))] V;
        #[cfg(feature = "x")] V: u8 = "v" { 1 };
        #[cfg(not(feature = "x"))] V: i64 = "w" { 2 };"#;
    let with = r#"use std::fmt::Debug; %skip " "; %max_depth 9; %token T = r"t+";
        /// One.
        /// Two.
        pub Extra = T; pub S = "a" | "b"; V: u8 = "v" { 1 };"#;
    let with = Builder::new().generate("test.lr", with).unwrap();
    let with: String = with.code().lines().flat_map(|it| it.split("// test.lr").next()).collect();
    assert_eq!(code(grammar, &["x"]), with);
    let without = r#"%max_depth 7; pub S = "b" | V; V: i64 = "w" { 2 };"#;
    assert_eq!(code(grammar, &["y"]), code(without, &[]));
}

#[test]
fn predicates_mean_what_they_do_in_rust() {
    for (predicate, holds) in [
        (r#"feature = "big-ints""#, true),
        (r#"feature = "big_ints","#, true),
        (r#"feature = "big""#, false),
        ("all()", true),
        ("any()", false),
        (r#"all(feature = "a", not(feature = "b"))"#, true),
        (r#"any(feature = "b", all(feature = "a", feature = "c"),)"#, false),
        (r#"feature = "a")] #[cfg(feature = "b""#, false),
    ] {
        let grammar = format!(r#"pub S = "s"; #[cfg({predicate})] pub T = "t";"#);
        assert_eq!(code(&grammar, &["a", "big-ints"]).contains("parse_t"), holds, "{predicate}");
    }
}

#[test]
fn what_only_a_disabled_part_uses_is_not_called_unused() {
    let grammar = r#"
        %token NUM = r"[0-9]+";
        %token HEX = r"0x[0-9a-f]+";
        %token POWER = "**";
        %fallback "nun" => NUM;
        %right POWER;
        %right NEGATE;
        pub E = NUM | "num" | #[cfg(feature = "x")] E "**" E | #[cfg(feature = "x")] Outer "nun";
        Outer = Inner Parens<E> Sign %prec NEGATE;
        Inner = "i";
        Parens<T> = "(" T ")";
        #[cfg(feature = "x")] pub Hex = HEX Inlined Goal<"all">;
        Goal<G> = "g" %if G == "all";
        %inline Sign = "-";
        %inline Inlined = "+";"#;
    assert_eq!(warnings(grammar), "");
    let found = warnings(&format!("{grammar} Spare = \"s\"; %token IDLE = \"!\"; %left \"?\";"));
    for wanted in ["`Spare` is unreachable", "`IDLE` is never used", "`\"?\"` settles no"] {
        assert!(found.contains(wanted), "{found}");
    }
}

#[test]
fn a_disabled_include_is_not_read_and_may_use_anything() {
    let grammar = r#"#[cfg(feature = "x")] %include "absent.lr"; pub S = "s"; Helper = "h";"#;
    assert_eq!(warnings(grammar), "");
}

#[test]
fn a_rule_whose_alternatives_are_all_disabled_matches_nothing() {
    let grammar = r#"pub S = "s" X? | X "t"; X = #[cfg(feature = "x")] "x";"#;
    let parser = crate::support::Parser::new(grammar);
    assert!(parser.parse("s").is_ok() && parser.parse("t").is_err() && parser.parse("sx").is_err());
    assert_eq!(warnings(grammar), "");
}
