//! What an import refuses or warns of, and where.

use crate::harness::assert_contains;
use crate::run::{Bench, Outcome};

fn import(grammar: &str) -> Outcome {
    let bench = Bench::new("");
    bench.0.write("g.lalrpop", grammar);
    bench.run("import g.lalrpop")
}

/// `§` marks the place of the message in `items`, which follow `grammar;`.
#[track_caller]
fn reports(status: i32, items: &str, message: &str) -> Outcome {
    let outcome = import(&format!("grammar;\n{}", items.replace('§', ""))).exits(status);
    assert_contains(&outcome.err, message);
    assert_contains(&outcome.err, &format!("g.lalrpop:2:{}\n", items.find('§').unwrap() + 1));
    outcome
}

#[test]
fn mistakes_are_located_and_nothing_is_written() {
    for (items, message) in [
        (r#"pub S = §"a;"#, "never closed"),
        (r#"pub S = ("a"§];"#, "does not close"),
        (r#"pub S = §"\q";"#, "unknown escape"),
        (r#"pub S = "a" §| "b";"#, "expected a symbol"),
        (r#"#[§inlined] pub S = "a";"#, "unknown attribute"),
        (r#"pub S = §Itme; Item = "a";"#, "did you mean `Item`?"),
        (r#"pub S = §M; M<T> = T;"#, "takes 1 argument"),
        (r#"pub S = "a"; §S = "b";"#, "defined twice"),
        (r#"pub §S = "a" => 1;"#, "cannot be inferred"),
        (r#"pub §S = { "a", "b"? };"#, "different types"),
        (r#"pub S: u8 = "a" => §<> + <>;"#, "2 `<>` for 1 symbol"),
        (r#"pub S = M<§S>; M<T>: () = "a" if T == "b";"#, "must be a string"),
        (r#"match { "a" } pub S = §"b";"#, "not declared"),
        (r#"match { r"[a-z]+" } else { _ } pub S = §"if";"#, "never gives"),
        (r#"pub S = §"\n";"#, "skipped as white space"),
        (r#"pub S = { §"a", #[precedence(level="1")] "b" };"#, "needs a `#[precedence]`"),
        (
            r#"pub S = { #[cfg(feature="f")] #[precedence(level="1")] "a", §"b" };"#,
            "depends on a feature",
        ),
    ] {
        assert_eq!(reports(1, items, message).out, "");
    }
}

#[test]
fn what_lrgen_finds_in_the_result_is_placed_in_the_original() {
    let outcome = reports(1, r#"pub S: () = { "a", §S "+" S };"#, "conflict");
    assert_contains(&outcome.out, r#"S "+" S"#);
    reports(1, r#"pub S = §r"(";"#, "error");
    reports(1, r#"match { r"a+" => "x", §r"b+" => "x" } pub S = "x";"#, "declared twice");
}

#[test]
fn no_change_is_silent() {
    let inlined = r#"#[inline] A: u8 = "a" =>? f(); #[inline] B: u8 = "b" =>? f();"#;
    reports(0, &format!("pub S = §A B; {inlined}"), "will run before");
    reports(0, r#"pub S = §r"a*";"#, "can be empty");
    reports(0, r#"pub S = "a"; §M<T> = "do" T;"#, "imported as a comment");
    let outcome = reports(0, r#"pub S: &'static str = "a" => "§<>";"#, "reads this `<>`");
    assert_contains(&outcome.out, r#"{ "__0" }"#);
    let outcome = import("#![allow(unused)]\ngrammar; pub S = \"a\";").exits(0);
    assert_contains(&outcome.err, "no inner attributes");
}

#[test]
fn a_position_is_warned_of_just_if_the_import_changes_the_order_of_inlining() {
    let rules = r#"pub S = "a" §@L X? "b" ("d" "e" <X?>) (@L "g"); X = "x";"#;
    reports(0, &rules.replace("\"e\"", "X"), "may move to the other end");
    let outcome = import(&format!("grammar; {}", rules.replace('§', ""))).exits(0);
    assert!(!outcome.err.contains("may move"), "{}", outcome.err);
}

#[test]
fn what_no_production_has_becomes_no_keyword() {
    let grammar = r#"grammar;
        pub S: () = { Idle<"all">, "1" Outer<"some"> };
        Idle<G>: () = r"[a-z]+";
        Outer<G>: () = { "2", "do" Inner<G> if G == "none" };
        Inner<G>: () = { "3", "end" if G ~~ "o" };"#;
    let bench = Bench::new(&import(grammar).exits(0).out);
    for word in ["all", "some", "do", "end"] {
        bench.feed("parse g.lr", word).exits(0);
    }
}

#[test]
fn deep_and_doubling_grammars_are_refused() {
    let nested = |open: &str, close: &str| format!("{}S{}", open.repeat(9000), close.repeat(9000));
    for symbol in [nested("(", ")"), nested("M<", ">"), nested("", "?")] {
        assert_contains(&import(&format!("grammar; pub S = {symbol};")).exits(1).err, "nested");
    }
    let doubling: String = (0..64).map(|n| format!("A{} = A{n} A{n};\n", n + 1)).collect();
    let outcome = import(&format!("grammar; A0 = \"a\"; {doubling} pub S = A64;")).exits(1);
    assert_contains(&outcome.err, "cannot be inferred");
    let chain = (0..2000).map(|n| format!("M{}<T> = M{n}<T> if T == \"a\";\n", n + 1));
    let outcome = import(&format!("grammar; {}", chain.collect::<String>())).exits(1);
    assert_contains(&outcome.err, "too many conditions");
}

#[test]
fn damaged_grammars_never_crash() {
    let grammars = [
        include_str!("grammars/values.lalrpop"),
        include_str!("grammars/tokens.lalrpop"),
        include_str!("grammars/fallible.lalrpop"),
        include_str!("grammars/own_lexer.lalrpop"),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for grammar in grammars.repeat(25) {
        let mut words: Vec<_> = grammar.split(' ').collect();
        let (from, to) = (random.usize(..words.len()), random.usize(..words.len()));
        words[to] = words[from];
        let outcome = import(&words.join(" "));
        let is_located = outcome.status == Some(1) && outcome.err.contains("g.lalrpop:");
        assert!(outcome.status == Some(0) || is_located, "{from} to {to}: {}", outcome.err);
    }
}
