//! Nothing that a grammar names or imports gets in the generated code's way.

use crate::harness::{Program, assert_contains, parse_each, run};

#[test]
fn imports_may_shadow_the_prelude_and_the_runtime() {
    let names = "Result Option Vec Box Token Parser Error ParseError Ok Err Some None Default From \
        Into Stack Tables Actions Handle Rule Infallible TABLES core std alloc lrgen_runtime";
    let items: String = names.split(' ').map(|name| format!("pub struct {name};")).collect();
    let source = format!(
        r#"#[allow(dead_code, non_camel_case_types)]
        pub mod own {{
            {items}
            impl ::std::convert::From<::std::num::ParseIntError> for Error {{
                fn from(_: ::std::num::ParseIntError) -> Error {{ Error }}
            }}
        }}
        fn main() {{
            print!("{{:?}}", ["1", "300", "11"].map(|input| parser::parse_a(input).ok().map(|a| a.0)));
        }}"#
    );
    let grammar = r#"use crate::own::{Ok, Err, Some, None, TABLES, core, std, alloc, lrgen_runtime};
        use crate::own::*;
        use crate::own::{Result, Option, Vec, Box, Token, Parser, Error};
        use ::std::str;
        %error Error;
        %token NUM = r"[0-9]+";
        pub A: (u8, Result) = n:NUM B {
            if str::from_utf8(b"11").is_ok_and(|text| text == n) { return (0, Result); }
            (n.parse()?, Result)
        };
        B: (Option, Vec, Box, Token, Parser) = %empty {
            _ = (Ok, Err, Some, None, TABLES, core, std, alloc, lrgen_runtime, Stack);
            (Option, Vec, Box, Token, Parser)
        };"#;
    assert_eq!(Program::new(grammar, &source).run(), "[Some(1), None, Some(0)]");
}

#[test]
fn labels_may_be_named_like_the_parsers_own_variables() {
    let grammar = r#"%error std::num::ParseIntError;
        pub A: String = input:"1" stack:"b" state:"c" span:"d" handle:"e" value:"f" values:"g"
            v0:"h" next:"i" production:"j" __value:"k" action1:"l" {
            let number: u8 = input.parse()?;
            format!("{number}{stack}{state}{span}{handle}{value}{values}{v0}{next}{production}")
                + __value + action1
        };"#;
    assert_eq!(parse_each(grammar, "parse_a", &["1bcdefghijkl"]), [r#""1bcdefghijkl""#]);
}

#[test]
fn labels_may_be_keywords_in_either_edition() {
    let grammar = r#"pub A: String = type:"a" mut fn:"b" gen:"c" r#match:"d" union:"e" try:"f" größe:"g" {
        r#fn = r#fn.trim();
        [r#type, r#fn, r#gen, r#match, union, r#try, größe].concat()
    };"#;
    let source = r#"fn main() { print!("{}", parser::parse_a("abcdefg").unwrap()); }"#;
    for edition in ["2021", "2024"] {
        assert_eq!(Program::new(grammar, source).edition(edition).run(), "abcdefg");
    }
}

#[test]
fn rules_may_have_any_name() {
    let grammar = r#"
        pub type: u8 = "t" gen;
        pub gen: u8 = "g" Self;
        pub Self: u8 = "S" super;
        pub super: u8 = "s" foo_bar;
        pub foo_bar: u8 = "f" FooBar;
        FooBar: u8 = "F" { 7 };
        pub S = "a" a;
        a = "b";
        pub Größe = "ß";
        pub HTTPHeader = "h";"#;
    let body = r#"use parser::*;
        let values = [parse_type("tgSsfF"), parse_gen("gSsfF"), parse_self("SsfF"), parse_super("sfF")];
        print!("{:?} {:?} ", values.map(Result::unwrap), parse_foo_bar("fF"));
        print!("{:?}", [parse_s("ab"), parse_s("aa"), parse_größe("ß"), parse_http_header("h")].map(|r| r.is_ok()));"#;
    assert_eq!(run(grammar, body), "[7, 7, 7, 7] Ok(7) [true, false, true, true]");
}

#[test]
fn two_public_rules_with_one_function_name_are_refused() {
    let grammar = r#"pub foo_bar = "a"; pub FooBar = "b";"#;
    let error = lrgen::Builder::new().generate("parser.lr", grammar).unwrap_err();
    assert_contains(&error.to_string(), "parse_foo_bar");
}

#[test]
fn literals_may_hold_any_text() {
    let literals = [
        "*/", "/*", "//", "\"", "\\", "$", "→", "{", "}", "'", "\n", "\r", "\0", "__S0",
        "\u{202e}", "\u{2028}",
    ];
    let alternatives = literals.map(|literal| format!("text:{literal:?} {{ text }}"));
    let grammar = format!("pub A: &str = {};", alternatives.join(" | "));
    let expected = literals.map(|literal| format!("{literal:?}"));
    assert_eq!(parse_each(&grammar, "parse_a", &literals), expected);
    // rustc refuses some characters in comments, where productions and their docs are quoted.
    let unescaped = "/// a\u{202e}b */ \"\npub A: u8 = \"\u{202e}\n\" { 1 };";
    assert_eq!(parse_each(unescaped, "parse_a", &["\u{202e}\n"]), ["1"]);
}

#[test]
fn composed_values_and_own_lexers_survive_a_shadowed_prelude() {
    let grammar = r#"
        use crate::shadows::*;
        %extern char;
        %tree;
        %param state: u8;
        %param values: u8;
        %param token: u8;
        %token A: char = value @ 'a' => value;
        %token B: char = nothing @ 'b' => nothing;
        %token "," = ',';
        %fallback B => A;
        %error u8;
        pub Checked = Digit Digit;
        %inline Digit: u8 = parts:A { u8::try_from(parts).or(::core::result::Result::Err(0_u8))? };
        pub S: usize = stack:A ** "," span:("," B)? { let Token = Token; stack.len() + span!(span).len() + usize::from(state + values + token) };
    "#;
    let items = "#[allow(dead_code)] mod shadows {
        pub struct Vec; pub struct Option; pub struct Result; pub struct Box; pub struct Range;
        pub struct Some; pub struct None; pub struct Ok; pub struct Err;
        pub struct Tree; pub struct Node; pub struct Lexeme; pub struct Token;
        pub trait Default {} pub trait Iterator {} pub trait IntoIterator {} pub trait From {}
        pub trait Clone {} pub struct TokenError; pub struct Parts;
    }";
    let body = "assert_eq!(parse_s([('b', 0..1), (',', 1..2), ('b', 2..3)], 1, 2, 3), Ok(9));";
    for input in ["", "%input text;", "%input bytes;"] {
        crate::harness::assert_holds(&format!("{grammar}{input}"), items, body);
    }
}
