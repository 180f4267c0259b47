//! The loop that parses from the first error to the end.

use alloc::vec::Vec;
use core::mem;

use super::actions::{Recover, Recovered};
use super::advice::Advice;
use super::history::History;
use super::input::{Ahead, Content, Item, TokenHooks};
use super::repair::{self, Change, Repair};
use super::runaway::{self, Runaway};
use super::site::Site;
use super::skip::{Catch, find_catch, find_resumption};
use super::take_back::{Target, take_back};
use super::tolerant::Tolerant;
use crate::driver::Halt;
use crate::error::{Origin, ParseError, locate};
use crate::external::Fate;
use crate::lexer::{Fault, Token};
use crate::tables::Tables;
use crate::trial::Expectation;

/// The steps in store at first, what each token adds, and the least and most for one search.
const FIRST_STEPS: usize = 16_000_000;
const STEPS_PER_TOKEN: usize = 100;
const FEWEST_STEPS: usize = 300;
const MOST_STEPS: usize = 300_000;
/// One search takes at most this part of the store, which leaves some for later errors.
const SEARCHES_IN_STORE: usize = 16;
/// What a search may take beyond that for each frame, which it may have to close.
const STEPS_PER_FRAME: usize = 200;
/// How many tokens are read to judge a repair. An unmatched `end` may show only much later.
const LOOKAHEAD: usize = 16_384;
/// The same for a lexer that may depend on actions, which cannot run until the repair is chosen.
const CAUTIOUS_LOOKAHEAD: usize = 16;
/// To see whether invalid text is the unfinished end of the token before it, the rest of the input
/// is read again. After the first error that is done only this near the end, to stay linear.
const REREAD_BYTES: usize = 256;

/// Why a parse with recovery ends.
enum End {
    Accepted,
    /// A limit was reached, or nothing could be saved.
    GaveUp,
}

type Flow = Result<(), End>;

/// How to go on after an error.
enum Plan {
    Catch(Catch),
    Repair(Repair),
    SkipAhead,
}

pub(super) struct Recovery<'a, A: Recover, V> {
    tables: &'a Tables<'a>,
    parser: Tolerant<'a, A>,
    ahead: Ahead<'a, V, A::Error>,
    history: History<'a>,
    hooks: TokenHooks<A, V>,
    has_generated_lexer: bool,
    /// The next token, if it is wrong and the plain parse has made the reductions that it calls for.
    rejected: Option<Token>,
    errors: Vec<ParseError<A::Error>>,
    steps: usize,
}

impl<'a, A: Recover, V: Default> Recovery<'a, A, V> {
    pub fn new(
        parser: Tolerant<'a, A>,
        ahead: Ahead<'a, V, A::Error>,
        history: History<'a>,
        hooks: TokenHooks<A, V>,
        has_generated_lexer: bool,
    ) -> Self {
        Recovery {
            tables: parser.tables,
            parser,
            ahead,
            history,
            hooks,
            has_generated_lexer,
            rejected: None,
            errors: Vec::new(),
            steps: FIRST_STEPS,
        }
    }

    /// Parses to the end from where the plain parse came to a `halt`. If it fed the driver a wrong
    /// token unchecked, that one `is_rejected`.
    #[cold]
    #[inline(never)]
    pub fn resume(mut self, halt: Halt<A::Error>, is_rejected: bool) -> Recovered<A::Error> {
        let next = self.ahead.peek(0);
        if let Halt::Failed(failure) = halt {
            self.parser.pass_failure(failure, next);
        }
        let mut flow = if is_rejected {
            _ = self.parser.feed(next);
            self.rejected = Some(next);
            self.mend()
        } else {
            Ok(())
        };
        while flow.is_ok() {
            flow = self.shift().and_then(|shifted| shifted.map_or_else(|| self.mend(), |_| Ok(())));
        }

        let has_accepted = matches!(flow, Err(End::Accepted));
        let Token { start, mut end, .. } = self.ahead.peek(0);
        if !has_accepted && !A::NEEDS_VALUES {
            // A tree holds all of the input.
            end = self.ahead.skip_rest();
            let rest = Token { terminal: self.tables.terminals.len(), start, end };
            if start < end {
                self.parser.values.actions.skipped(rest);
            }
        }
        if let Some(text) = self.history.layout.text() {
            locate(&mut self.errors, text);
        }
        let has_value = has_accepted && self.parser.has_value();
        Recovered { has_value, errors: self.errors, length: end }
    }

    /// Shifts the next token, which is known to fit, with all its pieces.
    fn shift_whole(&mut self) -> Flow {
        let mut left = 1;
        while left > 0 {
            left = left - 1 + self.shift()?.ok_or(End::GaveUp)?;
        }
        Ok(())
    }

    /// Shifts the next token or its first piece, and gives how many more it has. None if it is wrong.
    fn shift(&mut self) -> Result<Option<usize>, End> {
        let (read, mut pieces) = (self.ahead.peek(0), Vec::new());
        let Some(token) = self.parser.stack.check(self.tables, read, &mut pieces) else {
            return Ok(None);
        };
        self.feed(token)?;
        match self.ahead.pop().content {
            Content::Value(mut value) => {
                let actions = &mut *self.parser.values.actions;
                if !pieces.is_empty() {
                    (self.hooks.note)(actions, Fate::Split, &mut value);
                }
                (self.hooks.store)(actions, self.tables, read.terminal, token.terminal, value);
            }
            _ => self.parser.mark_valueless(self.parser.height() - 1),
        }
        self.ahead.put_back_pieces(pieces.iter().copied());
        self.history.push(self.tables, token);
        self.steps += STEPS_PER_TOKEN;
        self.report_failures().map(|()| Some(pieces.len()))
    }

    /// Feeds the real parser a token that fits. Unless that ends the parse, the caller must report
    /// the failures.
    fn feed(&mut self, token: Token) -> Flow {
        let Err(halt) = self.parser.feed(token) else { return Ok(()) };
        self.report_failures()?;
        match halt {
            Halt::Accepted => return Err(End::Accepted),
            Halt::TooDeep => self.report(ParseError::too_deep(self.tables, token))?,
            Halt::Rejected => {}
        }
        Err(End::GaveUp)
    }

    /// Deals with the error at the next token.
    fn mend(&mut self) -> Flow {
        self.history.draw_near(self.tables);
        self.blame_unclosed_text();
        let false_end = self.cut_runaway_string();
        let wrong = self.ahead.peek(0);
        let is_at_limit = self.errors.len() >= self.tables.max_errors;
        let may_back_up = self.errors.is_empty() || self.steps > 4 * self.parser.height();
        let (expected, plan) = self.search(|site, allowance| {
            let expected = site.trial.expected(site.stacks[site.wrong]);
            (expected, (!is_at_limit).then(|| plan(site, allowance, may_back_up)).flatten())
        });
        let mut error = self.describe_next(&expected);
        if let Some(end) = false_end {
            error.add_label(end - 1..end, "this was taken for its end".into());
        }
        let copy = error.without_cause();
        self.report(error)?;
        match plan.ok_or(End::GaveUp)? {
            Plan::Catch(catch) => self.catch(catch, copy, wrong),
            Plan::Repair(repair) => self.repair(&repair, wrong),
            Plan::SkipAhead => self.skip_ahead(),
        }
    }

    /// If the error comes of a comment or a string that runs to the end of the input, and that the
    /// lexer therefore cut into other tokens, makes all of it the next item.
    fn blame_unclosed_text(&mut self) {
        let wrong = self.ahead.peek(0);
        let Some((rest, fault)) = self.ahead.source.unclosed(wrong) else { return };
        // An earlier repair may have changed its beginning.
        if !self.errors.is_empty() && self.history.previous.is_some_and(|it| it.end > rest.start) {
            return;
        }
        let kept = self.history.window.partition_point(|token| token.start < rest.start);
        self.take_back(kept, None);
        self.ahead.skip_rest();
        self.ahead.put_back(rest, Content::Invalid(fault));
    }

    /// If the error comes of a string that lost its closing quote, ends that with its line. If it is
    /// then the next item, gives where it had ended.
    fn cut_runaway_string(&mut self) -> Option<usize> {
        let is_allowed = self.has_generated_lexer && self.tables.makes_repairs;
        let Runaway { index, token, line_end } =
            is_allowed.then(|| runaway::find(self.tables, &self.history, &mut self.ahead))??;
        self.ahead.source.restart(line_end).then_some(())?;
        let before_it = index.saturating_sub(self.history.window.len());
        if index < self.history.window.len() {
            self.take_back(index, None);
        }
        let cut = Token { terminal: self.tables.terminals.len(), end: line_end, ..token };
        let item = Item { token: cut, content: Content::Invalid(Fault::Stuck { mode: 0 }) };
        self.ahead.replace_after(before_it, item);
        (self.ahead.peek(0) == cut).then_some(token.end)
    }

    /// Runs `job` on the site of the next token, with the steps that one search may take.
    fn search<T>(&mut self, job: impl FnOnce(&mut Site<'_>, usize) -> T) -> T {
        let most = MOST_STEPS + STEPS_PER_FRAME * self.parser.height();
        let allowance = (self.steps / SEARCHES_IN_STORE).clamp(FEWEST_STEPS, most);
        let is_independent = self.has_generated_lexer || A::IS_PURE;
        let reach = if is_independent { LOOKAHEAD } else { CAUTIOUS_LOOKAHEAD };
        let mut ahead = |index| self.ahead.peek(index);
        let mut site = Site::new(self.tables, &mut self.history, &mut ahead, reach);
        let result = job(&mut site, allowance);
        self.steps = self.steps.saturating_sub(site.trial.steps);
        result
    }

    /// The error for the next token, where only the `expected` ones could stand.
    fn describe_next(&mut self, expected: &[Expectation]) -> ParseError<A::Error> {
        let text = self.history.layout.text().filter(|_| self.has_generated_lexer);
        let item = self.ahead.get(0);
        let token = item.token;
        let fault = match mem::replace(&mut item.content, Content::Used) {
            Content::LexerError(fault) => {
                return fault.into_error(self.tables, token.start..token.end, expected);
            }
            Content::Invalid(fault) => Some(fault),
            mut content => {
                if let Content::Value(value) = &mut content {
                    let fate = Fate::Rejected { error: self.errors.len() };
                    (self.hooks.note)(self.parser.values.actions, fate, value);
                }
                item.content = content;
                None
            }
        };
        let origin = text.map_or(Origin::External, |input| {
            let is_cheap = |previous: &Token| {
                self.errors.is_empty() || input.len() - previous.start <= REREAD_BYTES
            };
            Origin::Text { input, previous: self.history.last().filter(is_cheap), fault }
        });
        ParseError::syntax(self.tables, &origin, token, expected).widen()
    }

    fn take_back(&mut self, kept: usize, next: Option<Token>) {
        if kept < self.history.window.len() {
            self.steps = self.steps.saturating_sub(self.parser.height());
        }
        let (rejected, can_reread) = (self.rejected.take(), self.has_generated_lexer);
        let target = Target { kept, next, rejected, can_reread };
        take_back(&mut self.parser, &mut self.history, &mut self.ahead, &target);
    }

    /// Shifts `error` in place of what `catch` gives up.
    fn catch(&mut self, catch: Catch, error: ParseError, wrong: Token) -> Flow {
        let token = Token { terminal: catch.terminal, ..wrong };
        self.take_back(self.history.window.len(), (catch.popped == 0).then_some(token));
        let frames = self.history.behind.stack().frames();
        let first_popped = frames.get(frames.len() - catch.popped);
        let start = first_popped.map_or(wrong.start, |frame| frame.start);
        self.pop(catch.popped);
        for skipped in 0..catch.skipped {
            self.skip(skipped > 0)?;
        }
        let end = self.history.position();
        let token = Token { start: start.min(end), end, ..token };
        self.feed(token)?;
        self.history.insert(self.tables, token);
        self.parser.values.actions.caught(error);
        self.report_failures()
    }

    fn repair(&mut self, repair: &Repair, wrong: Token) -> Flow {
        let number = self.errors.len() - 1;
        let mut advice = Advice::new(self.tables, self.history.layout, repair, wrong);
        self.take_back(repair.first, Some(repair.next));
        let flow = repair.changes.iter().try_for_each(|&change| {
            let (next, position) = (self.ahead.peek(0), self.history.position());
            match change {
                Change::Keep => self.shift_whole(),
                Change::Delete => {
                    advice.delete(next);
                    self.skip(false)
                }
                Change::Insert(terminal) => {
                    let token = Token { terminal, start: position, end: position };
                    self.feed(token)?;
                    self.parser.mark_made_up(terminal);
                    advice.insert(token, self.history.insert(self.tables, token));
                    self.report_failures()
                }
            }
        });
        advice.add_to(&mut self.errors[number], &mut self.history.blame);
        flow
    }

    /// Skips tokens, and gives up a few symbols if that helps, until some tokens in a row parse.
    fn skip_ahead(&mut self) -> Flow {
        self.take_back(self.history.window.len(), None);
        let mut is_new = false;
        loop {
            if let Some(popped) = self.search(|site, _| find_resumption(site)) {
                self.pop(popped);
                return self.report_failures();
            }
            if self.ahead.peek(0).terminal == Tables::END {
                return Err(End::GaveUp);
            }
            self.skip(is_new)?;
            is_new = true;
        }
    }

    /// Passes over the next token. If it is invalid text and `is_new`, that is an error of its own.
    fn skip(&mut self, is_new: bool) -> Flow {
        let token = self.ahead.peek(0);
        if is_new && self.tables.is_invalid(token) {
            let expected = self.history.behind.expected(self.tables);
            let error = self.describe_next(&expected);
            self.report(error)?;
        }
        self.ahead.pop();
        self.parser.values.actions.skipped(token);
        self.history.skip(self.tables, token);
        self.steps += STEPS_PER_TOKEN;
        Ok(())
    }

    /// Gives up `count` symbols, on a parser that is level with its history.
    fn pop(&mut self, count: usize) {
        if count > 0 {
            let height = self.history.behind.stack().frames().len() - count;
            self.parser.pop_to(height);
            self.history.behind.change(|stack| stack.truncate(height));
        }
    }

    fn report_failures(&mut self) -> Flow {
        for failure in mem::take(&mut self.parser.values.failures) {
            // A repair that began before the failure could run its action again.
            self.history.catch_up(self.tables);
            self.report(ParseError::action(failure))?;
        }
        Ok(())
    }

    fn report(&mut self, error: ParseError<A::Error>) -> Flow {
        if self.errors.len() < self.tables.max_errors {
            self.errors.push(error);
            return Ok(());
        }
        if let Some(last) = self.errors.last_mut() {
            last.details.is_last_allowed = true;
        }
        Err(End::GaveUp)
    }
}

/// The first way to go on that the grammar allows and that applies.
fn plan(site: &mut Site<'_>, allowance: usize, may_back_up: bool) -> Option<Plan> {
    site.allow(allowance);
    if let Some(catch) = find_catch(site) {
        return Some(Plan::Catch(catch));
    }
    site.tables
        .makes_repairs
        .then(|| repair::find(site, allowance, may_back_up).map_or(Plan::SkipAhead, Plan::Repair))
}
