//! Symbols, productions, and the augmented grammar that they make.

use crate::collections::bitset::BitSet;
use crate::collections::index::{Id, IdVec, id_type};

id_type! {
    /// A terminal.
    TerminalId
}
id_type! {
    /// A nonterminal.
    NonterminalId
}
id_type! {
    /// A production.
    ProductionId
}

impl TerminalId {
    /// The end of input, `$`.
    pub const END: TerminalId = TerminalId(0);
}

/// A set of terminals.
pub type TerminalSet = BitSet<TerminalId>;
/// A set of nonterminals.
pub type NonterminalSet = BitSet<NonterminalId>;

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

/// An augmented grammar: for each start symbol `S` it has a *start production* `S' -> S`, and to
/// reduce by that is to accept.
///
/// A small grammar is easiest written as [text](#impl-FromStr-for-Grammar).
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals, with `$` first.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The nonterminals, with each `S'` first.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The productions, with the start productions first.
    pub productions: IdVec<ProductionId, Production>,
    /// The number of start symbols. Each has the nonterminal, production and state of its number.
    pub starts: usize,
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// Its name.
    pub name: String,
    /// How tightly it binds.
    pub precedence: Option<Precedence>,
    /// Whether the input can hold it. If not, even LR(0) leaves its column empty.
    pub is_used: bool,
}

/// A symbol that productions define.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// Its name.
    pub name: String,
    /// The productions that have it on the left, in order.
    pub productions: Vec<ProductionId>,
}

/// `A -> α`.
#[derive(Clone, Debug)]
pub struct Production {
    /// The left-hand side, `A`.
    pub lhs: NonterminalId,
    /// The right-hand side, `α`.
    pub rhs: Vec<Symbol>,
    /// How tightly it binds; usually as its last terminal does.
    pub precedence: Option<Precedence>,
}

/// How tightly a terminal or a production binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: usize,
    /// What happens within the level.
    pub associativity: Associativity,
}

/// How operators of one precedence level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`: `a - b - c` is `(a - b) - c`.
    Left,
    /// `%right`: `a = b = c` is `a = (b = c)`.
    Right,
    /// `%nonassoc`: two in a row are a syntax error.
    NonAssociative,
    /// `%precedence`: two in a row are a conflict.
    Unspecified,
}

impl Associativity {
    /// yacc's directive, without its `%`.
    pub fn keyword(self) -> &'static str {
        match self {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssociative => "nonassoc",
            Associativity::Unspecified => "precedence",
        }
    }
}

impl Production {
    /// The nonterminals of the right-hand side.
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.rhs.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

impl Grammar {
    /// Appends `production`, and lists it under its left-hand side.
    pub fn add_production(&mut self, production: Production) {
        let lhs = production.lhs;
        let id = self.productions.push(production);
        self.nonterminals[lhs].productions.push(id);
    }

    /// Whether `production` is a start production.
    pub fn is_start(&self, production: ProductionId) -> bool {
        production.index() < self.starts
    }

    /// The number of terminals and nonterminals together.
    pub fn symbol_count(&self) -> usize {
        self.terminals.len() + self.nonterminals.len()
    }

    /// The empty set of this grammar's terminals.
    pub fn no_terminals(&self) -> TerminalSet {
        BitSet::new(self.terminals.len())
    }

    /// The set that holds only `terminal`.
    pub fn only(&self, terminal: TerminalId) -> TerminalSet {
        BitSet::of(self.terminals.len(), [terminal])
    }

    /// The precedence of the last terminal in `symbols`, which a production has by default.
    pub fn default_precedence(&self, symbols: &[Symbol]) -> Option<Precedence> {
        let last = symbols.iter().rev().find_map(|symbol| symbol.terminal())?;
        self.terminals[last].precedence
    }
}
