//! Takes out the parts of macros and the arguments that are never used, if they would change the
//! lexer. The parts become comments.
//!
//! LALRPOP collects the terminals after it has expanded the macros, and lrgen before. So a `"do"`
//! in a macro that nobody uses would become a keyword.

use std::collections::{HashMap, HashSet};

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::source::Span;

use super::ast::{Alternative, Grammar, ItemKind, Line, Rule, SymbolKind};
use super::macros::{Macros, reachable, slot};

pub fn remove(grammar: &mut Grammar, text: &str, diagnostics: &mut Diagnostics) {
    // What is left out may have been the last use of something else.
    loop {
        let unwanted = unwanted(grammar, diagnostics);
        if unwanted.is_empty() {
            break;
        }
        comment_out(grammar, &unwanted, text, diagnostics);
    }
    if grammar.token_enum().is_none() {
        empty_idle_arguments(grammar);
    }
}

/// A terminal that its macro neither parses nor compares gives way to `()`.
fn empty_idle_arguments(grammar: &mut Grammar) {
    let (macros, mut idle) = (Macros::new(grammar), HashSet::new());
    let typed = grammar.rules().flat_map(|rule| {
        let written = rule.value_type.as_ref().map_or("", |it| &it.text);
        let words = written.split(|it: char| !it.is_alphanumeric() && it != '_');
        words.filter_map(|word| slot(rule, word))
    });
    let typed = macros.sources(typed);
    for symbol in grammar.rules().flat_map(Rule::all_symbols) {
        let SymbolKind::Rule(name, arguments) = &symbol.kind else { continue };
        for (position, argument) in arguments.iter().enumerate() {
            let slot = (name.as_str(), position);
            let is_used =
                macros.is_parsed(slot) || macros.is_compared(slot) || typed.contains(&slot);
            if !is_used && matches!(argument.kind, SymbolKind::Terminal(_)) {
                idle.insert(argument.span);
            }
        }
    }
    let alternatives = grammar.rules_mut().flat_map(|rule| &mut rule.alternatives);
    let mut pending: Vec<_> = alternatives.flat_map(|it| &mut it.symbols).collect();
    while let Some(symbol) = pending.pop() {
        if idle.contains(&symbol.span) {
            symbol.kind = SymbolKind::Group(Vec::new());
        }
        pending.extend(symbol.children_mut());
    }
}

fn comment_out(
    grammar: &mut Grammar,
    unwanted: &HashSet<Span>,
    text: &str,
    diagnostics: &mut Diagnostics,
) {
    let mut as_comment = |before: &mut Vec<Line>, span: Span| {
        let message = "this is never used, so it is imported as a comment";
        let note = "LALRPOP leaves its terminals out of the lexer, and lrgen would not";
        diagnostics.push(Diagnostic::warning(span, message).note(note));
        let lines = text[span.start()..span.end()].lines();
        let comments = lines.map(|line| Line::Comment(format!("// {line}").trim_end().into()));
        before.drain(..).chain(comments).collect::<Vec<_>>()
    };
    let mut carried = Vec::new();
    grammar.items.retain_mut(|item| {
        item.trivia.before.splice(..0, carried.drain(..));
        let ItemKind::Rule(rule) = &mut item.kind else { return true };
        if unwanted.contains(&rule.name.span) {
            carried = as_comment(&mut item.trivia.before, item.span);
            return false;
        }
        rule.alternatives.retain_mut(|alternative| {
            let is_kept = !unwanted.contains(&alternative.span);
            if !is_kept {
                rule.closing.extend(as_comment(&mut alternative.trivia.before, alternative.span));
            }
            is_kept
        });
        true
    });
    grammar.closing.splice(..0, carried);
}

/// The places of the alternatives to leave out, and of the names of such rules.
fn unwanted(grammar: &Grammar, diagnostics: &mut Diagnostics) -> HashSet<Span> {
    let macros = Macros::new(grammar);
    let mut uses = HashMap::<&str, Vec<&str>>::new();
    for rule in grammar.rules() {
        uses.entry(&rule.name.value).or_default().extend(rule.all_symbols().filter_map(|symbol| {
            if let SymbolKind::Rule(name, _) = &symbol.kind { Some(name.as_str()) } else { None }
        }));
    }
    let plain = grammar.rules().filter(|rule| rule.parameters.is_empty());
    let used = reachable(plain.map(|it| it.name.value.as_str()), |name| uses[name].iter().copied());
    let (used, unused): (Vec<&Rule>, Vec<&Rule>) =
        grammar.rules().partition(|rule| used.contains(rule.name.value.as_str()));

    let (mut live, mut dead) = (Vec::new(), Vec::new());
    for rule in used {
        let (held, never_held): (Vec<_>, Vec<_>) = rule.alternatives.iter().partition(|it| {
            let Some(condition) = &it.condition else { return true };
            let outcomes =
                macros.outcomes(rule, condition).map_err(|error| diagnostics.push_once(error));
            outcomes.unwrap_or_default().values().any(|&fits| fits != condition.is_negated)
        });
        // A rule keeps at least one alternative.
        if held.is_empty() { &mut live } else { &mut dead }.extend(never_held);
        live.extend(held);
    }
    let terminals = macros.terminals(live);
    let is_harmful = |alternative: &Alternative| {
        macros.terminals([alternative]).keys().any(|terminal| !terminals.contains_key(terminal))
    };
    let mut unwanted: HashSet<_> =
        dead.into_iter().filter(|it| is_harmful(it)).map(|it| it.span).collect();
    // Unused macros may use each other, so they go together. A `~~` in one has no texts to list.
    let has_regex = |it: &Alternative| it.condition.as_ref().is_some_and(|it| it.is_regex);
    if unused.iter().flat_map(|rule| &rule.alternatives).any(|it| is_harmful(it) || has_regex(it)) {
        unwanted.extend(unused.iter().map(|rule| rule.name.span));
    }
    unwanted
}
