//! A token falls back exactly where it could not be shifted, whatever the table.

use fastrand::Rng;
use lrgen::Algorithm;
use lrgen::pack::Layout;

use crate::random;
use crate::support::{self, Outcome, Parser};
use crate::warnings::assert_warns;

/// Reads `input` with a parser that has no fallbacks, changing each letter that it stops at.
fn reference(plain: &Parser, input: &str) -> Option<Vec<usize>> {
    let mut input = input.to_string();
    loop {
        match plain.outcome(&input) {
            Outcome::Accepted { reductions } => return Some(reductions),
            Outcome::Rejected { offset, .. } => match input.as_bytes().get(offset)? {
                b'a' => input.replace_range(offset..=offset, "b"),
                b'b' => input.replace_range(offset..=offset, "c"),
                _ => return None,
            },
        }
    }
}

#[test]
fn fallbacks_are_the_same_under_every_algorithm() {
    let mut rng = Rng::with_seed(7);
    let (mut grammars, mut rescued) = (0, 0);
    while grammars < random::cases(100) {
        let (text, plain) = random::grammar(&mut rng);
        let text = text.replace(r#""b""#, "TB").replace(r#""c""#, "TC")
            + r#"%token TB = r"b"; %token TC = r"c"; %fallback "a" => TB; %fallback TB => TC;"#;
        let analysed = support::analyse(&text).unwrap();
        // A contested cell may be settled differently by a weak table.
        let tables = Algorithm::ALL.map(|algorithm| support::table(&analysed, algorithm));
        let parsers: Vec<_> = tables
            .iter()
            .filter(|table| table.is_deterministic())
            .map(|table| Parser::of(&analysed, table, Layout::BySize))
            .collect();
        if parsers.is_empty() {
            continue;
        }
        grammars += 1;
        let plain = Parser::of(&plain, &support::table(&plain, Algorithm::Lr1), Layout::BySize);
        for _ in 0..100 {
            let input: String = (0..rng.usize(..6)).map(|_| rng.char('a'..='d')).collect();
            let expected = reference(&plain, &input);
            rescued += usize::from(expected.is_some() && plain.parse(&input).is_err());
            for parser in &parsers {
                assert_eq!(parser.parse(&input).ok(), expected, "{input} under\n{text}");
                assert_eq!(
                    parser.outcome(&input),
                    parsers[0].outcome(&input),
                    "{input} under\n{text}"
                );
            }
        }
    }
    assert!(rescued > 100, "{rescued}");
}

const IGNORED: &str = "this fallback is ignored";

#[test]
fn a_token_does_not_become_a_literal_that_it_does_not_spell() {
    let division = r#"%skip r"\s+"; %token NUM = r"[0-9]+"; %token REGEX = r"/[^/\n]+/";
        %fallback REGEX => "/"; pub E = E "/" T | T; T = NUM | REGEX;"#;
    assert_warns(division, IGNORED);
    let parser = Parser::new(division);
    assert!(parser.parse("100 / 5").is_ok() && parser.parse("/ 5 /").is_ok());
    assert_eq!(parser.parse("100 / 5 / 2").unwrap_err().span(), 4..9);

    for (grammar, input) in [
        (r#"%fallback ">>" => ">"; pub S = "a" ">";"#, "a>>"),
        (r#"%fallback "if" => "do"; pub S = "do";"#, "if"),
        (r#"%fallback "AB" => "a" "b"; pub S = "a" "b";"#, "AB"),
        (r#"%token W = r"[a-z]+"; %fallback "if" => W; %fallback W => "x"; pub S = "x";"#, "if"),
        (r#"%token SLASH = "/"; %token R = r"/a/"; %fallback R => SLASH; pub S = SLASH;"#, "/a/"),
    ] {
        assert_warns(grammar, IGNORED);
        assert!(Parser::new(grammar).parse(input).is_err(), "{grammar}");
    }
    assert_warns(
        r#"%token L = "<<" => crate::rest; %fallback L => "<" "<"; pub S = "<";"#,
        IGNORED,
    );
}

#[test]
fn a_token_becomes_a_literal_that_it_spells() {
    let in_mode = r#"%token "<" push(m); %mode m { %token P = r"\+" pop; } %fallback P => "+";
        pub S = "<" "+" | "+";"#;
    for (grammar, input) in [
        (r#"%ignore_case; %fallback "AB" => "a" "b"; pub S = "a" "b";"#, "aB"),
        (r#"%fallback ">>=" => ">" ">="; %fallback ">=" => ">" "="; pub S = ">"+ "=";"#, ">>="),
        (in_mode, "<+"),
    ] {
        assert_warns(grammar, "");
        assert!(Parser::new(grammar).parse(input).is_ok(), "{grammar}");
    }
}

#[test]
fn a_token_of_an_own_lexer_loses_no_value_and_no_part() {
    for (fallback, wanted) in [
        (r#"REGEX => ">""#, IGNORED),
        (r#"REGEX => ">" ">""#, IGNORED),
        (r#"">>" => ">""#, IGNORED),
        (r#"">>" => ">" ">""#, ""),
        (r#"SHR => ">" ">""#, ""),
        (r#"REGEX => "name""#, ""),
    ] {
        let grammar = format!(
            r#"%extern Tok; %token REGEX: u8 = Tok::Regex(n) => n; %token "name": u8 = Tok::Name(n) => n;
            %token ">" = Tok::Gt; %token ">>" = Tok::GtGt; %token SHR = Tok::Shr;
            %fallback {fallback}; pub S = REGEX "name" ">" ">>" SHR;"#
        );
        assert_warns(&grammar, wanted);
    }
}
