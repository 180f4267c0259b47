//! `lrgen import` on grammars for grmtools. `cargo xtask conformance grmtools` compares with lrpar.

use std::fs;

use crate::harness::{self, Program, assert_contains, workspace};
use crate::run::{Bench, Outcome};

const ONE: &str = "%%\nTop -> u8: 'ONE' { 1 };\n";
const ONE_LEXER: &str = "%%\n1 \"ONE\"\n";

fn import(grammar: &str, lexer: &str) -> Outcome {
    let bench = Bench::new("");
    bench.0.write("g.y", grammar);
    bench.0.write("g.l", lexer);
    bench.run("import g.y --lexer g.l")
}

/// The `.y` and the `.l` file of one of the conformance suite's pairs.
fn pair(name: &str) -> [String; 2] {
    let folder = workspace().join("xtask/src/conformance/grmtools");
    let read = |path: &str| fs::read_to_string(folder.join(path));
    let grammar = read(&format!("pairs/{name}.y")).or_else(|_| read("tokens.y"));
    [grammar.unwrap(), read(&format!("pairs/{name}.l")).unwrap()]
}

fn imported(name: &str) -> String {
    let [grammar, lexer] = pair(name);
    import(&grammar, &lexer).exits(0).out
}

#[test]
fn a_rule_keeps_its_type_and_action() {
    let outcome = import(ONE, ONE_LEXER).exits(0);
    assert_eq!(outcome.out, "%token ONE = \"1\";\n\npub Top: u8 = ONE { 1 };\n");
    assert_eq!(outcome.err, "");
}

#[test]
fn the_page_shows_what_the_command_writes() {
    let page = fs::read_to_string(workspace().join("docs/migrating.md")).unwrap();
    let block = |name: &str| {
        let (_, rest) = page.split_once(&format!("\n// {name}\n")).unwrap();
        rest.split_once("```").unwrap().0
    };
    let text = import(block("total.y"), block("total.l")).exits(0).out;
    assert_eq!(text, block("total.lr"));
}

#[test]
fn comments_and_layout_stay_and_idioms_become_text() {
    let text = imported("results");
    for part in [
        "// Sums that may overflow.\n\nuse std::error::Error;\n",
        "%token NUM as \"a number\" = r\"[0-9]+\";",
        "} // left to right\n    // A failure\n    // stays a value.\n    | top:Top \"!\"",
        "    | \"#\" num:NUM {\n        if num.len() > 2 {\n            return Err(",
        "%code {\n    /// Reads `text` in base 16.\n    fn hexadecimal(",
    ] {
        assert_contains(&text, part);
    }
    assert!(!text.contains("grmtools"), "{text}");
}

#[test]
fn imports_run_without_grmtools_and_without_warnings() {
    let names = ["results", "lexemes", "spans", "action_type", "mixed_states", "replaced_states"];
    let modules =
        names.map(|name| format!("lrgen_runtime::include_parser!(mod {name});\n")).concat();
    let main = r##"fn main() {
        assert_eq!(results::parse_top("1 + (2 + #10)").unwrap().unwrap(), 19);
        // A `?` ends its action, and not the parse.
        assert_eq!(results::parse_top("200 + 100 ! + 3").unwrap().unwrap(), 3);
        assert_eq!(lexemes::parse_top("bb c c1 bb c aaa").unwrap(), ["0 2", "BB", "false 3"]);
        assert_eq!(spans::parse_top("\n (é\n)").unwrap(), [r#"["Span { start: 3, end: 5 } 2"] 5 ((2, 2), (3, 2))"#]);
        assert_eq!(action_type::parse_top("a,[b],[]").unwrap(), "$a<$b>{two\n  lines}");
        let tokens = mixed_states::parse_top("12x-x2tx-x").unwrap();
        assert_eq!(String::from_iter(tokens.iter().map(|token| token.0)), "BABC");
        assert_eq!(replaced_states::parse_top("a# no line break").unwrap(), [('E', "a")]);
    }"##;
    let add =
        |program: Program, name: &&str| program.module(name, &harness::generate(&imported(name)));
    names.iter().fold(Program::bare(&(modules + main)), add).run();
}

#[test]
fn patterns_match_what_they_do_in_lrlex() {
    for (written, expected) in [
        (r"\<\=", r#""<=""#),
        (r"\101\ ", r#""A ""#),
        (r"a.", r#"r"(?s)a.""#),
        (r"^//.*?$", r#"r"//[^\n]*""#),
        (r"a*b?", r#"r"a+b?|b""#),
        (r"<=|<", r#"r"<=|<""#),
        (r"a|ab", r#"r"(?:a|ab){1}?""#),
        (r##"\"#+"##, r###"r##""#+"##"###),
    ] {
        let text = import(ONE, &format!("%%\n{written} 'ONE'\n")).exits(0).out;
        assert_contains(&text, &format!("%token ONE = {expected};"));
    }
}

#[test]
fn without_a_lexer_file_the_tokens_keep_their_numbers() {
    let bench = Bench::new("");
    bench.0.write("g.y", "%token IDLE B\n%%\nTop -> (): '<=' B { drop($2) };");
    let text = bench.run("import g.y --lexer-types crate::Types").exits(0).out;
    for part in [
        "pub type LexerTypes = crate::Types;",
        "%token B: grmtools::Token = grmtools::Lexed(grmtools::token_map::T_B, token) => token;",
        "T_IDLE: TokenId = 0;",
        "T_LESS_EQUALS: TokenId = 2;",
    ] {
        assert_contains(&text, part);
    }
    assert_contains(&bench.run("import g.y").exits(0).out, "lrlex::DefaultLexerTypes<u32>");
}

#[test]
fn what_cannot_be_carried_over_is_a_located_error() {
    let contested = "%left 'X'\n%left 'ONE'\n%left 'Y'\n%%\nTop: A 'ONE' | B 'ONE' | 'ONE' 'ONE';\n\
        A: 'ONE' %prec 'X';\nB: 'ONE' %prec 'Y';";
    for (grammar, lexer, place, message) in [
        (ONE, "%%\n1\\b 'ONE'", "g.l:2:1", "word boundary cannot be carried over"),
        (ONE, "%%\n1*? 'ONE'", "g.l:2:1", "can match the empty string"),
        (ONE, "%%\n[0-9] ;\n1 'ONE'", "g.l:3:1", "the lexer never gives `ONE`"),
        (ONE, "%%\n2 ;", "g.y:2:12", "the lexer never gives `ONE`"),
        (ONE, "%%\n( 'ONE'", "g.l:2:1", "not valid"),
        (ONE, "%%\n1 <S>'ONE'", "g.l:2:1", "no start state `S`"),
        (ONE, "%option noyywrap\n%%", "g.l:1:1", "takes a file for lrlex"),
        (ONE, "%grmtools{fast}\n%%", "g.l:1:11", "no flag `fast`"),
        ("%union {}\n%%", ONE_LEXER, "g.y:1:1", "import it without `--lexer`"),
        ("%%\nTop -> u8: One { 1 };", ONE_LEXER, "g.y:2:12", "no rule named `One`"),
        ("%%\nTop -> u8: 'ONE';", ONE_LEXER, "g.y:2:12", "has no action"),
        ("%%\nTop -> u8: 'ONE' { $2 };", ONE_LEXER, "g.y:2:20", "`$2` stands for nothing"),
        ("%%\nTop -> u8: 'ONE' { 1 +* };", ONE_LEXER, "g.y:2:1", "not valid Rust"),
        ("%%\nTop -> (): 'ONE' { $lexer.iter(); };", ONE_LEXER, "g.y:2:20", "use of `$lexer`"),
        ("%%\nTop -> usize: { $span.start() };", ONE_LEXER, "g.y:2:17", "may begin elsewhere"),
        (&format!("{ONE}%%\nfn parse_top() {{}}"), ONE_LEXER, "g.y:4:4", "function of this name"),
        (contested, ONE_LEXER, "g.y:6:1", "otherwise than lrpar"),
    ] {
        let errors = import(grammar, lexer).exits(1).err;
        assert_contains(&errors, message);
        assert_contains(&errors, place);
    }
}

#[test]
fn other_commands_and_the_adapter_say_what_they_take() {
    let bench = Bench::new("");
    bench.0.write("g.y", ONE);
    assert_contains(&bench.run("check g.y").exits(1).err, "only `lrgen import` reads those");
    let refusal = bench.run("import g.y -o g.lr --adapter g.rs").exits(2).err;
    assert_contains(&refusal, "`--adapter` is for a `.lalrpop` file");
}

#[test]
fn the_declarations_that_imports_need_are_checked() {
    for (declarations, message) in [
        ("%code { let x = 1; }", "this code is not valid Rust"),
        ("%code fn", "expected Rust items in braces"),
        ("%source x;", "`x` would hide the input"),
        ("%source self;", "`self` cannot be a variable"),
        ("%source text; %extern u8; %token \"a\" = 1;", "pass the text as a `%param`"),
        ("%may_end_in remark;", "there is no mode named `remark`"),
    ] {
        let bench = Bench::new(&format!("pub A = x:\"a\" {{ drop(x) }};\n{declarations}"));
        assert_contains(&bench.run("check g.lr").exits(1).err, message);
    }
}

#[test]
fn the_output_never_replaces_the_lexer() {
    let bench = Bench::new("");
    bench.0.write("g.y", ONE);
    let lexer = bench.0.write("g.l", ONE_LEXER);
    assert_contains(&bench.run("import g.y --lexer g.l -o g.l").exits(2).err, "the lexer itself");
    assert_eq!(fs::read_to_string(lexer).unwrap(), ONE_LEXER);
}

#[test]
fn a_damaged_pair_is_imported_or_gets_a_located_error() {
    let mut rng = fastrand::Rng::with_seed(5);
    let marks: Vec<_> = "%$'\"\\{}()[]<>|;:/*?^\n é1".chars().collect();
    for name in ["results", "lexemes", "flags", "nested_states", "parameters"].repeat(30) {
        let mut files = pair(name);
        let file = &mut files[rng.usize(..2)];
        let mut text: Vec<_> = file.chars().collect();
        let start = rng.usize(..text.len());
        let end = text.len().min(start + [0, 1, 5, 1000][rng.usize(..4)]);
        text.splice(start..end, rng.choice(marks.clone()));
        *file = text.into_iter().collect();
        let Outcome { status, err, .. } = import(&files[0], &files[1]);
        assert!(
            status == Some(0) || status == Some(1) && err.contains("--> g."),
            "{files:?}\n{err}"
        );
    }
}
