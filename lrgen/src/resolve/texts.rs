//! Lists the texts of a token that has only a few.

use regex_syntax::hir::literal::Extractor;

use crate::grammar::Matcher;

/// A longer pattern is not worth reading for this.
const LONGEST_PATTERN: usize = 64;

/// All that `matcher` matches, if that is little: `+` and `-` for `r"[-+]"`.
pub fn texts(matcher: &Matcher) -> Option<Vec<String>> {
    match matcher {
        Matcher::Literal(text) => Some(vec![text.clone()]),
        Matcher::Pattern(pattern) if pattern.len() <= LONGEST_PATTERN => {
            let prefixes = Extractor::new().extract(&regex_syntax::parse(pattern).ok()?);
            let whole = prefixes.literals().filter(|_| prefixes.is_exact())?;
            Some(whole.iter().map(|text| String::from_utf8_lossy(text.as_bytes()).into()).collect())
        }
        Matcher::Pattern(_) => None,
    }
}
