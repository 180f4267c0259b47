//! The features of the grammar language, used together.

use crate::harness::run;

#[test]
fn lists_parameters_inlining_spans_and_context() {
    let grammar = r#"
        %skip r"\s+";
        %token NUM = r"[0-9]+";
        %error std::num::ParseIntError;
        %generics <'log, T: From<u8> + std::ops::Add<Output = T> + std::ops::Mul<Output = T>>;
        %param log: &'log mut Vec<std::ops::Range<usize>>;
        %param bias: u8;
        %left "+";
        %left "*";
        pub Rows: Vec<(Option<&str>, Vec<T>)> = ("-"? Parens<Trailing<Expr>>)*;
        Parens<X>: X = "(" X ")";
        %inline Trailing<X>: Vec<X> = X ++ "," ","? | %empty { Vec::<X>::new() };
        Expr: T = l:Expr op:Op r:Expr { log.push(span!(op)); op(l, r) } | n:NUM { T::from(n.parse::<u8>()? + bias) };
        %inline Op: fn(T, T) -> T = "+" { |l, r| l + r } | "*" { |l, r| l * r };
    "#;
    let body = r#"
        let mut log = Vec::new();
        println!("{:?} {log:?}", parser::parse_rows::<u32>("(1 + 2 * 3, 4,) - ()", &mut log, 1));"#;
    assert_eq!(run(grammar, body), "Ok([(None, [14, 5]), (Some(\"-\"), [])]) [7..8, 3..4]\n");
}

#[test]
fn a_tree_across_modes_with_fallbacks_and_a_scanner() {
    let grammar = r##"
        %tree;
        %ignore_case;
        %skip r"\s+";
        %skip "/*" push(comment);
        %token NAME = r"[a-zA-Z]+";
        %token RAW = r"\[=*\[" => crate::long;
        %token "\"" push(string);
        %token "}" pop;
        %mode string { %token TEXT = r#"[^"$]+"#; %token "${" push(default); %token CLOSE = "\"" pop; }
        %mode comment { %skip "/*" push(comment); %skip "*/" pop; %skip r"(?s)."; }
        %fallback "type" => NAME;
        %fallback ">>" => ">" ">";
        pub Item = "type" NAME? Value+;
        Value = "\"" (TEXT | "${" Value "}")* CLOSE | "<" Value ">" | RAW;
    "##;
    let source = r#"
        fn long(opener: &str, rest: &str) -> Option<usize> {
            rest.find(&opener.replace('[', "]")).map(|offset| offset + opener.len())
        }
        fn main() {
            let input = " TYPE type /* /* */ */ \"a${ <<[=[]]]=]>> }\"";
            print!("{}", parser::parse_item_tree(input).unwrap().outline(input));
            for wrong in ["type /* /* */", "type [[ ]"] {
                let error = parser::parse_item(wrong).unwrap_err();
                println!("{error} {}", error.is_incomplete());
            }
        }"#;
    let expected = r#"Item 0..43
  Trivia 0..1 " "
  TypeKeyword 1..5 "TYPE"
  Trivia 5..6 " "
  Name 6..10 "type"
  Trivia 10..23 " /* /* */ */ "
  Value 23..43
    Quote 23..24 "\""
    Text 24..25 "a"
    DollarLeftBrace 25..27 "${"
    Trivia 27..28 " "
    Value 28..40
      Less 28..29 "<"
      Value 29..39
        Less 29..30 "<"
        Value 30..38
          Raw 30..38 "[=[]]]=]"
        Greater 38..39 ">"
      Greater 39..40 ">"
    Trivia 40..41 " "
    RightBrace 41..42 "}"
    Close 42..43 "\""
this comment is never closed: the input ends inside it (at byte 5) true
`[[ ]` begins RAW, but the input ends there (at byte 5) true
"#;
    assert_eq!(crate::harness::Program::new(grammar, source).run(), expected);
}

#[test]
fn an_own_lexer_with_spans_fallbacks_a_tree_and_pushing() {
    let grammar = r#"
        use crate::Tok;
        %extern Tok<'input>;
        %tree;
        %token NAME: &str = Tok::Name(name) => name;
        %token "type" = Tok::Type;
        %token "," = Tok::Comma;
        %skip Tok::Space;
        %fallback "type" => NAME;
        pub Item: (Vec<&str>, std::ops::Range<usize>) = "type" names:NAME ** "," { (names, span!(names)) };
    "#;
    let source = r#"
        #[derive(Clone, Copy)]
        pub enum Tok<'a> { Name(&'a str), Type, Comma, Space }
        fn main() {
            let tokens = [(Tok::Type, 0..4), (Tok::Space, 4..5), (Tok::Type, 5..9), (Tok::Comma, 9..10), (Tok::Name("x"), 10..11)];
            println!("{:?}", parser::parse_item(tokens.clone()).unwrap());
            print!("{:?}", parser::parse_item_tree(tokens.map(|(token, span)| (Ok::<_, ()>(token), span))).unwrap());
            let mut pushed = parser::push_item();
            pushed.feed(Tok::Type, 0..4).unwrap();
            println!("{} {:?}", pushed.feed(Tok::Comma, 4..5).unwrap_err(), pushed.expected());
            println!("{:?}", pushed.finish().unwrap());
        }"#;
    let expected = r#"(["type", "x"], 5..11)
Item 0..11
  TypeKeyword 0..4
  Trivia 4..5
  Name 5..9
  Comma 9..10
  Name 10..11
expected NAME or end of input, found `,` (at byte 4) ["NAME", "end of input"]
([], 4..4)
"#;
    assert_eq!(crate::harness::Program::new(grammar, source).run(), expected);
}

#[test]
fn bytes_that_are_not_utf8() {
    let grammar = r##"
        %input bytes;
        %token STRING = r#""[^"]*""#;
        %token WORD = r"(?u:\pL)+";
        pub Items: Vec<&[u8]> = (STRING | WORD) ++ "→";
    "##;
    let body = r#"print!("{:?}", parser::parse_items(b"\"\xff\"\xe2\x86\x92\xc3\xa9").unwrap());"#;
    assert_eq!(run(grammar, body), "[[34, 255, 34], [195, 169]]");
}
