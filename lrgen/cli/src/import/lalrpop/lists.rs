//! Recognises rules that spell out a list with separators, and writes them with `++` or `**`.
//!
//! A rule is rewritten only if its symbols and its code are one of a few known forms. The language
//! is the same, but the states are not, so the result is kept only if it has no conflict.

use std::collections::HashMap;

use super::ast::{Action, Alternative, Binding, Grammar, Line, Rule, Symbol, SymbolKind};
use super::macros::{Macros, slot};
use super::scan;
use super::types::Types;

// In these forms `V` is the list, `E` the item and `R` a variable of the code's own. Spaces, commas
// and outer braces are left out.
const EMPTY: [&str; 2] = ["vec![]", "Vec::new()"];
const APPEND: [&str; 3] = [
    "V.push(E);V",
    "V.into_iter().chain(Some(E)).collect()",
    "V.into_iter().chain(once(E)).collect()",
];
const PREPEND: [&str; 3] =
    ["V.insert(0E);V", "once(E).chain(V).collect()", "letmutR=vec![E];R.extend(V);R"];
const APPEND_IF_ANY: [&str; 5] = [
    "V.into_iter().chain(E).collect()",
    "V.extend(E);V",
    "ifletSome(R)=E{V.push(R)}V",
    "matchE{None=>VSome(R)=>{V.push(R);V}}",
    "matchE{Some(R)=>{V.push(R);V}None=>V}",
];

/// The rules that can be rewritten, by their position among all.
pub fn rewritten(grammar: &Grammar, types: &Types<'_>) -> HashMap<usize, Rule> {
    // Recovery depends on the states, and features can bring conflicts that are not seen here.
    let has_features = grammar.rules().any(|rule| !rule.cfgs.is_empty())
        || grammar.alternatives().any(|alternative| !alternative.cfgs.is_empty());
    if grammar.recovers() || has_features {
        return HashMap::new();
    }
    let (macros, definitions) = (Macros::new(grammar), grammar.definitions());
    // The positions and the time of an inlined action depend on the symbols around it.
    let is_plain = |symbol: &Symbol| match &symbol.kind {
        SymbolKind::Rule(name, _) => !definitions[name.as_str()].is_inline,
        kind => matches!(kind, SymbolKind::Terminal(_)),
    };
    let rewrite = |rule| {
        let list = recognise(rule).filter(|list| types.is_list_of(rule, list.item))?;
        let all_plain = [list.item, list.separator].iter().all(|symbol| match &symbol.kind {
            SymbolKind::Parameter(name) => {
                slot(rule, name).is_some_and(|slot| macros.values(slot).into_iter().all(is_plain))
            }
            _ => is_plain(symbol),
        });
        (all_plain || list.form == Form::Recursive).then(|| list.rule(rule))
    };
    grammar.rules().enumerate().filter_map(|(index, rule)| Some((index, rewrite(rule)?))).collect()
}

struct List<'a> {
    item: &'a Symbol,
    separator: &'a Symbol,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// `T | List "," T`
    Recursive,
    /// `(T ",")* T` or `T ("," T)*`
    OneOrMore,
    /// The same, or nothing.
    ZeroOrMore,
    /// `(T ",")* T?`
    Trailing,
}

fn recognise(rule: &Rule) -> Option<List<'_>> {
    if rule.is_inline || rule.alternatives.iter().any(|it| it.condition.is_some()) {
        return None;
    }
    match &rule.alternatives[..] {
        [only] => repetition(only),
        [first, second] => {
            [(first, second), (second, first)].into_iter().find_map(|(short, long)| {
                if short.symbols.is_empty() && has_form(short, None, None, &EMPTY) {
                    let list = repetition(long).filter(|list| list.form == Form::OneOrMore)?;
                    return Some(List { form: Form::ZeroOrMore, ..list });
                }
                recursion(rule, short, long)
            })
        }
        _ => None,
    }
}

fn repetition(alternative: &Alternative) -> Option<List<'_>> {
    let [first, second] = &alternative.symbols[..] else { return None };
    let (list, single, chosen) =
        if starred_pair(first).is_some() { (first, second, 0) } else { (second, first, 1) };
    let pair = starred_pair(list)?;
    let (item, separator) = (&pair[chosen], &pair[1 - chosen]);
    let (last, form, known) = match &single.kind {
        SymbolKind::Repeat(last, '?') if chosen == 0 => {
            (&**last, Form::Trailing, &APPEND_IF_ANY[..])
        }
        _ => (single, Form::OneOrMore, if chosen == 0 { &APPEND[..] } else { &PREPEND[..] }),
    };
    let fits = (&item.binding, &separator.binding) == (&Binding::Chosen, &Binding::None)
        && last.to_string() == item.to_string()
        && has_form(alternative, Some(list), Some(single), known);
    fits.then_some(List { item, separator, form })
}

/// The symbols of `(A B)*`.
fn starred_pair(symbol: &Symbol) -> Option<&[Symbol]> {
    let SymbolKind::Repeat(group, '*') = &symbol.kind else { return None };
    Some(group.children())
        .filter(|row| matches!(group.kind, SymbolKind::Group(_)) && row.len() == 2)
}

fn recursion<'a>(rule: &Rule, short: &Alternative, long: &'a Alternative) -> Option<List<'a>> {
    let ([first], [list, separator, item]) = (&short.symbols[..], &long.symbols[..]) else {
        return None;
    };
    let SymbolKind::Rule(name, arguments) = &list.kind else { return None };
    let fits = rule.visibility.is_none()
        && *name == rule.name.value
        && arguments.iter().map(Symbol::to_string).eq(rule.parameters.iter().cloned())
        && first.to_string() == item.to_string()
        && separator.binding == Binding::None
        && has_form(short, None, Some(first), &["vec![E]", "vec![<>]"])
        && has_form(long, Some(list), Some(item), &APPEND);
    fits.then_some(List { item, separator, form: Form::Recursive })
}

/// Whether the action is one of the `known` forms, and has no comment that would be lost.
fn has_form(
    it: &Alternative,
    list: Option<&Symbol>,
    item: Option<&Symbol>,
    known: &[&str],
) -> bool {
    let Some(action) = it.action.as_ref().filter(|action| !action.is_fallible) else {
        return false;
    };
    let Ok(scanned) = scan::scan(&action.code) else { return false };
    let names = |symbol: Option<&Symbol>, word: &str| {
        symbol.is_some_and(|it| matches!(&it.binding, Binding::Name { name, .. } if name == word))
    };
    let words: Vec<_> = scanned.tokens.iter().map(|token| token.text).collect();
    let local = words.windows(3).find_map(|window| match *window {
        ["let", "mut", name] | ["Some", "(", name] if !names(list, name) && !names(item, name) => {
            Some(name)
        }
        _ => None,
    });
    let spelled = words.iter().map(|&word| match word {
        "," => "",
        "V" | "E" | "R" if !names(list, word) && !names(item, word) => "other",
        _ if names(list, word) => "V",
        _ if names(item, word) => "E",
        _ if Some(word) == local => "R",
        _ => word,
    });
    let form = spelled.collect::<String>().replace("letmutV=V;", "").replace("std::iter::", "");
    // The item may lend its name to what it holds.
    let form = if form.contains("Some(E)=") { form.replace("(E)", "(R)") } else { form };
    let form = form.replace(";}V", "}V");
    let bare = form.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&form);
    let has_comment = |it: &Symbol| it.trivia.after.is_some() || !it.trivia.before.is_empty();
    scanned.comments.is_empty() && !it.symbols.iter().any(has_comment) && known.contains(&bare)
}

impl List<'_> {
    fn rule(&self, old: &Rule) -> Rule {
        let span = old.alternatives[0].span;
        let bare = |symbol: &Symbol| Symbol::new(symbol.kind.clone(), symbol.span);
        let mark = if self.form == Form::ZeroOrMore { '*' } else { '+' };
        let list = SymbolKind::Separated(Box::new([bare(self.item), bare(self.separator)]), mark);
        let list = Symbol { binding: Binding::Chosen, ..Symbol::new(list, span) };
        let mut alternatives = vec![Alternative::new(vec![list], span)];
        for trivia in old.alternatives.iter().map(|alternative| alternative.trivia.clone()) {
            let comments = trivia.before.into_iter().chain(trivia.after.map(Line::Comment));
            alternatives[0].trivia.before.extend(comments.filter(|line| *line != Line::Blank));
        }
        if self.form == Form::Trailing {
            let trailing = SymbolKind::Repeat(Box::new(bare(self.separator)), '?');
            alternatives[0].symbols.push(Symbol::new(trailing, span));
            let code = "Vec::new()".into();
            let action =
                Action { code, is_fallible: false, span, starts_line: false, is_aligned: false };
            alternatives
                .push(Alternative { action: Some(action), ..Alternative::new(Vec::new(), span) });
        }
        // A recursive rule is the list itself. A reduction to it could clash with a `","?` after it.
        let is_inline = self.form == Form::Recursive;
        Rule { alternatives, is_inline, is_compact: self.form != Form::Trailing, ..old.clone() }
    }
}
