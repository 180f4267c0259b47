//! The page's data on the parse of `--input`.

use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use serde_json::{Value, json};

use super::pool::Pool;
use crate::input::Input;
use crate::interpreter::{Interpreter, Parse, Step};
use crate::spelling;

/// A longer parse is cut off here, so that any input gives a page that a browser can open.
const RECORDED_STEPS: usize = 300_000;
/// Tokens that are kept beyond the last recorded shift, to show as the remaining input.
const TOKENS_AHEAD: usize = 100;

pub struct Trace {
    name: String,
    input: Vec<u8>,
    /// None if the input could not be decoded.
    parse: Option<Parse>,
    /// Why the input was rejected, as a terminal shows it.
    pub error: Option<String>,
}

impl Trace {
    pub fn record(interpreter: &Interpreter<'_>, start: StateId, input: Input) -> Trace {
        let fault = input.encoding_fault(0..input.bytes.len(), 1);
        let Input { name, bytes: input, .. } = input;
        if let Some(fault) = fault {
            let error = format!("error: {name}: {}", fault.message);
            return Trace { name, input, parse: None, error: Some(error) };
        }
        let parse = interpreter.parse(start, &input);
        let render = |error| lrgen_runtime::v1::render_from_line(error, &name, 1, &input);
        let error = parse.errors.first().map(render);
        Trace { name, input, parse: Some(parse), error }
    }

    pub fn describe(&self, pool: &mut Pool) -> Value {
        let parse = self.parse.as_ref().map(|parse| self.describe_parse(parse, pool));
        json!({ "name": self.name, "error": self.error, "parse": parse })
    }

    /// Only the moves: the page rebuilds the stacks, which written out would be quadratic.
    fn describe_parse(&self, parse: &Parse, pool: &mut Pool) -> Value {
        let steps = &parse.steps[..parse.steps.len().min(RECORDED_STEPS)];
        let (productions, states): (Vec<_>, Vec<_>) = steps
            .iter()
            .filter_map(|step| match step {
                Step::Shift(state) => Some((None, state.index())),
                Step::Reduce(production, state) => Some((Some(production.index()), state.index())),
                Step::Skip | Step::Pop => None,
            })
            .unzip();
        let shifts = productions.iter().filter(|production| production.is_none()).count();
        let tokens = parse.tokens.iter().take(shifts + TOKENS_AHEAD);
        let (terminals, texts): (Vec<_>, Vec<_>) = tokens
            .map(|token| {
                let text = spelling::excerpt(&self.input[token.span.clone()]);
                (token.terminal.map(Id::index), pool.text(text))
            })
            .unzip();
        json!({
            "start": parse.start.index(),
            "productions": productions,
            "states": states,
            "omittedSteps": parse.steps.len() - steps.len(),
            "terminals": terminals,
            "texts": texts,
            "tokenCount": parse.tokens.len(),
        })
    }
}
