//! Recovery with the user's own lexer.
//!
//! Its tokens cannot be read twice, so the parse up to the first error keeps the latest of them. It
//! reads no further ahead than the plain parse does.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::Fuse;
use core::mem;

use super::actions::{InParts, Recover, Recovered};
use super::history::History;
use super::input::{Ahead, Content, Item, Source, TokenHooks};
use super::recovery::Recovery;
use super::tolerant::Tolerant;
use crate::driver::{Halt, Stack};
use crate::external::{Consumer, Fate, Read, Session, value_after_fallbacks};
use crate::lexer::Token;
use crate::tables::Tables;

/// The fewest tokens that are kept. With the text, they also tell which opener lost its closer.
const KEPT_TOKENS: usize = 256;
const KEPT_TOKENS_WITH_TEXT: usize = 16_384;
/// When passing over the rest of the input, a lexer that fails this often in a row is taken to
/// fail forever.
const MOST_ERRORS_IN_A_ROW: usize = 1_000;

/// Parses the tokens of the user's lexer from the start state `entry`, through any errors.
#[inline(always)]
pub fn recover_tokens<A: Recover + Consumer>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
    actions: &mut A,
) -> Recovered<A::Error> {
    recover_tokens_in(tables, entry, tokens, None, actions)
}

/// Like [`recover_tokens`], with the `text` that the lexer reads, if the caller has lent it.
#[inline(always)]
pub fn recover_tokens_in<A: Recover + Consumer>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
    text: Option<&[u8]>,
    actions: &mut A,
) -> Recovered<A::Error> {
    recover_session(tables, Session::new(entry), tokens, text, actions)
}

/// Like [`recover_tokens_in`], after the tokens that `session` has taken. No repair touches those.
#[inline(always)]
pub(super) fn recover_session<A: Recover + Consumer>(
    tables: &Tables<'_>,
    session: Session,
    tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
    text: Option<&[u8]>,
    actions: &mut A,
) -> Recovered<A::Error> {
    let end = session.end;
    if let Err(error) = session.check_unbroken(end..end) {
        return Recovered { has_value: false, errors: vec![error], length: end };
    }
    let mut source = TokenSource { tokens: tokens.fuse(), end, invalid: tables.terminals.len() };
    let mut stack = session.stack;
    let mut earlier = Vec::new();
    let size = if text.is_some() { KEPT_TOKENS_WITH_TEXT } else { KEPT_TOKENS };
    let mut recent = Recent::new(size, stack.stack());
    let mut pieces = Vec::new();
    let (item, halt) = loop {
        let piece = if tables.fallbacks.is_empty() { None } else { pieces.pop() };
        let Item { token: read, content } = match piece {
            Some(token) => Item { token, content: Content::Value(A::Value::default()) },
            None => source.read(),
        };
        let Content::Value(mut value) = content else {
            break (Item { token: read, content }, Halt::Rejected);
        };
        let Some(token) = stack.check(tables, read, &mut pieces) else {
            break (Item { token: read, content: Content::Value(value) }, Halt::Rejected);
        };
        let outcome = stack.feed(tables, token, &mut InParts { actions, earlier: &mut earlier });
        if !tables.fallbacks.is_empty() && !pieces.is_empty() {
            actions.note(Fate::Split, &mut value);
        }
        let value = value_after_fallbacks::<A>(tables, read.terminal, token.terminal, value);
        match outcome {
            Ok(()) => actions.store(value),
            Err(Halt::Accepted) => return Recovered::without_errors(token.end),
            Err(halt) => break (Item { token, content: Content::Value(value) }, halt),
        }
        recent.push(token, stack.stack());
    };

    let history = recent.into_history(tables, stack.stack().frames()[0].state, text);
    // A copy, so that the loop above can keep its own in registers.
    let mut source = TokenSource { ..source };
    let mut ahead = Ahead::new(&mut source);
    ahead.put_back_pieces(pieces);
    ahead.put_back(item.token, item.content);
    let store = |actions: &mut A, tables: &Tables<'_>, read, shifted, value| {
        actions.store(value_after_fallbacks::<A>(tables, read, shifted, value));
    };
    let mut parser = Tolerant::new(tables, stack, actions);
    parser.values.failures = earlier;
    Recovery::new(parser, ahead, history, TokenHooks { store, note: A::note }, false)
        .resume(halt, false)
}

/// Tokens that were shifted, and the stack before them. None stands for the start of the parse.
struct Batch {
    before: Option<Stack>,
    tokens: Vec<Token>,
}

/// The last full batch of tokens, and the one that is being filled.
struct Recent {
    older: Batch,
    newer: Batch,
    size: usize,
}

impl Recent {
    #[inline(always)]
    fn new(size: usize, stack: &Stack) -> Self {
        let batch =
            || Batch { before: (stack.top() > 0).then(|| stack.clone()), tokens: Vec::new() };
        Recent { older: batch(), newer: batch(), size }
    }

    #[inline(always)]
    fn push(&mut self, token: Token, stack: &Stack) {
        self.newer.tokens.push(token);
        // Waiting for as many tokens as frames keeps the copies of a deep stack linear.
        if self.newer.tokens.len() >= self.size && self.newer.tokens.len() > stack.top() {
            mem::swap(&mut self.older, &mut self.newer);
            self.newer.tokens.clear();
            self.newer.before = Some(stack.clone());
        }
    }

    #[cold]
    fn into_history<'a>(
        self,
        tables: &Tables<'_>,
        entry: usize,
        text: Option<&'a [u8]>,
    ) -> History<'a> {
        let before = self.older.before.unwrap_or_else(|| Stack::new(entry));
        let top = before.frames()[1..].last().copied();
        let mut history = History::new(before, text);
        // Only its place matters: what is inserted before the first token goes after this one.
        history.previous = top.map(|top| Token {
            terminal: tables.terminals.len(),
            start: top.start,
            end: top.end,
        });
        for token in self.older.tokens.into_iter().chain(self.newer.tokens) {
            history.push(tables, token);
        }
        history
    }
}

struct TokenSource<I> {
    tokens: Fuse<I>,
    /// Where the last token ended.
    end: usize,
    /// The terminal of what is no token.
    invalid: usize,
}

impl<V: Default, E, I: Iterator<Item = Read<V, E>>> TokenSource<I> {
    #[inline(always)]
    fn read(&mut self) -> Item<V, E> {
        loop {
            let (read, span) =
                self.tokens.next().unwrap_or_else(|| (Ok(Some((Tables::END, V::default()))), None));
            let span = span.unwrap_or(self.end..self.end);
            self.end = span.end;
            let (terminal, content) = match read {
                Ok(None) => continue,
                Ok(Some((terminal, value))) => (terminal, Content::Value(value)),
                Err(fault) => (self.invalid, Content::LexerError(fault)),
            };
            return Item { token: Token { terminal, start: span.start, end: span.end }, content };
        }
    }
}

impl<V: Default, E, I: Iterator<Item = Read<V, E>>> Source<V, E> for TokenSource<I> {
    fn next(&mut self) -> Item<V, E> {
        self.read()
    }

    fn skip_rest(&mut self) -> usize {
        let mut errors_in_a_row = 0;
        while errors_in_a_row < MOST_ERRORS_IN_A_ROW {
            match self.read().token.terminal {
                Tables::END => break,
                terminal if terminal == self.invalid => errors_in_a_row += 1,
                _ => errors_in_a_row = 0,
            }
        }
        self.end
    }
}
