//! The syntax tree of a `.lalrpop` file, with its comments and blank lines.

mod rule;
mod symbol;
mod template;
mod trivia;

use std::collections::HashMap;

use lrgen::source::{Span, Spanned};

pub use rule::{Action, Alternative, Condition, Rule, Side};
pub use symbol::{Binding, Symbol, SymbolKind, Terminal, selected};
pub use template::{Pattern, Template, Type};
pub use trivia::{Block, Line, Trivia};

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
