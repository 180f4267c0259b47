//! Lexers that cannot fail, and errors that borrow the input.

use crate::harness::{Program, assert_holds, generate};

#[test]
fn a_lexer_need_not_fail_with_the_declared_error() {
    let module = |declarations: &str| {
        generate(&format!(
            "{declarations} %token A = 'a'; %tree; pub Top: usize = A end:@R {{ end }};"
        ))
    };
    let source = r#"
        type Never = std::convert::Infallible;
        lrgen_runtime::include_parser!(mod plain);
        lrgen_runtime::include_parser!(mod borrowed);
        lrgen_runtime::include_parser!(mod never);
        lrgen_runtime::include_parser!(mod generic);
        fn main() {
            assert_eq!(plain::parse_top([(1, 'a', 2)]), Ok(2));
            assert_eq!(plain::parse_top_recovering([('a', 1..2)]).0, Some(2));
            assert_eq!(plain::push_top().parse([('a', 1..2)]), Ok(2));
            assert_eq!(plain::parse_top_tree([('a', 0..2)]).unwrap().root().span(), 0..2);
            // Nothing but the declaration says what these fail with.
            assert_eq!(plain::parse_top([(Ok('a'), 1..2)]), Ok(2));
            assert_eq!(plain::parse_top([Ok((1, 'a', 2))]), Ok(2));

            let text = String::from("bad");
            let error = borrowed::parse_top([(Err(&text[1..]), 1..3)]).unwrap_err();
            assert_eq!(error.user_error(), Some(&"ad"));
            assert_eq!(borrowed::parse_top([(1, 'a', 2)]), Ok(2));
            assert_eq!(never::parse_top([(1, 'a', 2)]), Ok(2));
            assert_eq!(generic::parse_top([(1, 'a', 2)]), Ok(2));
            assert_eq!(generic::parse_top::<u8>([Ok((1, 'a', 2))]), Ok(2));
        }
    "#;
    Program::bare(source)
        .module("plain", &module("%extern char, String;"))
        .module("borrowed", &module("%extern char, &'input str;"))
        .module("never", &module("%extern char, crate::Never;"))
        .module("generic", &module("%generics <E>; %extern char, E;"))
        .run();
}

#[test]
fn an_error_may_borrow_the_input_and_name_generics() {
    let grammar = r#"
        %generics <'a, T: Copy>;
        %param detail: &'a T;
        %error (&'input str, &'a T);
        %tree;
        %token WORD = r"[a-z]+";
        pub Short: &str = word:WORD { if word.len() > 2 { Err((word, detail))? } word };
    "#;
    let body = r#"
        let text = String::from("long");
        assert_eq!(parse_short(&text, &7).unwrap_err().into_user_error(), Some(("long", &7)));
        assert_eq!(parse_short_recovering(&text, &7).1[0].user_error(), Some(&("long", &7)));
        assert!(parse_short_tree::<u8>(&text).is_ok());
    "#;
    assert_holds(grammar, "", body);
}

#[test]
fn a_body_that_is_a_result_goes_in_a_closure() {
    let grammar = r#"
        %error String;
        %param seen: &mut Vec<usize>;
        %token WORD = r"\w+";
        pub Number: u8 = word:WORD {
            (|| -> Result<_, String> {
                seen.push(span!().end);
                match word {
                    "none" => return Ok(0),
                    "all" => return Err("too many".into()),
                    _ => {}
                }
                Ok(word.parse::<u8>().map_err(|_| "no number")? + 1)
            })()?
        };
    "#;
    let body = r#"
        let mut seen = Vec::new();
        let results = ["none", "all", "x", "4"].map(|text| parse_number(text, &mut seen).map_err(|it| it.message()));
        assert_eq!(results, [Ok(0), Err("too many".into()), Err("no number".into()), Ok(5)]);
        assert_eq!(seen, [4, 3, 1, 1]);
    "#;
    assert_holds(grammar, "", body);
}
