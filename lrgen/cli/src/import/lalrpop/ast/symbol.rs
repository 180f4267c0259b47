//! Terminals, and the symbols that are made of them and of rules.

use std::fmt;

use lrgen::source::Span;

use super::trivia::Trivia;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Terminal {
    /// `"+"`, with its escapes applied.
    Literal(String),
    /// `r"[0-9]+"`
    Regex(String),
    Name(String),
}

impl fmt::Display for Terminal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Terminal::Literal(text) => write!(formatter, "{text:?}"),
            Terminal::Name(name) => formatter.write_str(name),
            Terminal::Regex(pattern) => {
                let after_quotes = pattern.split('"').skip(1);
                let needed =
                    after_quotes.map(|rest| rest.len() - rest.trim_start_matches('#').len());
                let hashes = "#".repeat(needed.max().map_or(0, |longest| longest + 1));
                write!(formatter, "r{hashes}\"{pattern}\"{hashes}")
            }
        }
    }
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub binding: Binding,
    pub span: Span,
    /// Only the outermost symbols of an alternative have any.
    pub trivia: Trivia,
    pub starts_line: bool,
}

impl Symbol {
    pub fn new(kind: SymbolKind, span: Span) -> Symbol {
        Symbol { kind, binding: Binding::None, span, trivia: Trivia::default(), starts_line: false }
    }

    /// The symbols directly inside it.
    pub fn children(&self) -> &[Symbol] {
        match &self.kind {
            SymbolKind::Rule(_, symbols) | SymbolKind::Group(symbols) => symbols,
            SymbolKind::Repeat(item, _) => std::slice::from_ref(item),
            SymbolKind::Separated(parts, _) => &parts[..],
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Symbol] {
        match &mut self.kind {
            SymbolKind::Rule(_, symbols) | SymbolKind::Group(symbols) => symbols,
            SymbolKind::Repeat(item, _) => std::slice::from_mut(item),
            SymbolKind::Separated(parts, _) => &mut parts[..],
            _ => &mut [],
        }
    }

    /// Itself, and then all that is inside it.
    pub fn with_descendants(&self) -> impl Iterator<Item = &Symbol> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let symbol = pending.pop()?;
            pending.extend(symbol.children().iter().rev());
            Some(symbol)
        })
    }
}

/// As LALRPOP spells it, with `<…>` but without names.
impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inner = self.children().iter().map(|child| match child.binding {
            Binding::None => child.to_string(),
            _ => format!("<{child}>"),
        });
        let inner: Vec<_> = inner.collect();
        match &self.kind {
            SymbolKind::Terminal(terminal) => terminal.fmt(formatter),
            SymbolKind::Rule(name, _) if !inner.is_empty() => {
                write!(formatter, "{name}<{}>", inner.join(", "))
            }
            SymbolKind::Rule(name, _) | SymbolKind::Parameter(name) => formatter.write_str(name),
            SymbolKind::Group(_) => write!(formatter, "({})", inner.join(" ")),
            SymbolKind::Repeat(_, mark) => write!(formatter, "{}{mark}", inner[0]),
            SymbolKind::Separated(_, mark) => {
                write!(formatter, "{} {mark}{mark} {}", inner[0], inner[1])
            }
            SymbolKind::Start => formatter.write_str("@L"),
            SymbolKind::End => formatter.write_str("@R"),
            SymbolKind::Error => formatter.write_str("!"),
        }
    }
}

#[derive(Clone)]
pub enum SymbolKind {
    Terminal(Terminal),
    /// A rule, with its arguments. Until `resolve` has run, any name is one.
    Rule(String, Vec<Symbol>),
    /// A parameter of the macro that it stands in.
    Parameter(String),
    Group(Vec<Symbol>),
    /// With its `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    /// `X ++ S`, or with `*` `X ** S`. LALRPOP has no such symbol; `lists` makes them.
    Separated(Box<[Symbol; 2]>, char),
    /// `@L`
    Start,
    /// `@R`
    End,
    /// `!`
    Error,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Binding {
    None,
    /// `<X>`
    Chosen,
    /// `<name:X>` or `<mut name:X>`
    Name {
        name: String,
        is_mutable: bool,
    },
    /// `<(a, b):X>`, with the pattern.
    Tuple(String),
}

impl Binding {
    pub fn is_named(&self) -> bool {
        matches!(self, Binding::Name { .. } | Binding::Tuple(_))
    }
}

/// The positions of the symbols that make the value of a row: those in `<…>`, or else all.
pub fn selected(row: &[Symbol]) -> Vec<usize> {
    let has_choice = row.iter().any(|symbol| symbol.binding != Binding::None);
    (0..row.len()).filter(|&index| !has_choice || row[index].binding != Binding::None).collect()
}
