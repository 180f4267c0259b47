//! A pattern with a lazy repetition ends where the `regex` crate ends it.

use fastrand::Rng;
use lrgen::Algorithm;
use lrgen::pack::Layout;

use crate::random;
use crate::support::{self, Parser};

/// None if the pattern is refused, as one that matches the empty string is.
fn lexer(pattern: &str) -> Option<Parser> {
    let analysed = support::analyse(&format!("%token T = r\"{pattern}\"; pub S = T;")).ok()?;
    Some(Parser::of(&analysed, &support::table(&analysed, Algorithm::Lr0), Layout::BySize))
}

fn first_match<'a>(lexer: &'a Parser, input: &'a str) -> Option<&'a str> {
    lexer.tokens(input).first().filter(|(name, _)| *name == "T").map(|&(_, text)| text)
}

#[test]
fn any_lazy_repetition_makes_a_pattern_lazy() {
    for (pattern, taken) in [
        ("a(b*?)*", "a"),
        ("(a|ab){1}?", "a"),
        ("(a|ab)c{0}?", "a"),
        ("(?U)(a|ab){1}", "a"),
        ("(?U)(a|ab){1}?", "ab"),
        ("((?U)a|ab){1}", "ab"),
        ("(a|ab){1}", "ab"),
    ] {
        assert_eq!(first_match(&lexer(pattern).unwrap(), "abb"), Some(taken), "{pattern}");
    }
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(if depth == 0 { 0..1 } else { 0..8 }) {
        0 => rng.choice(["a", "a", "b", "b", "c", "ab", "[ab]", "[^a]", ""]).unwrap().into(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 | 4 => format!("(?:{}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => {
            let count = rng.choice(["*", "*", "+", "?", "{0}", "{1}", "{2}", "{0,2}", "{2,}"]);
            let (open, laziness) = (rng.choice(["(", "(?:"]), rng.choice(["", "?"]));
            let body = pattern(rng, depth - 1);
            format!("{}{body}){}{}", open.unwrap(), count.unwrap(), laziness.unwrap())
        }
    }
}

#[test]
fn random_lazy_patterns_agree_with_the_regex_crate() {
    let mut rng = Rng::with_seed(6);
    let (mut patterns, mut matches) = (0, 0);
    while patterns < random::cases(400) {
        let pattern = pattern(&mut rng, 4) + &pattern(&mut rng, 2);
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| pattern.contains(lazy));
        let Some(lexer) = is_lazy.then(|| lexer(&pattern)).flatten() else { continue };
        let reference = regex::Regex::new(&format!("^(?:{pattern})")).unwrap();
        patterns += 1;
        for _ in 0..20 {
            let input: String = (0..rng.usize(1..8)).map(|_| rng.char('a'..='c')).collect();
            let expected = reference.find(&input).map(|found| found.as_str());
            matches += usize::from(expected.is_some());
            assert_eq!(first_match(&lexer, &input), expected, "{pattern} on {input}");
        }
    }
    assert!(matches > 3 * patterns, "{matches}");
}
