//! Context-free grammars: bare productions and precedence.

mod inline;
mod notation;
mod productions;
mod spelling;

pub use inline::inline;
pub use notation::NotationError;
pub use productions::{
    Associativity, Grammar, Nonterminal, NonterminalId, NonterminalSet, Precedence, Production,
    ProductionId, Symbol, Terminal, TerminalId, TerminalSet,
};
