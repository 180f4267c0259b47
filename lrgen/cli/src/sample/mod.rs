//! Random sentences.
//!
//! A derivation does not know of precedence, conflicts or the longest match, so each candidate is
//! put through the lexer and the parser, and only one that they accept is given out.

mod derive;
mod random;
mod text;

use lrgen::grammar::TerminalId;
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;

use crate::interpreter::Interpreter;
use derive::Deriver;
use random::Random;
use text::Texts;

const ATTEMPTS: usize = 400;
const ATTEMPTS_PER_TOKEN: usize = 80;
/// How many tokens a sentence has at most, beyond the fewest possible.
const MOST_SPARE_TOKENS: usize = 40;

pub struct Sampler<'a> {
    interpreter: &'a Interpreter<'a>,
    start: StateId,
    deriver: Deriver<'a>,
    texts: Texts,
    random: Random,
    /// The last sentence, to fall back on in a grammar where few derivations are accepted.
    last: Option<Vec<u8>>,
}

impl<'a> Sampler<'a> {
    pub fn new(interpreter: &'a Interpreter<'a>, start: StateId, seed: u64) -> Self {
        let (deriver, texts) = (
            Deriver::new(interpreter.grammar),
            Texts::new(&interpreter.lexer_rules, interpreter.reads_bytes()),
        );
        Sampler { interpreter, start, deriver, texts, random: Random::new(seed), last: None }
    }

    /// UTF-8, unless the grammar reads bytes.
    pub fn sentence(&mut self) -> Result<Vec<u8>, &'static str> {
        let rule = self.interpreter.grammar.entries[self.start.index()].rule;
        for attempt in 0..ATTEMPTS {
            // Shorter sentences are likelier to pass.
            let spare = self.random.usize(0..=MOST_SPARE_TOKENS >> (attempt % 40 / 10));
            let tokens = self.deriver.derive(rule, spare, &mut self.random)?;
            let Some(text) = self.spell(&tokens) else { continue };
            if self.interpreter.parse(self.start, &text).has_accepted {
                self.last = Some(text);
                break;
            }
        }
        self.last.clone().ok_or(
            "found no sentence that the parser accepts: precedence or conflicts may rule them all out, \
             or tokens run together for want of a `%skip`",
        )
    }

    /// Text that the parser can read as `tokens`.
    fn spell(&mut self, tokens: &[TerminalId]) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        for (index, &token) in tokens.iter().enumerate() {
            text = (0..ATTEMPTS_PER_TOKEN).find_map(|attempt| {
                let gap = match attempt {
                    0..10 if index > 0 => b" ".into(),
                    _ if attempt < 20 || attempt % 4 == 0 => Vec::new(),
                    // Even before the first token, since skipped text can lead into its mode.
                    _ => (0..self.random.usize(1..=2))
                        .flat_map(|_| self.texts.skipped(&mut self.random))
                        .collect(),
                };
                let longer = [&text[..], &gap, &self.texts.of(token, &mut self.random)].concat();
                self.can_be_read_as(&longer, &tokens[..=index]).then_some(longer)
            })?;
        }
        Some(text)
    }

    /// Whether the lexer cuts `text` into `wanted`, or into tokens that fall back to those.
    fn can_be_read_as(&self, text: &[u8], wanted: &[TerminalId]) -> bool {
        let fallbacks = &self.interpreter.grammar.fallbacks;
        let found = self.interpreter.tokens(text);
        let mut unread: Vec<_> = found.iter().rev().map(|token| token.terminal).collect();
        wanted.iter().chain([&TerminalId::END]).all(|&wanted| {
            while let Some(Some(next)) = unread.pop() {
                if next == wanted {
                    return true;
                }
                let Some(fallback) = fallbacks.iter().find(|fallback| fallback.token == next)
                else {
                    break;
                };
                unread.extend(fallback.pieces.iter().rev().map(|&(piece, _)| Some(piece)));
            }
            false
        })
    }
}
