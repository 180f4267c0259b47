//! On seeded inputs, recovery agrees with the plain parse. `program.rs` has the properties.

use crate::harness::Program;

/// `ACT` stands for the call that records an action and makes its value.
const RULES: &str = r#"
    use crate::{Fault, Value, act};
    %error Fault;
    %tree;
    pub Program: Value = Statements;
    Statements: Value
        = s:Statement { ACT format!("first {s}")) }
        | l:Statements s:Statement { ACT format!("{l} {s}")) };
    Statement: Value
        = n:NAME "=" e:Sum ";" { ACT format!("[{n}={e}]")) }
        | "k" "{" body:Statements "}" { ACT format!("k[{body}]")) };
    Sum: Value = l:Sum "+" r:Product { ACT format!("({l}+{r})")) } | Product;
    Product: Value = l:Product "*" r:Unary { ACT format!("({l}*{r})")) } | Unary;
    Unary: Value = "-" e:Unary { ACT format!("(-{e})")) } | Atom;
    Atom: Value
        = "(" Sum ")"
        | n:NAME { ACT n.to_string()) }
        | n:DIGIT { ACT n.to_string()).unless_nine()? };
"#;

const GENERATED_LEXER: &str = r#"
    %skip " ";
    %token NAME = r"[a-c]";
    %token DIGIT = r"[0-9]";
    %fallback "k" => NAME;
"#;

const OWN_LEXER: &str = r#"
    %extern char;
    %skip ' ';
    %token NAME: char = name @ 'a'..='c' => name;
    %token DIGIT: char = digit @ '0'..='9' => digit;
    %fallback "k" => NAME { 'k' };
"#;

fn check(has_own_lexer: bool, has_param: bool) {
    let (lexer, input) = if has_own_lexer {
        let literals = "k=;{}+*-()".chars().map(|it| format!("%token \"{it}\" = '{it}';\n"));
        let tokens = "$text.char_indices().map(|(at, token)| (token, at..at + 1))";
        (OWN_LEXER.to_owned() + &String::from_iter(literals), tokens)
    } else {
        (GENERATED_LEXER.to_owned(), "$text")
    };
    let (param, argument, call) = if has_param {
        ("%param unit: &mut ();", "&mut ()", "act(unit, span!(),")
    } else {
        ("", "", "act(&mut (), span!(),")
    };
    let grammar = format!("{}{lexer}{param}", RULES.replace("ACT", call));
    let source = format!(
        "const HAS_PARAM: bool = {has_param};
        macro_rules! input {{ ($text:expr) => {{ {input} }} }}
        macro_rules! call {{ ($parse:path, $text:expr) => {{ $parse(input!($text), {argument}) }} }}
        {}",
        include_str!("program.rs")
    );
    assert_eq!(Program::new(&grammar, &source).run(), "done");
}

#[test]
fn with_the_generated_lexer() {
    check(false, false);
}

#[test]
fn with_the_generated_lexer_and_a_param() {
    check(false, true);
}

#[test]
fn with_an_own_lexer() {
    check(true, false);
}

#[test]
fn with_an_own_lexer_and_a_param() {
    check(true, true);
}
