//! Each of LALRPOP's spellings in a `.lr` file draws one error, whose help has lrgen's.

use crate::support::refusal;

const LABEL: &str = "`name:Symbol`";
const WHERE: &str = "`%generics <T> where T: Clone;`";

#[test]
fn each_spelling_is_answered_once() {
    for (line, help) in [
        ("X: u8 = B { f(<>) };", "label each symbol"),
        ("X: P = B { P { <> } };", "label each symbol"),
        ("X: u8 = B { <> };", "label each symbol"),
        ("X: u8 = <b:B> { b };", LABEL),
        ("X: u8 = B <mut b:B> { b };", LABEL),
        ("X: u8 = B <(a, b):B> { b };", LABEL),
        (r#"X: u8 = "(" <B> ")";"#, LABEL),
        (r#"X = "(" <B*> <"x">;"#, LABEL),
        (r#"X = (<B> ",")*;"#, LABEL),
        (r#"X = F<<B>>;"#, LABEL),
        ("X = B <B>;", LABEL),
        (r#"X<G> = B if G == "a" | B B;"#, "write `%if` instead"),
        (r#"X<G> = %empty if G != "a";"#, "write `%if` instead"),
        (r#"X<G> = B if G ~~ "a|b" { 1 };"#, "list the literals"),
        (r#"X<G> = B if G !~ "a";"#, "list the literals"),
        ("X: u8 = B => 1;", "with no `=>`"),
        ("X: u8 = B =>? Ok(1);", "`?` fails the parse"),
        ("X: usize = =>@L;", "`@L` or `@R` alone"),
        ("X: u8 = { B => 1, B B => 2 };", "`|` between alternatives"),
        ("X: u8 = {\n    B,\n    B B,\n};", "`|` between alternatives"),
        ("X: u8 = { <B> B };", "`|` between alternatives"),
        ("X: u8 = B { 1 }, B B { 2 };", "`|` stands between"),
        ("X = B !;", "`error`"),
        ("X = (B | !);", "`error`"),
        ("#[inline]\nX = B;", "`%inline`"),
        ("#[LALR]\nX = B;", "`%algorithm lalr;`"),
        ("#![allow(unused)]\nX = B;", "remove it"),
        ("X =\n  #[precedence(level=\"1\")] #[assoc(side=\"left\")]\n  B;", "a rule for each"),
        ("X = B\n  | #[assoc(side=\"left\")] B B;", "a rule for each"),
        ("X = B\n  #[cfg(feature = \"a\")]\n  | B B;", "just after its `=` or `|`"),
        ("match {\n  r\"[0-9]+\" => N,\n} else {\n  _\n}\nX = B;", "`%token NUM"),
        ("extern {\n  type Location = u8;\n  enum T { \"a\" => T::A }\n}\nX = B;", "`%extern"),
        ("grammar;\nX = B;", "no `grammar` line"),
        ("grammar<'a, T>(x: &'a T) where T: Clone;\nX = B;", "no `grammar` line"),
        ("grammar<T>(x: T);\nX = B;", "no `grammar` line"),
        ("%generics <T>;\nwhere T: Clone;\nX = B;", WHERE),
        ("%generics <T>;\n%param x: T where T: Clone;\nX = B;", WHERE),
        ("X<T>: T where T: Clone = T;", WHERE),
        (r#"X = r"[0-9]+";"#, "`%token NAME = r\"[0-9]+\";`"),
    ] {
        let found = refusal(&format!("pub A = B;\nF<T> = T;\n{line}\nB = \"b\" F<\"c\">;\n"));
        assert!(found.contains(help), "{line}\n{found}");
        assert_eq!(found.matches("-->").count(), 1, "{line}\n{found}");
    }
}
