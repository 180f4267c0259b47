//! What an imported grammar looks like.

use crate::harness::assert_contains;
use crate::run::Bench;

fn bench(grammar: &str) -> Bench {
    let bench = Bench::new("");
    bench.0.write("g.lalrpop", grammar);
    bench
}

/// The import, which must draw no warning.
#[track_caller]
fn imported(grammar: &str) -> String {
    let outcome = bench(grammar).run("import g.lalrpop").exits(0);
    assert_eq!(outcome.err, "");
    outcome.out
}

#[test]
fn comments_blank_lines_and_layout_stay() {
    let grammar = r#"// Sums.
use std::str::FromStr; // for Num

grammar;

/// The whole.
pub Sum: u32 = {
    // Longer.
    <Sum> "+" <Num>  => <> + <>, // adds
    "-" <Num>        => 0 * <>,

    "(" /* open */ <a:Sum> // first
        <b:Num> ")" => {
            // Twice.
            2 * (a + b)
        },
    Num,
    // No more.
};
Num: u32 = r"[0-9]+" => u32::from_str(<>).unwrap();
// The end.
"#;
    let expected = r#"// Sums.
use std::str::FromStr; // for Num

%skip r"\s+";
%token NUM = r"[0-9]+";

/// The whole.
pub Sum: u32
    // Longer.
    = sum:Sum "+" num:Num { sum + num } // adds
    | "-" num:Num         { 0 * num }

    | "(" /* open */ a:Sum // first
      b:Num ")" {
        // Twice.
        2 * (a + b)
    }
    | Num
    // No more.
    ;
Num: u32 = num:NUM { u32::from_str(num).unwrap() };
// The end.
"#;
    assert_eq!(imported(grammar), expected);
}

#[test]
fn a_comment_between_any_two_tokens_is_kept() {
    let grammars = [
        r#"use a ; grammar < 'a > ( p : & 'a u8 , ) ; match { "a" => A , _ } else { r"\s" => { } }
           pub T : Vec < u8 > = { #[precedence(level="0")] < x : A > M<"b",A> ( "c" < A > ) ? => x , } ;
           #[inline] M<X,Y> = X Y if X == "b" ;"#,
        r#"grammar ; extern { type Location = u8 ; enum T { "a" => T :: A ( < u8 > ) , } }
           pub S : u8 = "a" =>? f ( <> ) ;"#,
    ];
    for words in grammars.map(|grammar| grammar.split_whitespace().collect::<Vec<_>>()) {
        for (before, after) in [("/* ", " */"), ("// ", "\n")] {
            let commented =
                words.iter().zip(0..).map(|(it, n)| format!("{it} {before}note{n}.{after} "));
            let text = imported(&commented.collect::<String>());
            for number in 0..words.len() {
                assert_eq!(text.matches(&format!("note{number}.")).count(), 1, "{number}\n{text}");
            }
        }
    }
}

#[test]
fn lists_with_separators_get_their_operators() {
    let rule =
        |body: &str| imported(&format!(r#"grammar; pub S = L<"x">; L<T>: Vec<T> = {body};"#));
    let trailing = r#"<v:(<T> ",")*> <e:T?> => match e {
        None => v,
        Some(e) => { let mut v = v; v.push(e); v }
    }"#;
    assert_contains(&rule(trailing), r#"T ++ "," ","?"#);
    let leading = r#"<h:T> <mut t:(";" <T>)*> => { t.insert(0, h); t }"#;
    assert_contains(&rule(leading), r#"L<T>: Vec<T> = T ++ ";";"#);
    assert_contains(&rule(&format!("{{ => vec![], {leading} }}")), r#"= T ** ";";"#);
    // This one has the first item last.
    assert!(!rule(r#"<h:T> <mut t:(";" <T>)*> => { t.push(h); t }"#).contains("++"));
}

#[test]
fn a_list_stays_as_it_is_if_the_operator_would_bring_a_conflict() {
    let text = imported(
        r#"grammar; pub S: () = { L "a", (<X> ",")+ "b" }; X = "x";
           L: Vec<&'input str> = <mut v:(<X> ",")*> <e:X> => { v.push(e); v };"#,
    );
    assert!(!text.contains("++"), "{text}");
}

#[test]
fn only_values_that_are_used_get_types() {
    let text = imported(
        r#"grammar; extern { enum Tok { "a" => Tok::A, "b" => Tok::B, Spare => Tok::C } }
           pub S = <A> (B B)*; A = "a"+; B = "b";"#,
    );
    for part in [
        r#"%token "a": Tok = token @ Tok::A => token;"#,
        r#"%token "b" = Tok::B;"#,
        "%reserved Spare;",
        "pub S: Vec<Tok> = a:A (B B)* { a };",
        "\nB = \"b\";",
    ] {
        assert_contains(&text, part);
    }
}

#[test]
fn patterns_lose_the_empty_string() {
    for (pattern, nonempty) in [
        (r"\s*", r"\s+"),
        ("(?i)a*b?", "(?i)a+b?|b"),
        ("(a|)|b{0,3}", "(a)|b{1,3}"),
        ("(a*b*)*", "(a+b*|b+)+"),
    ] {
        let text =
            imported(&format!(r#"grammar; match {{ r"{pattern}" => {{}}, _ }} pub S = "x";"#));
        assert_contains(&text, &format!("%skip r\"{nonempty}\";"));
    }
}

#[test]
fn other_commands_read_the_file_with_its_features() {
    let bench = bench(r#"grammar; pub S = { "a", #[cfg(feature = "more")] "b" };"#);
    bench.run("check g.lalrpop").exits(0);
    bench.feed("parse g.lalrpop", "b").exits(1);
    bench.feed("parse g.lalrpop --features more", "b").exits(0);
}

#[test]
fn the_adapter_is_written_beside_the_grammar() {
    let bench = bench(r#"grammar; pub Item = "a"; pub item = "b";"#);
    bench.run("import g.lalrpop -o new.lr --adapter g.rs").exits(0);
    let adapter = std::fs::read_to_string(bench.0.path().join("g.rs")).unwrap();
    for part in ["/new.rs", "struct ItemParser", "struct itemParser", "parse_item2("] {
        assert_contains(&adapter, part);
    }
    bench.run("import g.lalrpop --adapter g.rs").exits(2);
    bench.run("import g.lalrpop -o new.lr --adapter g.lalrpop").exits(2);
    bench.run("import g.lalrpop -o new.lr --adapter new.lr").exits(2);
}
