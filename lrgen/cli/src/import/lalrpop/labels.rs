//! Invents labels for the symbols that `<>` stands for.

use heck::ToSnakeCase;

use super::ast::{Symbol, SymbolKind, Terminal, selected};
use super::names::{Taken, is_identifier};
use super::rust;
use super::tokens::Tokens;

/// A label for each of `symbols` that is not `taken`.
pub fn invent(symbols: &[&Symbol], tokens: &Tokens<'_>, taken: &mut Taken) -> Vec<String> {
    let mut wanted: Vec<_> = symbols.iter().map(|symbol| describe(symbol, tokens)).collect();
    if let [first, .., last] = &mut wanted[..]
        && first == last
        && symbols.len() <= 3
    {
        (*first, *last) = ("left".into(), "right".into());
    }
    let free = |name: String| match name {
        _ if rust::is_keyword(&name) => taken.claim(&format!("{name}_")),
        _ if taken.contains(&name) && symbols.len() == 1 => taken.claim("value"),
        _ => taken.claim(&name),
    };
    wanted.into_iter().map(free).collect()
}

fn describe(symbol: &Symbol, tokens: &Tokens<'_>) -> String {
    let word = |text: &str, default: &str| {
        Some(text.to_snake_case()).filter(|it| is_identifier(it)).unwrap_or_else(|| default.into())
    };
    match &symbol.kind {
        SymbolKind::Terminal(terminal @ Terminal::Regex(_)) => {
            word(&tokens.spelling(terminal), "text")
        }
        SymbolKind::Terminal(Terminal::Literal(text) | Terminal::Name(text)) => word(text, "token"),
        SymbolKind::Parameter(name) if name.len() == 1 => "item".into(),
        SymbolKind::Rule(name, arguments) => match arguments.first() {
            Some(first) if !matches!(first.kind, SymbolKind::Terminal(Terminal::Literal(_))) => {
                let is_list = ["comma", "list", "sep", "more", "many"];
                let (name, item) = (name.to_lowercase(), describe(first, tokens));
                if is_list.iter().any(|it| name.contains(it)) { plural(&item) } else { item }
            }
            _ => word(name, "value"),
        },
        SymbolKind::Parameter(name) => word(name, "item"),
        SymbolKind::Group(row) => match selected(row)[..] {
            [only] => describe(&row[only], tokens),
            [_, _] => "pair".into(),
            _ => "group".into(),
        },
        SymbolKind::Repeat(item, '?') => describe(item, tokens),
        SymbolKind::Repeat(..) | SymbolKind::Separated(..) => {
            plural(&describe(&symbol.children()[0], tokens))
        }
        SymbolKind::Start => "start".into(),
        SymbolKind::End => "end".into(),
        SymbolKind::Error => "recovery".into(),
    }
}

fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if noun.ends_with(['s', 'x', 'h']) || noun.ends_with(char::is_numeric) => {
            format!("{noun}_list")
        }
        _ => format!("{noun}s"),
    }
}
