//! `%if`, on the alternatives of a rule with parameters.

use crate::support::{Parser, analyse, generate};

const STRUCTS: &str = r#"
    %skip " ";
    %token NAME = r"[a-z]+";
    pub Statement = Sum<"any"> ";" | "if" Sum<"plain"> "{" "}";
    Sum<Goal> = Sum<Goal> "+" Atom<Goal> | Atom<Goal>;
    Atom<Goal> = NAME | "(" Sum<"any"> ")" | NAME "{" "}" %if Goal == "any";
"#;

#[track_caller]
fn assert_language(grammar: &str, accepted: &[&str], refused: &[&str]) {
    assert_eq!(generate("test.lr", grammar.as_bytes()).0, "");
    let parser = Parser::new(grammar);
    for input in accepted.iter().chain(refused) {
        assert_eq!(parser.parse(input).is_ok(), accepted.contains(input), "{input:?}");
    }
}

#[test]
fn an_expression_without_struct_literals_is_written_once() {
    let accepted = ["a + b {};", "if a + b {}", "if (a {}) {}"];
    assert_language(STRUCTS, &accepted, &["if a {} {}", "if a + b {} {}"]);
}

#[test]
fn a_literal_that_is_only_compared_is_no_token() {
    assert_language(STRUCTS, &["any + plain;"], &[]);
    let own_lexer = r#"%extern Tok; %token A = Tok::A;
        pub S = F<"x">; F<G> = A %if G == "x" | A Unused<"y">; Unused<G> = A;"#;
    assert_eq!(generate("test.lr", own_lexer.as_bytes()).0, "");
}

#[test]
fn a_literal_is_a_token_just_if_a_production_has_it() {
    let grammar = r#"%skip " "; %token NAME = r"[a-z]+";
        pub S = "1" F<"none"> | "2" F<"let">;
        F<T> = T NAME %if T != "none" | NAME %if T == "none" | "never" %if T != "none" "let";"#;
    assert_language(grammar, &["1 none", "1 never", "2 let x"], &["1 let", "2 x"]);
}

#[test]
fn an_unused_argument_is_a_token_only_in_a_grammar_without_conditions() {
    let grammar = r#"%token NAME = r"[a-z]+"; pub S = F<"x", "word">; F<G, T> = NAME"#;
    assert_language(&format!("{grammar};"), &["y"], &["x", "word"]);
    let conditional = format!(r#"{grammar} | T %if G != "x";"#);
    assert_language(&conditional, &["x", "word"], &[]);
}

#[test]
fn a_rule_that_only_a_disabled_part_expands_adds_no_keyword() {
    let grammar = r#"%token NAME = r"[a-z]+";
        pub S = NAME | #[cfg(feature = "x")] Block<NAME>; Block<T> = "do" T;"#;
    assert_language(grammar, &["do"], &[]);
}

#[test]
fn there_is_an_error_token_just_if_a_production_has_it() {
    for (goal, exists) in [("lenient", true), ("strict", false)] {
        let grammar = format!(
            r#"pub S = F<"{goal}">; F<G> = "a" | Caught %if G != "strict"; %inline Caught = error;"#
        );
        assert_eq!(analyse(&grammar).unwrap().grammar.error_terminal.is_some(), exists);
    }
}

#[test]
fn a_token_is_compared_under_any_of_its_spellings() {
    let grammar = r#"%ignore_case; %token PLUS = "+";
        pub S = F<PLUS> | F<"Long">;
        F<T> = T %if T == "+" | "l" %if T == "LONG";"#;
    assert_language(grammar, &["+", "l"], &["long"]);
}

#[test]
fn several_conditions_must_all_hold_and_may_stand_around_prec() {
    let grammar = r#"%left "-"; %right NEGATE;
        pub S = "a" E<"y", "y"> | "b" E<"y", "n"> | "c" E<"n", "y">;
        E<A, B> = "1" | E<A, B> "-" E<A, B> | "-" E<A, B> %if A == "y" %prec NEGATE %if B == "y";"#;
    assert_language(grammar, &["a-1-1", "b1-1"], &["b-1", "c-1"]);
}

#[test]
fn an_instance_with_no_alternative_matches_nothing() {
    for inline in ["", "%inline"] {
        let grammar = format!(
            r#"pub S = "y" L<"y"> | "n" L<"n">;
            L<G> = "a" X<G> | "b" X<G>? | "c" X<G>* | "d" X<G> ++ "," | "e" (X<G> | "z");
            {inline} X<G> = "x" %if G == "y";"#
        );
        let accepted = ["yax", "ybx", "ycxx", "ydx,x", "yex", "nb", "nc", "nez"];
        assert_language(&grammar, &accepted, &["nax", "na", "nbx", "ncx", "nd", "ndx", "nex"]);
    }
}

#[test]
fn a_keyword_of_a_conditional_alternative_may_fall_back() {
    let grammar = r#"%skip " "; %token NAME = r"[a-z]+"; %fallback "async" => NAME;
        pub S = F<"y">; F<G> = "async" NAME %if G == "y";"#;
    assert_language(grammar, &["async async"], &["x y"]);
}

#[test]
fn if_is_still_a_name() {
    assert_language(r#"pub S = if X; if = "i"; X = "x";"#, &["ix"], &["i"]);
}

/// Random conditions, passed down through two rules, against their plain meaning.
#[test]
fn exactly_the_alternatives_whose_conditions_hold_exist() {
    let mut rng = fastrand::Rng::with_seed(5);
    let goals = [r#""p""#, r#""q""#, r#""r""#];
    for _ in 0..40 {
        let mut grammar = String::from(
            r#"pub S = "0" A<"p"> | "1" A<"q"> | "2" A<"r">; A<G> = B<G>; B<H> = "." "#,
        );
        let mut wanted = 0;
        let mut cases = Vec::new();
        for letter in ['a', 'b', 'c'] {
            let (is_equal, count) = (rng.bool(), rng.usize(1..=3));
            let listed = rng.choose_multiple(goals, count);
            let operator = if is_equal { "==" } else { "!=" };
            grammar += &format!("| \"{letter}\" %if H {operator} {} ", listed.join(" "));
            for (number, goal) in goals.iter().enumerate() {
                let exists = listed.contains(goal) == is_equal;
                wanted += usize::from(exists);
                cases.push((format!("{number}{letter}"), exists));
            }
        }
        grammar.push(';');
        let parser = Parser::new(&grammar);
        for (input, exists) in cases {
            assert_eq!(parser.parse(&input).is_ok(), exists, "{input} in {grammar}");
        }
        assert_eq!(analyse(&grammar).unwrap().grammar.alternatives().count(), 9 + wanted);
    }
}
