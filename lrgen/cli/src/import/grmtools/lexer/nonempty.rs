//! Takes the empty string out of what a pattern matches: `a*b?` becomes `a+b?|b`.

use lrgen::limits;
use regex_syntax::ast::Ast;

use super::anchors::has_later_flags;
use super::regex::{range, split_flags, syntax};
use crate::import::nullable::{bounds, is_nullable};

/// None if that would take more than rearranging the pattern's parts.
pub fn of(pattern: &str) -> Option<String> {
    let (flags, tree) = (split_flags(pattern).0, syntax(pattern).ok()?);
    let choices = choices(pattern, &tree).filter(|_| !has_later_flags(&tree, flags.len()))?;
    Some(format!("{flags}{}", choices.join("|")))
}

/// Alternatives that together match what `tree` does, but for the empty string.
fn choices(pattern: &str, tree: &Ast) -> Option<Vec<String>> {
    let text = |tree: &Ast| &pattern[range(tree.span())];
    let followed = |tree, rest: &str| -> Option<Vec<String>> {
        let choices = choices(pattern, tree)?;
        let fits = choices.len() * rest.len() <= limits::PATTERN_BYTES;
        fits.then(|| choices.into_iter().map(|choice| choice + rest).collect())
    };
    let mut all = Vec::new();
    match tree {
        Ast::Alternation(choice) => {
            for part in &choice.asts {
                all.extend(choices(pattern, part)?);
            }
        }
        _ if !is_nullable(tree) => all.push(text(tree).into()),
        Ast::Group(group) => return choices(pattern, &group.ast),
        Ast::Concat(row) => {
            for part in &row.asts {
                all.extend(followed(part, &pattern[part.span().end.offset..row.span.end.offset])?);
                if all.iter().map(String::len).sum::<usize>() > limits::PATTERN_BYTES {
                    return None;
                }
            }
        }
        Ast::Repetition(repetition) => {
            let (body, item) = (&*repetition.ast, text(&repetition.ast));
            match (bounds(&repetition.op.kind).1, is_nullable(body)) {
                (Some(0), _) => {}
                (Some(1), _) => return choices(pattern, body),
                (None, false) => all.push(format!("{item}+")),
                (Some(most), false) => all.push(format!("{item}{{1,{most}}}")),
                (None, true) => return followed(body, &format!("{item}*")),
                (Some(most), true) => return followed(body, &format!("{item}{{{}}}", most - 1)),
            }
        }
        _ => {}
    }
    Some(all)
}
