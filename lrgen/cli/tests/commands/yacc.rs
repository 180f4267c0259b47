//! Yacc and Bison files as the grammar of every command.

use std::fs;

use serde_json::{Value, json};

use crate::harness::{Program, assert_contains};
use crate::run::Bench;

/// Much of what a real Bison file has around its rules.
pub const CALCULATOR: &str = r#"/* A calculator. %% */
%{
#include <stdio.h> /* %} */
#if 0
#error don't
#endif
static const char *closer = "%}";
%}
%require "3.2"
%define api.pure full
%define api.value.type {struct { int a; }}
%name-prefix="calc_"
%pure_parser
%code requires { struct node { char open[sizeof '{']; }; }
%union value { int number; char *name; }
%destructor { free($$); } <name> <*> <>
%parse-param {int *result} {void *scanner}
%token <number> NUM 0x102 <std::map<int, decltype(p->x)>> ID 300 _("identifier"),
%term LET "let"
%type <number> exp
%nterm <number> stmt.list
%binary '<'
%left '+' "-"
%right NEG
%token MINUS "-"
%start stmt.list
%%
a-stmt: exp[value] '\n' { printf("}%d\n", $value); /* } */ }
      | "let" ID { enter('}'); } '=' <number>{ $$ = 1'000; // }
        }[one] exp '\n'
      | error '\n' ={ yyerrok; }
stmt.list[all]: %empty ; | stmt.list a-stmt ;;
%left '*';
#line 40 "calc.y"
exp: NUM %dprec 1 %merge <pick> | exp '<' exp | exp '\53' exp | exp MINUS exp | exp '*' exp
   | %prec NEG '-' exp { <% negate(); %> }
%%
int main(void) { ' " /* the epilogue is not read
"#;

/// A folder that holds a grammar as `g.y`.
pub fn yacc(grammar: impl AsRef<[u8]>) -> Bench {
    let bench = Bench::new("");
    bench.0.write("g.y", grammar);
    bench
}

fn productions(bench: &Bench) -> Value {
    bench.run("table g.y -f json").exits(0).json()["productions"].take()
}

pub fn accepts(bench: &Bench, input: &str) -> bool {
    bench.feed("parse g.y -f json", input).json()["ok"] == true
}

#[test]
fn productions_are_numbered_and_spelled_as_in_bison() {
    let bench = yacc(CALCULATOR);
    let expected = json!([
        r"a-stmt = exp '\n'",
        "$@1 = %empty",
        "$@2 = %empty",
        r#"a-stmt = "let" ID $@1 '=' $@2 exp '\n'"#,
        r"a-stmt = error '\n'",
        "stmt.list = %empty",
        "stmt.list = stmt.list a-stmt",
        "exp = NUM",
        "exp = exp '<' exp",
        "exp = exp '+' exp",
        "exp = exp MINUS exp",
        "exp = exp '*' exp",
        "exp = '-' exp",
    ]);
    assert_eq!(productions(&bench), expected);
    assert_eq!(bench.run("check g.y").exits(0).err, "");
    let parse = bench.feed("parse g.y -f json", "let identifier = NUM + NUM * NUM\n").json();
    assert_eq!(parse["reductions"], json!([6, 2, 3, 8, 8, 8, 12, 10, 4, 7]));
    assert!(!accepts(&bench, "NUM < NUM < NUM\n"));
}

#[test]
fn every_command_and_extension_works() {
    let bench = yacc(CALCULATOR);
    for command in ["sets", "states", "table", "report"] {
        assert_contains(&bench.run(&format!("{command} g.y")).exits(0).out, "stmt.list");
    }
    for name in ["g.yy", "g.ypp", "g.yacc", "G.YY"] {
        bench.0.write(name, CALCULATOR);
        bench.run(&format!("check {name}")).exits(0);
    }
    let module = bench.run("generate g.y").exits(0).out;
    let source = r#"#[path = "out/g.rs"] mod g;
        fn main() { print!("{:?}", ["NUM\n", "NUM"].map(|it| g::parse_stmt_list(it).is_ok())); }"#;
    assert_eq!(Program::bare(source).module("g", &module).run(), "[true, false]");
}

#[test]
fn the_first_rule_starts_even_if_it_has_a_mid_rule_action() {
    let bench = yacc("%%\npub: {a} {b} mut {c} %?{ d }\nmut: 'x'");
    let expected =
        ["$@1 = %empty", "$@2 = %empty", "$@3 = %empty", "pub = $@1 $@2 mut $@3", "mut = 'x'"];
    assert_eq!(productions(&bench), json!(expected));
    assert!(accepts(&bench, "x"));
}

#[test]
fn each_start_symbol_is_an_entry() {
    let bench = yacc("%start a b\n%%\na: 'a'; b: 'b';");
    bench.feed("parse g.y --start b", "b").exits(0);
    bench.feed("parse g.y", "b").exits(1);
}

#[test]
fn tokens_that_look_alike_get_distinct_texts() {
    let bench = yacc(r#"%token x OPEN "(" %% s: x "x" 'x' OPEN '(' "" "x_2";"#);
    let tokens = bench.feed("parse g.y -f json --show tokens", r#"x_3 "x" x OPEN ( "" x_2"#);
    let tokens = tokens.exits(0).json()["tokens"].take();
    let names = Vec::from_iter(tokens.as_array().unwrap().iter().map(|it| &it["token"]).take(7));
    assert_eq!(names, ["x", "\"x\"", "'x'", "OPEN", "'('", "\"\"", "\"x_2\""]);
}

#[test]
fn white_space_is_skipped_unless_it_is_a_token() {
    let bench = yacc(r#"%token EOL "end of line" %% s: 'a' ' ' 'b' '\n' '\n' "end of line";"#);
    assert!(accepts(&bench, "a\t b\r\n\nEOL"));
    assert!(!accepts(&bench, "a  b\n\nEOL"));
    assert_contains(&bench.feed("parse g.y", "a b\n\n").exits(1).err, "expected end of line");
    for bench in [bench, yacc(CALCULATOR)] {
        for sample in bench.run("sample g.y -n 5 --seed 1 -f json").exits(0).json_lines() {
            assert!(accepts(&bench, sample["sentence"].as_str().unwrap()), "{sample}");
        }
    }
}

#[test]
fn conflicts_fail_the_check_unless_expected() {
    let rules = "%% e: e '+' e | a | b; a: 'n'; b: 'n';";
    let failed = yacc(rules).run("check g.y -f json").exits(1);
    assert_contains(&failed.err, "g.y:1:");
    assert_eq!([&failed.json()["shift_reduce"], &failed.json()["reduce_reduce"]], [1, 2]);
    yacc(format!("%expect 1 %expect-rr 2 {rules}")).run("check g.y").exits(0);
}

#[test]
fn lr_type_chooses_the_algorithm() {
    for (value, algorithm) in [("lalr", "lalr"), ("\"ielr\"", "ielr"), ("canonical-lr", "lr1")] {
        let bench = yacc(format!("%define lr.type {value}\n%% s: 'a';"));
        assert_eq!(bench.run("check g.y -f json").json()["algorithm"], algorithm);
    }
}

#[test]
fn precedence_can_be_withheld() {
    let conflicts = |head: &str, tail: &str| {
        let bench = yacc(format!("{head} %left '+' %% e: 'n' | e '+' e {tail};"));
        bench.run("check g.y -f json").json()["shift_reduce"].take()
    };
    assert_eq!(conflicts("%no-default-prec", ""), 1);
    assert_eq!(conflicts("%no-default-prec", "{} %prec '+'"), 0);
    assert_eq!(conflicts("%no-default-prec %default-prec", ""), 0);
    assert_eq!(conflicts("", "%prec UNDECLARED"), 1);
}

#[test]
fn useless_rules_are_warnings() {
    let bench = yacc("%nterm none %% s: 'a' | {x} loop | none; loop: loop 'b'; far: 'c';");
    let check = bench.run("check g.y").exits(0);
    for part in ["`loop` derives no sentence", "`none` derives no sentence", "`far` is unreachable"]
    {
        assert_contains(&check.err, part);
    }
    assert_eq!(productions(&bench), json!(["s = 'a'", "far = 'c'"]));
    assert_contains(&yacc("%% s: s 'a';").run("check g.y").exits(1).err, "derives no sentence");
}

#[test]
fn files_are_read_as_people_save_them() {
    let import = |bytes: &[u8]| yacc(bytes).run("import g.y").exits(0);
    let text = "%%\n/* François */\ns: 'a' { puts(\"é\"); }\n";
    let latin1: Vec<_> = text.chars().map(|character| character as u8).collect();
    let windows = format!("\u{feff}{}\x1a", text.replace('\n', "\r\n"));
    let wide: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&latin1, windows.as_bytes(), &wide] {
        let outcome = import(bytes);
        assert_eq!((outcome.out, outcome.err), (import(text.as_bytes()).out, String::new()));
    }
    let bench = yacc(b"%% s: '\xe9';");
    assert_contains(&bench.run("import g.y -o g.lr").exits(0).err, "read as Latin-1");
    assert_contains(&fs::read_to_string(bench.0.path().join("g.lr")).unwrap(), "\"é\"");
}

#[test]
fn a_comma_is_a_space_and_an_escape_may_be_long() {
    let bench = yacc(
        r#"%expect , 0 %left 'a', 'b' %% , pair , : 'a', 'b', %prec , 'a' , | '\x000000041' "\x00000000042" , ;"#,
    );
    assert_eq!(productions(&bench), json!(["pair = 'a' 'b'", "pair = 'A' \"B\""]));
}
