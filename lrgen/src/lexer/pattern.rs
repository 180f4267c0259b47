//! Reads a literal or a pattern into a [`Regex`].

use regex_syntax::ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::charsets::CharSets;
use super::effort;
use super::regex::Regex;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Matcher, Settings, Spanned};
use crate::limits;

/// Reads `matcher`, which must not match the empty string.
pub fn read(
    matcher: &Spanned<Matcher>,
    settings: &Settings,
    sets: &mut CharSets,
) -> Result<Regex, Diagnostic> {
    let (regex, help) = match &matcher.value {
        Matcher::Literal(text) => (
            literal(text.as_bytes(), settings.ignores_case, settings.reads_bytes, sets),
            "write `%empty` for an alternative that matches nothing",
        ),
        Matcher::Pattern(text) => {
            let help = "a token is at least one character long: write `+` for `*`, or drop a `?`";
            (pattern(text, matcher, settings.reads_bytes, sets)?, help)
        }
    };
    sets.origins.resize(sets.count(), matcher.span);
    sets.spend(0, matcher.span)?;
    if regex.matches_empty() {
        return Err(Diagnostic::error(matcher.span, "this matches the empty string").help(help));
    }
    Ok(regex)
}

/// The characters of `text`, or its bytes if the lexer reads those.
pub(super) fn units(text: &[u8], reads_bytes: bool) -> Vec<u32> {
    if reads_bytes {
        text.iter().map(|&byte| byte.into()).collect()
    } else {
        String::from_utf8_lossy(text).chars().map(u32::from).collect()
    }
}

fn literal(text: &[u8], ignores_case: bool, reads_bytes: bool, sets: &mut CharSets) -> Regex {
    let single = |unit: u32| match u8::try_from(unit) {
        Ok(letter) if ignores_case && letter.is_ascii_alphabetic() => {
            let [upper, lower] =
                [letter.to_ascii_uppercase(), letter.to_ascii_lowercase()].map(u32::from);
            Regex::Set(sets.intern(&[upper, upper + 1, lower, lower + 1]))
        }
        _ => Regex::Set(sets.intern(&[unit, unit + 1])),
    };
    Regex::Sequence(units(text, reads_bytes).into_iter().map(single).collect())
}

/// A class of characters, for a lexer that reads bytes.
fn as_utf8(class: &ClassUnicode, sets: &mut CharSets) -> Regex {
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let mut byte = |range: &Utf8Range| {
        Regex::Set(sets.intern(&[range.start.into(), u32::from(range.end) + 1]))
    };
    let mut choices: Vec<_> = sequences
        .map(|bytes| Regex::Sequence(bytes.as_slice().iter().map(&mut byte).collect()))
        .collect();
    if choices.is_empty() {
        choices.push(Regex::Set(sets.intern(&[])));
    }
    Regex::Choice(choices)
}

fn pattern(
    text: &str,
    matcher: &Spanned<Matcher>,
    reads_bytes: bool,
    sets: &mut CharSets,
) -> Result<Regex, Diagnostic> {
    if text.len() > limits::PATTERN_BYTES {
        return Err(Diagnostic::limit(
            matcher.span,
            "this pattern is too long",
            limits::PATTERN_BYTES,
            "bytes",
        ));
    }
    // The span has `r`, a quote and some hashes before the text, and all but the `r` after it.
    let opener = (matcher.span.end() - matcher.span.start()).saturating_sub(text.len()).div_ceil(2);
    let place =
        |span: &ast::Span| matcher.span.part(opener + span.start.offset..opener + span.end.offset);
    let invalid =
        |span, why: String| Diagnostic::error(span, format!("this pattern is not valid: {why}"));
    let no_context = "a token is matched by its own characters alone, and the longest match wins";
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
    let tree = parser.parse(text).map_err(|error| match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            Diagnostic::error(place(error.span()), "a pattern cannot have look-around")
                .note(no_context)
        }
        ast::ErrorKind::NestLimitExceeded(_) => {
            let message = "this pattern is nested too deeply";
            Diagnostic::limit(place(error.span()), message, limits::NESTING, "levels")
        }
        kind => invalid(place(error.span()), kind.to_string()),
    })?;
    sets.spend(effort::steps(&tree, text.len()), matcher.span)?;
    let mut translator = TranslatorBuilder::new().unicode(!reads_bytes).utf8(!reads_bytes).build();
    let hir = translator.translate(text, &tree).map_err(|error| match error.kind() {
        regex_syntax::hir::ErrorKind::UnicodeNotAllowed if reads_bytes => Diagnostic::error(
            place(error.span()),
            "with `%input bytes`, a class holds single bytes",
        )
        .help("to match characters in UTF-8, put it inside `(?u:…)`"),
        kind => invalid(place(error.span()), kind.to_string()),
    })?;
    if !hir.properties().look_set().is_empty() {
        let span = first_anchor(&tree).map_or(matcher.span, |span| place(&span));
        return Err(Diagnostic::error(span, "a pattern cannot have an anchor")
            .note(no_context)
            .help("remove it; to match `^` or `$` itself, put `\\` before it"));
    }
    let regex = convert(&hir, reads_bytes, sets);
    // The translation simplifies `x{1}?` to `x`, but it still makes the pattern a lazy one.
    if !regex.has_lazy_part() && has_lazy_repetition(&tree, &mut false) {
        return Ok(Regex::Repeat { body: Box::new(regex), min: 1, max: Some(1), is_lazy: true });
    }
    Ok(regex)
}

/// `swaps_greed` is the flag `U`, which holds from where it is set to the end of its group.
fn has_lazy_repetition(tree: &ast::Ast, swaps_greed: &mut bool) -> bool {
    let flag = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed);
    let mut is_lazy = |part| has_lazy_repetition(part, swaps_greed);
    match tree {
        ast::Ast::Alternation(alternation) => alternation.asts.iter().any(is_lazy),
        ast::Ast::Concat(concat) => concat.asts.iter().any(is_lazy),
        ast::Ast::Repetition(repeat) => is_lazy(&repeat.ast) || repeat.greedy == *swaps_greed,
        ast::Ast::Group(group) => {
            let mut inside = group.flags().and_then(flag).unwrap_or(*swaps_greed);
            has_lazy_repetition(&group.ast, &mut inside)
        }
        ast::Ast::Flags(set) => {
            *swaps_greed = flag(&set.flags).unwrap_or(*swaps_greed);
            false
        }
        _ => false,
    }
}

fn first_anchor(tree: &ast::Ast) -> Option<ast::Span> {
    match tree {
        ast::Ast::Assertion(assertion) => Some(assertion.span),
        ast::Ast::Repetition(repetition) => first_anchor(&repetition.ast),
        ast::Ast::Group(group) => first_anchor(&group.ast),
        ast::Ast::Alternation(alternation) => alternation.asts.iter().find_map(first_anchor),
        ast::Ast::Concat(concat) => concat.asts.iter().find_map(first_anchor),
        _ => None,
    }
}

fn convert(hir: &Hir, reads_bytes: bool, sets: &mut CharSets) -> Regex {
    let is_over_budget = sets.is_over_budget();
    let mut all = |parts: &[Hir]| {
        parts.iter().map(|part| convert(part, reads_bytes, sets)).collect::<Vec<_>>()
    };
    match hir.kind() {
        _ if is_over_budget => Regex::Sequence(Vec::new()),
        HirKind::Empty | HirKind::Look(_) => Regex::Sequence(Vec::new()),
        HirKind::Concat(parts) => Regex::Sequence(all(parts)),
        HirKind::Alternation(parts) => Regex::Choice(all(parts)),
        HirKind::Capture(capture) => convert(&capture.sub, reads_bytes, sets),
        HirKind::Literal(bytes) => literal(&bytes.0, false, reads_bytes, sets),
        HirKind::Class(Class::Unicode(class)) if reads_bytes => as_utf8(class, sets),
        HirKind::Class(class) => {
            let edges: Vec<u32> = match class {
                Class::Unicode(class) => class
                    .iter()
                    .flat_map(|range| [range.start() as u32, range.end() as u32 + 1])
                    .collect(),
                Class::Bytes(class) => class
                    .iter()
                    .flat_map(|range| [range.start() as u32, range.end() as u32 + 1])
                    .collect(),
            };
            Regex::Set(sets.intern(&edges))
        }
        HirKind::Repetition(repetition) => Regex::Repeat {
            body: Box::new(convert(&repetition.sub, reads_bytes, sets)),
            min: repetition.min,
            max: repetition.max,
            is_lazy: !repetition.greedy,
        },
    }
}
