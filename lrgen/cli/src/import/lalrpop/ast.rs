//! The syntax tree of a `.lalrpop` file, with its comments and blank lines.

use std::collections::HashMap;
use std::fmt;

use lrgen::source::{Span, Spanned};

use super::rust;

/// A whole file.
pub struct Grammar {
    pub items: Vec<Item>,
    /// What follows the last item.
    pub closing: Vec<Line>,
}

impl Grammar {
    /// `grammar<…>(…) where …;`
    pub fn header(&self) -> &Header {
        let header = self.items.iter().find_map(|item| match &item.kind {
            ItemKind::Header(header) => Some(header),
            _ => None,
        });
        header.expect("a file without a header is not read")
    }

    pub fn external(&self) -> Option<&Extern> {
        self.items.iter().find_map(|item| match &item.kind {
            ItemKind::Extern(external) => Some(external),
            _ => None,
        })
    }

    /// The tokens of the user's own lexer, if there is one.
    pub fn token_enum(&self) -> Option<&TokenEnum> {
        self.external()?.tokens.as_ref()
    }

    /// The blocks of `match { … } else { … }`, if the file has it.
    pub fn match_blocks(&self) -> Option<&[Block<MatchEntry>]> {
        self.items.iter().find_map(|item| match &item.kind {
            ItemKind::Match(blocks) => Some(&blocks[..]),
            _ => None,
        })
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    /// The rules by name. Of several under different `#[cfg]`s, it has the last.
    pub fn definitions(&self) -> HashMap<&str, &Rule> {
        self.rules().map(|rule| (rule.name.value.as_str(), rule)).collect()
    }

    pub fn rules_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        self.items.iter_mut().filter_map(|item| match &mut item.kind {
            ItemKind::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules().flat_map(|rule| &rule.alternatives)
    }

    /// Whether any rule has a `!`.
    pub fn recovers(&self) -> bool {
        let mut symbols = self.alternatives().flat_map(Alternative::all_symbols);
        symbols.any(|symbol| matches!(symbol.kind, SymbolKind::Error))
    }

    /// Whether any rule has a `=>?`.
    pub fn has_fallible_action(&self) -> bool {
        self.rules().flat_map(Rule::actions).any(|action| action.is_fallible)
    }
}

/// The comments and blank lines around something.
#[derive(Clone, Default)]
pub struct Trivia {
    pub before: Vec<Line>,
    /// The comments on the rest of its last line.
    pub after: Option<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Line {
    Blank,
    /// With its `//` or `/* */`.
    Comment(String),
}

/// Entries between braces.
pub struct Block<T> {
    pub entries: Vec<T>,
    /// What follows the last entry.
    pub closing: Vec<Line>,
}

pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
    pub trivia: Trivia,
}

pub enum ItemKind {
    /// `#![…]`, whole.
    InnerAttribute(String),
    /// `use …`, without its `;`.
    Use(String),
    Header(Header),
    Extern(Extern),
    Match(Vec<Block<MatchEntry>>),
    Rule(Rule),
}

/// `grammar<'a, T>(name: Type) where T: Bound;`
#[derive(Default)]
pub struct Header {
    /// Lifetimes, with their `'`, and type parameters.
    pub generics: Vec<String>,
    pub parameters: Vec<Parameter>,
    /// The predicates after `where`.
    pub bounds: Vec<Type>,
}

pub struct Parameter {
    pub name: Spanned<String>,
    pub value_type: Type,
    pub trivia: Trivia,
}

/// Rust on one line, without the parts that LALRPOP fills in.
#[derive(Clone)]
pub struct Template<T> {
    pub text: String,
    /// Those parts, each with its offset in `text`.
    pub holes: Vec<(usize, T)>,
}

impl<T> Template<T> {
    /// The text, with what `fill` gives in each hole.
    pub fn filled(&self, fill: impl IntoIterator<Item = String>) -> String {
        let edits = self.holes.iter().zip(fill).map(|(&(offset, _), text)| (offset..offset, text));
        rust::edited(&self.text, edits.collect())
    }
}

/// A Rust type. A hole is `#Symbol#`, the type of that symbol.
pub type Type = Template<Symbol>;

/// A Rust pattern. A hole is `<Type>`, a part of the token's value.
pub type Pattern = Template<Type>;

/// `extern { type Location = …; type Error = …; enum … { … } }`
#[derive(Default)]
pub struct Extern {
    pub location: Option<Type>,
    pub error: Option<Type>,
    pub tokens: Option<TokenEnum>,
    /// The comments outside the enum's braces.
    pub comments: Vec<Line>,
}

pub struct TokenEnum {
    pub token_type: Type,
    pub conversions: Block<Conversion>,
}

/// `"+" => Tok::Plus`
pub struct Conversion {
    pub terminal: Spanned<Terminal>,
    pub pattern: Pattern,
    /// Each `#[cfg(…)]`, whole.
    pub cfgs: Vec<String>,
    pub trivia: Trivia,
}

pub struct MatchEntry {
    pub kind: MatchKind,
    pub span: Span,
    pub trivia: Trivia,
}

pub enum MatchKind {
    /// `_`: the terminals that only the rules mention.
    Rest,
    /// `text => { }`
    Skip(Terminal),
    /// `text => name`, or `text` as its own name.
    Token { text: Terminal, name: Terminal },
}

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
pub struct Rule {
    /// `pub`, `pub(crate)` and so on.
    pub visibility: Option<String>,
    pub name: Spanned<String>,
    /// Those of a macro.
    pub parameters: Vec<String>,
    pub value_type: Option<Type>,
    pub is_inline: bool,
    /// Each `#[cfg(…)]`, whole.
    pub cfgs: Vec<String>,
    pub alternatives: Vec<Alternative>,
    /// What follows the last alternative.
    pub closing: Vec<Line>,
    /// Whether the first alternative begins on the line of the name.
    pub is_compact: bool,
}

impl Rule {
    /// All symbols of all alternatives.
    pub fn all_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::all_symbols)
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.alternatives.iter().filter_map(|alternative| alternative.action.as_ref())
    }
}

#[derive(Clone)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// `#[precedence(level = "…")]`
    pub level: Option<u32>,
    /// `#[assoc(side = "…")]`
    pub side: Option<Side>,
    /// Each `#[cfg(…)]`, whole.
    pub cfgs: Vec<String>,
    pub span: Span,
    pub trivia: Trivia,
}

impl Alternative {
    /// Just these symbols.
    pub fn new(symbols: Vec<Symbol>, span: Span) -> Alternative {
        let (cfgs, trivia) = Default::default();
        let (condition, action, level, side) = Default::default();
        Alternative { symbols, condition, action, level, side, cfgs, span, trivia }
    }

    /// Its symbols and all that are inside them, from left to right.
    pub fn all_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().flat_map(Symbol::with_descendants)
    }
}

/// Which operands are of an alternative's own precedence level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    None,
    All,
}

/// `if Parameter == "text"`, or with `!=`, `~~` or `!~`.
#[derive(Clone)]
pub struct Condition {
    pub parameter: String,
    pub is_negated: bool,
    /// Whether `text` is a regular expression.
    pub is_regex: bool,
    pub text: String,
    pub span: Span,
}

/// `=> code` or `=>? code`. The other two, `=>@L` and `=>@R`, are read as symbols.
#[derive(Clone)]
pub struct Action {
    pub code: String,
    pub is_fallible: bool,
    pub span: Span,
    /// Whether a line break separates it from the symbols.
    pub starts_line: bool,
    /// Whether several spaces do, as they would to line it up with others.
    pub is_aligned: bool,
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
