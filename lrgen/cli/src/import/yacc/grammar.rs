//! A yacc grammar as flat productions in Bison's order. Every name has been looked up.

use lrgen::read::ast::{Associativity, Spanned};
use lrgen::source::{FileId, Span};
use lrgen_tables::collections::index::{IdVec, id_type};

use super::tree::{Settings, Written};

id_type! {
    /// One of [`Grammar::symbols`].
    SymbolId
}

pub struct Grammar {
    pub symbols: IdVec<SymbolId, Symbol>,
    pub productions: Vec<Production>,
    /// The useless productions that a `.lr` file cannot have, by the reason.
    pub left_out: Vec<(&'static str, Vec<Production>)>,
    pub precedence: Vec<(Associativity, Vec<Spanned<SymbolId>>)>,
    pub settings: Settings,
    /// The tokens that the productions use, in the order of their first uses.
    pub used_tokens: Vec<SymbolId>,
    /// The pattern for white space.
    pub skip: String,
    pub comments: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    /// The token `error`.
    Error,
    /// Token 0, the end of input, while rules shift it.
    End,
    Rule,
    /// The empty rule that stands for an action inside an alternative.
    MidRule,
}

#[derive(Clone)]
pub struct Symbol {
    /// How it is declared.
    pub written: Written,
    pub alias: Option<String>,
    pub role: Role,
    /// Its declaration, or else its first use.
    pub span: Span,
    pub is_start: bool,
    /// Whether it is token 0, the end of input.
    pub is_end: bool,
    pub has_precedence: bool,
    /// How the first production that uses it writes it.
    pub first_use: Option<Written>,
    /// What a token matches. No two have the same.
    pub text: String,
}

impl Symbol {
    pub fn new(written: Written, role: Role, span: Span) -> Symbol {
        Symbol {
            written,
            alias: None,
            role,
            span,
            is_start: false,
            is_end: false,
            has_precedence: false,
            first_use: None,
            text: String::new(),
        }
    }

    pub fn is_rule(&self) -> bool {
        matches!(self.role, Role::Rule | Role::MidRule)
    }

    pub fn name(&self) -> Option<&str> {
        match &self.written {
            Written::Name(name) => Some(name),
            _ => None,
        }
    }

    /// How output spells it.
    pub fn spelling(&self) -> &Written {
        self.first_use.as_ref().unwrap_or(&self.written)
    }

    /// Whether it is spelled as a `.lr` file would spell its text.
    pub fn is_plain_literal(&self) -> bool {
        matches!(self.spelling(), Written::String(text) if *text == self.text)
    }

    /// Whether it is in no production and on no precedence line. After `%prec`, lrgen takes such a
    /// symbol only as a literal.
    pub fn is_unused(&self) -> bool {
        self.first_use.is_none() && !self.has_precedence
    }

    /// The alias, if that describes the token and is not its text.
    pub fn description(&self) -> Option<&String> {
        self.alias.as_ref().filter(|alias| **alias != self.text && !alias.trim().is_empty())
    }
}

pub struct Production {
    pub target: SymbolId,
    /// The name of the rule in which it is written.
    pub definition: Span,
    /// All of its text, from the `:` or `|` before it.
    pub extent: Span,
    /// Its symbols and `%prec`.
    pub span: Span,
    pub parts: Vec<Part>,
    pub precedence: Option<Spanned<SymbolId>>,
    pub action: Option<Span>,
}

impl Production {
    /// An empty production that is written nowhere, but stands for the text at `span`.
    pub fn implied(target: SymbolId, definition: Span, span: Span) -> Production {
        let (parts, precedence, action) = (Vec::new(), None, None);
        Production { target, definition, extent: span, span, parts, precedence, action }
    }
}

pub struct Part {
    pub symbol: SymbolId,
    pub written: Written,
    pub span: Span,
    pub label: Option<Span>,
}

impl Grammar {
    /// The file that it was read from.
    pub fn file(&self) -> FileId {
        self.symbols.first().expect("a grammar has a rule").span.file
    }

    /// The runs of productions that make one definition each. A mid-rule action cuts its rule in two.
    pub fn definitions(&self) -> impl Iterator<Item = &[Production]> {
        self.productions
            .chunk_by(|one, next| (one.target, one.definition) == (next.target, next.definition))
    }

    /// The tokens that have a name, in the order of their declarations.
    pub fn named_tokens(&self) -> Vec<SymbolId> {
        let is_named = |&id: &SymbolId| {
            self.symbols[id].role == Role::Token && self.symbols[id].name().is_some()
        };
        let mut named: Vec<_> = self.symbols.ids().filter(is_named).collect();
        named.sort_by_key(|&id| self.symbols[id].span);
        named
    }

    /// The symbols by which rules shift the end of input.
    pub fn ends(&self) -> impl Iterator<Item = SymbolId> {
        self.symbols.ids().filter(|&id| self.symbols[id].role == Role::End)
    }

    /// For each symbol, the production and the position of each use.
    pub fn uses(&self) -> IdVec<SymbolId, Vec<(usize, usize)>> {
        let mut uses = IdVec::filled(Vec::new(), self.symbols.len());
        for (index, production) in self.productions.iter().enumerate() {
            for (position, part) in production.parts.iter().enumerate() {
                uses[part.symbol].push((index, position));
            }
        }
        uses
    }

    /// Fills in [`Grammar::used_tokens`] and their spellings, once the productions are final.
    pub fn record_token_uses(&mut self) {
        for part in self.productions.iter().flat_map(|production| &production.parts) {
            let symbol = &mut self.symbols[part.symbol];
            if symbol.role == Role::Token && symbol.first_use.is_none() {
                symbol.first_use = Some(part.written.clone());
                self.used_tokens.push(part.symbol);
            }
        }
    }
}
