//! Estimates the work of reading a pattern before `regex-syntax` does it, which cannot be stopped.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Flags};

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// The steps for a byte of a pattern.
const BYTE: usize = 50;
/// The steps for the ranges of a class such as `\w`.
const NAMED_CLASS: usize = 5_000;
/// To ignore case, each character of a class is looked at. This is the most that one can have.
const ALL_CHARACTERS: usize = char::MAX as usize;
/// More than `\w` has.
const WORD_CHARACTERS: usize = 150_000;

/// The steps of the lexer's budget that the pattern takes.
pub fn steps(tree: &Ast, bytes: usize) -> usize {
    let effort = Effort { steps: BYTE * bytes, ..Effort::default() };
    let Ok(steps) = ast::visit(tree, effort);
    steps
}

/// The error for the pattern at which the budget ran out.
pub fn too_many_steps(span: Span) -> Diagnostic {
    let unit = "steps to build the lexer";
    Diagnostic::limit(span, "this makes the lexer too large", limits::LEXER_STEPS, unit)
}

#[derive(Default)]
struct Effort {
    steps: usize,
    /// Whether `(?i)` has been seen; it is taken to hold to the end.
    ignores_case: bool,
    /// The brackets that are open. A class is looked at again for each.
    depth: usize,
}

impl Effort {
    fn set(&mut self, flags: Option<&Flags>) {
        self.ignores_case |=
            flags.is_some_and(|flags| flags.flag_state(Flag::CaseInsensitive) == Some(true));
    }

    fn add(&mut self, steps: usize, characters: usize) {
        let folding = if self.ignores_case { characters * self.depth.max(1) } else { 0 };
        self.steps = self.steps.saturating_add(steps + folding);
    }
}

impl ast::Visitor for Effort {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.steps)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        self.depth = usize::from(matches!(tree, Ast::ClassBracketed(_)));
        match tree {
            Ast::Flags(set) => self.set(Some(&set.flags)),
            Ast::Group(group) => self.set(group.flags()),
            Ast::ClassPerl(_) => self.add(NAMED_CLASS, 0),
            Ast::ClassUnicode(_) => self.add(NAMED_CLASS, ALL_CHARACTERS),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Range(range) => {
                self.add(0, (range.end.c as usize).saturating_sub(range.start.c as usize));
            }
            ClassSetItem::Perl(class) if !class.negated => self.add(NAMED_CLASS, WORD_CHARACTERS),
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => {
                self.add(NAMED_CLASS, ALL_CHARACTERS);
            }
            ClassSetItem::Ascii(class) if class.negated => self.add(0, ALL_CHARACTERS),
            ClassSetItem::Bracketed(class) => {
                self.add(0, if class.negated { ALL_CHARACTERS } else { 0 });
                self.depth += 1;
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.depth -= usize::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }
}
