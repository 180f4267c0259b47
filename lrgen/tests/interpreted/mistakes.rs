//! The mistakes that people make: each gives one error, at its place, with advice that is right.

use lrgen_runtime::{ErrorKind, ParseError, render_all};

use crate::support::Parser;

/// A language of keywords without semicolons, in which much that is wrong still parses for a while.
const SCRIPT: &str = r##"
    %skip r"\s+";
    %token NUM as "a number" = r"[0-9]+";
    %token NAME as "a name" = r"[a-z]+";
    %left "and";
    %left "<" "<=" "==" "~=";
    %left "+";
    pub Block = Stmt*;
    Stmt as "a statement" = NAME "=" Expr | Call | "do" Block "end" | "repeat" Block "until" NUM
        | "if" Expr "then" Block ("else" Block)? "end" | "function" NAME Body;
    Body = "(" NAME ** "," ")" Block "end";
    Call = NAME "(" Expr ** "," ")";
    Expr as "an expression" = Expr Operator Expr | NUM | NAME | Call | "function" Body
        | "{" Field ** "," "}";
    %inline Operator = "and" | "<" | "<=" | "==" | "~=" | "+";
    Field = NAME "=" Expr | Expr;
"##;

const QUERIES: &str = r##"
    %ignore_case;
    %skip r"\s+";
    %skip r"(?s)/\*.*?\*/";
    %token NAME as "a name" = r"[a-z]+";
    %token TEXT as "a string" = r"'[^']*'";
    pub Script = (Query ";")*;
    Query = Select ++ "union";
    Select = "select" Value ++ "," "from" (NAME | "(" Query ")");
    Value = "*" | NAME | TEXT | Value "/" NAME;
"##;

/// The only error, with each label as its line, its text and its remark.
fn only_error(grammar: &str, input: &str) -> (String, Vec<String>) {
    let errors = Parser::new(grammar).recover(input);
    assert_eq!(errors.len(), 1, "{}", render_all(&errors, "", input));
    (errors[0].message(), labels(&errors[0], input))
}

fn labels(error: &ParseError, input: &str) -> Vec<String> {
    let line = |offset| input[..offset].matches('\n').count() + 1;
    let labels = error.labels().iter();
    labels.map(|label| format!("{}: {}", line(label.span().start), label.message())).collect()
}

fn error_lines(grammar: &str, input: &str) -> Vec<usize> {
    Parser::new(grammar).recover(input).iter().map(|error| error.line_column(input).0).collect()
}

#[test]
fn any_number_of_lost_closers_is_one_error_and_a_later_mistake_is_found() {
    let function = "function f(a)\n  g(a)\nend\n";
    for depth in [1, 2, 3, 10, 200] {
        let open = format!("t = {}1\n", "{ a = ".repeat(depth));
        for rest in ["x = 1\n".repeat(100), function.repeat(20)] {
            let last = rest.lines().count() + 2;
            assert_eq!(error_lines(SCRIPT, &format!("{open}{rest}")), [2]);
            assert_eq!(error_lines(SCRIPT, &format!("{open}{rest}y = = 2\n{rest}")), [2, last]);
        }
        let query = format!(
            "{}t;\nselect a from t;\nselect from t;",
            "select a from (".repeat(depth) + "select a from "
        );
        assert_eq!(error_lines(QUERIES, &query), [1, 3]);
    }
    assert_eq!(error_lines(SCRIPT, "if a then repeat x = f({ function(\n"), [2]);
}

#[test]
fn indentation_names_the_opener_that_lost_its_closer() {
    let lines = [
        "function f(a)",
        "  if a then",
        "    do",
        "      g(a,",
        "        1)",
        "    end",
        "  else",
        "    h()",
        "  end",
        "  repeat",
        "    x = 1",
        "  until 1",
        "  g()",
        "end",
        "function g()",
        "  h()",
        "end",
    ];
    for (lost, opener, line, closer) in [
        (6, "do", 3, "end"),
        (9, "if", 2, "end"),
        (12, "repeat", 10, "until"),
        (14, "function", 1, "end"),
        (17, "function", 15, "end"),
    ] {
        for (blank, line_break) in [("  ", "\n"), ("\t", "\r\n")] {
            let kept = [&lines[..lost - 1], &lines[lost..]].concat();
            let (_, labels) = only_error(SCRIPT, &kept.join(line_break).replace("  ", blank));
            assert_eq!(labels[0], format!("{line}: this `{opener}` is never closed"));
            if closer == "end" {
                assert_eq!(labels[1], format!("{}: `end` probably belongs here", lost - 1));
            }
        }
    }
}

#[test]
fn a_repair_does_not_hide_a_closer_that_is_lost_further_on() {
    let input = "function f()\n  x y = 1\n  g()\n  h()\n  g()\n\nfunction g()\n  h()\nend\n";
    let errors = Parser::new(SCRIPT).recover(input);
    assert_eq!(errors.len(), 2);
    assert_eq!(labels(&errors[1], input)[0], "1: this `function` is never closed");
}

const BRACES: &str = r#"
    %skip r"\s+";
    %token NAME = r"[a-z]+";
    pub File = Item*;
    Item = "void" NAME "(" ")" Block | "struct" NAME "{" ("int" NAME ";")* "}" ";" | "int" NAME ";";
    Block = "{" Stmt* "}";
    Stmt = Block | "while" "(" Expr ")" Stmt | "return" ";" | Expr ";";
    Expr = NAME | Expr ">" NAME;
"#;

#[test]
fn a_broken_head_of_a_block_is_one_error_and_no_made_up_opener_is_named() {
    for head in ["while (n", "while a > b > c {", "while (n)", ""] {
        let input = format!("void f() {{\n  {head}\n    g;\n    h;\n  }}\n  return;\n}}\n");
        let errors = Parser::new(BRACES).recover(&input);
        assert_eq!(errors.len(), 1, "{}", render_all(&errors, "", &input));
        for label in errors[0].labels().iter().filter(|it| it.message().ends_with("never closed")) {
            assert_eq!(&input[label.span()], "(");
        }
    }
}

#[test]
fn indentation_explains_an_error_at_a_token_that_is_no_closer() {
    let (_, labels) = only_error(BRACES, "void f() {\n  while (n)\n    g;\n  }\n  return;\n}");
    assert_eq!(labels[1], "4: this `}` seems to have lost its opener");
    let (_, labels) = only_error(BRACES, "struct s {\n  int a;\nint b;\nvoid f() {}");
    assert_eq!(labels[1], "2: `}` probably belongs here");
}

#[test]
fn a_stray_closer_is_said_to_close_nothing() {
    let (message, labels) = only_error(SCRIPT, "print(1)\nend");
    assert_eq!(message, "expected a statement or end of input, found `end`, which closes nothing");
    assert!(labels.is_empty());
    let (_, labels) = only_error(SCRIPT, "function f()\n    g()\n  end\n  h()\nend");
    assert_eq!(
        labels,
        ["2: an opener may be missing before this", "3: this `end` seems to have lost its opener"]
    );
}

#[test]
fn repairs_are_ranked_as_a_person_would() {
    for (input, wanted) in [
        (
            "fucntion f(x) g(x) end",
            "unexpected `f`; did you mean `function` for the earlier `fucntion`?",
        ),
        ("if x thne f() end", "unexpected `thne`; did you mean `then`?"),
        ("if x = 1 then f() end", "unexpected `=`; did you mean `==`?"),
        ("if x != 1 then f() end", "unexpected `!=`; did you mean `~=`?"),
        ("if x && y then f() end", "unexpected `&&`; did you mean `and`?"),
        ("x = { 1\n  2 }", "expected `,` at the end of the line before, found `2`"),
    ] {
        assert_eq!(only_error(SCRIPT, input).0, wanted);
    }
    let (message, labels) = only_error(QUERIES, "SELECT a FROM t\nSELECT b FROM u;");
    assert_eq!(message, "expected `;` at the end of the line before, found `SELECT`");
    assert_eq!(labels, ["1: insert `;` here"]);
}

#[test]
fn a_tie_says_only_what_was_expected_and_found() {
    for (grammar, input) in [(SCRIPT, "x = { 1 2 }"), (QUERIES, "select a from t select b from u;")]
    {
        let parser = Parser::new(grammar);
        assert_eq!(
            only_error(grammar, input),
            (parser.parse(input).unwrap_err().message(), vec![])
        );
        assert!(!parser.recover(input)[0].repairs().is_empty());
    }
}

#[test]
fn an_unclosed_comment_or_string_is_named_at_its_start_and_is_incomplete() {
    let parser = Parser::new(QUERIES);
    for (before, open, kind) in [
        ("select a from t; ", "/* why", "comment"),
        ("select a ", "/* why\nselect b from t;", "comment"),
        ("", "/*", "comment"),
        ("select ", "'why\nnot", "string"),
    ] {
        let input = format!("{before}{open}");
        let plain = parser.parse(&input).unwrap_err();
        assert_eq!(
            plain.message(),
            format!("this {kind} is never closed: the input ends inside it")
        );
        assert_eq!(
            (plain.kind(), plain.span()),
            (ErrorKind::InvalidToken, before.len()..input.len())
        );
        assert!(plain.is_incomplete(), "{input}");
        let [recovered] = &parser.recover(&input)[..] else { panic!("{input}") };
        assert_eq!((recovered.message(), recovered.span()), (plain.message(), plain.span()));
        assert_eq!(recovered.expected(), plain.expected());
    }
    assert_eq!(parser.parse("select from /* why").unwrap_err().span(), 7..11);
    assert_eq!(parser.parse("select a from /").unwrap_err().kind(), ErrorKind::UnexpectedToken);
}

#[test]
fn a_string_that_runs_into_the_next_is_one_error() {
    let input = "select 'a,\n  'b' from t;\nselect 'c' from t;\nselect 'd' from t;";
    let (message, labels) = only_error(QUERIES, input);
    assert_eq!(message, "this string is never closed: the line ends inside it");
    assert_eq!(labels, ["2: this was taken for its end"]);
}

#[test]
fn a_line_that_is_lost_or_moved_or_prose_is_one_error() {
    let tables = r#"%skip r"\s+"; %token NAME = r"[a-z]+";
        pub Script = (Stmt ";")*;
        Stmt = "drop" NAME | "create" "table" NAME "(" (NAME NAME) ++ "," ")";"#;
    assert_eq!(error_lines(tables, "drop a;\n  b c,\n  d e,\n  f g\n);\ndrop;"), [2, 6]);
    let prose = "x = 1\nthis line is not code at all\ny = 2\nz = = 3";
    assert_eq!(error_lines(SCRIPT, prose), [2, 4]);
    let list = r#"%skip r"\s+"; pub List = "[" ("true" | "null") ++ "," "]";"#;
    assert_eq!(error_lines(list, "[true,\nnote that this is not it\nnull]"), [2]);
    assert_eq!(error_lines(list, "[\nnull\ntrue,\n]"), [3]);
    // Two slips on one line are still two.
    assert_eq!(error_lines(SCRIPT, "x = = 1 y = 2 z = = 3\nx = 1"), [1, 1]);
}

#[test]
fn several_tokens_and_display_names_make_plain_english() {
    let grammar =
        r#"%skip " "; %token N as "a number" = r"[0-9]+"; pub S = "a" "b" "c" N "d" "e" "f";"#;
    for (input, wanted) in [
        ("a d e f", "expected `b` followed by `c` and a number; insert them here"),
        ("a b c 1 2 3 d e f", "expected `d`, found `2`; delete `2 3`"),
    ] {
        assert_eq!(only_error(grammar, input).0, wanted);
    }
}

#[test]
fn reaching_the_limit_on_errors_shows() {
    let parser = Parser::new(&format!("{SCRIPT} %max_errors 3;"));
    for mistake in ["x = = 1 y = 2 z = 3 ", "@ "] {
        let is_reached = |count| {
            let errors = parser.recover(&mistake.repeat(count));
            Vec::from_iter(errors.iter().map(ParseError::reached_max_errors))
        };
        assert_eq!(is_reached(3), [false; 3]);
        assert_eq!(is_reached(100_000), [false, false, true]);
    }
    let rendered = render_all(&parser.recover("@ @ @ @"), "", "@ @ @ @");
    assert!(rendered.ends_with("= note: there are more errors, but the limit has been reached"));
}

#[test]
fn errors_have_the_same_places_however_they_are_rendered() {
    let input = "\u{feff}x = = 1 y = 2 z = { é\r\nif a then\r  g() x = { 1\n  h()\n".repeat(20);
    let (errors, copy) = (Parser::new(SCRIPT).recover(&input), input.clone());
    assert!(errors.iter().filter(|error| !error.labels().is_empty()).count() > 1);
    let one_by_one = |text: &str| Vec::from_iter(errors.iter().map(|error| error.render(text)));
    assert_eq!(one_by_one(&input), one_by_one(&copy));
    assert_eq!(one_by_one(&input).join("\n\n"), render_all(&errors, "", &copy));
}

#[test]
fn pairs_come_from_the_productions() {
    let grammar = r#"
        %skip " ";
        pub S = Stmt*;
        Stmt = "print" Expr ";" | "case" Expr "of" Stmt* "esac" | "loop" Stmt* "end" "loop" ";";
        Expr = "x" | "[|" Expr "|]" | "x" "<" "x" | "x" ">" "x" | "list" "<" "x" ">";
    "#;
    for (input, opener) in [
        ("case x of print x ;", Some("case")),
        ("print [| x ;", Some("[|")),
        ("print list < x ;", Some("<")),
        ("loop print x ;", Some("loop")),
        ("print x", None),
    ] {
        let named = opener.map(|opener| format!("1: this `{opener}` is never closed"));
        assert_eq!(only_error(grammar, input).1.first(), named.as_ref(), "{input}");
    }
}
