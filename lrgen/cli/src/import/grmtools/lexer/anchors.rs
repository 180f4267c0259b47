//! Removes the anchors that a pattern can do without.
//!
//! lrlex matches against the rest of the input, so a leading `^` always holds. And `.*?$`, the
//! usual way to end a comment, is `[^\n]*`.

use std::ops::Range;

use regex_syntax::ast::{AssertionKind, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::regex::{meaning, range, split_flags, syntax};
use crate::import::grmtools::rust::edited;

struct Search<'a> {
    pattern: &'a str,
    /// The flags that open it.
    flags: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

pub fn removed(pattern: &str) -> Result<String, String> {
    let mut search = Search { pattern, flags: split_flags(pattern).0, edits: Vec::new() };
    let tree = syntax(pattern)?;
    search.at_start(&tree);
    if !has_later_flags(&tree, search.flags.len()) {
        search.at_end(&tree);
    }
    Ok(edited(pattern, search.edits))
}

impl Search<'_> {
    fn at_start(&mut self, tree: &Ast) {
        match tree {
            Ast::Assertion(anchor)
                if matches!(anchor.kind, AssertionKind::StartLine | AssertionKind::StartText) =>
            {
                self.edits.push((range(&anchor.span), String::new()));
            }
            Ast::Group(group) => self.at_start(&group.ast),
            Ast::Alternation(choice) => choice.asts.iter().for_each(|part| self.at_start(part)),
            Ast::Concat(row) => {
                if let Some(first) = row.asts.iter().find(|part| !matches!(part, Ast::Flags(_))) {
                    self.at_start(first);
                }
            }
            _ => {}
        }
    }

    fn at_end(&mut self, tree: &Ast) {
        match tree {
            Ast::Group(group) => self.at_end(&group.ast),
            Ast::Alternation(choice) => choice.asts.iter().for_each(|part| self.at_end(part)),
            Ast::Concat(row) => match row.asts.as_slice() {
                [.., repeated, Ast::Assertion(anchor)] => {
                    let tail = repeated.span().start.offset..anchor.span.end.offset;
                    let same = self.without_line_end(&self.pattern[tail.clone()]);
                    self.edits.extend(same.map(|same| (tail, same.into())));
                }
                [.., last] => self.at_end(last),
                [] => {}
            },
            _ => {}
        }
    }

    /// What takes the same text as `tail`, if that repeats any character up to a `$`.
    fn without_line_end(&self, tail: &str) -> Option<&'static str> {
        let hir =
            meaning(&format!("{}{tail}", self.flags)).ok().filter(|_| !self.flags.contains('U'))?;
        let HirKind::Concat(parts) = hir.kind() else { return None };
        let [repeated, anchor] = parts.as_slice() else { return None };
        let HirKind::Repetition(repetition) = uncaptured(repeated).kind() else { return None };
        let HirKind::Class(Class::Unicode(class)) = uncaptured(&repetition.sub).kind() else {
            return None;
        };
        let mut excluded = class.clone();
        excluded.negate();
        let takes_line_breaks = excluded.ranges().is_empty();
        let is_line = excluded == ClassUnicode::new([ClassUnicodeRange::new('\n', '\n')]);
        if *anchor != Hir::look(Look::EndLF)
            || repetition.max.is_some()
            || !(takes_line_breaks || is_line)
        {
            return None;
        }
        match (repetition.min, takes_line_breaks, repetition.greedy) {
            (0, true, true) => Some("(?s:.*)"),
            (1, true, true) => Some("(?s:.+)"),
            (0, ..) => Some(r"[^\n]*"),
            (1, true, false) => Some(r"(?s:.)[^\n]*"),
            (1, false, _) => Some(r"[^\n]+"),
            _ => None,
        }
    }
}

fn uncaptured(hir: &Hir) -> &Hir {
    match hir.kind() {
        HirKind::Capture(capture) => uncaptured(&capture.sub),
        _ => hir,
    }
}

/// Whether flags are set at or after `offset`, so that a part cannot be read by itself.
pub fn has_later_flags(tree: &Ast, offset: usize) -> bool {
    let within = |part| has_later_flags(part, offset);
    match tree {
        Ast::Flags(flags) => flags.span.start.offset >= offset,
        Ast::Group(group) => {
            group.flags().is_some_and(|flags| !flags.items.is_empty()) || within(&group.ast)
        }
        Ast::Repetition(repetition) => within(&repetition.ast),
        Ast::Alternation(choice) => choice.asts.iter().any(within),
        Ast::Concat(row) => row.asts.iter().any(within),
        _ => false,
    }
}
