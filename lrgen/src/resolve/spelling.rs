//! Keeps a `%fallback` to literals only if its token spells them.
//!
//! A literal stands for its text, so reading `/ 5 /` as `"/"` would lose the rest. The parser
//! chooses a fallback without looking at the text, and need not look: in a mode that has the
//! literal, that text is the literal already. So a fallback that could lose text is left out, with
//! a warning. An error would stop grammars that a release has built.

use indexmap::{IndexMap, IndexSet};

use super::texts::texts;
use super::tokens::Tokens;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Fallback, LexerRule, Matcher, TerminalId};
use crate::source::Span;

pub struct SpellingCheck<'a> {
    tokens: &'a Tokens,
    rules: IndexMap<TerminalId, Vec<&'a LexerRule>>,
    /// The tokens that others fall back to, which then have those others' texts.
    targets: IndexSet<TerminalId>,
}

impl<'a> SpellingCheck<'a> {
    pub fn new<'b>(tokens: &'a Tokens, fallbacks: impl Iterator<Item = &'b Fallback>) -> Self {
        let mut rules = IndexMap::<_, Vec<_>>::new();
        for rule in &tokens.lexer_rules {
            if let Some(token) = rule.terminal {
                rules.entry(token).or_default().push(rule);
            }
        }
        let pieces = fallbacks.flat_map(|fallback| &fallback.pieces);
        SpellingCheck { tokens, rules, targets: pieces.map(|&(piece, _)| piece).collect() }
    }

    /// The warning for `fallback`, which is written at `span`, if it must be left out.
    pub fn warning(&self, fallback: &Fallback, span: Span) -> Option<Diagnostic> {
        let pieces = fallback.pieces.iter().map(|&(piece, _)| self.fixed_text(piece));
        let wanted: String = pieces.collect::<Option<_>>()?;
        let token = &self.tokens.terminals[fallback.token];
        let spells = if self.tokens.is_external {
            // The parser never sees the text, and a literal is only a name for a token. What is
            // known to be lost is a value, or a part of that name.
            let is_longer = |text: &String| text.len() > wanted.len() && text.contains(&wanted);
            token.value_type.is_none() && !token.literal.as_ref().is_some_and(is_longer)
        } else {
            self.always_spells(fallback.token, &wanted)
        };
        if spells {
            return None;
        }
        let help = match &token.literal {
            Some(_) => {
                "split it into literals that spell all of it, or let the rules take either token"
            }
            None => {
                "remove it, and let the lexer tell the two apart: narrow the pattern, or declare each token in the modes where it can stand"
            }
        };
        let warning =
            Diagnostic::advisory(span, "this fallback is ignored, since it would lose text")
                .here(format!("`{}` does not always spell `{wanted:?}`", token.name))
                .note("a token may become a literal only if that is its text");
        Some(warning.help(help))
    }

    fn rules(&self, token: TerminalId) -> &[&'a LexerRule] {
        self.rules.get(&token).map_or(&[], Vec::as_slice)
    }

    /// The text of a literal, unless a scanner lengthens it or it carries a value of its own.
    fn fixed_text(&self, token: TerminalId) -> Option<&'a str> {
        let terminal = &self.tokens.terminals[token];
        let varies = self.tokens.is_external && terminal.value_type.is_some()
            || self.rules(token).iter().any(|rule| rule.scanner.is_some());
        terminal.literal.as_deref().filter(|_| !varies)
    }

    fn always_spells(&self, token: TerminalId, wanted: &str) -> bool {
        let is_wanted = |text: &String| {
            text == wanted || self.tokens.ignores_case && text.eq_ignore_ascii_case(wanted)
        };
        self.rules(token).iter().all(|rule| {
            let matcher = &rule.matcher.value;
            rule.scanner.is_none()
                && (matches!(matcher, Matcher::Literal(_)) || !self.targets.contains(&token))
                && texts(matcher).is_some_and(|texts| texts.iter().all(is_wanted))
        })
    }
}
