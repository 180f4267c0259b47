//! Lays out the rules, with their actions.

use std::collections::HashSet;

use lrgen::diagnostic::Diagnostics;
use lrgen::source::Span;

use super::page::Page;
use crate::import::grmtools::action::{Actions, Translation};
use crate::import::grmtools::rust::{self, Kind};
use crate::import::grmtools::spelling::Spellings;
use crate::import::grmtools::syntax::{Alternative, Grammar, Product, Rule};
use crate::import::yacc::comment;

const LINE_WIDTH: usize = 100;
/// Actions are aligned after the symbols of a rule that take at most this many columns.
const ALIGNED_WIDTH: usize = 44;
const CODE_INDENT: usize = 8;

pub fn print(
    grammar: &Grammar,
    spellings: &Spellings,
    actions: &mut Actions<'_>,
    diagnostics: &mut Diagnostics,
) -> Page {
    let mut page = Page::new(grammar.span);
    // A `pub` rule is not reported as unused.
    let used: HashSet<_> =
        grammar.symbols().filter(|it| !it.is_token).map(|it| &it.name.value).collect();
    let unused = grammar.expected_unused.iter().filter(|name| !used.contains(name));
    let mut public: HashSet<_> =
        unused.chain(grammar.start.iter().map(|name| &name.value)).collect();
    for commented in &grammar.rules {
        let rule = &commented.value;
        page.gap();
        page.origin = rule.name.span;
        page.comments(&commented.above, "");
        let visibility = if public.remove(&rule.name.value) { "pub " } else { "" };
        let value_type = actions.value_type(&rule.name.value).map(|text| format!(": {text}"));
        let head = format!(
            "{visibility}{}{}",
            spellings.rule(&rule.name.value),
            value_type.unwrap_or_default()
        );
        let translations: Vec<_> = rule
            .alternatives
            .iter()
            .map(|it| actions.translate(rule, &it.value, diagnostics))
            .collect();
        print_rule(&mut page, &head, rule, &translations, spellings, grammar.product);
        page.beside(&commented.beside);
    }
    page.gap();
    page.comments(&grammar.closing, "");
    page
}

fn print_rule(
    page: &mut Page,
    head: &str,
    rule: &Rule,
    translations: &[Translation],
    spellings: &Spellings,
    product: Product,
) {
    let alternatives = || rule.alternatives.iter().zip(translations);
    let rows: Vec<_> =
        alternatives().map(|(it, translation)| row(&it.value, translation, spellings)).collect();
    if let ([only], [translation]) = (rule.alternatives.as_slice(), translations)
        && only.above.is_empty()
        && rule.closing.is_empty()
        && (product == Product::Values || only.value.action.is_none())
        && let Some(action) = short_action(translation)
        && head.len() + rows[0].len() + action.len() + " = ;".len() <= LINE_WIDTH
    {
        page.origin = rule.name.span.to(place(&only.value));
        page.line(format!("{head} = {}{action};", rows[0]));
        return page.beside(&only.beside);
    }
    page.line(head);
    let widths = rows
        .iter()
        .zip(translations)
        .filter(|(_, it)| it.code.is_some())
        .map(|(row, _)| row.chars().count());
    let width = widths.filter(|&width| width <= ALIGNED_WIDTH).max().unwrap_or(0);
    for (index, ((alternative, translation), row)) in alternatives().zip(&rows).enumerate() {
        page.origin = place(&alternative.value);
        page.comments(&alternative.above, "    ");
        let mark = if index == 0 { '=' } else { '|' };
        match short_action(translation).map(|action| format!("    {mark} {row:width$}{action}")) {
            Some(line) if translation.code.is_none() || line.len() <= LINE_WIDTH => {
                page.line(line.trim_end())
            }
            _ => {
                page.line(format!("    {mark} {row} {{"));
                long_action(translation).iter().for_each(|line| page.line(line));
                page.line("    }");
            }
        }
        page.beside(&alternative.beside);
        if let Some(ignored) =
            alternative.value.action.as_ref().filter(|_| product != Product::Values)
        {
            let lines = comment::of_code(&format!("{{ {} }}", ignored.code.value));
            page.comments(&lines.iter().map(|line| format!("// {line}")).collect(), "        ");
        }
    }
    page.comments(&rule.closing, "    ");
    page.line("    ;");
}

fn place(alternative: &Alternative) -> Span {
    alternative
        .action
        .as_ref()
        .map_or(alternative.span, |action| alternative.span.to(action.code.span))
}

/// The symbols with their labels, and the `%prec`.
fn row(alternative: &Alternative, translation: &Translation, spellings: &Spellings) -> String {
    let labelled =
        alternative.symbols.iter().zip(&translation.labels).map(|(symbol, label)| match label {
            Some(label) => format!("{label}:{}", spellings.symbol(symbol)),
            None => spellings.symbol(symbol).into(),
        });
    let mut words: Vec<_> = labelled.collect();
    words.extend(words.is_empty().then(|| "%empty".into()));
    words.extend(
        alternative.precedence.iter().map(|name| format!("%prec {}", spellings.token(&name.value))),
    );
    words.join(" ")
}

/// The action and a blank before it, if it can stand on one line.
fn short_action(translation: &Translation) -> Option<String> {
    let Some(code) = &translation.code else { return Some(String::new()) };
    let has_comment = rust::scan(code).any(|token| token.kind == Kind::Comment);
    if code.contains('\n') || has_comment || !translation.prelude.is_empty() {
        return None;
    }
    Some(match &translation.closure_type {
        Some(value_type) => format!(" {{ (|| -> {value_type} {{ {code} }})() }}"),
        None => format!(" {{ {code} }}"),
    })
}

/// The lines between the action's braces.
fn long_action(
    Translation { prelude, code, column, closure_type, .. }: &Translation,
) -> Vec<String> {
    let (margin, code) = (" ".repeat(CODE_INDENT), code.as_deref().unwrap_or_default());
    let mut lines: Vec<_> = prelude.iter().map(|line| format!("{margin}{line}")).collect();
    match closure_type {
        Some(value_type) => {
            lines.push(format!("{margin}(|| -> {value_type} {{"));
            lines.extend(rust::indented(code, *column, CODE_INDENT + 4));
            lines.push(format!("{margin}}})()"));
        }
        None => lines.extend(rust::indented(code, *column, CODE_INDENT)),
    }
    lines
}
