//! Reads `#[cfg(…)]`, the only attribute.
//!
//! ```text
//! predicate = "feature" "=" Literal | "not" "(" predicate ","? ")"
//!           | ("all" | "any") "(" predicate ** "," ","? ")"
//! ```

use super::parser::{Parsed, Parser};
use super::{lalrpop, term};
use crate::diagnostic::Diagnostic;
use crate::read::token::{Kind, span_of};
use crate::read::tree::NodeKind;

/// Reads an attribute. Any but `cfg` is reported and passed over, since what follows is still clear.
pub fn attribute(parser: &mut Parser<'_>) -> Parsed {
    let opener = if parser.is_punct(1, '!') { 2 } else { 1 };
    let end = parser.position + opener + parser.ahead(opener).length;
    if opener == 2 || !parser.is_word(2, "cfg") {
        let span = span_of(&parser.tokens[parser.position..end]);
        let error = Diagnostic::error(span, "the only attribute is `#[cfg(…)]`");
        parser.report(error.help(lalrpop::attribute_help(parser)));
        parser.position = end;
        return Ok(());
    }
    parser.position += 3;
    let depth = parser.depth;
    let parsed = one_predicate(parser);
    parser.depth = depth;
    parsed?;
    if parser.eat_kind(Kind::Close) { Ok(()) } else { Err(parser.expected("`]`")) }
}

fn one_predicate(parser: &mut Parser<'_>) -> Parsed {
    let word = parser.previous();
    if predicates(parser)? == 1 {
        return Ok(());
    }
    let message = format!("`{}` takes one condition", word.text(parser.text));
    Err(Diagnostic::error(word.span.to(parser.previous().span), message)
        .help("join several with `all(…)` or `any(…)`"))
}

/// Reads a list in round brackets, and gives its length.
fn predicates(parser: &mut Parser<'_>) -> Result<usize, Diagnostic> {
    if !parser.eat_kind(Kind::Open('(')) {
        return Err(parser.expected("`(`"));
    }
    term::deepen(parser)?;
    let mut count = 0;
    while !parser.eat_kind(Kind::Close) {
        parser.node(NodeKind::Predicate, predicate)?;
        count += 1;
        if !parser.eat_operator(",") && parser.peek().kind != Kind::Close {
            return Err(parser.expected("`,` or `)`"));
        }
    }
    parser.depth -= 1;
    Ok(count)
}

fn predicate(parser: &mut Parser<'_>) -> Parsed {
    if parser.eat_word("feature") {
        parser.equals()?;
        parser.literal()
    } else if parser.eat_word("not") {
        one_predicate(parser)
    } else if parser.eat_word("all") || parser.eat_word("any") {
        predicates(parser).map(drop)
    } else {
        let error = parser.expected("`feature = \"…\"`, `not`, `all` or `any`");
        Err(error.note("a grammar can depend on Cargo's features alone"))
    }
}
