//! Parses on after an error, and reports them all. Nothing here is in a program that never asks.
//!
//! At an error, in this order:
//!
//! 1. an `error` production takes over, if one applies ([`catch`]);
//! 2. the input is mended by a cheapest set of insertions and deletions ([`search`]);
//! 3. input is skipped until parsing can go on ([`catch`]).
//!
//! The real stack runs a few tokens behind a trial parse, so that a repair can begin before the
//! token at which the mistake came to light. All searching spends steps from a store that each
//! token of input adds to, which keeps the whole linear and its results the same on every run.

mod ahead;
mod catch;
mod commit;
mod limited;
mod search;
mod suggest;

use alloc::vec::Vec;

use crate::checked::CheckedStack;
use crate::driver::Actions;
use crate::error::{Origin, ParseError};
use crate::external::{Consumer, Read, value_after_fallbacks};
use crate::lexer::{Input, Token};
use crate::tables::Tables;
use ahead::Ahead;
use limited::{Cursor, Limited};
use search::Step;
use suggest::Edit;

/// How many tokens the trial parse checks at a time.
const BATCH: usize = 256;
/// How many tokens the real stack stays behind it.
const LAG: usize = 24;
/// The steps in store at first, what each token adds, and the least and most for one error.
const FIRST_STEPS: usize = 4_000_000;
const STEPS_PER_TOKEN: usize = 32;
const FEWEST_STEPS: usize = 300;
const MOST_STEPS: usize = 600_000;

/// Actions that can follow a parse through its errors.
pub trait Recover: Actions {
    /// Whether a reduction needs the values of its symbols, and so cannot run without them.
    const NEEDS_VALUES: bool = true;

    /// The top symbol, which led to `state`, leaves the stack without being reduced.
    fn discard(&mut self, state: usize);

    /// The symbol `error` has just been shifted for `error`.
    fn caught(&mut self, _error: ParseError) {}

    /// The token that has just been shifted is not in the input.
    fn inserted(&mut self) {}

    /// A token of the input is passed over.
    fn skipped(&mut self, _token: Token) {}
}

/// How a parse with recovery ended.
#[derive(Debug)]
pub struct Recovered<E> {
    /// Whether the actions hold the value of the whole input.
    pub has_value: bool,
    /// The errors, in the order in which they were found.
    pub errors: Vec<ParseError<E>>,
    /// Where the input ends.
    pub length: usize,
}

/// Parses `input` from the start state `entry`, through any errors.
pub fn recover<A: Recover>(
    tables: &Tables<'_>,
    entry: usize,
    input: Input<'_>,
    actions: &mut A,
) -> Recovered<A::Error> {
    let mut source = ahead::of_text(tables, input);
    Recovery::new(
        tables,
        entry,
        Some(input.bytes()),
        Ahead::new(&mut source),
        actions,
        |_, _, _, _, ()| {},
    )
    .run()
}

/// Parses the tokens of the user's lexer from the start state `entry`, through any errors.
pub fn recover_tokens<A: Recover + Consumer>(
    tables: &Tables<'_>,
    entry: usize,
    tokens: impl Iterator<Item = Read<A::Value, A::Error>>,
    actions: &mut A,
) -> Recovered<A::Error> {
    let mut source = ahead::of_tokens(tables, tokens);
    let store = |actions: &mut A, tables: &Tables<'_>, read, shifted, value| {
        actions.store(value_after_fallbacks::<A>(tables, read, shifted, value));
    };
    Recovery::new(tables, entry, None, Ahead::new(&mut source), actions, store).run()
}

/// Why a parse with recovery ends.
enum End {
    Accepted,
    /// A limit was reached, or the input ended where nothing could be saved.
    GaveUp,
}

type Flow<T = ()> = Result<T, End>;

/// Keeps the value of a token that was read as one terminal and shifted as another, or the same.
type Store<A, V> = fn(&mut A, &Tables<'_>, usize, usize, V);

struct Recovery<'a, A: Actions, V> {
    tables: &'a Tables<'a>,
    /// The input, if the generated lexer reads it.
    text: Option<&'a [u8]>,
    ahead: Ahead<'a, V, A::Error>,
    actions: &'a mut A,
    store: Store<A, V>,
    stack: CheckedStack,
    /// The frames that have no value, lowest first.
    valueless: Vec<usize>,
    /// Whether any frame has ever been without its value.
    lacks_value: bool,
    errors: Vec<ParseError<A::Error>>,
    /// The last token of the input that was shifted.
    previous: Option<Token>,
    /// Where the last token that was shifted or skipped ends.
    position: usize,
    steps: usize,
}

impl<'a, A: Recover, V: Default> Recovery<'a, A, V> {
    fn new(
        tables: &'a Tables<'a>,
        entry: usize,
        text: Option<&'a [u8]>,
        ahead: Ahead<'a, V, A::Error>,
        actions: &'a mut A,
        store: Store<A, V>,
    ) -> Self {
        Recovery {
            tables,
            text,
            ahead,
            actions,
            store,
            stack: CheckedStack::new(entry),
            valueless: Vec::new(),
            lacks_value: false,
            errors: Vec::new(),
            previous: None,
            position: 0,
            steps: FIRST_STEPS,
        }
    }

    fn run(mut self) -> Recovered<A::Error> {
        let end = loop {
            if let Err(end) = self.advance() {
                break end;
            }
        };
        if matches!(end, End::GaveUp) && !A::NEEDS_VALUES {
            self.abandon_rest();
        }
        let has_value = matches!(end, End::Accepted) && !self.lacks_value;
        Recovered { has_value, errors: self.errors, length: self.ahead.get(0).token.end }
    }

    /// Parses some tokens, or deals with one error.
    fn advance(&mut self) -> Flow {
        let (path, is_certain) = self.scout();
        let clear = path.len() - 1;
        if clear > LAG {
            return self.shift_many(clear - LAG);
        }
        if is_certain && self.tables.error_terminal.is_none() {
            return self.mend(&path);
        }
        self.shift_many(clear)?;
        if !self.ahead.get(0).strays.is_empty() {
            return self.after_strays();
        }
        if self.shift_next()? {
            return Ok(());
        }
        let start = self.stack.trial(self.tables).start();
        self.mend(&[start.into()])
    }

    /// The stack before each of the next tokens, as far as they can be shifted, and whether the one
    /// after those is certainly an error. If not, the real stack must try it.
    fn scout(&mut self) -> (Vec<Cursor>, bool) {
        let mut trial = Limited { trial: self.stack.trial(self.tables), steps: usize::MAX };
        let mut path = alloc::vec![Cursor::from(trial.trial.start())];
        while path.len() <= BATCH {
            let next = self.ahead.get(path.len() - 1);
            if !next.strays.is_empty() {
                break;
            }
            match trial.take(path[path.len() - 1], next.token.terminal) {
                Some(cursor) if !cursor.has_accepted => path.push(cursor),
                Some(_) => break,
                None => {
                    return (path, self.tables.fallback(next.token.terminal).is_empty());
                }
            }
        }
        (path, false)
    }

    /// Deals with the syntax error at the end of `path`.
    fn mend(&mut self, path: &[Cursor]) -> Flow {
        let at = path.len() - 1;
        let expected = self.stack.trial(self.tables).expected(path[at].stack);
        let token = self.ahead.get(at).token;
        let origin = self.text.map_or(Origin::External, |input| Origin::Text {
            input,
            previous: None,
            fault: None,
        });
        let mut error = ParseError::syntax(self.tables, &origin, token, &expected);

        if let Some(catch) = self.find_catch() {
            self.report(error.clone().widen())?;
            return self.catch(catch, error, token.start);
        }
        let Some(steps) = self.search(path, true) else {
            self.shift_many(at)?;
            self.report(error.widen())?;
            return self.skip_ahead();
        };
        let unchanged = steps.iter().take_while(|step| matches!(step, Step::Shift)).count();
        self.shift_many(unchanged)?;
        error.suggest(self.tables, self.text, token, &expected, &self.edits(&steps[unchanged..]));
        self.report(error.widen())?;
        self.apply(&steps[unchanged..])
    }

    /// Reports the text before the next token that is no token. What must be mended right after it
    /// is part of the same mistake.
    fn after_strays(&mut self) -> Flow {
        let first = self.errors.len();
        self.skip_strays()?;
        if let Some(catch) = self.find_catch() {
            let error = self.errors[first].without_cause();
            let start = error.span().start;
            return self.catch(catch, error, start);
        }
        let start = self.stack.trial(self.tables).start();
        let Some(steps) = self.search(&[start.into()], false) else {
            return self.skip_ahead();
        };
        let edits = self.edits(&steps);
        if let Some(error) = self.errors.last_mut() {
            error.add_repairs(self.tables, &edits);
        }
        self.apply(&steps)
    }

    fn search(&mut self, path: &[Cursor], may_back_up: bool) -> Option<Vec<Step>> {
        let allowance = self.allowance();
        let mut trial = Limited { trial: self.stack.trial(self.tables), steps: 0 };
        let (steps, spent) = search::repair(
            &mut trial,
            &mut |index| self.ahead.get(index).token.terminal,
            path,
            may_back_up,
            allowance,
        );
        self.steps = self.steps.saturating_sub(spent);
        steps
    }

    /// The steps that one search may take. Closing a deep stack takes some for each frame.
    fn allowance(&self) -> usize {
        self.steps.clamp(FEWEST_STEPS, MOST_STEPS + 4 * self.stack.stack().top())
    }

    /// The insertions and deletions among `steps`, with their places.
    fn edits(&mut self, steps: &[Step]) -> Vec<Edit> {
        let (mut edits, mut index, mut position) = (Vec::new(), 0, self.position);
        for &step in steps {
            let next = self.ahead.get(index).token;
            match step {
                Step::Insert(terminal) => {
                    edits.push(Edit { inserted: Some(terminal), position, next })
                }
                Step::Delete => edits.push(Edit { inserted: None, position, next }),
                Step::Shift => {}
            }
            if !matches!(step, Step::Insert(_)) {
                (index, position) = (index + 1, next.end);
            }
        }
        edits
    }

    fn apply(&mut self, steps: &[Step]) -> Flow {
        steps.iter().try_for_each(|&step| match step {
            Step::Shift => self.shift_many(1),
            Step::Insert(terminal) => self.insert(terminal),
            Step::Delete => self.skip_next(),
        })
    }

    fn report(&mut self, error: ParseError<A::Error>) -> Flow {
        if self.errors.len() >= self.tables.max_errors {
            return Err(End::GaveUp);
        }
        self.errors.push(error);
        Ok(())
    }
}
