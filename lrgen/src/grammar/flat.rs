//! The symbols, productions and declarations of a grammar.

use std::sync::Arc;

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::collections::index::{Id, IdVec, id_type};
use lrgen_tables::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

use super::semantics::{Call, Position, Semantics, TypeId, Value};
use crate::read::ast::{Associativity, Disabled, Matcher, Spanned};
use crate::source::Span;

id_type! {
    /// A token or a marker on a precedence line.
    PrecedenceId
}

/// A whole grammar.
#[derive(Clone)]
pub struct Grammar {
    /// The terminals.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The nonterminals.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The productions.
    pub productions: IdVec<ProductionId, Production>,
    /// The `pub` rules. Entry `n` has nonterminal, production and start state `n`.
    pub entries: Vec<Entry>,
    /// The `error` terminal, if a rule uses it.
    pub error_terminal: Option<TerminalId>,
    /// Everything on the precedence lines.
    pub precedences: IdVec<PrecedenceId, Precedence>,
    /// What the lexer matches. On a tie the earlier rule wins.
    pub lexer_rules: Vec<LexerRule>,
    /// The number of lexer modes.
    pub modes: usize,
    /// The tokens that are read as others where they would be wrong.
    pub fallbacks: Vec<Fallback>,
    /// The declarations that steer the tables.
    pub settings: Settings,
    /// The parts whose `#[cfg]` is false, with all that they use through other rules.
    pub disabled: Disabled,
    /// Types and actions.
    pub semantics: Semantics,
}

/// A token.
#[derive(Clone)]
pub struct Terminal {
    /// As the rules spell it: a name, or a literal with its quotes.
    pub name: String,
    /// As a parser's errors call it.
    pub display: String,
    /// The name after `%token`.
    pub declared_name: Option<String>,
    /// The type of its value; none for `()`.
    pub value_type: Option<TypeId>,
    /// Its text, if that is fixed.
    pub literal: Option<String>,
    /// Its declaration, or else its first use.
    pub span: Span,
    /// Its place on the precedence lines.
    pub precedence: Option<PrecedenceId>,
    /// Whether the lexer yields it. A token that no rule uses is left out, and so changes no parse.
    pub is_used: bool,
}

/// A rule, an instance of a parameterised rule, or a list.
#[derive(Clone)]
pub struct Nonterminal {
    /// Its name.
    pub name: String,
    /// The name in its first definition.
    pub span: Span,
    /// Its productions, in order.
    pub productions: Vec<ProductionId>,
    /// The type of its value; none for `()`.
    pub value_type: Option<TypeId>,
    /// The rule that the user wrote for it; none for a list or a start symbol.
    pub rule: Option<String>,
    /// What a parser's messages call it.
    pub display: Option<String>,
}

/// One way to make a nonterminal.
#[derive(Clone)]
pub struct Production {
    /// The left side.
    pub target: NonterminalId,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// That of its `%prec`, or else of its last terminal.
    pub precedence: Option<PrecedenceId>,
    /// The alternative that it comes from.
    pub span: Span,
    /// Where each symbol is written.
    pub symbol_spans: Vec<Span>,
    /// That alternative with its rule's name, if it has options, groups or inlined rules.
    pub written: Option<Arc<str>>,
    /// The uses of parameterised and inlined rules that led to it.
    pub uses: Vec<Span>,
    /// The actions that it runs, in order.
    pub calls: Vec<Call>,
    /// What each `@L` and `@R` in it stands for.
    pub positions: Vec<Position>,
    /// How its value is made.
    pub value: Value,
}

/// A `pub` rule.
#[derive(Clone)]
pub struct Entry {
    /// The rule.
    pub rule: NonterminalId,
    /// `pub`, or a restricted form of it.
    pub visibility: String,
    /// The rule's name as part of a function's.
    pub stem: String,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
}

/// A token or a marker on a precedence line.
#[derive(Clone)]
pub struct Precedence {
    /// As the line spells it.
    pub name: String,
    /// Where it stands on the line.
    pub span: Span,
    /// The number of the line; higher binds tighter.
    pub level: usize,
    /// The line's directive.
    pub associativity: Associativity,
}

/// How a match changes the lexer's mode.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// It does not.
    Stay,
    /// It enters this mode.
    Push(usize),
    /// It returns to the mode before, if there is one.
    Pop,
}

/// Something that the lexer matches.
#[derive(Clone)]
pub struct LexerRule {
    /// The literal or the pattern.
    pub matcher: Spanned<Matcher>,
    /// The token; none for skipped text.
    pub terminal: Option<TerminalId>,
    /// The mode in which it is matched; 0 is the default.
    pub mode: usize,
    /// What a match does to the mode.
    pub change: ModeChange,
    /// The function that finds the end of the token.
    pub scanner: Option<Spanned<String>>,
}

impl LexerRule {
    /// A rule of the default mode that does nothing but match.
    pub fn plain(matcher: Spanned<Matcher>, terminal: Option<TerminalId>) -> Self {
        LexerRule { matcher, terminal, mode: 0, change: ModeChange::Stay, scanner: None }
    }

    /// Whether it neither changes the mode nor calls a scanner.
    pub fn is_plain(&self) -> bool {
        self.change == ModeChange::Stay && self.scanner.is_none()
    }
}

/// A token that is read as others where it would be a syntax error.
#[derive(Clone)]
pub struct Fallback {
    /// The token.
    pub token: TerminalId,
    /// The others, each with how many bytes of the text it takes.
    pub pieces: Vec<(TerminalId, usize)>,
    /// With the user's own lexer, the expression for the new token's value.
    pub value: Option<Spanned<String>>,
}

/// The declarations that steer the tables.
#[derive(Clone, Default)]
pub struct Settings {
    /// `%algorithm`.
    pub algorithm: Option<Spanned<Algorithm>>,
    /// `%expect`.
    pub expect_shift_reduce: Option<Spanned<usize>>,
    /// `%expect_rr`.
    pub expect_reduce_reduce: Option<Spanned<usize>>,
    /// `%ignore_case`.
    pub ignores_case: bool,
    /// The modes after `%may_end_in`.
    pub final_modes: Vec<usize>,
    /// `%input bytes`.
    pub reads_bytes: bool,
    /// `%tree`.
    pub has_tree: bool,
    /// `%input` beside `%extern`: the functions that recover also take the lexer's input.
    pub lends_input: bool,
    /// `%no_repairs`.
    pub refuses_repairs: bool,
    /// `%errors lalrpop`.
    pub has_lalrpop_errors: bool,
    /// `%max_depth`.
    pub max_depth: Option<usize>,
    /// `%max_errors`.
    pub max_errors: Option<usize>,
}

impl Grammar {
    /// Whether lexing takes some of the user's Rust: their own lexer, or a scanner.
    pub fn lexes_with_rust(&self) -> bool {
        self.semantics.external.is_some()
            || self.lexer_rules.iter().any(|rule| rule.scanner.is_some())
    }

    /// The algorithm that the caller has `chosen`, or else the grammar's own choice.
    pub fn algorithm(&self, chosen: Option<Algorithm>) -> Algorithm {
        chosen
            .or(self.settings.algorithm.as_ref().map(|declared| declared.value))
            // SLR(1) would reduce on wrong tokens where LALRPOP does not.
            .or(self.settings.has_lalrpop_errors.then_some(Algorithm::Ielr))
            .unwrap_or_default()
    }

    /// Whether a part whose `#[cfg]` is false may use `terminal`, under any of its spellings.
    pub fn is_used_by_disabled(&self, terminal: &Terminal) -> bool {
        let literal = terminal.literal.as_ref().map(|text| format!("{text:?}"));
        let mut spellings =
            [&terminal.name].into_iter().chain(&terminal.declared_name).chain(&literal);
        spellings.any(|spelling| self.disabled.may_use(spelling))
    }

    /// The empty set of this grammar's terminals.
    pub fn no_terminals(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    /// Whether `production` is a start production, whose reduction accepts.
    pub fn is_start(&self, production: ProductionId) -> bool {
        production.index() < self.entries.len()
    }

    /// The number that users see: from 1 in file order, and 0 for a start production.
    pub fn number(&self, production: ProductionId) -> usize {
        (production.index() + 1).saturating_sub(self.entries.len())
    }

    /// The last terminal of a production.
    pub fn last_terminal(&self, production: ProductionId) -> Option<TerminalId> {
        self.productions[production].symbols.iter().rev().find_map(|symbol| symbol.terminal())
    }

    /// The nonterminals, without the start symbols.
    pub fn rules(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        self.nonterminals.ids().skip(self.entries.len())
    }

    /// The productions, without the start productions.
    pub fn alternatives(&self) -> impl Iterator<Item = ProductionId> + use<> {
        self.productions.ids().skip(self.entries.len())
    }
}
