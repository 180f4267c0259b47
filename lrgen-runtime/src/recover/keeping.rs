//! Recovery that gives the wrong tokens of the user's lexer back.

use alloc::vec::Vec;

use super::actions::Recover;
use super::from_tokens::recover_session;
use super::parts::Parts;

use crate::driver::Handle;
use crate::error::ParseError;
use crate::external::{Classifier, Keeper, Lexeme, LexerFault, Pending, Session, TokenError};
use crate::tables::Tables;

/// Whether the actions hold a value, and the errors.
type Ending<T, E> = (bool, Vec<TokenError<T, E>>);

/// Parses the rest of a `session` from `lexemes`, through any errors. Only wrong tokens are
/// cloned, since a repair may keep them.
#[inline(always)]
pub fn recover_rest<A: Recover + Classifier<Token: Clone>, L: Lexeme<A::Token>>(
    tables: &Tables<'_>,
    session: Session,
    actions: &mut A,
    lexemes: impl IntoIterator<Item = L>,
    fault: impl Fn(L::Error) -> LexerFault<A::Error>,
    text: Option<&[u8]>,
) -> Ending<A::Token, A::Error> {
    let mut keeper = Keeper::new(actions, Some(Clone::clone));
    let tokens = lexemes.into_iter().map(|lexeme| Pending::read(lexeme, &fault));
    let recovered = recover_session(tables, session, tokens, text, &mut keeper);
    let errors = recovered.errors.into_iter().enumerate();
    (recovered.has_value, errors.map(|(number, error)| keeper.attach(number, error)).collect())
}

impl<A: Recover + Classifier> Recover for Keeper<'_, A> {
    const IS_PURE: bool = A::IS_PURE;

    fn discard(&mut self, state: usize) {
        self.actions.discard(state);
    }

    fn caught(&mut self, error: ParseError) {
        self.actions.caught(error);
    }

    #[inline(always)]
    fn has_parts(production: usize) -> bool {
        A::has_parts(production)
    }

    fn reduce_parts(&mut self, production: usize, handle: Handle<'_>, parts: &mut Parts<A::Error>) {
        self.actions.reduce_parts(production, handle, parts);
    }
}
