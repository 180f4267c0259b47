//! `%inline` does not change which actions fail in recovery.

use crate::harness::{Program, assert_holds, generate};

const RULES: &str = r#"
    %error String;
    %param log: &mut Vec<String>;
    pub All: Vec<u32> = Stmt*;
    Stmt: u32
        = "p" a:Small "," b:Small ";" { if a == b { Err("twins")? } a + b }
        | "n" a:Nested "," Small "," list:Small ++ "+" ";" { a + list.len() as u32 }
        | "e" Empty b:Bracketed ";" { b }
        | "m" Boxed "," Small? ";" { 0 };
    Boxed: u32 = "[" Small "]";
    INLINE Small: u32 = n:NUM { log.push(n.into()); if n > "5" { Err(format!("{n} is big"))? } 1 + n.parse::<u32>().unwrap() };
    INLINE Nested: u32 = a:Small "+" Small { if a == 1 { Err("zero")? } a };
    INLINE Bracketed: u32 = "[" n:NUM "]" { if n == "0" { Err("bracketed zero")? } 1 };
    INLINE Empty = %empty { Err("nothing")? };
"#;

const GENERATED: &str = r#"%token NUM = r"[0-9]";"#;
const OWN: &str = r#"%extern (char, &'input str);
    %token "p" = ('p', _); %token "n" = ('n', _); %token "e" = ('e', _);
    %token "m" = ('m', _); %token "," = (',', _); %token ";" = (';', _);
    %token "+" = ('+', _); %token "[" = ('[', _); %token "]" = (']', _);
    %token NUM: &str = (_, digit) => digit;"#;

#[test]
fn recovery_finds_the_same_errors_with_and_without_inline() {
    let source = r#"
        lrgen_runtime::include_parser!(mod inlined);
        lrgen_runtime::include_parser!(mod apart);
        fn sorted(errors: Vec<lrgen_runtime::ParseError<String>>) -> Vec<(usize, String)> {
            let mut errors: Vec<_> = errors.iter().map(|it| (it.span().start, it.message())).collect();
            errors.sort();
            errors
        }
        fn main() {
            for (input, count) in [
                ("p1,2;n1+2,3,4+5;m[1],;", 0),
                ("p7,8;p9,6;", 4),
                ("p1,1;p7,7;", 3),
                ("n7+8,9,6+7;", 5),
                ("n0+7,1,1;n0+1,7,1;", 3),
                ("e[0];e[1];", 3),
                // Another symbol has no value: its action failed, or its text was made up.
                ("m[7],8;", 2),
                ("p,8;p1,2;", 2),
                ("n7+1,,1;p1,2;", 2),
                // The inserted `,` is no part of what fails, but the inserted `]` is.
                ("p1,2;p78;p1,2;", 3),
                ("p1,2;p11;p1,2;", 1),
                ("p1,2;e[0;p1,2;", 2),
            ] {
                let (value, errors) = inlined::parse_all_recovering(INPUT, &mut Vec::new());
                let first = inlined::parse_all(INPUT, &mut Vec::new()).err();
                assert_eq!(errors.first().map(|it| it.span()), first.map(|it| it.span()), "{input}");
                let (wanted, wanted_errors) = apart::parse_all_recovering(INPUT, &mut Vec::new());
                assert_eq!(errors.len(), count, "{input}: {errors:?}");
                assert_eq!((value, sorted(errors)), (wanted, sorted(wanted_errors)), "{input}");
            }
            let (input, mut log) = ("p7,8;", Vec::new());
            assert!(inlined::parse_all(INPUT, &mut log).is_err());
            print!("{log:?}");
        }"#;
    let tokens = "input.char_indices().map(|(at, it)| ((it, &input[at..=at]), at..at + 1))";
    for (lexer, input) in [(GENERATED, "input"), (OWN, tokens)] {
        let module = |inline| generate(&format!("{lexer}{}", RULES.replace("INLINE", inline)));
        let program = Program::bare(&source.replace("INPUT", input))
            .module("inlined", &module("%inline"))
            .module("apart", &module(""));
        assert_eq!(program.run(), r#"["7"]"#);
        assert!(module("%inline").contains("Parts") && !module("").contains("Parts"));
    }
}

#[test]
fn values_are_dropped_once_and_the_push_parser_holds_no_error() {
    let grammar = r#"
        %extern char;
        %error Box<dyn std::error::Error>;
        %token LETTER: char = letter => letter;
        pub Three: Vec<std::sync::Arc<u8>> = a:Digit b:Digit c:Digit { vec![a, b, c] };
        %inline Digit: std::sync::Arc<u8> = letter:LETTER { letter.to_string().parse::<u8>()?; crate::ONE.clone() };
    "#;
    let items = "use std::sync::{Arc, LazyLock};
        static ONE: LazyLock<Arc<u8>> = LazyLock::new(|| Arc::new(1));
        fn shared<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(it: T) -> T { it }";
    let body = "
        let (value, errors) = shared(push_three()).parse_recovering([('x', 0..1), ('1', 1..2), ('y', 2..3)]);
        assert_eq!((value, errors.len(), Arc::strong_count(&ONE)), (None, 2, 1));";
    assert_holds(grammar, items, body);
}
