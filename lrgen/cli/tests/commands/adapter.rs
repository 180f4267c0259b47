//! `lrgen import --adapter`: callers of LALRPOP's parsers compile and behave as they did.

use std::fs;

use crate::harness::{Program, generate};
use crate::run::Bench;

/// Stands in for `lalrpop_util`, so that no version of it has to be built.
const UTIL: &str = "
    extern crate self as lalrpop_util;
    #[derive(Clone, Debug, PartialEq)]
    pub enum ParseError<L, T, E> {
        InvalidToken { location: L },
        UnrecognizedEof { location: L, expected: Vec<String> },
        UnrecognizedToken { token: (L, T, L), expected: Vec<String> },
        ExtraToken { token: (L, T, L) },
        User { error: E },
    }
    impl<L, T, E> From<E> for ParseError<L, T, E> {
        fn from(error: E) -> Self { Self::User { error } }
    }
    #[derive(Clone, Debug, PartialEq)]
    pub struct ErrorRecovery<L, T, E> {
        pub error: ParseError<L, T, E>,
        pub dropped_tokens: Vec<(L, T, L)>,
    }
    pub mod lexer {
        #[derive(Clone, Debug, PartialEq)]
        pub struct Token<'input>(pub usize, pub &'input str);
    }
    #[allow(dead_code)]
    fn names(names: &[&str]) -> Vec<String> { names.iter().map(|&name| name.into()).collect() }
";

/// Imports `grammar` in a crate that has `lalrpop-util` of this `version`, and runs `body` beside
/// `items` and the module `parser`. That is the adapter, or else the generated module alone.
#[track_caller]
fn assert_holds(version: &str, has_adapter: bool, grammar: &str, items: &str, body: &str) {
    let bench = Bench::new("");
    bench.0.write("Cargo.toml", format!("[dependencies]\nlalrpop-util = \"{version}\""));
    bench.0.write("g.lalrpop", grammar);
    bench.run("import g.lalrpop -o imported.lr --adapter adapter.rs").exits(0);
    let read = |name| fs::read_to_string(bench.0.path().join(name)).unwrap();
    let stem = if has_adapter { "adapter" } else { "imported" };
    let mut source = format!(
        "{UTIL}\n{items}\nlrgen_runtime::include_parser!(pub mod parser = {stem:?});
        fn main() {{\nuse ParseError::*;\n{body}\nprint!(\"done\");\n}}"
    );
    if version == "0.19" {
        source = source.replace("UnrecognizedEof", "UnrecognizedEOF");
    }
    let program = Program::bare(&source).module("adapter", &read("adapter.rs"));
    assert_eq!(program.module("imported", &generate(&read("imported.lr"))).run(), "done");
}

const SUMS: &str = r#"
    use lalrpop_util::ParseError;
    grammar(scale: u8);
    pub Sum: u8 = { <l:Sum> "+" <r:Num> => l + r, Num };
    Num: u8 = {
        <n:r"[0-9]+"> =>? n.parse().map_err(|_| ParseError::User { error: "too big" }),
        "scale" => scale,
    };
"#;

#[test]
fn the_built_in_lexer_gives_each_kind_of_error() {
    let body = |expected: &str| {
        format!(
            r###"
            let parse = |input| parser::SumParser::default().parse(7, input);
            let (number, scale) = (r##"r#"[0-9]+"#"##, "\"scale\"");
            let expected = names(&{expected});
            assert_eq!(parse("1 + scale"), Ok(8));
            assert_eq!(parse("1 + 300"), Err(User {{ error: "too big" }}));
            assert_eq!(parse("1 + ?"), Err(InvalidToken {{ location: 4 }}));
            assert_eq!(parse("1 +  "), Err(UnrecognizedEof {{ location: 3, expected: expected.clone() }}));
            assert_eq!(parse("+"), Err(UnrecognizedToken {{ token: (0, parser::Token(1, "+"), 1), expected }}));
            "###
        )
    };
    assert_holds("0.23", true, SUMS, "", &body("[number, scale]"));
    assert_holds("0.19", true, SUMS, "", &body("[scale, number]"));
}

const CALLS: &str = r#"
    use lalrpop_util::ErrorRecovery;
    use super::Tok;
    grammar<'err>(errors: &'err mut Vec<ErrorRecovery<i32, Tok, u8>>);
    extern {
        type Location = i32;
        type Error = u8;
        enum Tok { word => Tok::Word, ";" => Tok::End, "," => Tok::Comma }
    }
    pub(crate) Calls: Vec<(i32, i32)> = Call*;
    Call: (i32, i32) = {
        <@L> word <@R> ";",
        <l:@L> <caught:!> <r:@R> ";" => { errors.push(caught); (l, r) },
    };
"#;
const TOK: &str = "#[derive(Clone, Debug, PartialEq)] pub enum Tok { Word, End, Comma }";

#[test]
fn what_is_caught_has_the_wrong_and_the_dropped_tokens() {
    let body = r#"
        let tokens = [(1, Tok::Word, 2), (3, Tok::Comma, 4), (5, Tok::Word, 6), (7, Tok::End, 8)];
        let (parser, mut errors) = (parser::CallsParser::new(), Vec::new());
        assert_eq!(parser.parse(&mut errors, tokens.clone()), Ok(vec![(1, 6)]));
        let error = UnrecognizedToken { token: tokens[1].clone(), expected: names(&["\";\""]) };
        assert_eq!(errors, [ErrorRecovery { error, dropped_tokens: tokens[1..3].to_vec() }]);

        let failing = [Ok(tokens[1].clone()), Err(9), Ok(tokens[3].clone())];
        assert_eq!(parser.parse(&mut errors, failing), Err(User { error: 9 }));
        assert_eq!(errors.len(), 1);
    "#;
    assert_holds("0.22", true, CALLS, TOK, body);
}

#[test]
fn the_same_grammar_builds_without_its_adapter() {
    let body = r#"
        let mut errors = Vec::new();
        let tokens = [(1, Tok::Comma, 2), (3, Tok::End, 4)];
        assert_eq!(parser::parse_calls(tokens, &mut errors).unwrap(), [(1, 2)]);
        assert!(matches!(errors[0].error, UnrecognizedToken { token: (1, Tok::Comma, 2), .. }));
    "#;
    assert_holds("0.22", false, CALLS, TOK, body);
}

#[test]
fn the_built_in_lexers_tokens_are_caught_too() {
    let grammar = r#"
        grammar;
        pub Dropped: String = "(" <caught:!> ")" => format!("{:?}", caught.dropped_tokens);
        Unused = "a";
    "#;
    let body = r#"
        let parse = |input| parser::DroppedParser::new().parse(input);
        assert_eq!(parse("( ( )").unwrap(), "[(2, Token(0, \"(\"), 3)]");
        assert_eq!(parse("( a )").unwrap(), "[(2, Token(2, \"a\"), 3)]");
        assert_eq!(parse("( ? )"), Err(InvalidToken { location: 2 }));
    "#;
    assert_holds("0.23", true, grammar, "", body);
}

#[test]
fn tokens_need_no_locations_and_a_rule_may_be_turned_off() {
    let grammar = r#"
        use super::Tok;
        grammar<T>(make: fn(usize) -> T) where T: Copy;
        extern { enum Tok { word => Tok::Word, ";" => Tok::End, "," => Tok::Comma } }
        pub Count: T = <words:word*> ";" => make(words.len());
        #[cfg(feature = "absent")]
        pub Off: () = "," => ();
    "#;
    let body = r#"
        let parser = parser::CountParser::new();
        assert_eq!(parser.parse(|count| count + 1, [Tok::Word, Tok::End]), Ok(2));
        assert_eq!(parser.parse(drop, [Ok(Tok::Word), Err("bad")]), Err(User { error: "bad" }));
        let expected = names(&["word", "\";\""]);
        assert_eq!(parser.parse(drop, [Tok::Word]), Err(UnrecognizedEof { location: (), expected }));
    "#;
    assert_holds("0.23", true, grammar, TOK, body);
}

#[test]
fn the_parse_command_goes_on_where_the_plain_parse_does() {
    let grammar = r#"%errors lalrpop; %skip " "; pub All = Item*; Item = "a" "b" ";" | error ";";"#;
    let bench = Bench::new(grammar);
    let outcome = bench.feed("parse g.lr --format json", "a a ; a b ; b ;").exits(1).json();
    let offsets = outcome["errors"].as_array().unwrap().iter().map(|error| &error["offset"]);
    assert_eq!(Vec::from_iter(offsets), [2, 12]);

    let with_fallback = format!(r#"{grammar} %fallback "b" => "a";"#);
    let refusal = Bench::new(&with_fallback).run("check g.lr").exits(1).err;
    assert!(refusal.contains("a token cannot fall back under `%errors lalrpop`"), "{refusal}");
}

#[test]
fn the_grammar_and_its_callers_may_name_the_token_type() {
    let grammar = r#"grammar; pub A: Option<Token<'input>> = "a" => None;"#;
    let body = r#"let error = parser::AParser::new().parse("a a").unwrap_err();
        assert!(matches!(error, UnrecognizedToken { token: (2, parser::Token(_, "a"), 3), .. }));"#;
    assert_holds("0.23", true, grammar, "", body);
    assert_holds("0.23", true, r#"grammar; pub A = "a";"#, "", body);
}

#[test]
fn a_rule_whose_parser_would_clash_is_refused() {
    let bench = Bench::new("");
    let grammar = r#"grammar; extern { enum Tok { "n" => Tok::N } } pub Push = "n";"#;
    bench.0.write("g.lalrpop", grammar);
    let outcome = bench.run("import g.lalrpop -o imported.lr --adapter adapter.rs").exits(1);
    assert!(outcome.err.contains("`PushParser` would clash"), "{}", outcome.err);
    bench.run("import g.lalrpop -o imported.lr").exits(0);
}
