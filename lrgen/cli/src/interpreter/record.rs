//! The record of a parse: its tokens, and each move of the parser.

use std::convert::Infallible;
use std::ops::Range;

use lrgen::grammar::{Grammar, ProductionId, TerminalId};
use lrgen_runtime::lalrpop::Caught;
use lrgen_runtime::{ParseError, v1 as runtime};
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;

/// A token of the input.
#[derive(Clone, Debug)]
pub struct Token {
    /// None for text that is no token.
    pub terminal: Option<TerminalId>,
    pub span: Range<usize>,
    /// Whether recovery made it up: an insertion, or the symbol `error`.
    pub is_inserted: bool,
}

impl Token {
    pub(super) fn new(terminal: Option<TerminalId>, span: Range<usize>) -> Token {
        Token { terminal, span, is_inserted: false }
    }

    pub(super) fn from_runtime(grammar: &Grammar, token: runtime::Token) -> Token {
        let is_token = token.terminal < grammar.terminals.len();
        Token::new(is_token.then(|| TerminalId::new(token.terminal)), token.start..token.end)
    }
}

/// One move of the parser, with the state that it pushed.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// It took the next token.
    Shift(StateId),
    Reduce(ProductionId, StateId),
    /// Recovery passed over the next token.
    Skip,
    /// Recovery gave up the top symbol.
    Pop,
}

/// The record of one parse.
#[derive(Debug)]
pub struct Parse {
    pub start: StateId,
    /// The tokens in the order that they are shifted or skipped, then those that were not. The last
    /// is the end of input, or the text that is no token and ended the parse.
    pub tokens: Vec<Token>,
    pub steps: Vec<Step>,
    /// At most one, unless the parse recovered.
    pub errors: Vec<ParseError>,
    /// Whether it accepted after the last step, which with recovery it may do in spite of errors.
    pub has_accepted: bool,
}

impl Parse {
    /// The reductions in order, without those whose symbols recovery gave up.
    pub fn reductions(&self, grammar: &Grammar) -> Vec<ProductionId> {
        // For each symbol on the stack, the first of the reductions that made it.
        let (mut reductions, mut first_reductions) = (Vec::new(), Vec::new());
        for step in &self.steps {
            match *step {
                Step::Shift(_) => first_reductions.push(reductions.len()),
                Step::Reduce(production, _) => {
                    let below =
                        first_reductions.len() - grammar.productions[production].symbols.len();
                    first_reductions.resize(below + 1, reductions.len());
                    reductions.push(production);
                }
                Step::Pop => reductions.truncate(first_reductions.pop().unwrap_or(0)),
                Step::Skip => {}
            }
        }
        reductions
    }
}

/// Stands where a generated parser has its actions, and writes down what the driver does.
pub(super) struct Recorder<'a> {
    grammar: &'a Grammar,
    pub steps: Vec<Step>,
    pub tokens: Vec<Token>,
    /// The errors that `error` productions took over in a plain parse.
    pub caught: Vec<ParseError>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Recorder { grammar, steps: Vec::new(), tokens: Vec::new(), caught: Vec::new() }
    }
}

impl runtime::Actions for Recorder<'_> {
    type Error = Infallible;

    fn reduce(
        &mut self,
        tables: &runtime::Tables<'_>,
        production: usize,
        stack: &mut runtime::Stack,
        next: runtime::Token,
    ) -> Result<(), runtime::Failure<Infallible>> {
        stack.reduce_by(tables, production, next);
        self.steps.push(Step::Reduce(ProductionId::new(production), StateId::new(stack.state())));
        Ok(())
    }

    fn shifted(&mut self, token: runtime::Token, stack: &runtime::Stack) {
        self.tokens.push(Token::from_runtime(self.grammar, token));
        self.steps.push(Step::Shift(StateId::new(stack.state())));
    }
}

impl runtime::Recover for Recorder<'_> {
    const NEEDS_VALUES: bool = false;
    const IS_PURE: bool = true;

    fn discard(&mut self, _: usize) {
        self.steps.push(Step::Pop);
    }

    fn undo(&mut self, moves: usize) -> bool {
        let undone = self.steps.split_off(self.steps.len() - moves);
        let shifts = undone.iter().filter(|step| matches!(step, Step::Shift(_))).count();
        self.tokens.truncate(self.tokens.len() - shifts);
        true
    }

    fn caught(&mut self, _: ParseError) {
        self.inserted();
    }

    fn inserted(&mut self) {
        if let Some(token) = self.tokens.last_mut() {
            token.is_inserted = true;
        }
    }

    fn skipped(&mut self, token: runtime::Token) {
        self.tokens.push(Token::from_runtime(self.grammar, token));
        self.steps.push(Step::Skip);
    }
}

impl runtime::Catch for Recorder<'_> {
    type Lexed = &'static str;

    fn catch(&mut self, caught: Caught<Self::Lexed>) {
        runtime::Recover::inserted(self);
        self.caught.push(caught.error);
    }
}
