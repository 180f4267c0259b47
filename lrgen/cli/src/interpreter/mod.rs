//! Parses with no compile step, on the runtime's own lexer and driver.

mod record;
pub mod token_names;

use lrgen::grammar::{Grammar, LexerRule, TerminalId};
use lrgen::pack::{Layout, Names, Packed};
use lrgen::pipeline::Analysed;
use lrgen_runtime::v1 as runtime;
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::Table;

use record::Recorder;
pub use record::{Parse, Step, Token};

pub struct Interpreter<'a> {
    pub grammar: &'a Grammar,
    /// How tokens are written: as the grammar says, or by name if lexing them takes Rust.
    pub lexer_rules: Vec<LexerRule>,
    packed: Packed,
    names: Names,
}

impl<'a> Interpreter<'a> {
    /// `analysed` must be free of errors, as [`Project::build`](crate::project::Project::build)
    /// gives it. States keep the numbers that they have in `table`.
    pub fn new(analysed: &'a Analysed, table: &Table) -> Self {
        let grammar = &analysed.grammar;
        let mut packed =
            analysed.pack(table, Layout::BySize).expect("a grammar without errors has a lexer");
        if !grammar.lexes_with_rust() {
            let (lexer_rules, names) = (grammar.lexer_rules.clone(), Names::leak(grammar));
            return Interpreter { grammar, lexer_rules, packed, names };
        }
        let by_name = token_names::with_names_as_text(grammar);
        packed.lexer = token_names::lexer(&by_name);
        let names = Names::leak(&by_name);
        Interpreter {
            grammar,
            lexer_rules: token_names::one_rule_per_token(by_name.lexer_rules),
            packed,
            names,
        }
    }

    /// Whether the input is bytes. It is text if it is token names, whatever the grammar reads.
    pub fn reads_bytes(&self) -> bool {
        self.grammar.settings.reads_bytes && !self.grammar.lexes_with_rust()
    }

    /// `input` must be UTF-8, unless the grammar [reads bytes](Interpreter::reads_bytes).
    pub fn parse(&self, start: StateId, input: &[u8]) -> Parse {
        let mut recorder = Recorder::new(self.grammar);
        let error = self
            .with_tables(|tables| {
                let catches = self.grammar.settings.has_lalrpop_errors;
                let parse = if catches { runtime::catch_in_text } else { runtime::parse };
                parse(tables, start.index(), runtime::Input::Bytes(input), &mut recorder)
            })
            .err();
        // The parser's own tokens come first, since it may have read some as others.
        let Recorder { mut tokens, steps, caught: mut errors, .. } = recorder;
        let shifted = tokens.last().map_or(0, |token| token.span.end);
        let unread = self
            .tokens(input)
            .into_iter()
            .filter(|token| token.span.end > shifted || token.span.start >= shifted);
        tokens.extend(
            unread.map(|token| Token {
                span: token.span.start.max(shifted)..token.span.end,
                ..token
            }),
        );
        let has_accepted = error.is_none();
        errors.extend(error);
        Parse { start, tokens, steps, has_accepted, errors }
    }

    /// Like [`Interpreter::parse`], but goes on after errors as `parse_…_recovering` does.
    pub fn recover(&self, start: StateId, input: &[u8]) -> Parse {
        let mut recorder = Recorder::new(self.grammar);
        let runtime::Recovered { has_value, errors, .. } = self.with_tables(|tables| {
            runtime::recover(tables, start.index(), runtime::Input::Bytes(input), &mut recorder)
        });
        let Recorder { mut tokens, steps, .. } = recorder;
        tokens.push(Token::new(Some(TerminalId::END), input.len()..input.len()));
        Parse { start, tokens, steps, errors, has_accepted: has_value }
    }

    /// The tokens up to and with the end of input, or the first text that is no token.
    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        self.with_tables(|tables| {
            let mut lexer = runtime::Lexer::new(runtime::Input::Bytes(input));
            let mut tokens = Vec::new();
            loop {
                let token = Token::from_runtime(self.grammar, lexer.next(&tables.lexer));
                let terminal = token.terminal;
                tokens.push(token);
                if terminal.is_none_or(|terminal| terminal == TerminalId::END) {
                    return tokens;
                }
            }
        })
    }

    fn with_tables<T>(&self, run: impl FnOnce(&runtime::Tables<'_>) -> T) -> T {
        self.packed.interpret(self.grammar, &self.names, run)
    }
}
