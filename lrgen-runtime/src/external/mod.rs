//! Parses tokens from the user's own lexer.

mod either;
mod keeper;
mod lexeme;
mod located;
mod locations;
mod session;
mod token_error;
mod values;

pub use either::{ErrorType, LexemeOf, OtherError};
pub use keeper::{Classifier, offer, parse_rest};
pub(crate) use keeper::{Keeper, Pending};
pub use lexeme::{Lexeme, LexerFault};
pub use located::LocatedLexeme;
pub use locations::{LocatedSpan, Locations};
pub use session::{Session, parse_tokens};
pub use token_error::TokenError;
pub(crate) use values::value_after_fallbacks;
pub use values::{Classified, Consumer, Fate, Read};
