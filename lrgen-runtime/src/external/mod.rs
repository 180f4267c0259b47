//! Parses tokens from the user's own lexer.

mod lexeme;
mod session;
mod values;

pub use lexeme::{Lexeme, LexerFault};
pub use session::{Session, parse_tokens};
pub(crate) use values::value_after_fallbacks;
pub use values::{Classified, Consumer, Read};
