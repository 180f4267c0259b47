//! `%extern`: tokens from an iterator, or pushed one at a time.

use crate::harness::assert_holds;

const GRAMMAR: &str = r#"
    use crate::{Fault, Tok};
    use std::ops::Range;
    %extern Tok, u8;
    %error Fault;
    %max_depth 20;
    %param scale: i64;
    %token ZERO = Tok::Num(0);
    %token NUM as "a number": i64 = Tok::Num(n) => n;
    %token NAME: String = Tok::Name(name) => name;
    %token "max" = Tok::Max;
    %token "(" = Tok::Punct('(' | '[');
    %token ")" = Tok::Punct(')');
    %token "))" = Tok::Punct('»');
    %skip Tok::Punct(' ');
    %fallback "max" => NUM { 99 };
    %fallback ZERO => NAME { "zero".into() };
    %fallback "))" => ")" ")";
    pub Value: i64 = n:NUM { n * scale } | "(" Value ")" | ZERO { Err(Fault::Zero)? };
    pub Spans: Vec<Range<usize>> = Spanned*;
    Spanned: Range<usize> = "("? name:NAME ")"* { let _ = name; span!() };
"#;

/// Tokens have no traits.
const ITEMS: &str = r#"
    use lrgen_runtime::{ErrorKind, Lexeme};
    use std::ops::Range;
    pub enum Tok { Num(i64), Name(String), Max, Punct(char) }
    #[derive(Debug, PartialEq)]
    pub enum Fault { Lexer(u8), Zero }
    impl From<u8> for Fault { fn from(byte: u8) -> Fault { Fault::Lexer(byte) } }

    fn lex(text: &str) -> impl Iterator<Item = (Result<Tok, u8>, Range<usize>)> {
        text.char_indices().map(|(at, letter)| {
            let token = match letter {
                '0'..='9' => Ok(Tok::Num(letter as i64 - 48)),
                'a'..='z' => Ok(Tok::Name(letter.into())),
                'M' => Ok(Tok::Max),
                '@' => Err(b'@'),
                _ => Ok(Tok::Punct(letter)),
            };
            (token, at..at + letter.len_utf8())
        })
    }
"#;

#[test]
fn tokens_come_from_an_iterator() {
    let items = format!(
        "{ITEMS}
        struct Own(i64);
        impl Lexeme<Tok> for Own {{
            type Error = u8;
            fn into_parts(self) -> (Result<Tok, u8>, Option<Range<usize>>) {{ (Ok(Tok::Num(self.0)), None) }}
        }}"
    );
    let body = r#"
        assert_eq!(parse_value(lex("( [7) )"), 2), Ok(14));
        assert_eq!(parse_value(lex("((M»"), 1), Ok(99));
        assert_eq!(parse_value([Own(3)], 1), Ok(3));
        assert_eq!(parse_spans(lex(" a  ( 0 » b "), 1), Ok(vec![1..2, 4..10, 11..12]));

        let fault = |text| {
            let error = parse_value(lex(text), 1).unwrap_err();
            (error.kind(), error.span(), error.into_user_error())
        };
        assert_eq!(fault("(@"), (ErrorKind::InvalidToken, 1..2, Some(Fault::Lexer(b'@'))));
        assert_eq!(fault("(0)"), (ErrorKind::Action, 1..2, Some(Fault::Zero)));
        assert_eq!(fault("(#"), (ErrorKind::UnexpectedToken, 1..2, None));
        assert_eq!(fault("(1 "), (ErrorKind::UnexpectedEnd, 3..3, None));
        assert_eq!(fault(&"(".repeat(30)), (ErrorKind::TooDeep, 20..21, None));

        let triples = |text| lex(text).map(|(token, span)| token.map(|token| (span.start, token, span.end)));
        assert_eq!(parse_value(triples("(1)"), 1), Ok(1));
        assert_eq!(parse_value(triples("(1@"), 1).unwrap_err().span(), 2..2);
        assert_eq!(parse_value(lex("(1)").map(|(token, span)| token.map(|token| (token, span))), 1), Ok(1));
    "#;
    assert_holds(GRAMMAR, &items, body);
}

#[test]
fn tokens_can_be_pushed_and_a_refused_one_changes_nothing() {
    let body = r#"
        let fed = |text| {
            let mut parser = push_value(2);
            let refused = lex(text).filter_map(|(token, span)| parser.feed(token.ok()?, span).err());
            (refused.map(|error| error.span().start).collect::<Vec<_>>(), parser)
        };
        let (refused, parser) = fed("()3 4)");
        assert_eq!((refused, parser.expected()), (vec![1, 4], vec!["end of input"]));
        assert_eq!(parser.finish(), Ok(6));

        let (_, parser) = fed("(3");
        assert_eq!(parser.expected(), ["\")\""]);
        assert!(parser.finish().unwrap_err().is_incomplete());

        // Only the first half of `»` fits, so none of it is taken.
        let (refused, parser) = fed("(3»");
        assert_eq!((refused.len(), parser.expected()), (1, vec!["\")\""]));
        let (refused, parser) = fed("(((3»»)");
        assert_eq!((refused.len(), parser.finish()), (1, Ok(6)));
        let (_, mut parser) = fed("(3");
        assert_eq!(parser.feed(Tok::Punct('»'), 2..4).err(), parse_value(lex("(3»"), 2).err());

        let (refused, parser) = fed("(0))");
        assert_eq!((refused, parser.expected()), (vec![1, 3], vec![]));
        assert_eq!(parser.finish().unwrap_err().kind(), ErrorKind::Action);
    "#;
    assert_holds(GRAMMAR, &ITEMS.replace("{ErrorKind, Lexeme}", "ErrorKind"), body);
}

#[test]
fn a_lexer_need_not_fail_or_have_its_error_type_named() {
    let grammar = r#"%extern char; %token "a" = 'a'; pub A: usize = all:"a"* { all.len() };"#;
    let body = r#"
        assert_eq!(parse_a([('a', 0..1)]), Ok(1));
        assert_eq!(parse_a([(0, 'a', 1), (1, 'a', 2)]), Ok(2));
        let error = parse_a([(Err("no luck"), 3..4)]).unwrap_err();
        assert!(error.message().contains("no luck") && error.span() == (3..4), "{error}");
    "#;
    assert_holds(grammar, "", body);
}

/// In quadratic time, this would take some billions of steps.
#[test]
fn asking_what_is_expected_after_each_token_takes_linear_time() {
    let grammar = r#"%extern char; %token "a" = 'a'; %token "b" = 'b'; %token "(" = '('; %token ")" = ')';
        pub S = "a" S | "a" | "b" "b" S | "(" S ")";"#;
    let body = r#"
        fn shared<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(it: T) -> T { it }
        let mut parser = shared(push_s());
        let mut last_expected_after = |token| {
            _ = parser.feed(token, 0..0);
            *parser.expected().last().unwrap()
        };
        for _ in 0..100_000 {
            assert_eq!(last_expected_after('a'), "end of input");
        }
        let answers = ['b', 'a', 'b', '(', 'a', ')'].map(last_expected_after);
        assert_eq!(answers, ["\"b\"", "\"b\"", "\"(\"", "\"(\"", "\")\"", "end of input"]);
        assert_eq!(parser.finish(), Ok(()));
    "#;
    assert_holds(grammar, "", body);
}

#[test]
fn recovery_reads_the_text_that_it_is_lent() {
    let grammar = r#"%extern char; %tree; %param text: u8; %param input: u8;
        %token "begin" = '{'; %token "end" = '}'; %token WORD = _;
        pub Block: u8 = "begin" WORD* "end" { text + input };"#;
    let body = r#"
        let tokens = || [('w', 0..5), ('w', 6..7), ('}', 8..11)];
        let (value, errors) = parse_block_recovering(tokens(), TEXT, 1, 2);
        assert_eq!((value, &*errors[0].message()), (Some(3), "unexpected `bgein`; did you mean `begin`?"));
        assert_eq!(parse_block_tree_recovering(tokens(), TEXT).1, errors);
        assert_eq!(push_block(1, 2).parse_recovering(tokens(), TEXT).1[0].error, errors[0]);
        assert!(parse_block(tokens(), 1, 2).is_err());

        // Spans need not fit the text: they may be past its end, backwards, or inside a character.
        #[allow(clippy::reversed_empty_ranges)]
        let spans = [0..1, 1..3, 12..13, 9..2, 40..50, 0..0, usize::MAX..usize::MAX];
        for number in 0..spans.len().pow(3) {
            let span = |place| spans[number / spans.len().pow(place) % spans.len()].clone();
            for letters in [['w', 'w', '}'], ['{', 'w', 'w'], ['{', '}', '}'], ['{', '{', '}']] {
                let tokens = [0, 1, 2].map(|place| (letters[place as usize], span(place)));
                assert!(!parse_block_recovering(tokens, TEXT, 1, 2).1.is_empty());
            }
        }
    "#;
    for (kind, text) in [("text", r#""bgein a end\né""#), ("bytes", r#"b"bgein a end\n\xff""#)] {
        assert_holds(&format!("{grammar} %input {kind};"), "", &body.replace("TEXT", text));
    }
}
