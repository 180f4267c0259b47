//! `%errors lalrpop`: the plain parse uses `error` productions, and drops as few tokens as it can.

use crate::harness::assert_holds;

const BLOCKS: &str = r#"
    %errors lalrpop;
    %skip " ";
    %token NUM = r"[0-9]+";
    %error std::num::ParseIntError;

    pub Block: String = "{" items:Item* "}" { format!("{{{}}}", items.join(" ")) };
    Item: String
        = n:NUM "+" ";" { n.parse::<u8>()?.to_string() }
        | Block
        | "(" l:@L error r:@R ")" { format!("({l}..{r})") }
        | l:@L caught:error r:@R ";" {
            let dropped: String = caught.dropped.iter().map(|(_, (_, text), _)| *text).collect();
            format!("{l}..{r}:{:?}:{dropped}", caught.token.unwrap())
        }
        ;
"#;

#[test]
fn error_stands_for_the_symbols_given_up_and_the_tokens_dropped() {
    let body = r#"
        let value = |input| parse_block(input).unwrap();
        assert_eq!(value("{ 1 + ; }"), "{1}");
        assert_eq!(value("{ 1 ; }"), r"{2..3:(~\~;\~~, ~;~):}".replace('~', "\""));
        assert_eq!(value("{ 1 2 + 3 ; }"), r"{2..9:(~NUM~, ~2~):2+3}".replace('~', "\""));
        // With neither, it is the gap between its neighbours.
        assert_eq!(value("{ (   ) }"), "{(3..6)}");
        // The outer `error` wins, since the inner would drop `;`.
        assert!(value("{ ( + ; ( ) }").starts_with("{2..5:"));
        assert!(parse_block_recovering("{ 1 + ; ( 2 ) }").0.is_some());
    "#;
    assert_holds(BLOCKS, "", body);
}

#[test]
fn what_is_not_caught_ends_the_parse() {
    let body = r#"
        use lrgen_runtime::ErrorKind::*;
        let error = |input| parse_block(input).map_err(|it| (it.kind(), it.span())).unwrap_err();
        assert_eq!(error("{ 1 2 3"), (UnexpectedToken, 4..5));
        assert_eq!(error("{ 1 +   "), (UnexpectedEnd, 5..5));
        assert_eq!(error("{ 1 2 ? ; }"), (InvalidToken, 6..7));
        assert_eq!(error("{ 256 + ; 1 ; }"), (Action, 2..9));
    "#;
    assert_holds(BLOCKS, "", body);
}

#[test]
fn the_reductions_that_a_wrong_token_calls_for_are_made() {
    let grammar = r#"
        %errors lalrpop;
        %param log: &mut Vec<u8>;
        pub Top = Atom | "(" Atom ")";
        Atom = "x" { log.push(1) } | "x" "!";
    "#;
    let body = r#"
        let mut log = Vec::new();
        assert_eq!(parse_top("x)", &mut log).unwrap_err().expected(), ["end of input"]);
        assert_eq!(log, [1]);
    "#;
    assert_holds(grammar, "", body);
}

#[test]
fn an_own_lexers_tokens_are_kept_with_their_locations() {
    let grammar = r#"
        use lrgen_runtime::lalrpop::Caught;
        %errors lalrpop;
        %extern char, u8;
        %location i32;
        %token "a" = 'a';
        %token ";" = ';';
        %token "unused" = 'u';
        pub All: Vec<(i32, Caught<char, i32>, i32)> = ("a" ";")? all:One* { all };
        One: (i32, Caught<char, i32>, i32) = "a" "a" l:@L it:error r:@R ";" { (l, it, r) };
    "#;
    let body = r#"
        let parse = |text: &str| {
            let item = |(at, letter)| if letter == '!' { Err(7) } else { Ok((at, letter, at + 3)) };
            push_all().parse((10..).step_by(10).zip(text.chars()).map(item).collect::<Vec<_>>())
        };
        let all = parse("aaua;aa;").unwrap();
        let (start, caught, end) = &all[0];
        assert_eq!((*start, *end, caught.token, &caught.location), (30, 43, Some('u'), &(30..33)));
        assert_eq!(caught.dropped, [(30, 'u', 33), (40, 'a', 43)]);
        assert_eq!((all[1].0, all[1].2, all[1].1.dropped.len()), (73, 80, 0));

        assert_eq!(parse("aaa!;").unwrap_err().error.user_error(), Some(&7));
        let unknown = parse("aaa?;").unwrap_err();
        assert_eq!((unknown.token, unknown.location), (Some('?'), 40..43));
        assert_eq!(parse("aa").unwrap_err().location, 23..23);
    "#;
    assert_holds(grammar, "", body);
}
