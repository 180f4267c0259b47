//! Recovery with actions, trees and the user's own lexer.

use crate::harness::{Program, run};

const STATEMENTS: &str = r#"
    %skip r"\s+";
    %token NUM = r"[0-9]+";
    %error std::num::ParseIntError;
    %left "+";
    pub Program: Vec<String> = Stmt*;
    Expr: String
        = l:Expr op:"+" r:Expr { format!("({l}{op}{r})") }
        | "(" Expr ")"
        | n:NUM { n.parse::<u8>()?.to_string() };
    Stmt: String = "print" Expr ";";
"#;

/// For each input, the value and each error's kind and span.
fn recover_each(grammar: &str, inputs: &[&str]) -> Vec<String> {
    let body = format!(
        r#"for input in {inputs:?} {{
            let (value, errors) = parser::parse_program_recovering(input);
            let errors: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
            println!("{{value:?}} {{errors:?}}");
        }}"#
    );
    run(grammar, &body).lines().map(String::from).collect()
}

#[test]
fn actions_run_on_repaired_input_but_never_on_made_up_text() {
    let inputs = [
        "print 1;",
        "print (1 + 2; print 3;",
        "print 22 @ 3;",
        "print ; print 1; print 300;",
        "print 300 + 400; print (1;",
    ];
    let expected = [
        r#"Some(["1"]) []"#,
        r#"Some(["(1+2)", "3"]) [(UnexpectedToken, 12..13)]"#,
        r#"Some(["(22+3)"]) [(InvalidToken, 9..10)]"#,
        "None [(UnexpectedToken, 6..7), (Action, 23..26)]",
        "None [(Action, 6..9), (Action, 12..15), (UnexpectedToken, 25..26)]",
    ];
    assert_eq!(recover_each(STATEMENTS, &inputs), expected);
}

#[test]
fn an_error_production_goes_first_and_sees_the_error() {
    let grammar = format!(
        r#"{STATEMENTS} Stmt: String = e:error ";" {{ format!("{{:?}} in {{:?}}", e.span(), span!()) }};"#
    );
    let inputs = ["print 1 + ) 2; print 3;", "; print 1 @;", "print (1"];
    let expected = [
        r#"Some(["10..11 in 0..14", "3"]) [(UnexpectedToken, 10..11)]"#,
        r#"Some(["0..1 in 0..1", "10..11 in 2..12"]) [(UnexpectedToken, 0..1), (InvalidToken, 10..11)]"#,
        r#"Some(["1"]) [(UnexpectedEnd, 8..8)]"#,
    ];
    assert_eq!(recover_each(&grammar, &inputs), expected);
    let plain = r#"print!("{:?}", parser::parse_program("print ;").unwrap_err().expected());"#;
    assert_eq!(run(&grammar, plain), r#"["NUM", "\"(\""]"#);
}

#[test]
fn the_tree_keeps_what_is_given_up_after_the_start_rule() {
    // Finishing an `A` takes more insertions than any search tries.
    let grammar = r#"%tree; pub E = E "+" A | "n"; A = B B B B B B; B = C C C C C C; C = D D D D D D;
        D = F F F F F F; F = G G G G G G; G = H H H H H H H H; H = "a" "b" | "c" "d" | "(" H ")";"#;
    let body = r#"let tree = parser::parse_e_tree_recovering("n+a").0;
        tree.root().leaves().for_each(|leaf| print!("{}", leaf.text("n+a")));"#;
    assert_eq!(run(grammar, body), "n+a");
}

#[test]
fn the_tree_marks_what_is_missing_and_unexpected() {
    let body = r#"let input = ") print 1; print (@ ;"; print!("{}", parser::parse_program_tree_recovering(input).0.outline(input));"#;
    let expected = r#"Program 0..21
  Unexpected 0..1
    RightParen 0..1 ")"
  Trivia 1..2 " "
  Stmt 2..10
    PrintKeyword 2..7 "print"
    Trivia 7..8 " "
    Expr 8..9
      Num 8..9 "1"
    Semicolon 9..10 ";"
  Trivia 10..11 " "
  Stmt 11..21
    PrintKeyword 11..16 "print"
    Trivia 16..17 " "
    Expr 17..19
      LeftParen 17..18 "("
      Unexpected 18..19
        Unexpected 18..19 "@"
      Expr 19..19
        Num 19..19 (missing)
      RightParen 19..19 (missing)
    Trivia 19..20 " "
    Semicolon 20..21 ";"
"#;
    assert_eq!(run(&format!("{STATEMENTS} %tree;"), body), expected);
}

/// Seeded soups of tokens go through every kind of recovery, and through both limits.
#[test]
fn on_any_input_the_tree_is_lossless_and_values_are_dropped_once() {
    let source = r#"
        use std::rc::Rc;
        fn main() {
            let words = ["print", "1", "300", "+", "(", ")", ";", "@", " ", "{", "}", "print 1;", ") ) ) ) ) ) ) ) ) ) ) ) )"];
            let (mut seed, mut without_value) = (1_u64, 0);
            let mut random = |bound: usize| {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                (seed >> 33) as usize % bound
            };
            let counter = Rc::new(());
            for _ in 0..150 {
                let input: String = (0..random(14)).map(|_| words[random(words.len())]).collect();
                let (tree, errors) = parser::parse_program_tree_recovering(&input);
                assert_eq!(tree.root().leaves().map(|leaf| leaf.text(input.as_str())).collect::<String>(), input);
                assert_eq!(tree.root().kind(), parser::SyntaxKind::Program);
                let is_marked = tree.root().descendants().any(|node| node.is_missing() || node.is_unexpected());
                assert_eq!(is_marked, !errors.is_empty(), "{input}");
                without_value += usize::from(parser::parse_program_recovering(&input, &counter).0.is_none());
                assert_eq!(Rc::strong_count(&counter), 1);
            }
            print!("{}", (5..145).contains(&without_value));
        }"#;
    let grammar = r#"
        use std::rc::Rc;
        %tree;
        %skip " ";
        %token NUM = r"[0-9]+";
        %error std::num::ParseIntError;
        %param counter: &Rc<()>;
        pub Program: Vec<Rc<()>> = Stmt*;
        Stmt: Rc<()> = "print" Expr ";" | "{" Stmt* "}" { Rc::clone(counter) };
        Expr: Rc<()> = Atom | Expr "+" last:Atom { last };
        Atom: Rc<()> = n:NUM { n.parse::<u8>()?; Rc::clone(counter) } | "(" Expr ")";
    "#;
    for addition in
        ["", r#"Stmt: Rc<()> = error ";" { Rc::clone(counter) };"#, "%max_errors 1; %max_depth 4;"]
    {
        assert_eq!(Program::new(&format!("{grammar}{addition}"), source).run(), "true");
    }
}

#[test]
fn an_own_lexer_recovers_too() {
    let grammar = r#"
        use crate::Tok;
        %extern Tok, String;
        %token NUM: u8 = Tok::Num(n) => n;
        %token COMMA = Tok::Comma;
        pub List: Vec<u8> = NUM ++ COMMA;
    "#;
    let source = r#"
        pub enum Tok { Num(u8), Comma, Other }
        fn main() {
            for input in ["12,3", "1,2,", "1,!2,3,4?"] {
                let tokens = input.bytes().enumerate().map(|(at, byte)| {
                    let token = match byte {
                        b',' => Ok(Tok::Comma),
                        b'?' => Ok(Tok::Other),
                        b'!' => Err("bang".to_string()),
                        digit => Ok(Tok::Num(digit - b'0')),
                    };
                    (token, at..at + 1)
                });
                let (value, errors) = parser::parse_list_recovering(tokens);
                println!("{value:?} {:?}", errors.iter().map(ToString::to_string).collect::<Vec<_>>());
            }
        }"#;
    let expected = r#"Some([1, 2, 3]) ["expected COMMA or end of input, found NUM (at byte 1)"]
None ["expected NUM, found end of input (at byte 4)"]
Some([1, 2, 3, 4]) ["bang (at byte 2)", "expected COMMA or end of input, found a token that the grammar does not use (at byte 8)"]
"#;
    assert_eq!(Program::new(grammar, source).run(), expected);
}
