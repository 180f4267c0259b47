//! Numbers the lexer's modes, and checks that each can be entered and left.

use indexmap::IndexMap;

use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::grammar::{LexerRule, ModeChange};
use crate::limits;
use crate::read::ast::{File, Spanned, TokenDeclaration};
use crate::source::Span;

/// The number of the mode outside any `%mode`.
pub const DEFAULT: usize = 0;
const DEFAULT_NAME: &str = "default";

/// The names of the modes in order, each with its first declaration.
pub struct Modes<'a>(IndexMap<&'a str, Span>);

impl<'a> Modes<'a> {
    pub fn of(file: &'a File) -> Result<Self, Diagnostic> {
        let mut modes = IndexMap::from([(DEFAULT_NAME, file.start)]);
        for name in &file.modes {
            modes.entry(&name.value).or_insert(name.span);
        }
        if let Some((_, &span)) = modes.get_index(limits::MODES) {
            let message = "the lexer has too many modes";
            return Err(Diagnostic::limit(span, message, limits::MODES, "modes"));
        }
        Ok(Modes(modes))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The mode that `token` is declared in.
    pub fn around(&self, token: &TokenDeclaration) -> usize {
        token.mode.as_deref().and_then(|name| self.0.get_index_of(name)).unwrap_or(DEFAULT)
    }

    /// The `push` or `pop` of `token`.
    pub fn change(&self, token: &TokenDeclaration, diagnostics: &mut Diagnostics) -> ModeChange {
        let Some(Spanned { value, span }) = &token.change else { return ModeChange::Stay };
        let Some(name) = value else { return ModeChange::Pop };
        self.find(name, *span, diagnostics).map_or(ModeChange::Stay, ModeChange::Push)
    }

    fn find(&self, name: &str, span: Span, diagnostics: &mut Diagnostics) -> Option<usize> {
        if let Some(mode) = self.0.get_index_of(name) {
            return Some(mode);
        }
        if !diagnostics.is_full() {
            let help = match closest(name, &mut self.0.keys().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "declare it with `%mode {name} {{ … }}`; the mode outside any `%mode` is `{DEFAULT_NAME}`"
                ),
            };
            let error = Diagnostic::error(span, format!("there is no mode named `{name}`"));
            diagnostics.push(error.help(help));
        }
        None
    }

    /// Reports a mode that is empty or never entered, and a `pop` with nowhere to go.
    pub fn check(&self, rules: &[LexerRule], diagnostics: &mut Diagnostics) {
        for (mode, (name, &span)) in self.0.iter().enumerate() {
            let is_entered = rules.iter().any(|rule| {
                rule.change == ModeChange::Push(mode) && (rule.mode != mode || mode == DEFAULT)
            });
            let mut own = rules.iter().filter(|rule| rule.mode == mode).peekable();
            if mode != DEFAULT && own.peek().is_none() {
                diagnostics
                    .push(Diagnostic::error(span, format!("the mode `{name}` has no tokens")));
            } else if mode != DEFAULT && !is_entered {
                let error = Diagnostic::error(span, format!("the mode `{name}` is never entered"));
                diagnostics.push(
                    error.help(format!("write `push({name})` after the token that begins it")),
                );
            } else if let Some(rule) =
                own.find(|rule| rule.change == ModeChange::Pop).filter(|_| !is_entered)
            {
                let error =
                    Diagnostic::error(rule.matcher.span, "this has no mode to `pop` back to");
                diagnostics.push(error.help(format!(
                    "move it into a `%mode`, or enter this one with `push({DEFAULT_NAME})`"
                )));
            }
        }
    }
}

/// The numbers of the modes after `%may_end_in`.
pub fn final_modes(file: &File, diagnostics: &mut Diagnostics) -> Vec<usize> {
    let Ok(modes) = Modes::of(file) else { return Vec::new() };
    let names = file.final_modes.iter();
    names.filter_map(|name| modes.find(&name.value, name.span, diagnostics)).collect()
}
