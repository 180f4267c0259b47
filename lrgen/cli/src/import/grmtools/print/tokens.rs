//! Declares the tokens of a `.l` file, mode by mode.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::page::Page;
use crate::import::grmtools::lexer::{Change, Lexer, Matcher, Mode};
use crate::import::grmtools::spelling::{Spellings, is_literal};
use crate::import::grmtools::syntax::Grammar;
use crate::import::yacc::comment;

pub struct Printer<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    spellings: &'a Spellings,
    used: HashSet<&'a str>,
    /// The rules whose comments have been written.
    seen: HashSet<usize>,
    /// The tokens that are declared though no rule uses them.
    unused: IndexSet<&'a str>,
    page: Page,
}

/// The declarations, and a rule for the tokens that would otherwise be left out of the lexer.
pub fn print(grammar: &Grammar, lexer: &Lexer, spellings: &Spellings) -> (Page, Page) {
    let used = grammar.used_tokens().into_keys().collect();
    let (seen, unused, page) = (HashSet::new(), IndexSet::new(), Page::new(grammar.span));
    let mut printer = Printer { grammar, lexer, spellings, used, seen, unused, page };
    printer.mode(&lexer.modes[0], "");
    for mode in &lexer.modes[1..] {
        printer.page.gap();
        printer.page.line(format!("%mode {} {{", mode.name));
        printer.mode(mode, "    ");
        printer.page.line("}");
    }
    let is_silent =
        |mode: &&Mode| mode.rules.iter().all(|&(rule, _)| printer.token(rule).is_none());
    let silent: Vec<_> =
        lexer.modes[1..].iter().filter(is_silent).map(|mode| &*mode.name).collect();
    if !silent.is_empty() {
        printer.page.line(format!("%may_end_in {};", silent.join(" ")));
    }
    printer.leftovers();
    let mut rule = Page::new(grammar.span);
    if !printer.unused.is_empty() {
        rule.line("// Without a rule, these would be left out of the lexer, and their text read as other tokens.");
        rule.line(format!(
            "pub {}: () = {};",
            spellings.unused,
            Vec::from_iter(printer.unused).join(" | ")
        ));
    }
    (printer.page, rule)
}

impl<'a> Printer<'a> {
    /// The token of a rule, unless its text is skipped.
    fn token(&self, rule: usize) -> Option<&'a str> {
        let name = self.lexer.file.rules[rule].value.token.as_deref();
        name.filter(|name| !self.grammar.implicit_tokens.contains(*name))
    }

    fn mode(&mut self, mode: &Mode, indent: &str) {
        for &(rule, change) in &mode.rules {
            let written = &self.lexer.file.rules[rule];
            self.page.origin = written.value.pattern.span;
            if self.seen.insert(rule) {
                self.page.comments(&written.above, indent);
            }
            let change = match change {
                Change::Stay => String::new(),
                Change::Push(mode) => format!(" push({})", self.lexer.modes[mode].name),
                Change::Pop => " pop".into(),
            };
            let matcher = self.lexer.matchers[rule].as_ref();
            if let Some(declaration) = matcher.and_then(|matcher| self.declaration(rule, matcher)) {
                self.page.line(format!("{indent}{declaration}{change};"));
            }
        }
    }

    /// None for a literal that its use declares.
    fn declaration(&mut self, rule: usize, matcher: &Matcher) -> Option<String> {
        let Some(name) = self.token(rule) else { return Some(format!("%skip {matcher}")) };
        let (spelling, display) = (self.spellings.token(name), display(self.grammar, name));
        let is_plain =
            self.lexer.modes.len() == 1 && self.lexer.file.rules[rule].value.change.is_none();
        if !self.used.contains(name) {
            if is_plain && is_literal(spelling) {
                return Some(format!("%reserved {matcher}"));
            }
            self.unused.insert(spelling);
        }
        if !is_literal(spelling) {
            return Some(format!("%token {spelling}{display} = {matcher}"));
        }
        let has_comments = !self.lexer.file.rules[rule].above.is_empty();
        (!is_plain || has_comments || !display.is_empty())
            .then(|| format!("%token {spelling}{display}"))
    }

    /// The rules that are in no mode, and the last comments.
    fn leftovers(&mut self) {
        for (index, rule) in self.lexer.file.rules.iter().enumerate() {
            if !self.seen.contains(&index) {
                self.page.comments(&rule.above, "");
                let pattern = comment::visible(&rule.value.pattern.value);
                self.page.line(format!("// Left out, since lrlex never chose it: {pattern}"));
            }
        }
        self.page.comments(&self.lexer.file.closing, "");
    }
}

/// The token's `%epp`, as it follows its name.
pub fn display(grammar: &Grammar, token: &str) -> String {
    grammar.displays.get(token).map(|text| format!(" as {text:?}")).unwrap_or_default()
}
