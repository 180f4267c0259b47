//! Prints the declarations of tokens, for the generated lexer or the user's own.

use lrgen::diagnostic::Diagnostic;

use super::printer::Printer;
use crate::import::lalrpop::ast::{Conversion, Terminal, TokenEnum};
use crate::import::lalrpop::nonempty::without_empty;
use crate::import::lalrpop::rust;
use crate::import::lalrpop::tokens::Lexeme;

impl Printer<'_> {
    pub fn generated_lexer(&mut self) {
        let tokens = &self.of.tokens;
        // Literals that stand for themselves share a line, up to the next comment.
        let is_listed = |it: &Lexeme| it.name.is_none() && it.terminal.is_some();
        for run in tokens.lexemes.chunk_by(|left, right| {
            is_listed(left)
                && is_listed(right)
                && left.trivia.after.is_none()
                && right.trivia.before.is_empty()
        }) {
            let first = &run[0];
            self.out.lines(&first.trivia.before, "");
            self.out.from(first.span);
            if !is_listed(first) {
                let matcher = self.matcher(first);
                self.out.line(&match &first.name {
                    Some(name) => format!("%token {name} = {matcher};"),
                    None => format!("%skip {matcher};"),
                });
            } else if run.iter().any(|lexeme| !lexeme.is_implicit) {
                let declared = run.iter().filter(|lexeme| !lexeme.is_implicit);
                self.out
                    .listing("%token", &declared.map(|it| it.text.to_string()).collect::<Vec<_>>());
            }
            self.out.comment_after(run[run.len() - 1].trivia.after.as_ref());
        }
        self.out.lines(&tokens.closing, "");
        self.reserve_unused(tokens.lexemes.iter().filter_map(|lexeme| lexeme.terminal.as_ref()));
    }

    fn matcher(&mut self, lexeme: &Lexeme) -> Terminal {
        let Terminal::Regex(pattern) = &lexeme.text else { return lexeme.text.clone() };
        let Some(nonempty) = without_empty(pattern) else { return lexeme.text.clone() };
        if lexeme.terminal.is_some() {
            let message = "this token can be empty, and is imported as one that cannot";
            let note =
                "LALRPOP gives the empty token only at text that is no token, and then without end";
            self.diagnostics.push(Diagnostic::warning(lexeme.span, message).note(note));
        }
        Terminal::Regex(nonempty)
    }

    pub fn own_lexer(&mut self, TokenEnum { conversions, token_type }: &TokenEnum) {
        for conversion in &conversions.entries {
            self.out.lines(&conversion.trivia.before, "");
            self.out.from(conversion.terminal.span);
            conversion.cfgs.iter().for_each(|cfg| self.out.line(cfg));
            let declaration = self.conversion(conversion, &token_type.text);
            self.out.line(&declaration);
            self.out.comment_after(conversion.trivia.after.as_ref());
        }
        self.out.lines(&conversions.closing, "");
        let always = conversions.entries.iter().filter(|conversion| conversion.cfgs.is_empty());
        self.reserve_unused(always.map(|conversion| &conversion.terminal.value));
    }

    fn conversion(
        &self,
        Conversion { terminal, pattern, .. }: &Conversion,
        token_type: &str,
    ) -> String {
        let name = self.of.tokens.spelling(&terminal.value);
        if pattern.holes.is_empty() {
            let pattern = &pattern.text;
            return match self.has_value(&terminal.value) {
                true => format!("%token {name}: {token_type} = token @ {pattern} => token;"),
                false => format!("%token {name} = {pattern};"),
            };
        }
        let types: Vec<_> = pattern.holes.iter().map(|(_, part)| part.text.clone()).collect();
        let variables: Vec<_> = match types.len() {
            1 => vec!["value".into()],
            count => (1..=count).map(|number| format!("value{number}")).collect(),
        };
        let filled = pattern.filled(variables.clone()).replace(" value: value ", " value ");
        format!("%token {name}: {} = {filled} => {};", rust::tuple(&types), rust::tuple(&variables))
    }

    /// lrgen leaves out a token that no rule mentions, and its text could then be read as others.
    fn reserve_unused<'t>(&mut self, declared: impl Iterator<Item = &'t Terminal>) {
        let tokens = &self.of.tokens;
        let unused = declared.filter(|terminal| !tokens.used.contains_key(terminal));
        let unused: Vec<_> = unused.map(|terminal| tokens.spelling(terminal)).collect();
        if !unused.is_empty() {
            self.out.blank();
            self.out.listing("%reserved", &unused);
        }
    }
}
