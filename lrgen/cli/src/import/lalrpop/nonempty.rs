//! Takes the empty string out of what a pattern matches, since lrgen refuses a token without text.
//!
//! `\s*` becomes `\s+`, and `a*b?` becomes `a+b?|b`.

use lrgen::limits;
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, Span};

use crate::import::nullable::{bounds, is_nullable};

/// `None` if `pattern` needs no change, or if lrgen will have to report it.
pub fn without_empty(pattern: &str) -> Option<String> {
    let ast = Parser::new().parse(pattern).ok().filter(is_nullable)?;
    Rewriter { pattern }.nonempty(&ast)
}

struct Rewriter<'a> {
    pattern: &'a str,
}

impl Rewriter<'_> {
    fn text(&self, span: &Span) -> &str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    /// `None` if `ast` matches nothing else.
    fn nonempty(&self, ast: &Ast) -> Option<String> {
        match ast {
            _ if !is_nullable(ast) => Some(self.text(ast.span()).into()),
            Ast::Repetition(repetition) => {
                let item = self.nonempty(&repetition.ast)?;
                let item = if let Ast::Repetition(_) = *repetition.ast {
                    format!("(?:{item})")
                } else {
                    item
                };
                match bounds(&repetition.op.kind).1 {
                    None => Some(format!("{item}+")),
                    Some(0) => None,
                    Some(1) => Some(item),
                    Some(most) => Some(format!("{item}{{1,{most}}}")),
                }
            }
            Ast::Group(group) => {
                let opener = &self.pattern[group.span.start.offset..group.ast.span().start.offset];
                Some(format!("{opener}{})", self.nonempty(&group.ast)?))
            }
            Ast::Alternation(it) => either(it.asts.iter().filter_map(|ast| self.nonempty(ast))),
            Ast::Concat(concat) => self.row(&concat.asts, concat.span.end.offset),
            _ => None,
        }
    }

    /// Parts that can all be empty: any one is the first that is not.
    fn row(&self, parts: &[Ast], end: usize) -> Option<String> {
        // Flags in the middle would reach into the later choices. Such a row is left to be reported.
        let is_flags = |part: &&Ast| matches!(part, Ast::Flags(_));
        let flags: String =
            parts.iter().take_while(is_flags).map(|it| self.text(it.span())).collect();
        if parts.iter().skip_while(is_flags).any(|part| is_flags(&part))
            || parts.len() * self.pattern.len() > limits::PATTERN_BYTES
        {
            return Some(self.pattern[parts[0].span().start.offset..end].into());
        }
        let choices = parts.iter().filter_map(|part| {
            Some(self.nonempty(part)? + &self.pattern[part.span().end.offset..end])
        });
        Some(flags + &either(choices)?)
    }
}

fn either(choices: impl Iterator<Item = String>) -> Option<String> {
    choices.reduce(|left, right| format!("{left}|{right}"))
}
