//! The lexer: longest match by a DFA that was made at build time.
//!
//! The loop here handles a token that ends where the DFA stops, which nearly all do, and so tracks
//! no accepting states. The others go to [`slow`]: with the tokens `1` and `1.5`, the DFA stops
//! after the dot of `1.x`, and must back up. So do characters that need decoding.

mod input;
mod keywords;
mod run;
mod slow;
mod tables;

use alloc::vec::Vec;

pub(crate) use input::{Fault, begins_string};
pub use input::{Input, Scanner};
pub use keywords::{Keyword, Keywords};
pub use run::Run;
pub use tables::{LexerTables, Mode, ModeChange, Rule, Step};

pub(crate) use slow::{BYTE_ORDER_MARK, begins_token, completions};
use slow::{DeadEnds, RanOut};

/// A token and its place in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// The terminal, or the number of terminals for text that is no token.
    pub terminal: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

/// A token, or skipped text.
struct Match {
    terminal: Option<usize>,
    start: usize,
    end: usize,
}

/// Cuts input into tokens.
#[derive(Debug)]
pub struct Lexer<'input> {
    input: Input<'input>,
    /// Where the last token ended.
    position: usize,
    dead_ends: DeadEnds,
    mode: usize,
    /// The modes to return to, each with where it was left.
    outer_modes: Vec<(usize, usize)>,
    /// What was wrong with the last text that was no token, if more than that nothing matched.
    fault: Option<Fault>,
}

impl<'input> Lexer<'input> {
    /// A lexer at the start of `input`.
    #[inline(always)]
    pub fn new(input: Input<'input>) -> Self {
        Lexer {
            input,
            position: 0,
            dead_ends: DeadEnds::default(),
            mode: 0,
            outer_modes: Vec::new(),
            fault: None,
        }
    }

    /// Why the last text was no token. Ask once for each such text.
    pub(crate) fn fault(&mut self) -> Fault {
        self.fault.take().unwrap_or(Fault::Stuck { mode: self.mode })
    }

    /// A lexer at `position` of `input`.
    pub(crate) fn at(input: Input<'input>, position: usize) -> Self {
        Lexer { position, ..Lexer::new(input) }
    }

    /// Whether some match so far would have been longer, had the input gone on.
    #[inline(always)]
    pub(crate) fn has_run_out(&self) -> bool {
        self.dead_ends.ran_out.is_some()
    }

    /// The comment or string that is never closed, if one is the real cause of an error at `wrong`.
    ///
    /// With a token `/`, the lexer makes one of the start of `/* abc`, and goes on.
    #[inline(always)]
    pub(crate) fn unclosed(
        &mut self,
        tables: &LexerTables<'_>,
        wrong: Token,
    ) -> Option<(Token, Fault)> {
        let is_before = |ran_out: &mut RanOut| tables.overshoots && ran_out.start <= wrong.start;
        let RanOut { mode, start, end } = self.dead_ends.ran_out.take_if(is_before)?;
        let input = self.input.bytes();
        let terminal = match completions(tables, mode, &input[start..])[..] {
            [None] => None,
            // A quote may be a token too, and a far error have nothing to do with it.
            [terminal] if wrong.start <= end && begins_string(&input[start..]) => terminal,
            _ => return None,
        };
        Some((
            Token { terminal: tables.terminals, start, end: input.len() },
            Fault::Unclosed { terminal },
        ))
    }

    /// The current mode, as a constant where there is only one.
    #[inline(always)]
    fn mode(&self, tables: &LexerTables<'_>) -> usize {
        if tables.modes.len() > 1 { self.mode } else { 0 }
    }

    /// The next token. After the last one it is the end of input, again and again.
    #[inline(always)]
    pub fn next(&mut self, tables: &LexerTables<'_>) -> Token {
        let mut position = self.position;
        loop {
            let Match { terminal, start, end } = self.next_match(tables, position);
            if let Some(terminal) = terminal {
                self.position = end;
                return Token { terminal, start, end };
            }
            position = end;
        }
    }

    /// The first match at or after `position` that is not just a blank.
    #[inline(always)]
    fn next_match(&mut self, tables: &LexerTables<'_>, mut position: usize) -> Match {
        let input = self.input.bytes();
        let mut cell = loop {
            let Some(&byte) = input.get(position) else {
                return self.at_end(tables);
            };
            let cell = tables.first.get(256 * self.mode(tables) + byte as usize);
            if cell != Step::BLANK {
                break cell;
            }
            position += 1;
            if byte == b'\n'
                && tables.first.get(256 * self.mode(tables) + b' ' as usize) == Step::BLANK
            {
                position = run::skip_indentation(input, position);
            }
        };
        let start = position;
        if tables.overshoots && !self.dead_ends.is_empty() {
            cell = Step::STUCK;
        }
        position += 1;
        if Step::is_plain_token(cell, tables.terminals) {
            return self.finish(tables, Step::outcome(cell), start, position);
        }
        // Names, numbers and strings begin in a state that loops, and those states come first. With
        // a copy of this for each, the compiler builds their byte ranges and tokens into the code.
        macro_rules! begin_in {
            ($($state:literal)*) => {
                $(if let Some(run) = tables.runs.get($state) && cell == tables.first_state() + $state {
                    position = run.skip(input, position);
                    cell = tables.cell_at($state, input, position);
                    if cell == run.exit {
                        let end = position + Step::bytes_taken(run.exit);
                        return self.finish(tables, Step::outcome(run.exit), start, end);
                    }
                } else)* {
                    position = start;
                }
            };
        }
        begin_in!(0 1 2 3);
        while cell >= tables.first_state() {
            let state = cell - tables.first_state();
            position += 1;
            if let Some(run) = tables.runs.get(state) {
                position = run.skip(input, position);
            }
            cell = tables.cell_at(state, input, position);
        }
        let (outcome, end) = match cell {
            Step::STUCK => self.scan_slowly(tables, start),
            _ => (Step::outcome(cell), position + Step::bytes_taken(cell)),
        };
        self.finish(tables, outcome, start, end)
    }

    /// Turns an outcome into its terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(
        &mut self,
        tables: &LexerTables<'_>,
        outcome: usize,
        start: usize,
        mut end: usize,
    ) -> Match {
        let terminal = if outcome <= tables.terminals {
            Some(outcome)
        } else if let Some(keywords) = tables.keywords.get(outcome - tables.terminals - 1) {
            Some(keywords.find(self.input.bytes(), start, end))
        } else if tables.rules.len() == 1 || outcome == tables.first_rule() {
            None
        } else {
            let terminal;
            (terminal, end) =
                self.apply(tables, &tables.rules[outcome - tables.first_rule()], start, end);
            terminal
        };
        Match { terminal, start, end }
    }

    /// Runs the scanner and changes the mode of a match, and gives its terminal and its end.
    #[inline(always)]
    fn apply(
        &mut self,
        tables: &LexerTables<'_>,
        rule: &Rule,
        start: usize,
        mut end: usize,
    ) -> (Option<usize>, usize) {
        if let Some(scanner) = rule.scanner {
            match scanner.run(self.input, start, end, rule.terminal) {
                Ok(found) => end = found,
                Err(fault) => {
                    self.fault = Some(fault);
                    return (
                        Some(tables.terminals),
                        if fault == Fault::WrongEnd { end } else { self.input.bytes().len() },
                    );
                }
            }
        }
        match rule.change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => {
                self.outer_modes.push((core::mem::replace(&mut self.mode, mode), start))
            }
            ModeChange::Pop => self.mode = self.outer_modes.pop().map_or(0, |(outer, _)| outer),
        }
        (rule.terminal, end)
    }

    /// The end of input. In a mode without tokens, such as a comment's, the grammar cannot see that
    /// something is open, so the lexer reports it first.
    #[inline(always)]
    fn at_end(&mut self, tables: &LexerTables<'_>) -> Match {
        let end = self.input.bytes().len();
        let (mut terminal, mut start) = (0, end);
        while tables.modes.len() > 1
            && tables.modes[self.mode].is_silent
            && let Some((outer, opened)) = self.outer_modes.pop()
        {
            (self.mode, self.fault) = (outer, Some(Fault::Unclosed { terminal: None }));
            (terminal, start) = (tables.terminals, opened.max(self.position));
        }
        Match { terminal: Some(terminal), start, end }
    }

    /// Lends out a copy of the dead ends, so that the lexer itself can stay in registers.
    #[inline(always)]
    fn scan_slowly(&mut self, tables: &LexerTables<'_>, start: usize) -> (usize, usize) {
        let (input, mode) = (self.input.bytes(), self.mode(tables));
        if !tables.overshoots {
            return slow::scan(tables, input, start, mode, None);
        }
        let mut dead_ends = core::mem::take(&mut self.dead_ends);
        let scanned = slow::scan(tables, input, start, mode, Some(&mut dead_ends));
        self.dead_ends = dead_ends;
        scanned
    }
}
