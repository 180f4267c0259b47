//! Imports the files in `grammars/`, and runs their parsers.
//!
//! A line `//: input -> result` is a case for the rule `Top`. The results are those of LALRPOP 0.23.

use crate::harness::Program;
use crate::run::Bench;

/// The part of `lalrpop_util` that `=>?` needs.
const LALRPOP_UTIL: &str = "
    extern crate self as lalrpop_util;
    pub mod lexer { pub type Token<'input> = &'input str; }
    pub enum ParseError<L, T, E> { User { error: E }, Other(L, T) }
    impl<L, T, E> From<E> for ParseError<L, T, E> {
        fn from(error: E) -> Self { ParseError::User { error } }
    }";

/// `result` is an expression that makes a `String` of `input`, beside `items`.
fn check(grammar: &str, items: &str, result: &str) {
    let cases = grammar.lines().filter_map(|line| line.trim().strip_prefix("//: "));
    let (inputs, expected): (Vec<_>, Vec<_>) =
        cases.map(|it| it.split_once(" -> ").unwrap()).unzip();
    assert!(!inputs.is_empty());
    let bench = Bench::new("");
    bench.0.write("g.lalrpop", grammar);
    let imported = bench.run("import g.lalrpop").exits(0).out;
    let main =
        format!("fn main() {{ for input in {inputs:?} {{ println!(\"{{}}\", {result}); }} }}");
    let printed = Program::new(&imported, &format!("{items}\n{main}")).run();
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected, "{imported}");
}

const PLAIN: &str = r#"parser::parse_top(input).unwrap_or("error".into())"#;

#[test]
fn symbols_macros_and_levels_have_their_values() {
    check(include_str!("grammars/values.lalrpop"), "", PLAIN);
}

#[test]
fn match_gives_the_same_tokens() {
    check(include_str!("grammars/tokens.lalrpop"), "", PLAIN);
}

#[test]
fn fallible_actions_fail_and_return_alike() {
    let result = r#"parser::parse_top(input).unwrap_or_else(|error| match error.user_error() {
        Some(ParseError::User { error }) => format!("error: {error}"),
        _ => "error".into(),
    })"#;
    check(include_str!("grammars/fallible.lalrpop"), LALRPOP_UTIL, result);
}

#[test]
fn an_own_lexer_keeps_its_patterns_locations_and_parameters() {
    let items = "
        #[derive(Clone, Debug)]
        pub enum Tok<'a> { Word(&'a str), Ratio { over: u8, under: u8 }, Mark(char) }

        fn lex(input: &str) -> impl Iterator<Item = (u32, Tok<'_>, u32)> {
            input.split(' ').zip(0..).map(|(text, at)| (at, match *text.as_bytes() {
                [over, b'/', under] => Tok::Ratio { over: over - b'0', under: under - b'0' },
                [mark] if mark.is_ascii_punctuation() => Tok::Mark(mark.into()),
                _ => Tok::Word(text),
            }, at + 1))
        }";
    let result =
        r#"parser::parse_top(lex(input), &mut Vec::<String>::new()).unwrap_or("error".into())"#;
    check(include_str!("grammars/own_lexer.lalrpop"), items, result);
}
