//! Keeps each token whole until it is shifted, so that a wrong one can be given back.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::lexeme::{Lexeme, LexerFault};
use super::session::Session;
use super::token_error::TokenError;
use super::values::{Classified, Consumer, Fate, Read};
use crate::driver::{Actions, Failure, Stack};
use crate::error::{ErrorKind, ParseError};
use crate::lexer::Token;
use crate::tables::Tables;

/// Actions that can tell a token's terminal before they take its value.
pub trait Classifier: Consumer {
    /// The user's type of tokens.
    type Token;

    /// The terminal of `token`. `None` if it is skipped.
    fn terminal(token: &Self::Token) -> Option<usize>;

    /// The value of `token`.
    fn value(token: Self::Token) -> Self::Value;
}

/// A token that has been read but not shifted.
pub(crate) enum Pending<A: Classifier> {
    Whole(A::Token),
    Value(A::Value),
}

impl<A: Classifier> Default for Pending<A> {
    #[inline(always)]
    fn default() -> Self {
        Pending::Value(A::Value::default())
    }
}

impl<A: Classifier> Pending<A> {
    #[inline(always)]
    fn classify(token: A::Token) -> Classified<Self> {
        A::terminal(&token).map(|terminal| (terminal, Pending::Whole(token)))
    }

    #[inline(always)]
    pub fn read<L: Lexeme<A::Token>>(
        lexeme: L,
        fault: impl FnOnce(L::Error) -> LexerFault<A::Error>,
    ) -> Read<Self, A::Error> {
        let (token, span) = lexeme.into_parts();
        (token.map(Self::classify).map_err(fault), span)
    }

    #[inline(always)]
    fn into_value(self) -> A::Value {
        match self {
            Pending::Whole(token) => A::value(token),
            Pending::Value(value) => value,
        }
    }
}

type CloneFn<T> = fn(&T) -> T;

/// Stands between the parser and the `actions`, and collects the wrong tokens.
pub(crate) struct Keeper<'a, A: Classifier> {
    pub actions: &'a mut A,
    /// For a parse that may still need a token after its error.
    clone: Option<CloneFn<A::Token>>,
    /// The last token that was split. An error at one of its pieces gives it back.
    split: Pending<A>,
    /// The tokens, by the numbers of their errors.
    wrong: Vec<Option<A::Token>>,
}

impl<'a, A: Classifier> Keeper<'a, A> {
    #[inline(always)]
    pub fn new(actions: &'a mut A, clone: Option<CloneFn<A::Token>>) -> Self {
        Keeper { actions, clone, split: Pending::default(), wrong: Vec::new() }
    }

    /// Gives the error with this `number` its token.
    #[cold]
    pub fn attach(
        &mut self,
        number: usize,
        error: ParseError<A::Error>,
    ) -> TokenError<A::Token, A::Error> {
        let token = self.wrong.get_mut(number).and_then(Option::take);
        let token = token.filter(|_| error.kind() == ErrorKind::UnexpectedToken);
        TokenError { token, location: error.span(), error }
    }
}

impl<A: Classifier> Actions for Keeper<'_, A> {
    type Error = A::Error;

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables<'_>,
        production: usize,
        stack: &mut Stack,
        next: Token,
    ) -> Result<(), Failure<A::Error>> {
        self.actions.reduce(tables, production, stack, next)
    }
}

impl<A: Classifier> Consumer for Keeper<'_, A> {
    type Value = Pending<A>;

    #[inline(always)]
    fn store(&mut self, pending: Pending<A>) {
        self.actions.store(pending.into_value());
    }

    fn fall_back(terminal: usize, pending: Pending<A>) -> Pending<A> {
        Pending::Value(A::fall_back(terminal, pending.into_value()))
    }

    fn note(&mut self, fate: Fate, pending: &mut Pending<A>) {
        let is_whole = matches!(pending, Pending::Whole(_));
        match fate {
            // The pieces have no use for the token.
            Fate::Split if is_whole => self.split = mem::take(pending),
            Fate::Split => {}
            Fate::Rejected { error } => {
                let holder = if is_whole { pending } else { &mut self.split };
                let Pending::Whole(token) = mem::take(holder) else { return };
                if let Some(clone) = self.clone {
                    *holder = Pending::Whole(clone(&token));
                }
                self.wrong.resize_with(error, || None);
                self.wrong.push(Some(token));
            }
        }
    }
}

/// Like [`Session::feed`], but gives a wrong token back.
///
/// # Errors
///
/// If the token cannot stand here, which changes nothing, or if an action fails.
#[inline(always)]
pub fn offer<A: Classifier>(
    tables: &Tables<'_>,
    session: &mut Session,
    actions: &mut A,
    token: A::Token,
    span: Range<usize>,
) -> Result<(), TokenError<A::Token, A::Error>> {
    let mut keeper = Keeper::new(actions, None);
    let outcome = session.feed(tables, &mut keeper, Pending::classify(token), span);
    outcome.map_err(|error| keeper.attach(0, error))
}

/// Parses the rest of a `session` from `lexemes`, and gives a wrong token back.
///
/// # Errors
///
/// At the first error of the lexer, wrong token, or failed action.
#[inline(always)]
pub fn parse_rest<A: Classifier, L: Lexeme<A::Token>>(
    tables: &Tables<'_>,
    session: Session,
    actions: &mut A,
    lexemes: impl IntoIterator<Item = L>,
    fault: impl Fn(L::Error) -> LexerFault<A::Error>,
) -> Result<(), TokenError<A::Token, A::Error>> {
    let mut keeper = Keeper::new(actions, None);
    let tokens = lexemes.into_iter().map(|lexeme| Pending::read(lexeme, &fault));
    session.finish(tables, tokens, &mut keeper).map(|_| ()).map_err(|error| keeper.attach(0, error))
}
