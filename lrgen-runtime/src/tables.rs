//! The tables of one grammar, and how an ACTION cell is encoded.

use crate::lexer::{LexerTables, Token};
use crate::matrix::{Cells, Matrix};

/// Everything that the runtime knows about a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// ACTION: a row per state; a column per terminal, and one more for text that is no token.
    pub action: Matrix<'a>,
    /// GOTO: a row per nonterminal and a column per state. Cells that no parse reads hold anything.
    pub goto: Matrix<'a>,
    /// The number of productions.
    pub productions: usize,
    /// The number of symbols in each production.
    pub lengths: Cells<'a>,
    /// The nonterminal that each production makes. The start productions come first, one for each
    /// start state, and have the rule that is parsed from that state.
    pub targets: Cells<'a>,
    /// The terminals. The first is the end of input.
    pub terminals: &'a [Terminal],
    /// The `error` terminal, which no lexer yields.
    pub error_terminal: Option<usize>,
    /// Whether anything reads the spans of nonterminals, so that reductions must keep them up.
    pub tracks_spans: bool,
    /// Whether anything reads `@L` or `@R`. Spans must then be tracked too.
    pub tracks_positions: bool,
    /// For each terminal, what it falls back to. Empty if none does.
    pub fallbacks: &'a [&'a [Piece]],
    /// The rules that have a display name. The first that fits is shown.
    pub named_rules: &'a [NamedRule<'a>],
    /// The most symbols that the stack may hold when a token is shifted.
    pub max_depth: usize,
    /// The most errors that a parse with recovery reports.
    pub max_errors: usize,
    /// Whether recovery may change the input, or has only the `error` productions.
    pub makes_repairs: bool,
    /// The states that a closer such as `)` or `end` leads to, in order.
    pub closers: &'a [Closer],
    /// The terminals that are closers wherever they stand, in order.
    pub closing_terminals: &'a [u32],
    /// The terminals that are openers somewhere, in order.
    pub opening_terminals: &'a [u32],
    /// The terminals such as `;` and `,`, which end an item or stand between two, in order.
    pub separators: &'a [u32],
    /// The lexer.
    pub lexer: LexerTables<'a>,
}

impl Tables<'_> {
    /// The terminal that stands for the end of input.
    pub const END: usize = 0;

    /// The value of each field that a generated module leaves out.
    pub const EMPTY: Self = Tables {
        action: Matrix::EMPTY,
        goto: Matrix::EMPTY,
        productions: 0,
        lengths: Cells::EMPTY,
        targets: Cells::EMPTY,
        terminals: &[],
        error_terminal: None,
        tracks_spans: false,
        tracks_positions: false,
        fallbacks: &[],
        named_rules: &[],
        max_depth: usize::MAX,
        max_errors: usize::MAX,
        makes_repairs: true,
        closers: &[],
        closing_terminals: &[],
        opening_terminals: &[],
        separators: &[],
        lexer: LexerTables::EMPTY,
    };

    /// What to do in `state` when `terminal` comes next.
    #[inline(always)]
    pub fn action(&self, state: usize, terminal: usize) -> Action {
        Action::decode(self.action.get(state, terminal), self.productions)
    }

    /// What `terminal` is read as where it would be a syntax error.
    #[inline(always)]
    pub(crate) fn fallback(&self, terminal: usize) -> &[Piece] {
        self.fallbacks.get(terminal).copied().unwrap_or(&[])
    }

    /// Whether `token` is text that is no token of the grammar.
    pub(crate) fn is_invalid(&self, token: Token) -> bool {
        token.terminal >= self.terminals.len()
    }

    pub(crate) fn is_closer(&self, terminal: usize) -> bool {
        self.closing_terminals.binary_search(&(terminal as u32)).is_ok()
    }

    pub(crate) fn is_opener(&self, terminal: usize) -> bool {
        self.opening_terminals.binary_search(&(terminal as u32)).is_ok()
    }

    pub(crate) fn is_separator(&self, terminal: usize) -> bool {
        self.separators.contains(&(terminal as u32))
    }

    /// The state after `nonterminal` in `state`.
    #[inline(always)]
    pub fn goto(&self, state: usize, nonterminal: usize) -> usize {
        self.goto.get(nonterminal, state)
    }
}

/// A cell of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The token cannot stand here.
    Error,
    /// The input is a sentence.
    Accept,
    /// Reduce by this production.
    Reduce(usize),
    /// Take the token and go to this state.
    Shift(usize),
}

impl Action {
    const FIRST_REDUCE: usize = 2;

    /// The cell's value: 0 is an error, 1 accepts, then come the productions, then the states.
    pub const fn encode(self, productions: usize) -> usize {
        match self {
            Action::Error => 0,
            Action::Accept => 1,
            Action::Reduce(production) => Self::FIRST_REDUCE + production,
            Action::Shift(state) => Self::FIRST_REDUCE + productions + state,
        }
    }

    /// The reverse of [`Action::encode`].
    #[inline(always)]
    pub fn decode(cell: usize, productions: usize) -> Action {
        if cell >= Self::FIRST_REDUCE + productions {
            Action::Shift(cell - Self::FIRST_REDUCE - productions)
        } else if cell >= Self::FIRST_REDUCE {
            Action::Reduce(cell - Self::FIRST_REDUCE)
        } else if cell == 1 {
            Action::Accept
        } else {
            Action::Error
        }
    }
}

/// One of the tokens that a token falls back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Its terminal.
    pub terminal: usize,
    /// How much of the text it takes. The last piece takes all that is left.
    pub length: usize,
}

/// What errors say about a terminal.
#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub(crate) name: &'static str,
    pub(crate) literal: Option<&'static str>,
    /// Whether a repair that inserts it would have to make up its text or value.
    pub(crate) has_value: bool,
}

impl Terminal {
    /// A token whose text varies.
    pub const fn named(name: &'static str) -> Self {
        Terminal { name, literal: None, has_value: true }
    }

    /// A token that is always `text`.
    pub const fn literal(name: &'static str, text: &'static str) -> Self {
        Terminal { name, literal: Some(text), has_value: false }
    }

    /// The same token from the user's lexer, where having a value is a matter of its declaration.
    #[must_use]
    pub const fn with_value(self, has_value: bool) -> Self {
        Terminal { has_value, ..self }
    }
}

/// A state in which the top symbol closes a construct, and how many symbols below it the opener is.
/// If the symbol there is no token with a fixed text, the opener is the nearest such below it.
#[derive(Clone, Copy, Debug)]
pub struct Closer(pub u32, pub u32);

/// A rule that messages name in place of the tokens that begin it.
#[derive(Clone, Copy, Debug)]
pub struct NamedRule<'a> {
    /// Its display name.
    pub name: &'static str,
    /// The terminals that it can begin with, in order.
    pub first: &'a [u32],
    /// The states in which it can begin, in order.
    pub states: &'a [u32],
}

impl NamedRule<'_> {
    pub(crate) fn begins(&self, state: usize, terminal: usize) -> bool {
        self.first.binary_search(&(terminal as u32)).is_ok()
            && self.states.binary_search(&(state as u32)).is_ok()
    }
}
