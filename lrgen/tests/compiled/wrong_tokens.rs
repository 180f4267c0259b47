//! An error from a token of the user's lexer gives that token back.

use crate::harness::{Program, assert_contains, assert_holds};

/// The patterns move, borrow and have guards. `Tok` borrows the input.
const GRAMMAR: &str = r#"
    use crate::Tok;
    %extern Tok<'input>, String;
    %token BIG: u32 = Tok::Num(n) if n == 8 || n == 9 => n;
    %token NUM: u32 = Tok::Num(mut n) => { n += 10; n };
    %token NAME: String = Tok::Name(name) => name;
    %token "max" = Tok::Mark("M");
    %token "(" = Tok::Mark("(") | Tok::Mark("[");
    %token ")" = Tok::Mark(")");
    %token "))" = Tok::Mark("}");
    %token ";" = Tok::Mark(ref mark) if *mark == ";";
    %skip Tok::Mark(" ");
    %fallback "max" => NUM { 99 };
    %fallback "))" => ")" ")";
    pub All: Vec<String> = (Value ";")*;
    Value: String = n:NUM { n.to_string() } | NAME | "(" Value ")" | n:BIG { Err(format!("{n} is big"))? };
"#;

const LEXER: &str = r#"
    pub enum Tok<'a> { Num(u32), Name(String), Mark(&'a str) }

    fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, String>, std::ops::Range<usize>)> {
        text.char_indices().map(|(at, letter)| {
            let token = match letter {
                '0'..='9' => Ok(Tok::Num(letter as u32 - 48)),
                'a'..='z' => Ok(Tok::Name(letter.into())),
                '@' => Err("no token".into()),
                _ => Ok(Tok::Mark(&text[at..=at])),
            };
            (token, at..at + 1)
        })
    }

    fn spell(token: Option<Tok<'_>>) -> String {
        match token {
            Some(Tok::Num(n)) => n.to_string(),
            Some(Tok::Name(name)) => name,
            Some(Tok::Mark(mark)) => mark.into(),
            None => "none".into(),
        }
    }
"#;

#[test]
fn a_token_without_traits_comes_back() {
    let body = r#"
        assert_eq!(push_all().parse(lex("[(M}; a; 1;")).unwrap(), ["99", "a", "11"]);
        for (input, token) in [
            ("1 a", "a"), ("a 2", "2"), ("a 9", "9"), ("a M", "M"), ("?", "?"), ("(1}", "}"), ("1}", "}"),
            ("((1}", "none"), ("((8}", "none"), ("((1}@", "none"), ("((1}a", "a"),
        ] {
            let wrong = push_all().parse(lex(input)).unwrap_err();
            assert_eq!(Err(wrong.error), parse_all(lex(input)), "{input}");
            assert_eq!(spell(wrong.token), token, "{input}");
        }

        let mut parser = push_all();
        let offered = lex("(a b})").filter_map(|(token, span)| parser.offer(token.unwrap(), span).err());
        assert_eq!(offered.map(|wrong| spell(wrong.token)).collect::<Vec<_>>(), ["b", "}"]);
        assert_eq!(parser.parse(lex(";")).unwrap(), ["a"]);
    "#;
    assert_holds(GRAMMAR, LEXER, body);
}

#[test]
fn recovery_gives_each_wrong_token_and_clones_no_other() {
    let items = format!(
        "{LEXER}
        thread_local!(static CLONES: std::cell::Cell<usize> = const {{ std::cell::Cell::new(0) }});
        impl Clone for Tok<'_> {{
            fn clone(&self) -> Self {{
                CLONES.set(CLONES.get() + 1);
                match self {{
                    Tok::Num(n) => Tok::Num(*n),
                    Tok::Name(name) => Tok::Name(name.clone()),
                    Tok::Mark(mark) => Tok::Mark(mark),
                }}
            }}
        }}"
    );
    let body = r#"
        let (value, errors) = push_all().parse_recovering(lex("a b; c; d; e;"));
        assert_eq!(value.unwrap(), ["a", "b", "c", "d", "e"]);
        assert_eq!((spell(errors.into_iter().next().unwrap().token), CLONES.get()), ("b".into(), 1));

        let mut seed = 1_u64;
        let mut random = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let words = ["a;", "(1);", "((M};", "8;", "b", "2", "M", "(", ")", "}", ";", "@", "?", " "];
        let mut given = 0;
        for _ in 0..300 {
            let input: String = (0..random(12)).map(|_| words[random(words.len())]).collect();
            let (value, wrong) = push_all().parse_recovering(lex(&input));
            let errors = wrong.iter().map(|wrong| wrong.error.clone()).collect();
            assert_eq!((value, errors), parse_all_recovering(lex(&input)), "{input}");
            for wrong in wrong {
                // The second half of `}` is empty, and stands at its end.
                let end = wrong.error.span().end;
                let is_token = wrong.error.kind() == lrgen_runtime::ErrorKind::UnexpectedToken;
                assert_eq!(spell(wrong.token), if is_token { &input[end - 1..end] } else { "none" }, "{input}");
                given += usize::from(is_token);
            }
        }
        assert!(given > 200, "{given}");

        // It goes on from what was fed.
        let begun = |input| {
            let mut parser = push_all();
            lex(input).for_each(|(token, span)| _ = parser.feed(token.unwrap(), span));
            parser
        };
        let (value, errors) = begun("(a").parse_recovering(lex("(a;").skip(2));
        assert_eq!((value.unwrap(), errors.len()), (vec!["a".to_string()], 1));
        assert!(matches!(errors[0].error.repairs(), [lrgen_runtime::Repair::Insert { at: 2, .. }]));
        assert_eq!(begun("8;").parse_recovering(lex(";")).0, None);
        assert!(begun("8;").parse(lex(";")).is_err());
    "#;
    assert_holds(GRAMMAR, &items, body);
}

#[test]
fn only_recovery_asks_for_clone() {
    let grammar = r#"%extern crate::Tok; %token "a" = crate::Tok; pub A = "a";"#;
    Program::new(grammar, "pub struct Tok;").assert_compiles();
    let source = "pub struct Tok; pub fn f() { parser::push_a().parse_recovering([(Tok, 0..1)]); }";
    assert_contains(&Program::new(grammar, source).errors(), "Clone");
}
