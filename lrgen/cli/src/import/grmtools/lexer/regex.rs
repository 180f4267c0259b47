//! Reads patterns with `regex-syntax`.

use std::ops::Range;

use lrgen::limits;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::Translator;

/// The tree of `pattern`, which may have octal escapes, or why it has none.
pub fn syntax(pattern: &str) -> Result<Ast, String> {
    let mut parser = ParserBuilder::new().octal(true).nest_limit(limits::NESTING as u32).build();
    parser.parse(pattern).map_err(|error| error.kind().to_string())
}

/// What `pattern` means. Two patterns that give the same here match the same.
pub fn meaning(pattern: &str) -> Result<Hir, String> {
    Translator::new()
        .translate(pattern, &syntax(pattern)?)
        .map_err(|error| error.kind().to_string())
}

pub fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The groups such as `(?i)` that open `pattern`, and the rest.
pub fn split_flags(pattern: &str) -> (&str, &str) {
    let mut rest = pattern;
    while let Some((letters, after)) = rest.strip_prefix("(?").and_then(|it| it.split_once(')'))
        && letters.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '-')
    {
        rest = after;
    }
    pattern.split_at(pattern.len() - rest.len())
}
