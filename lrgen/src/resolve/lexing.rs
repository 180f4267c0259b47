//! Declares the tokens: with modes for the generated lexer, or with patterns for the user's own.

use indexmap::IndexMap;

use super::tokens::Tokens;
use super::types::Types;
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::grammar::{External, LexerRule, ModeChange, Semantics, TerminalId};
use crate::limits;
use crate::read::ast::{Atom, ExternalLexer, File, Matcher, Spanned, TokenDeclaration};
use crate::source::Span;

const DEFAULT_MODE: &str = "default";

/// Gives the number of modes.
pub fn declare(
    file: &File,
    tokens: &mut Tokens,
    types: &mut Types,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) -> usize {
    if let Some(external) = &mut semantics.external {
        declare_external(file, external, tokens, types, diagnostics);
        return 1;
    }
    for token in &file.external_tokens {
        let help =
            match token.pattern.value.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')) {
                Some(text) => format!("write `\"{text}\"`"),
                None => "to match the tokens of your own lexer, name their type: `%extern Token;`"
                    .into(),
            };
        diagnostics.push(
            Diagnostic::error(
                token.pattern.span,
                "expected a pattern `r\"…\"` or a literal `\"…\"`",
            )
            .help(help),
        );
        token.name.iter().for_each(|name| _ = tokens.declare(name, None, None, diagnostics));
    }
    let mut modes = IndexMap::from([(DEFAULT_MODE, file.start)]);
    file.modes.iter().for_each(|name| _ = modes.entry(&name.value).or_insert(name.span));
    if let Some((_, &span)) = modes.get_index(limits::MODES) {
        diagnostics.push(Diagnostic::limit(
            span,
            "the lexer has too many modes",
            limits::MODES,
            "modes",
        ));
        return 1;
    }

    // The default mode goes first, so that a literal in a rule means its token there.
    let mode_of = |declaration: &TokenDeclaration| {
        declaration.mode.as_deref().and_then(|name| modes.get_index_of(name)).unwrap_or(0)
    };
    let (in_default, others): (Vec<_>, Vec<_>) =
        file.tokens.iter().partition(|declaration| mode_of(declaration) == 0);
    let mut declared = IndexMap::new();
    for declaration in in_default.into_iter().chain(others) {
        let (mode, matcher) = (mode_of(declaration), declaration.matcher.clone());
        let key = (
            mode,
            declaration.name.as_ref().map(|name| &name.value).ok_or(&declaration.matcher.value),
        );
        let span = declaration.name.as_ref().map_or(matcher.span, |name| name.span);
        let first = *declared.entry(key).or_insert(span);
        match &declaration.name {
            Some(name) if first != span => diagnostics.push(declared_twice(name, first)),
            // Included files often skip the same text.
            None if first.file != span.file => {}
            name => {
                let literal =
                    if let Matcher::Literal(text) = &matcher.value { Some(text) } else { None };
                let terminal = name.as_ref().map(|name| {
                    tokens.declare(name, literal, declaration.display.as_ref(), diagnostics)
                });
                let change = change(declaration, &modes, diagnostics);
                tokens.lexer_rules.push(LexerRule {
                    matcher,
                    terminal,
                    mode,
                    change,
                    scanner: declaration.scanner.clone(),
                });
            }
        }
    }
    if !diagnostics.has_errors() {
        check_modes(&modes, &tokens.lexer_rules, diagnostics);
    }
    modes.len()
}

fn declared_twice(name: &Spanned<Atom>, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("the token `{}` is declared twice", name.value))
        .label(first, "first declared here")
        .help("to match either, join the patterns with `|`")
}

fn change(
    declaration: &TokenDeclaration,
    modes: &IndexMap<&str, Span>,
    diagnostics: &mut Diagnostics,
) -> ModeChange {
    let Some(Spanned { value, span }) = &declaration.change else { return ModeChange::Stay };
    let Some(name) = value else { return ModeChange::Pop };
    modes.get_index_of(name.as_str()).map(ModeChange::Push).unwrap_or_else(|| {
        if diagnostics.is_full() {
            return ModeChange::Stay;
        }
        let help = match closest(name, &mut modes.keys().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("declare it with `%mode {name} {{ … }}`; the mode outside any `%mode` is `{DEFAULT_MODE}`"),
        };
        diagnostics.push(Diagnostic::error(*span, format!("there is no mode named `{name}`")).help(help));
        ModeChange::Stay
    })
}

fn check_modes(modes: &IndexMap<&str, Span>, rules: &[LexerRule], diagnostics: &mut Diagnostics) {
    for (mode, (name, &span)) in modes.iter().enumerate() {
        let is_entered = rules
            .iter()
            .any(|rule| rule.change == ModeChange::Push(mode) && (rule.mode != mode || mode == 0));
        let mut own = rules.iter().filter(|rule| rule.mode == mode).peekable();
        if mode > 0 && own.peek().is_none() {
            diagnostics.push(Diagnostic::error(span, format!("the mode `{name}` has no tokens")));
        } else if mode > 0 && !is_entered {
            let error = Diagnostic::error(span, format!("the mode `{name}` is never entered"));
            diagnostics
                .push(error.help(format!("write `push({name})` after the token that begins it")));
        } else if let Some(rule) =
            own.find(|rule| rule.change == ModeChange::Pop).filter(|_| !is_entered)
        {
            let error = Diagnostic::error(rule.matcher.span, "this has no mode to `pop` back to");
            diagnostics.push(error.help(format!(
                "move it into a `%mode`, or enter this one with `push({DEFAULT_MODE})`"
            )));
        }
    }
}

fn declare_external(
    file: &File,
    external: &mut External,
    tokens: &mut Tokens,
    types: &mut Types,
    diagnostics: &mut Diagnostics,
) {
    let misplaced = file
        .modes
        .iter()
        .map(|mode| mode.span)
        .chain(file.tokens.iter().map(|token| token.matcher.span));
    misplaced.for_each(|span| {
        let help = "with `%extern`, a token is a Rust pattern: `%token \"+\" = Tok::Plus;`";
        diagnostics.push(needs_generated_lexer(span, &external.lexer).help(help));
    });
    file.tokens
        .iter()
        .flat_map(|token| &token.name)
        .for_each(|name| _ = tokens.declare(name, None, None, diagnostics));
    let mut declared = IndexMap::new();
    for token in &file.external_tokens {
        let mut terminal: Option<TerminalId> = None;
        if let Some(name) = &token.name {
            let first = *declared.entry(&name.value).or_insert(name.span);
            if first != name.span {
                diagnostics.push(declared_twice(name, first));
            }
            let literal = if let Atom::Literal(text) = &name.value { Some(text) } else { None };
            let id = *terminal.insert(tokens.declare(
                name,
                literal,
                token.display.as_ref(),
                diagnostics,
            ));
            tokens.terminals[id].value_type = token
                .value
                .as_ref()
                .and_then(|(written, _)| types.intern(&written.text, written.span));
        }
        external.tokens.push((terminal, token.clone()));
    }
}

pub fn needs_generated_lexer(span: Span, lexer: &ExternalLexer) -> Diagnostic {
    Diagnostic::error(span, "this is for the generated lexer, but the grammar has its own")
        .label(lexer.token.span, "declared here")
}
