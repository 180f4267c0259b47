//! Checks `%fallback`, and works out how a token's text is shared among its pieces.

use indexmap::{IndexMap, IndexSet};
use lrgen_tables::collections::digraph::Digraph;
use lrgen_tables::collections::index::Id;

use super::spelling::SpellingCheck;
use super::tokens::Tokens;
use super::types::Types;
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::grammar::{Fallback, TerminalId};
use crate::limits;
use crate::read::ast::{self, Atom, Spanned};

/// For each token that has one, its fallback as it is written and as it is resolved.
type Fallbacks<'a> = IndexMap<TerminalId, (&'a ast::Fallback, Fallback)>;

pub fn resolve(
    file: &ast::File,
    tokens: &mut Tokens,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Vec<Fallback> {
    warn_of_typos(file, tokens, diagnostics);
    let mut fallbacks = Fallbacks::new();
    for written in &file.fallbacks {
        if diagnostics.is_full() {
            break;
        }
        let resolved = resolve_one(written, tokens, types);
        let is_unread = |atom: &Spanned<Atom>| {
            tokens.find(&atom.value).is_none()
                && file.unread_names.contains(&atom.value.to_string())
        };
        match resolved {
            Err(_) if is_unread(&written.token) || written.pieces.iter().any(is_unread) => {}
            Err(error) => diagnostics.push_once(error),
            Ok(fallback) => {
                if let Some((first, _)) = fallbacks.insert(fallback.token, (written, fallback)) {
                    let error = Diagnostic::error(
                        written.token.span,
                        format!("`{}` has two fallbacks", written.token.value),
                    );
                    diagnostics.push(
                        error
                            .label(first.token.span, "the other is here")
                            .help("keep one; its token may fall back in turn"),
                    );
                }
            }
        }
    }

    check_chains(&fallbacks, tokens.terminals.len(), diagnostics);

    let spelling = SpellingCheck::new(tokens, fallbacks.values().map(|(_, fallback)| fallback));
    let mut kept = Vec::new();
    for (written, fallback) in fallbacks.into_values() {
        match spelling.warning(&fallback, written.token.span) {
            Some(_) if diagnostics.has_errors() => {}
            Some(warning) => diagnostics.push(warning),
            None => kept.push(fallback),
        }
    }
    kept
}

/// A literal is declared by its fallback too, so a misspelt keyword would silently stay reserved.
fn warn_of_typos(file: &ast::File, tokens: &Tokens, diagnostics: &mut Diagnostics) {
    let has_fallback: IndexSet<_> =
        file.fallbacks.iter().filter_map(|fallback| tokens.find(&fallback.token.value)).collect();
    let unused = file.fallbacks.iter().filter_map(|ast::Fallback { token, pieces, .. }| {
        let (Atom::Literal(text), Atom::Name(_)) = (&token.value, &pieces[0].value) else {
            return None;
        };
        let is_used =
            tokens.find(&token.value).is_some() || file.disabled.may_use(&token.value.to_string());
        (!tokens.is_external && !is_used).then_some((token, text))
    });
    for (token, text) in unused.take(limits::SHOWN_DIAGNOSTICS) {
        let others = tokens.terminals.entries().filter(|(id, _)| !has_fallback.contains(id));
        if let Some(meant) =
            closest(text, &mut others.filter_map(|(_, other)| other.literal.as_deref()))
        {
            let warning =
                Diagnostic::warning(token.span, format!("no rule uses `{}`", token.value));
            diagnostics.push(warning.help(format!("did you mean `{meant:?}`?")));
        }
    }
}

/// The parser follows first pieces at once and the others later, so no piece may lead back.
fn check_chains(fallbacks: &Fallbacks<'_>, terminals: usize, diagnostics: &mut Diagnostics) {
    let mut graph = Digraph::new(terminals);
    for (_, fallback) in fallbacks.values() {
        for &(piece, _) in &fallback.pieces {
            graph.add(fallback.token, piece);
        }
    }
    let cycles = graph.cycles();
    for cycle in &cycles {
        let token = &fallbacks[&TerminalId::new(cycle[0])].0.token;
        let message = format!("`{}` falls back to itself, directly or through others", token.value);
        diagnostics.push(Diagnostic::error(token.span, message));
    }
    if cycles.is_empty()
        && let Some(&token) = fallbacks.keys().find(|&&token| leads_to_too_many(token, fallbacks))
    {
        let message = "this token can fall back to too many others";
        let (span, unit) = (fallbacks[&token].0.token.span, "tokens, with their own fallbacks");
        diagnostics.push(Diagnostic::limit(span, message, limits::NESTING, unit));
    }
}

fn leads_to_too_many(token: TerminalId, fallbacks: &Fallbacks<'_>) -> bool {
    let mut pending = vec![token];
    for _ in 0..=limits::NESTING {
        let Some(token) = pending.pop() else { return false };
        if let Some((_, fallback)) = fallbacks.get(&token) {
            pending.extend(fallback.pieces.iter().map(|&(piece, _)| piece));
        }
    }
    !pending.is_empty()
}

fn resolve_one(
    written: &ast::Fallback,
    tokens: &mut Tokens,
    types: &Types,
) -> Result<Fallback, Diagnostic> {
    let token = terminal(&written.token, tokens)?;
    let pieces = written
        .pieces
        .iter()
        .map(|piece| terminal(piece, tokens))
        .collect::<Result<Vec<_>, _>>()?;
    let text = |id: TerminalId| tokens.terminals[id].literal.as_deref();
    let whole: Option<String> = pieces.iter().map(|&piece| text(piece)).collect();
    let splits =
        whole.zip(text(token)).is_some_and(|(whole, text)| whole.eq_ignore_ascii_case(text));
    if pieces.len() > 1 && !splits && !tokens.is_external {
        return Err(Diagnostic::error(
            written.token.span,
            "these tokens do not spell the one that falls back",
        )
        .help(
            "a token can only be split into literals, as in `%fallback \">>\" => \">\" \">\";`",
        ));
    }
    let value = value(written, token, &pieces, tokens, types)?;
    // Any other piece takes all of the text.
    let length = |piece| text(piece).filter(|_| splits).map_or(u32::MAX as usize, str::len);
    Ok(Fallback {
        token,
        pieces: pieces.iter().map(|&piece| (piece, length(piece))).collect(),
        value,
    })
}

fn terminal(atom: &Spanned<Atom>, tokens: &mut Tokens) -> Result<TerminalId, Diagnostic> {
    let found = tokens
        .mark_used(&atom.value, atom.span)
        .filter(|&terminal| Some(terminal) != tokens.error_terminal);
    found.ok_or_else(|| {
        let name = atom.value.to_string();
        let help = closest(&name, &mut tokens.names())
            .map_or("only tokens fall back: declare it with `%token`".into(), |meant| {
                format!("did you mean `{meant}`?")
            });
        Diagnostic::error(atom.span, format!("there is no token named `{name}`")).help(help)
    })
}

/// The expression for the new token's value, where the old one's will not do.
fn value(
    written: &ast::Fallback,
    token: TerminalId,
    pieces: &[TerminalId],
    tokens: &Tokens,
    types: &Types,
) -> Result<Option<Spanned<String>>, Diagnostic> {
    let type_of = |id: TerminalId| tokens.terminals[id].value_type.filter(|_| tokens.is_external);
    let span = written.pieces[0].span;
    if pieces.len() > 1 && pieces.iter().any(|&piece| type_of(piece).is_some()) {
        return Err(Diagnostic::error(
            span,
            "a token can only be split into tokens without values",
        ));
    }
    let wanted = types.text(type_of(pieces[0]));
    match (&written.value, &tokens.terminals[token].literal) {
        (Some(value), _) if type_of(pieces[0]).is_none() => {
            Err(Diagnostic::error(value.span, "this value is not needed")
                .help("only a token of your own lexer that has a type takes one"))
        }
        (Some(value), _) => Ok(Some(value.clone())),
        _ if type_of(pieces[0]).is_none_or(|wanted| Some(wanted) == type_of(token)) => Ok(None),
        (None, Some(text)) if wanted.contains("str") || wanted.contains("Str") => {
            Ok(Some(Spanned { value: format!("::core::convert::From::from({text:?})"), span }))
        }
        _ => Err(Diagnostic::error(
            span,
            format!("`{}` needs a value of type `{wanted}` here", written.pieces[0].value),
        )
        .help("give it in a block before the `;`: `{ … }`")),
    }
}
