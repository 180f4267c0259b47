//! What a failed parse says.

use lrgen_runtime::ErrorKind;

use crate::support::Parser;

fn calculator() -> Parser {
    Parser::new(
        r##"
        %skip r"\s+";
        %token NUM as "a number" = r"[0-9]+";
        %token NAME as "a name" = r"\pL+";
        %token STRING as "a string" = r#""[^"\n]*""#;
        %nonassoc "<";
        %left "+";
        pub E = E "<" E | E "+" E | "(" E ")" | NUM | NAME | STRING;
        "##,
    )
}

#[test]
fn names_exactly_the_tokens_that_could_follow() {
    let parser = calculator();
    let error = parser.parse("1 + 2 3").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 6..7));
    assert_eq!(error.expected(), ["\"<\"", "\"+\"", "end of input"]);
    assert_eq!(error.to_string(), "expected `<`, `+` or end of input, found `3` (at byte 6)");
    let message = parser.parse("1 +").unwrap_err().message();
    assert_eq!(message, "expected a number, a name, a string or `(`, found end of input");
    let unnamed = Parser::new(r#"%token WORD = r"[a-z]+"; pub S = WORD;"#).parse("").unwrap_err();
    assert_eq!(unnamed.message(), "expected WORD, found end of input");
    assert_eq!(parser.parse("(1 < 2 < 3)").unwrap_err().expected(), ["\"+\"", "\")\""]);
}

#[test]
fn incomplete_means_that_more_text_could_mend_it() {
    let parser = calculator();
    for (input, is_incomplete) in [
        ("(1 + ", true),
        ("", true),
        ("1 + \"ab", true),
        ("1 + )", false),
        ("1 \"ab", false),
        ("1 @", false),
    ] {
        assert_eq!(parser.parse(input).unwrap_err().is_incomplete(), is_incomplete, "{input}");
    }
    let error = parser.parse("(1 + ").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 5..5));
}

#[test]
fn text_that_is_no_token_is_described() {
    let parser = calculator();
    for (input, span, ending) in [
        ("1 → 2", 2..5, "found `→`"),
        ("1\u{feff}", 1..4, "found a byte-order mark (U+FEFF)"),
        ("1\u{200b}", 1..4, "found a zero-width space (U+200B)"),
        ("\"é\n\"", 0..3, "this string is never closed: the line ends inside it"),
    ] {
        let error = parser.parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span));
        assert!(error.message().ends_with(ending), "{error}");
    }
}

#[test]
fn an_invisible_character_is_named_in_bytes_and_in_recovery_too() {
    for input_kind in ["text", "bytes"] {
        let parser = Parser::new(&format!(r#"%input {input_kind}; pub S = "a"*;"#));
        for (input, name) in [
            ("a\u{feff}", "a byte-order mark (U+FEFF)"),
            ("a\u{a0}a", "a no-break space (U+00A0)"),
            ("a\u{202e}", "a text direction mark (U+202E)"),
            ("a\0", "a null character (U+0000)"),
            ("a\r\n", "a carriage return (U+000D)"),
        ] {
            let plain = parser.parse(input).unwrap_err();
            assert!(plain.message().ends_with(name), "{plain}");
            let recovered = parser.recover(input.trim_end_matches('\n'));
            assert_eq!(Vec::from_iter(recovered.iter().map(|it| it.message())), [plain.message()]);
        }
    }
}

#[test]
fn a_leading_byte_order_mark_counts_in_offsets_but_not_in_columns() {
    let parser = calculator();
    assert_eq!(parser.parse("\u{feff}1 + 2"), parser.parse("1 + 2"));
    let input = "\u{feff}1 + )";
    let error = parser.parse(input).unwrap_err();
    assert_eq!((error.span(), error.line_column(input)), (7..8, (1, 5)));
    assert!(error.render(input).ends_with("1 | 1 + )\n  |     ^"), "{}", error.render(input));
    assert_eq!(parser.recover(input).len(), 1);
    assert_eq!(parser.parse("\u{feff}").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(parser.parse("\u{feff}\u{feff}1").unwrap_err().span(), 3..6);
}

#[test]
fn a_byte_order_mark_stays_where_a_token_matches_it_and_in_bytes() {
    let input = "\u{feff}a";
    let fields = Parser::new(r#"%token FIELD = r"[^,]+"; pub Row = FIELD ++ ",";"#);
    assert_eq!(fields.tokens(input), [("FIELD", input)]);
    let unfinished = Parser::new(r#"%token PAIR = r"[^a]b"; pub S = PAIR | "a";"#);
    assert_eq!(unfinished.tokens(input), [("\"a\"", "a")]);
    assert!(Parser::new(r#"%input bytes; pub S = "a";"#).parse(input).is_err());
}

#[test]
fn lf_crlf_and_a_lone_cr_each_end_one_line() {
    for line_break in ["\n", "\r\n", "\r"] {
        let input = "1 +\n\n 2 )\n3".replace('\n', line_break);
        let rendered = calculator().parse(&input).unwrap_err().render(&input);
        assert!(rendered.ends_with(" --> 3:4\n  |\n3 |  2 )\n  |    ^"), "{rendered}");
        let input = "(1\n\n".replace('\n', line_break);
        let rendered = calculator().parse(&input).unwrap_err().render(&input);
        assert!(rendered.ends_with(" --> 3:1\n  |\n1 | (1\n3 |\n  | ^"), "{rendered}");
    }
}

/// Whether `)` or the end may follow is decided at the bottom of the stack, which trials remember.
#[test]
fn the_expected_tokens_are_exact_on_a_deep_stack_that_grows_and_shrinks() {
    let parser =
        Parser::new(r#"%algorithm slr; pub S = L | "(" L ")" S; L = "a" L | "a" | "[" L "]";"#);
    for depth in [1, 63, 64, 65, 127, 128, 500] {
        let list = "a".repeat(depth);
        for (input, closer) in [
            (format!("({list}"), "\")\""),
            (format!("({list}){list}"), "end of input"),
            (format!("({list}){list}[{list}"), "\"]\""),
        ] {
            let mut expected = parser.parse(&(input + "(")).unwrap_err().expected().to_vec();
            expected.retain(|name| !["\"a\"", "\"[\""].contains(name));
            assert_eq!(expected, [closer]);
        }
    }
}

#[test]
fn the_caret_is_under_the_token_after_tabs_wide_characters_and_crlf() {
    let input = "1 +\r\n\t漢字 + é 語\r\n";
    let error = calculator().parse(input).unwrap_err();
    assert_eq!(error.line_column(input), (2, 9));
    let expected = "\
error: expected `<`, `+` or end of input, found `語`
 --> 2:9
  |
2 |     漢字 + é 語
  |              ^^";
    assert_eq!(error.render(input), expected);
}

#[test]
fn an_early_end_on_an_empty_line_shows_the_line_before() {
    let rendered = calculator().parse("(1\n").unwrap_err().render_file("sum.txt", "(1\n");
    assert!(rendered.ends_with(" --> sum.txt:2:1\n  |\n1 | (1\n2 |\n  | ^"), "{rendered}");
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let half = "é + ".repeat(50_000);
    let input = format!("{half}) {}", half.repeat(40));
    assert!(input.len() > 10_000_000);
    let rendered = calculator().parse(&input).unwrap_err().render(&input);
    let lines: Vec<Vec<char>> = rendered.lines().map(|line| line.chars().collect()).collect();
    assert!(rendered.len() < 600, "{rendered}");
    assert_eq!(lines[3][lines[4].len() - 1], ')');
}

#[test]
fn rendering_against_other_text_does_not_panic() {
    let error = calculator().parse("1 + 2 + )").unwrap_err();
    for other in ["", "→→→→→", "\n\n\n\n\n\n\n\r\n", "\u{1b}[2J\u{1b}[2J\u{1b}[2J"] {
        let rendered = error.render(other);
        assert!(rendered.contains('^') && !rendered.contains('\u{1b}'), "{rendered}");
    }
}

#[test]
fn a_million_nested_brackets_parse() {
    let input = "(".repeat(1_000_000) + "1" + &")".repeat(1_000_000);
    assert_eq!(calculator().parse(&input).unwrap().len(), 1_000_001);
}

#[test]
fn a_flat_list_of_a_million_items_parses() {
    let parser = Parser::new(r#"%max_depth 4; pub List = Item ++ ","; Item = "a";"#);
    let reductions = parser.parse(&("a,".repeat(999_999) + "a")).unwrap();
    assert_eq!(reductions.len(), 2_000_001);
}

#[test]
fn a_token_that_its_mode_lacks_is_not_called_both_expected_and_found() {
    let grammar =
        r#"%token "'" push(text); %mode text { %token T = r"[a-z]+"; } pub E = "'" T "'";"#;
    let error = Parser::new(grammar).parse("'a'").unwrap_err();
    assert_eq!(
        error.message(),
        "`'` could stand here, but the lexer's current mode lacks that token"
    );
}
