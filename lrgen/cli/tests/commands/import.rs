//! `lrgen import`.

use serde_json::Value;

use crate::harness::assert_contains;
use crate::run::Bench;
use crate::yacc::{CALCULATOR, yacc};

/// Asserts that the import has the table of `g.y`, once the symbols of that are `renamed`.
#[track_caller]
fn assert_same_table(bench: &Bench, renamed: &[(&str, &str)]) {
    bench.run("import g.y -o g.lr").exits(0);
    let table = |name: &str| bench.run(&format!("table {name} -f json")).exits(0).json();
    let inner = |name: &str| {
        let quoted = Value::from(name).to_string();
        quoted[1..quoted.len() - 1].to_string()
    };
    let rename = |text: String, (old, new): &(&str, &str)| text.replace(&inner(old), &inner(new));
    let original = renamed.iter().fold(table("g.y").to_string(), rename);
    assert_eq!(table("g.lr"), serde_json::from_str::<Value>(&original).unwrap());
}

#[test]
fn the_result_is_tidy() {
    let grammar = r#"%token NUM UNUSED LE "<=" EOL "end of line"
%left LE '+'
%expect 0
%%
/* One line. */
line: exp EOL;
exp: NUM               /* a leaf */
   | exp[left] "<=" exp { $$ = $left <= $3; }
   // With a hook.
   | exp '+' { hook(); } exp
     {
       $$ = $1 + $4;
     }
   | never ;
never: never NUM { lost(); };
"#;
    let expected = r#"// Imported from g.y.

%expect 0;

%skip r"\s+";
%token NUM = "NUM";
%token LE = "<=";
%token EOL as "end of line" = "EOL";
// Tokens that no rule uses: UNUSED

%left "<=" "+";

// One line.
pub line
    = exp EOL
    ;

exp
    = NUM                      // a leaf
    | exp /* left */ "<=" exp  // { $$ = $left <= $3; }
    ;

mid_1
    = %empty  // { hook(); }
    ;

exp
    // With a hook.
    = exp "+" mid_1 exp
        // {
        //   $$ = $1 + $4;
        // }
    ;

// Left out, as they derive no sentence:
// exp: never
// never: never NUM { lost(); }
"#;
    assert_eq!(yacc(grammar).run("import g.y").exits(0).out, expected);
}

#[test]
fn the_table_stays_the_same() {
    let renamed = [("a-stmt", "a_stmt"), ("stmt.list", "stmt_list"), ("$@", "mid_"), ("'", "\"")];
    assert_same_table(&yacc(CALCULATOR), &renamed);
    for grammar in [
        "%no-default-prec %left '+' '*' %% e: 'n' | e '+' e %prec '+' | e '*' e;",
        "%token T %left '+' %% e: 'n' | e '+' e %prec T | '+' e %prec error | e e %prec '+';",
        "%define lr.type canonical-lr %token END 0 %% s: c c END; c: 'c' c | 'd';",
        "%token as r %% use: as r \"x\" _; _: fn; fn: %empty;",
    ] {
        assert_same_table(&yacc(grammar), &[("'", "\"")]);
    }
}

#[test]
fn new_names_collide_with_nothing() {
    let bench =
        yacc("%token pub pub_ %% mut: a.b a-b a_b {} mid_1; a.b: pub; a-b: pub_; a_b:; mid_1:;");
    bench.run("import g.y -o g.lr").exits(0);
    let table = bench.run("table g.lr -f json").exits(0).json();
    assert_eq!(table["productions"][1], "mut_ = a_b_2 a_b_3 a_b mid_1_2 mid_1");
    assert_eq!(table["productions"][2], "a_b_2 = pub__2");
    bench.feed("parse g.lr", "pub pub_").exits(0);
}

#[test]
fn no_action_breaks_out_of_its_comment() {
    let bench =
        yacc("%%\n/// docs?\ns: 'a' { \"*/\" \r pub b = \"b\"; \u{2028} \x1b[2J /* \n/ */ };");
    assert_same_table(&bench, &[("'", "\"")]);
    let out = bench.run("import g.y").out;
    assert_contains(&out, "pub b = \"b\";");
    assert!(!out.contains(['\r', '\u{2028}', '\x1b']) && !out.contains("///"), "{out}");
}

#[test]
fn any_name_but_lr_is_read_as_yacc() {
    let bench = yacc("");
    bench.0.write("parser.y.in", "%% s: 'a';");
    assert_contains(&bench.run("import parser.y.in -a lalr").exits(0).out, "%algorithm lalr;");
    assert_contains(&bench.run("import g.lr").exits(2).err, "lrgen's notation already");
    assert_contains(&bench.run("import parser.y.in -o parser.y.in").exits(2).err, "grammar itself");
}

#[test]
fn a_file_that_cannot_be_read_writes_nothing() {
    let bench = yacc("%% s: missing;");
    assert_contains(&bench.run("import g.y -o new.lr").exits(1).err, "g.y:1:");
    assert!(!bench.0.path().join("new.lr").exists());
}

#[test]
fn a_rule_that_derives_itself_is_written_to_be_mended() {
    for grammar in ["%% s: s | 'a';", "%% s: t | 'a'; t: s;", "%% s: s item | ; item: 'a' | ;"] {
        let bench = yacc(grammar);
        let err = bench.run("import g.y -o g.lr").exits(1).err;
        assert_contains(&err, "g.y:1:4");
        assert_contains(&err, "for you to mend");
        assert_contains(&bench.run("check g.lr").exits(1).err, "`s` derives itself");
    }
}

#[test]
fn an_unreachable_rule_that_derives_itself_is_left_out() {
    for rules in [
        "u: u | 'b';",
        "top: u; u: v | 'b'; v: {} u;",
        "u: u s | u u | ; user: 'c' u;",
        "u: u | 'b'; never: u never; s: never;",
    ] {
        let bench = yacc(format!("%% s: 'a'; {rules} far: 'f' | far 'f';"));
        let outcome = bench.run("import g.y").exits(0);
        assert_eq!(outcome.err.matches("derives itself").count(), 1, "{rules}");
        assert_contains(&outcome.out, "\n// u: ");
        assert_same_table(&bench, &[("'", "\"")]);
        bench.run("check g.lr").exits(0);
        assert_eq!(bench.run("check g.y -f json").exits(0).json()["productions"], 3, "{rules}");
    }
}

#[test]
fn conflicts_that_bison_lets_pass_are_declared() {
    const BOTH: &str = "%% e: e '+' e | a | b; a: 'n'; b: 'n';";
    for (head, rules, expected) in [
        ("", "%% e: e '+' e | 'n';", &["%expect 1;"][..]),
        ("", "%% e: e '+' e %expect 1 | 'n';", &["%expect 1;"]),
        ("", "%% s: a | 'n'; a: 'n';", &["%expect_rr 1;"]),
        ("", BOTH, &["%expect 1;", "%expect_rr 2;"]),
        // Outside a GLR parser, Bison ignores this number.
        ("%expect-rr 1", BOTH, &["%expect 1;", "%expect_rr 2;"]),
        (
            "%glr-parser %expect 0 %expect-rr 2",
            "%% s: a | b | 'n'; a: 'n'; b: 'n';",
            &["%expect 0;", "%expect_rr 1;"],
        ),
        ("", "%left '+' %% e: e '+' e | 'n';", &[]),
    ] {
        let bench = yacc(format!("{head} {rules}"));
        let outcome = bench.run("import g.y").exits(0);
        let lines = outcome.out.lines().filter(|line| line.starts_with("%expect"));
        assert_eq!(Vec::from_iter(lines), expected, "{head} {rules}");
        assert_eq!(outcome.err.contains("the imported grammar expects"), !expected.is_empty());
        bench.0.write("g.lr", outcome.out);
        bench.run("check g.lr").exits(0);
    }
}

#[test]
fn the_declared_conflicts_are_those_of_the_chosen_algorithm() {
    let bench = yacc("%% s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c'; x: 'e'; y: 'e';");
    assert!(!bench.run("import g.y").exits(0).out.contains("%expect"));
    assert_contains(&bench.run("import g.y -a lalr").exits(0).out, "%expect_rr 2;");
}

#[test]
fn conflicts_that_bison_refuses_stay_undeclared() {
    for grammar in ["%expect 0 %% e: e '+' e | 'n';", "%expect 0 %% s: a | 'n'; a: 'n';"] {
        let bench = yacc(grammar);
        assert_contains(&bench.run("import g.y -o g.lr").exits(0).err, "more than it expects");
        bench.run("check g.lr").exits(1);
    }
}

#[test]
fn a_conflict_that_precedence_makes_unreachable_is_not_declared() {
    let rules = "%left 'k' %% top: pad 'k' | 'k' run; pad: %prec 'k'; run: 'z' | run run;";
    for head in ["", "%expect 0"] {
        let outcome = yacc(format!("{head} {rules}")).run("import g.y").exits(0);
        assert_eq!((outcome.out.contains("%expect 1"), outcome.err.as_str()), (false, ""));
    }
}
