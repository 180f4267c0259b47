//! Context-free grammars: bare productions and precedence.

mod by_symbol;
mod inline;
mod notation;
mod productions;
mod spelling;

pub(crate) use by_symbol::BySymbol;
pub use inline::inline;
pub use notation::NotationError;
pub use productions::{
    Associativity, Grammar, Nonterminal, NonterminalId, NonterminalSet, Precedence, Production,
    ProductionId, Symbol, Terminal, TerminalId, TerminalSet,
};
