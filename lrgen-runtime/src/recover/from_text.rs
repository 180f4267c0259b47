//! Recovery with the generated lexer.
//!
//! The plain parse keeps nothing for it, and may run on other tables. So once that has stopped, the
//! text is parsed again without actions, up to the very reduction where it did.

use alloc::vec::Vec;

use super::actions::{InParts, Recover, Recovered, Watch};
use super::history::History;
use super::input::{Ahead, Content, Item, Source, TokenHooks};
use super::recovery::Recovery;
use super::tolerant::Tolerant;
use crate::checked::CheckedStack;
use crate::driver::{self, Failure, Halt, NoActions, Stack};
use crate::lexer::{Fault, Input, Lexer, Token, begins_token};
use crate::tables::{Action, Tables};
use crate::text::{Stop, run};

/// Parses `input` from the start state `entry`, through any errors.
#[inline]
pub fn recover<A: Recover>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Recovered<A::Error> {
    let outcome = run(tables, entry, input, actions);
    recover_after(tables, tables, entry, input, actions, outcome)
}

/// Like [`recover`], on the tables `shortcut`, for a grammar whose inlined actions can fail.
#[inline(always)]
pub fn recover_in_parts<A: Recover>(
    tables: &Tables<'_>,
    shortcut: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Recovered<A::Error> {
    let mut earlier = Vec::new();
    let outcome = run(shortcut, entry, input, &mut InParts { actions, earlier: &mut earlier });
    resume(tables, shortcut, entry, input, actions, outcome, earlier)
}

/// Goes on from the `outcome` of [`run`] with the tables `shortcut`.
pub fn recover_after<A: Recover>(
    tables: &Tables<'_>,
    shortcut: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
    outcome: Result<(), Stop<A::Error>>,
) -> Recovered<A::Error> {
    resume(tables, shortcut, entry, input, actions, outcome, Vec::new())
}

/// The same, after any `earlier` failures of the reduction that stopped the parse.
fn resume<A: Recover>(
    tables: &Tables<'_>,
    shortcut: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
    outcome: Result<(), Stop<A::Error>>,
    earlier: Vec<Failure<A::Error>>,
) -> Recovered<A::Error> {
    let Err(stop) = outcome else { return Recovered::without_errors(input.bytes().len()) };
    let mut source = TextSource { tables, input, lexer: Lexer::new(input), next: None };
    let mut ahead = Ahead::new(&mut source);
    let mut history = History::new(Stack::new(entry), Some(input.bytes()));
    let mut stack = CheckedStack::new(entry);
    let mut plain_stack = matches!(stop, Stop::Failed(..)).then(|| Stack::new(entry));
    let fits = loop {
        let mut pieces = Vec::new();
        let Some(token) = stack.check(tables, ahead.peek(0), &mut pieces) else { break false };
        ahead.pop();
        ahead.put_back_pieces(pieces);
        if Some(token) == stop.token() {
            ahead.put_back(token, Content::Value(()));
            break true;
        }
        _ = stack.feed(tables, token, &mut NoActions);
        history.push(tables, token);
        if let Some(plain_stack) = &mut plain_stack {
            _ = driver::feed(shortcut, plain_stack, token, &mut NoActions);
        }
    };

    let mut failed = plain_stack.and_then(|before| failed_reduction(shortcut, before, &stop));
    let is_before_failure = |production, _: &Stack| match &mut failed {
        Some((failed, earlier)) if *failed == production => {
            earlier.checked_sub(1).map(|fewer| *earlier = fewer).is_some()
        }
        _ => true,
    };
    _ = stack.feed(tables, ahead.peek(0), &mut Watch(is_before_failure));
    let halt = match stop {
        Stop::Rejected => Halt::Rejected,
        Stop::TooDeep(_) => Halt::TooDeep,
        Stop::Failed(.., failure) => Halt::Failed(failure),
    };

    let mut parser = Tolerant::new(tables, stack, actions);
    parser.values.failures = earlier;
    let hooks = TokenHooks { store: |_, _, _, _, ()| {}, note: |_, _, ()| {} };
    Recovery::new(parser, ahead, history, hooks, true).resume(halt, !fits)
}

/// The production whose action failed, and how often the same token had caused a reduction by it
/// before. `stack` is the plain parser's from before that token.
fn failed_reduction<E>(
    shortcut: &Tables<'_>,
    mut stack: Stack,
    stop: &Stop<E>,
) -> Option<(usize, usize)> {
    let Stop::Failed(token, stopped, _) = stop else { return None };
    let Action::Reduce(failed) = shortcut.action(stopped.state(), token.terminal) else {
        return None;
    };
    let mut earlier = 0;
    let count = |production, stack: &Stack| {
        let is_there = stack.has_states_of(stopped);
        earlier += usize::from(production == failed && !is_there);
        !is_there
    };
    _ = driver::feed(shortcut, &mut stack, *token, &mut Watch(count));
    Some((failed, earlier))
}

struct TextSource<'a> {
    tables: &'a Tables<'a>,
    input: Input<'a>,
    lexer: Lexer<'a>,
    /// What was read to find the end of a row of stray characters.
    next: Option<(Token, Option<Fault>)>,
}

impl TextSource<'_> {
    fn read(&mut self) -> (Token, Option<Fault>) {
        self.next.take().unwrap_or_else(|| {
            let token = self.lexer.next(&self.tables.lexer);
            (token, self.tables.is_invalid(token).then(|| self.lexer.fault()))
        })
    }

    /// Whether this is a character that no token begins with, or part of a word that is no token.
    fn is_stray(&self, (token, fault): (Token, Option<Fault>)) -> bool {
        let Some(Fault::Stuck { mode }) = fault else { return false };
        let input = self.input.bytes();
        !begins_token(&self.tables.lexer, mode, input, token.start)
            || input[token.start..token.end].iter().all(u8::is_ascii_alphabetic)
    }
}

impl<E> Source<(), E> for TextSource<'_> {
    fn next(&mut self) -> Item<(), E> {
        let (mut token, fault) = self.read();
        // A row of stray characters is one mistake.
        while self.next.is_none() && self.is_stray((token, fault)) {
            let next = self.read();
            if next.0.start == token.end && self.is_stray(next) {
                token.end = next.0.end;
            } else {
                self.next = Some(next);
            }
        }
        Item { token, content: fault.map_or(Content::Value(()), Content::Invalid) }
    }

    fn unclosed(&mut self, wrong: Token) -> Option<(Token, Fault)> {
        self.lexer.unclosed(&self.tables.lexer, wrong)
    }

    fn restart(&mut self, offset: usize) -> bool {
        // Nothing says which mode the lexer was in at that offset.
        let has_one_mode = self.tables.lexer.modes.len() == 1;
        if has_one_mode {
            (self.lexer, self.next) = (Lexer::at(self.input, offset), None);
        }
        has_one_mode
    }

    fn skip_rest(&mut self) -> usize {
        let end = self.input.bytes().len();
        (self.lexer, self.next) = (Lexer::at(self.input, end), None);
        end
    }
}
