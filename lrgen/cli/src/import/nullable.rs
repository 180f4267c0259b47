//! Whether a pattern matches the empty string, which other tools allow of a token.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};

pub fn is_nullable(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) => true,
        Ast::Repetition(it) => bounds(&it.op.kind).0 == 0 || is_nullable(&it.ast),
        Ast::Group(group) => is_nullable(&group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter().any(is_nullable),
        Ast::Concat(concat) => concat.asts.iter().all(is_nullable),
        _ => false,
    }
}

/// The fewest and the most times that a repetition matches its item.
pub fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}
