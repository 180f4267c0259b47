//! Recovery, as far as it shows without actions.

use fastrand::Rng;
use lrgen::Algorithm;
use lrgen::pack::Layout;
use lrgen_runtime::{ErrorKind, ParseError, Repair};

use crate::random;
use crate::support::{self, Parser};

const LANGUAGE: &str = r##"
    %skip r"\s+";
    %token NUM as "a number" = r"[0-9]+";
    %token NAME as "a name" = r"[a-z]+";
    %token STRING as "a string" = r#""[^"\n]*""#;
    pub Program = Stmt*;
    Stmt = NAME "=" Expr ";" | "if" Expr "then" Stmt* "end";
    Expr as "an expression" = Expr "+" Term | Term;
    Term = Term "*" Atom | Atom;
    Atom = NUM | NAME | STRING | "(" Expr ")";
"##;

fn messages(parser: &Parser, input: &str) -> Vec<String> {
    parser.recover(input).iter().map(ParseError::message).collect()
}

#[test]
fn an_error_suggests_its_repair_unless_another_would_do() {
    let parser = Parser::new(LANGUAGE);
    for (input, message) in [
        ("a = (1 + 2;", "`(` is never closed: expected `)`, found `;`"),
        ("a = ((1", "`(` is opened twice and never closed: expected `)`, found end of input"),
        ("if a b = 1; end", "expected `then`; insert it here"),
        ("a = 1);", "expected `;`, `+` or `*`, found `)`, which closes nothing"),
        ("a + 1;", "expected `=`, found `+`; replace it with `=`"),
        ("a = = 1;", "`=` is repeated; delete one"),
        ("x + 1 then a = 1; b = 2; end", "expected `=`, found `+`"),
        // Deleting `*` would do as well as adding an operand.
        ("a = 1 * ;", "expected an expression, found `;`"),
    ] {
        assert_eq!(messages(&parser, input), [message], "{input}");
    }
    let errors = parser.recover("a = (1 ;");
    assert!(matches!(
        errors[0].repairs(),
        [Repair::Insert { at: 6, token: "\")\"", text: Some(")"), .. }]
    ));
}

#[test]
fn a_display_name_stands_for_a_rules_tokens_only_where_the_rule_can_begin() {
    let parser = Parser::new(LANGUAGE);
    let error = parser.parse("a = 1 * ;").unwrap_err();
    assert_eq!(error.message(), "expected an expression, found `;`");
    assert_eq!(error.expected(), ["a number", "a name", "a string", "\"(\""]);
    assert_eq!(
        parser.parse(";").unwrap_err().message(),
        "expected a name, `if` or end of input, found `;`"
    );
}

#[test]
fn all_errors_are_found_in_one_run() {
    let input = "a = 1 2;\nb = (3;\nc = 22 @ 3;\nd = \"open\ne = 5;\nif 1 then f = ;";
    let line = |error: &ParseError| (error.line_column(input).0, error.kind());
    let found: Vec<_> = Parser::new(LANGUAGE).recover(input).iter().map(line).collect();
    let (syntax, lexical) = (ErrorKind::UnexpectedToken, ErrorKind::InvalidToken);
    assert_eq!(found, [(1, syntax), (2, syntax), (3, lexical), (4, lexical), (6, syntax)]);
}

#[test]
fn a_row_of_stray_characters_is_one_error_and_separate_ones_are_several() {
    let spans = |input| {
        Parser::new(LANGUAGE).recover(input).iter().map(ParseError::span).collect::<Vec<_>>()
    };
    assert_eq!(spans("a = 1 @#é + 2 ? + 3 @;"), [6..10, 15..16, 21..22]);
}

#[test]
fn what_cannot_be_repaired_is_skipped() {
    let input = format!("a = 1 {} b = 2; c = 3 4;", ") then ".repeat(50));
    let errors = Parser::new(LANGUAGE).recover(&input);
    assert!(errors[0].repairs().is_empty());
    assert_eq!(
        errors.iter().map(|error| error.span().start).collect::<Vec<_>>(),
        [6, input.len() - 2]
    );
}

#[test]
fn errors_and_depth_can_be_capped() {
    let parser = Parser::new(&format!("{LANGUAGE} %max_errors 3; %max_depth 10;"));
    assert_eq!(parser.recover(&"a = 1 1; b = 2; ".repeat(10)).len(), 3);
    let nested = |depth| format!("a = {}1{};", "(".repeat(depth), ")".repeat(depth));
    assert!(parser.parse(&nested(6)).is_ok());
    let error = parser.parse(&nested(20)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 12..13));
    assert_eq!(parser.recover(&nested(20)), [error]);
}

/// Each of these takes quadratic time or worse if some search is not bounded or remembered.
#[test]
fn hostile_input_ends() {
    let size = 20_000;
    let right_recursive = Parser::new(r#"%skip " "; pub L = "a" ";" L | %empty;"#);
    assert_eq!(right_recursive.recover(&"a ; a ; a a ; ".repeat(size)).len(), size);
    let never_caught = Parser::new(r#"%skip " "; pub L = %empty | L "a" ";" | L error "!";"#);
    assert_eq!(never_caught.recover(&"a ; a ; a a ; ".repeat(size)).len(), size);
    let parser = Parser::new(LANGUAGE);
    assert_eq!(parser.recover(&format!("a = {}", "(".repeat(size))).len(), 1);
    assert_eq!(parser.recover(&"@ ".repeat(size)).len(), size);
    let overshooting = Parser::new(r#"%token A = r"a(.*b)?"; pub S = A*;"#);
    let strays = "a@".repeat(size / 4) + &"a".repeat(10 * size);
    assert_eq!(overshooting.recover(&strays).len(), size / 4);
    let soft = Parser::new(
        r#"%skip " "; %token A = r"a"; %fallback "k" => A; pub S = L | "(" L "k"; L = A L | A;"#,
    );
    assert!(soft.parse(&"k ".repeat(10 * size)).is_ok());
}

/// The input with every repair made; none if some error has no repair.
fn repaired(input: &str, errors: &[ParseError]) -> Option<String> {
    let (mut text, mut copied) = (String::new(), 0);
    for repair in errors.iter().flat_map(ParseError::repairs) {
        let (span, new) = match repair {
            Repair::Insert { at, text, .. } => (*at..*at, text.unwrap()),
            Repair::Delete { span, .. } => (span.clone(), ""),
            _ => unreachable!(),
        };
        text.extend([&input[copied..span.start], new]);
        copied = span.end;
    }
    errors.iter().all(|error| !error.repairs().is_empty()).then(|| text + &input[copied..])
}

#[test]
fn on_random_input_repairs_mend_it_the_same_under_every_algorithm() {
    let mut rng = Rng::with_seed(5);
    let mut mended = 0;
    for _ in 0..random::cases(60) {
        let (text, analysed) = random::grammar(&mut rng);
        let [auto, canonical] = [Algorithm::Auto, Algorithm::Lr1].map(|algorithm| {
            Parser::of(&analysed, &support::table(&analysed, algorithm), Layout::BySize)
        });
        for _ in 0..4 {
            let input: String = (0..rng.usize(..7)).map(|_| rng.char('a'..='c')).collect();
            let errors = auto.recover(&input);
            let place =
                |error: &ParseError| (error.kind(), error.span().start, error.expected().to_vec());
            assert_eq!(
                errors.first().map(place),
                auto.parse(&input).err().as_ref().map(place),
                "{input:?} in\n{text}"
            );
            assert_eq!(errors, auto.recover(&input));
            if let Ok(reductions) = auto.parse(&input) {
                assert_eq!(auto.recovering_reductions(&input), reductions, "{input:?} in\n{text}");
            }
            assert_eq!(
                errors.first().map(place),
                canonical.recover(&input).first().map(place),
                "{input:?} in\n{text}"
            );
            // Dropping a stray character is a repair even where skipping must follow it.
            if errors.iter().all(|error| error.kind() != ErrorKind::InvalidToken)
                && let Some(whole) = repaired(&input, &errors)
            {
                assert!(auto.parse(&whole).is_ok(), "{input:?} became {whole:?} in\n{text}");
                mended += usize::from(!errors.is_empty());
            }
        }
    }
    assert!(mended > 50, "{mended}");
}
