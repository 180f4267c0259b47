//! The lexer, by example.

use crate::support::{Parser, refusal};

/// A parser for any row of the given symbols.
fn lexer(declarations: &str, symbols: &str) -> Parser {
    Parser::new(&format!("{declarations} pub List = %empty | List Item; Item = {symbols};"))
}

fn texts<'a>(parser: &'a Parser, input: &'a str) -> Vec<&'a str> {
    parser.tokens(input).into_iter().map(|(_, text)| text).collect()
}

#[test]
fn backs_up_to_the_longest_match() {
    let php = lexer(r#"%token NAME = r"[a-z]+";"#, r#""<" | "<?" | "<?php" | NAME"#);
    assert_eq!(texts(&php, "<?p"), ["<?", "p"]);
    assert_eq!(texts(&php, "<?ph<?php<"), ["<?", "ph", "<?php", "<"]);
    let ranges = lexer(r#"%token NUM = r"[0-9]+(\.[0-9]+)?";"#, r#"NUM | "..""#);
    assert_eq!(texts(&ranges, "1..2"), ["1", "..", "2"]);
    assert_eq!(texts(&ranges, "1.5..2.5"), ["1.5", "..", "2.5"]);
}

#[test]
fn a_keyword_is_a_whole_word() {
    let parser =
        lexer(r#"%skip " "; %token ID = r"\w+";"#, r#""if" | "synchronized" | "für" | ID"#);
    assert_eq!(
        parser.tokens("iffy if i ifé für fü synchronized synchronizes if"),
        [
            ("ID", "iffy"),
            ("\"if\"", "if"),
            ("ID", "i"),
            ("ID", "ifé"),
            ("\"für\"", "für"),
            ("ID", "fü"),
            ("\"synchronized\"", "synchronized"),
            ("ID", "synchronizes"),
            ("\"if\"", "if"),
        ]
    );
}

#[test]
fn thousands_of_similar_keywords_are_told_apart() {
    let words: Vec<_> = (0..3000).map(|number| format!("keyword_{number}_of_many")).collect();
    let symbols: Vec<_> = words.iter().map(|word| format!("{word:?}")).collect();
    let parser =
        lexer(r#"%skip " "; %token ID = r"\w+";"#, &format!("ID | {}", symbols.join(" | ")));
    let input = words.join(" ") + " keyword_3000_of_many";
    let names: Vec<_> = parser.tokens(&input).into_iter().map(|(name, _)| name).collect();
    assert_eq!(names[..3000], symbols[..]);
    assert_eq!(names[3000], "ID");
}

#[test]
fn the_earlier_pattern_wins_a_tie() {
    let parser =
        lexer(r#"%skip " "; %token HEX = r"[a-f]+"; %token WORD = r"[a-z]+";"#, "WORD | HEX");
    assert_eq!(parser.tokens("face faces"), [("HEX", "face"), ("WORD", "faces")]);
}

#[test]
fn long_tokens_and_many_comments_need_no_stack() {
    let declarations =
        r##"%skip r"/\*([^*]|\*+[^*/])*\*+/"; %token STRING = r#""([^"\\]|\\.)*""#;"##;
    let parser = lexer(declarations, r#"STRING | "/" | "*""#);
    let string = format!("\"{}\"", "é\\\"abcdef".repeat(1_000_000));
    assert!(texts(&parser, &string) == [&string]);
    assert_eq!(texts(&parser, &("/*c*/".repeat(1_000_000) + "*")), ["*"]);
    assert_eq!(texts(&parser, "/***/*"), ["*"]);
}

#[test]
fn a_line_comment_ends_at_its_line() {
    let parser = lexer(r#"%skip r"//.*"; %skip r"\s+";"#, r#""a" | "/""#);
    assert_eq!(texts(&parser, "a // a →\n/ a //"), ["a", "/", "a"]);
}

#[test]
fn a_lazy_repetition_stops_at_its_first_chance() {
    let parser = lexer(r#"%token COMMENT = r"(?s)/\*.*?\*/";"#, r#"COMMENT | "a""#);
    assert_eq!(texts(&parser, "/* \n */a/***/"), ["/* \n */", "a", "/***/"]);
}

/// Each token reads on to the end of the line in vain. Done naively, this would take hours.
#[test]
fn scanning_in_vain_is_not_repeated() {
    let parser = lexer(r#"%token A = r"a(.*b)?";"#, "A");
    assert_eq!(parser.tokens(&"a".repeat(1_000_000)).len(), 1_000_000);
    let parser = lexer(r#"%token A = r"a((aaa)*b)?";"#, "A");
    assert_eq!(parser.tokens(&"a".repeat(200_000)).len(), 200_000);
}

#[test]
fn unicode_classes_cost_no_states() {
    let parser = lexer(
        r#"%skip " "; %token MAIL = r"\w+@\w+\.\w{2,}"; %token NAME = r"\pL{1,10}";"#,
        "MAIL | NAME",
    );
    assert_eq!(
        parser.tokens("ünï@例え.рф αβγδεζηθικλ"),
        [("MAIL", "ünï@例え.рф"), ("NAME", "αβγδεζηθικ"), ("NAME", "λ")]
    );
    assert!(parser.packed.lexer.next.size() < 1_000);
}

#[test]
fn an_exploding_pattern_is_refused_at_its_place() {
    for pattern in
        ["(a|b)*a(a|b){30}", "((a{1000}){1000}){1000}", "a((){4000000000}b{0}|c){4000000000}"]
    {
        let refusal = refusal(&format!(
            "%token OK = r\"[x-z]+\";\n%token T = r\"{pattern}\";\npub S = T OK;"
        ));
        assert!(refusal.contains("test.lr:2:12") && refusal.contains("the limit is"), "{refusal}");
    }
}

#[test]
fn an_unused_token_changes_no_parse() {
    let parser = Parser::new(
        r#"%token GOTO = "goto"; %token ARROW = "->"; %token ID = r"\w+"; pub S = ID "-" ">";"#,
    );
    assert!(parser.parse("goto->").is_ok());
    let parser = Parser::new(r#"%reserved "goto"; %token ID = r"\w+"; pub S = ID;"#);
    assert!(parser.parse("gotos").is_ok() && parser.parse("goto").is_err());
}

#[test]
fn a_named_token_can_be_reserved() {
    let tokens = r#"%token HEX = r"0x\w+"; %token ID = r"\w+"; pub S = ID;"#;
    let parser = Parser::new(&format!("{tokens} %reserved HEX;"));
    assert!(parser.parse("0y1").is_ok() && parser.parse("0x1").is_err());
    let refusal = crate::support::refusal(&format!("{tokens} %reserved S;"));
    assert!(refusal.contains("no token named `S`"), "{refusal}");
}

#[test]
fn a_precedence_marker_is_no_token() {
    let parser = Parser::new(r#"%right "--"; pub E = "-" E %prec "--" | "1";"#);
    assert!(parser.parse("--1").is_ok());
}
