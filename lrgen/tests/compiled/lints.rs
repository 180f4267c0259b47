//! The module passes a strict crate's lints, and those still apply to the user's actions.

use crate::harness::{Program, assert_contains, generate, has_clippy};

const STRICT: &str = "
//! A strict crate.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused)]
#![deny(rust_2018_idioms, rust_2024_compatibility, future_incompatible, nonstandard_style)]
#![deny(let_underscore, single_use_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(unused_import_braces, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(clippy::indexing_slicing, clippy::string_slice, clippy::unwrap_used, clippy::panic)]
#![deny(clippy::absolute_paths, clippy::missing_inline_in_public_items)]
extern crate alloc;
";

/// Has every shape of action and signature.
const VARIED: &str = r#"
use alloc::{boxed::Box, string::String, vec, vec::Vec};
use core::num::ParseIntError;

%error ParseIntError;
%skip r"\s+";
%token NUM = r"[0-9]+";
%token NAME = r"\p{XID_Start}+";

/// Documented, with a Word_That clippy would want quoted.
pub List: Vec<u32> = %empty { Vec::new() } | mut list:List n:Number "," { list.push(n); list };
pub Nothing = "nothing" | "unit" _u:Unit {} | "empty" {} | "check" n:NUM { let _n: u8 = n.parse()?; };
Unit = "()";
Number: u32
    = n:NUM { n.parse()? }
    | "zero" { 0 }
    | "early" n:NUM { if n.is_empty() { return 0; } n.parse()? }
    | "block" n:NUM { if n.is_empty() { return { let x = 1; x + x }; } n.parse()? }
    | "never" { unreachable!() }
    | "bad" n:NUM { let _n: u8 = n.parse()?; todo!() }
    | "length" s:Owned { u32::from(s.is_empty()) }
    | "boxed" b:Boxed { *b }
    | "aliased" Aliased
    | "[" a:Flag b:Flag c:Flag d:Flag e:Flag f:Flag g:Flag h:Flag "]" {
        u32::from(a && b && c && d && e && f && g && h)
    };
Aliased: core::primitive::u32 = "one" { 1 };
Flag: bool = "yes" { true } | "no" { false };
Owned: String = name:NAME { name.into() };
Boxed: Box<u32> = n:Number { Box::new(n) };
pub Name: &str = NAME | "first" name:NAME NAME { name };
pub Names: Option<Vec<&str>> = name:NAME { Some(vec![name]) } | "none" { None };
pub Result: Result<u8, ()> = "ok" { Ok(1) };
"#;

#[test]
fn modules_pass_strict_lints_without_std_in_both_editions() {
    let calc = include_str!("calc.lr").replace("std::", "core::");
    let source = format!(
        "{STRICT}
        lrgen_runtime::include_parser!(pub mod calc);
        lrgen_runtime::include_parser!(pub mod plain);
        lrgen_runtime::include_parser!(mod unused = \"calc\");"
    );
    for edition in ["2021", "2024"] {
        Program::new(VARIED, &source)
            .module("calc", &generate(&calc))
            .module("plain", &generate(r#"pub Plain = "x";"#))
            .edition(edition)
            .clippy()
            .assert_compiles();
    }
}

#[test]
fn actions_and_imports_are_still_linted() {
    let grammar = r#"use core::fmt::Write;
        %error core::num::ParseIntError;
        pub A: u8 = forgotten:"a" { 1 }
            | n:"1" { let mut value = n.parse()?; value }
            | n:"2" { n.len() as u8 };"#;
    let errors = Program::new(grammar, "#![deny(clippy::pedantic)]").clippy().errors();
    for part in ["unused import", "unused variable: `forgotten`", "does not need to be mutable"] {
        assert_contains(&errors, part);
    }
    assert_eq!(errors.contains("cast_possible_truncation"), has_clippy(), "{errors}");
}

#[test]
fn an_action_can_allow_a_lint_for_itself() {
    let grammar = r#"%error core::num::ParseIntError;
        pub A: u8 = "a" { #![allow(unused_variables)] let x = 0; 1 }
            | n:"1" { #![allow(unused_variables)] let x = 0; n.parse()? }
            | n:"2" {
                #![allow(unused_variables)]
                let x = 0;
                if n.is_empty() { return 0; }
                n.parse()?
            };"#;
    Program::new(grammar, STRICT.trim_end_matches("extern crate alloc;\n"))
        .clippy()
        .assert_compiles();
}

/// Has every feature that adds code to a module, but for the tokens.
const COMPOSED: &str = r#"
use alloc::vec::Vec;
use core::ops::Range;

%tree;
%max_depth 100;
%error core::num::ParseIntError;
%generics <'ast, T: Default>;
%param arena: &'ast str;
%param log: &mut Vec<Range<usize>>;
%fallback "type" => NAME;
%fallback ">>" => ">" ">";

/// Documented.
pub Items: Vec<(Option<&str>, Vec<T>)> = (("type" NAME)? Angled<Value ** ",">)*;
pub Nothing = NAME* (">>" | ",")?;
Angled<X>: X = "<" X ">";
Value: T = name:NAME mark:Mark { log.push(span!(name)); log.push(0..mark.len()); T::default() } | error { T::default() };
%inline Mark: &'ast str = %empty { arena } | n:NAME { let _n: u8 = n.parse()?; log.push(span!()); arena };
"#;

const GENERATED_TOKENS: &str = r#"
%ignore_case;
%token NAME = r"[a-z]+" => crate::scan;
%skip "(" push(comment);
%mode comment { %skip ")" pop; %skip r"[^)]"; }
"#;

const OWN_TOKENS: &str = r#"
%extern (u8, &'input str), core::num::ParseIntError;
%token NAME: &str = (0, name) => name;
%token "type" = (1, _);
%token "<" = (2, _);
%token ">" = (3, _);
%token ">>" = (4, _);
%token "," = (5, _);
%skip (6, _);
"#;

const LOCATED: &str = r#"
%extern bool, &'input str;
%location (u32, u32);
%param is_strict: bool;
%param name: alloc::rc::Rc<str>;
%token "a" = true;

pub Places: [(u32, u32); 2]
    = start:@L "a"+ { if is_strict { [start, span!().end] } else { [start; 2] } }
    | error end:@R { let _at = name.find('a').ok_or("no letter")?; [end; 2] }
    ;
"#;

#[test]
fn every_feature_passes_strict_lints_without_std_in_both_editions() {
    let source = format!(
        "{STRICT}
        lrgen_runtime::include_parser!(pub mod own);
        lrgen_runtime::include_parser!(pub mod bytes);
        lrgen_runtime::include_parser!(pub mod valueless);
        lrgen_runtime::include_parser!(pub mod lent);
        lrgen_runtime::include_parser!(pub mod located);
        lrgen_runtime::include_parser!(mod unused_own = \"own\");
        lrgen_runtime::include_parser!(mod unused = \"parser\");
        fn scan(_: &str, rest: &str) -> Option<usize> {{ rest.find(' ') }}"
    );
    for edition in ["2021", "2024"] {
        Program::new(&format!("{COMPOSED}{GENERATED_TOKENS}"), &source)
            .module("own", &generate(&format!("{COMPOSED}{OWN_TOKENS}")))
            .module("lent", &generate(&format!("{COMPOSED}{OWN_TOKENS} %input text;")))
            .module("located", &generate(LOCATED))
            .module("bytes", &generate(r#"%input bytes; %tree; pub A: Option<&[u8]> = "a"?;"#))
            .module(
                "valueless",
                &generate(r#"%extern bool; %input bytes; %token "a" = true; pub A = "a"+;"#),
            )
            .edition(edition)
            .clippy()
            .assert_compiles();
    }
}
